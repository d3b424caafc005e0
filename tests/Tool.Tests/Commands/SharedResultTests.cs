using Sweep.Storage.Model;
using Sweep.Storage.Results;
using Sweep.Tool.Tests.Cluster;

namespace Sweep.Tool.Tests.Commands;

/// <summary>What one study stores must not spoil another that shares its molecules.</summary>
public sealed class SharedResultTests(ServersFixture servers)
{
    private static readonly string Steered = Studies.Small(
        "steered",
        "{ from = 100, to = 1000, step = 100, until = \"converged\" }",
        "mapped-dvr"
    );

    [Theory]
    [InlineData(false, "100")]
    [InlineData(true, "{ from = 100, to = 1000, step = 100 }")]
    public async Task A_sweep_that_stopped_on_a_failure_goes_on_once_another_study_has_solved_it(bool postgres, string others)
    {
        using Workspace site = Site(postgres);
        (await site.Compute(site.Write("steered.toml", Steered))).Succeeded();
        string[] answer = site.Rows("stops");
        Change(site, solves => [Failure(100)]);
        site.Peek(session => session.Execute("UPDATE sweep_stop SET reason = 'failed', size = 100"));
        Assert.Contains("out of memory", (await site.Compute("steered.toml")).Exited(1).Errors);

        (await site.Compute(site.Write("other.toml", Studies.Small("other", others, "mapped-dvr")))).Exited(1);
        (await site.Sweep("retry", "other")).Succeeded();
        Assert.Contains("10 of 10 done", (await site.Compute("steered.toml")).Succeeded().Errors);
        Assert.Contains("converged", Assert.Single(answer));
        Assert.Equal(answer, site.Rows("stops"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Another_studys_failure_past_the_stop_is_not_this_ones(bool postgres)
    {
        using Workspace site = Site(postgres);
        (await site.Compute(site.Write("steered.toml", Steered))).Succeeded();
        Change(site, solves => [.. solves, Failure(1000)]);
        Finished run = (await site.Sweep("run", "steered.toml")).Succeeded();
        Assert.DoesNotContain("lacks", run.Errors);
        Assert.DoesNotContain("out of memory", File.ReadAllText(run.Output.Trim()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_finer_reference_takes_the_place_of_a_rough_one_and_changes_no_other_result(bool postgres)
    {
        using Workspace site = Site(postgres),
            alone = new();
        string fine = $"tolerance = 1e-8\n{Studies.Small("fine", "300", "mapped-dvr")}",
            rough = Studies.Small("rough", "40") + "[[method]]\nname = \"auto\"";
        (await alone.Compute(alone.Write("fine.toml", fine))).Succeeded();
        (await site.Compute(site.Write("rough.toml", rough))).Succeeded();
        const string Reference = "(SELECT DISTINCT v, energy, error_estimate FROM reference_levels) f";
        string[] before = site.Rows("levels WHERE study = 'rough'");
        Assert.NotEqual(alone.Rows(Reference), site.Rows(Reference));

        (await site.Compute(site.Write("fine.toml", fine))).Succeeded();
        Assert.Equal(alone.Rows(Reference), site.Rows(Reference));
        Assert.Equal(before, site.Rows("levels WHERE study = 'rough'"));

        (await site.Compute("rough.toml", "--fresh")).Succeeded();
        Assert.Equal(alone.Rows(Reference), site.Rows(Reference));
    }

    private static Result Failure(int size) =>
        new()
        {
            RequestedSize = size,
            Size = size,
            Status = SolveStatus.Failed,
            Message = "out of memory",
            WorkerId = 1,
        };

    /// <summary>Rewrites the database's one series.</summary>
    private static void Change(Workspace site, Func<Result[], Result[]> change) =>
        site.Peek(outer =>
            outer.Database.Write(session =>
            {
                ResultStore store = ResultStore.Of(session);
                List<string> problems = session.List<string>("SELECT problem_key FROM study_molecule");
                SolveSeries series = store
                    .SeriesOf(problems, session.List<string>("SELECT method_key FROM study_method"), true)
                    .Values.Single();
                store.Replace([new SeriesEntry(series with { Solves = change(series.Solves) }, null, null)]);
                return true;
            })
        );

    private Workspace Site(bool postgres) => postgres ? servers.NewWorkspace(withBroker: false) : new Workspace();
}
