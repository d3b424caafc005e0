using Sweep.Contracts;
using Sweep.Coordinator.Planning;
using Sweep.Engine.Analyses;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Fitting;
using Sweep.Engine.Quantities;
using Sweep.Storage.Databases;
using Sweep.Storage.Migrations;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;
using Sweep.Tool.Tests.Cluster;
using Sweep.Worker.Analysing;
using Sweep.Worker.Solving;

namespace Sweep.Tool.Tests.Release;

/// <summary>An analysis is one class and a migration.</summary>
public sealed class AnalysisDesignTests(ServersFixture servers)
{
    private const string Study = """
        name = "small"
        [[molecule]]
        builtin = "F2"
        [[method]]
        name = "auto"
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_new_one_needs_no_molecule_and_may_give_a_curve(bool postgres)
    {
        using Workspace site = postgres ? servers.NewWorkspace(withBroker: false) : new Workspace();
        (await site.Compute(site.Write("study.toml", Study))).Succeeded();
        using Database database = Database.At(site.Environment.GetValueOrDefault("SWEEP_DB") ?? site.PathOf("sweep.db"));
        Study study = new StudyStore(database).Find("small");
        void Write(Action<Session> change) =>
            database.Write(session =>
            {
                change(session);
                return true;
            });
        Write(session => session.Execute(new ItemSchema(postgres).Create("residuals", "morse-fit", "residual", ["point"], ["miss"])));

        double[] r = [.. Enumerable.Range(0, 60).Select(i => 0.9 + 0.1 * i)];
        double[] energies = Array.ConvertAll(r, x => 9000 * Math.Pow(1 - Math.Exp(-2 * (x - 1.3)), 2));
        var plan = new AnalysisPlan(null);
        plan.Add(new MorseFit(), "scan", ParameterSet.Of(("r", r), ("energy", energies)), subject: null);
        Write(session => new MoleculeWriter(session, study.Id).Write(plan.All));

        IJob job = Jobs.Of(database, study);
        var batch = (AnalysisBatch)Assert.Single(job.Backlog(false, 0, CancellationToken.None).Batches()).Message;
        AnalysisRequest request = Assert.Single(batch.Requests);
        Assert.Null(request.Problem);
        request = request with { Options = new StudyStore(database).Curve(request.OptionsKey) };
        AnalysisOutcome outcome = AnalysisBatchHandler.Attempt(new MorseFit(), request, new MoleculeBuilder(), CancellationToken.None);
        Write(session => new AnalysisResults([outcome], overwrite: false).Write(session, workerId: 1, now: 1));

        Assert.Equal(0, job.Backlog(false, 0, CancellationToken.None).Missing);
        AnalysisRow stored = Assert.Single(new AnalysisStore(database).All(study)).Stored;
        Assert.Equal(2, MoleculeRecipe.FromStored(stored.Potential, stored.Parameters, 1, 0, null).Parameters["alpha"], 1e-6);
        Assert.Equal(r.Length, site.Count("residuals WHERE study = 'small' AND molecule IS NULL AND abs(miss) < 1e-3"));
        (await site.Sweep("report", "small")).Succeeded();
        (await site.Sweep("delete", "small")).Succeeded();
        Assert.Equal(0, site.Count("residual"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_migrations_give_each_its_tables_with_the_columns_that_it_declares(bool postgres)
    {
        using Workspace site = postgres ? servers.NewWorkspace(withBroker: false) : new Workspace();
        (await site.Compute(site.Write("study.toml", Study))).Succeeded();
        ResultTable[] tables = [.. Catalogue.Analyses.SelectMany(analysis => analysis.Tables)];
        string[] Names(string sql) => [.. site.Peek(session => session.List<string>(sql)).Order()];

        Assert.Equal(tables.Select(table => table.Name).Order(), Names("SELECT name FROM item_table"));
        Assert.All(tables, table =>
            Assert.Equal(
                table.Columns.Select(column => column.Name).Append("analysis_id").Order(),
                Names(
                    postgres
                        ? $"SELECT CAST(column_name AS text) FROM information_schema.columns WHERE table_name = '{table.Name}'"
                        : $"SELECT name FROM pragma_table_info('{table.Name}')"
                )
            )
        );
    }

    [Fact]
    public void No_batch_of_this_numerics_version_can_pass_for_one_of_the_next()
    {
        Assert.All([1, 2], released => Assert.True(BatchVersion.CanRun(released)));
        Assert.False(BatchVersion.CanRun(BatchVersion.First(Engine.Numerics.Version + 1)));
    }

    private sealed class MorseFit : Analysis
    {
        private static readonly ResultTable<(int Index, double Item)> Residuals = new(
            "residual",
            new("point", ColumnType.Label, one => one.Index),
            new("miss", ColumnType.Energy, one => one.Item)
        );

        public override string Kind => "morse-fit";

        public override AnalysisScope Scope => AnalysisScope.Options;

        public override IReadOnlyList<ResultTable> Tables => [Residuals];

        public override double EstimateSeconds(AnalysisInput input) => 0.01;

        public override AnalysisResult Run(AnalysisInput input, CancellationToken stopping)
        {
            var points = input.Options.List("r").Zip(input.Options.List("energy"), (r, energy) => new CurvePoint(r, energy));
            Fit fit = Fit.ToPoints("morse", points, new FitOptions { Free = ["de", "re", "minimum"] });
            return new([Residuals.Rows([.. fit.Residuals.Index()])], fit.Warnings) { Curve = (fit.Form, fit.Stored) };
        }
    }
}
