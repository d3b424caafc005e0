using Sweep.Engine.Analyses;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;
using Sweep.Engine.Transitions;
using Sweep.Storage.Reports;
using Sweep.Storage.Studies;

namespace Sweep.Reporting.Fits;

/// <summary>One [[fit]] of a study as the database holds it, with the choice among those of its models that are stored.</summary>
internal sealed class StoredFit
{
    private readonly AnalysisQueries queries;

    public StoredFit(AnalysisQueries queries, PlannedAnalysis[] planned)
    {
        (this.queries, Planned) = (queries, planned);
        Models = Array.ConvertAll(planned, one => FitAnalysis.ModelIn(ParameterSet.FromJson(one.Plan.Options)));
        ILookup<long, Item> rows = queries.Items(FitAnalysis.Scores.Name, planned.Where(one => one.Stored is not null));
        Scores = Array.ConvertAll(planned, one => one.Stored is null ? null : rows[one.Stored.Id].Select(ScoreOf).FirstOrDefault());
        Choice = new ModelChoice(Scores);
    }

    public string Name => Planned[0].Plan.Label;

    public PlannedAnalysis[] Planned { get; }

    public CurveModel[] Models { get; }

    /// <summary>Null for a model that has no fit, or none yet.</summary>
    public FitScore?[] Scores { get; }

    public ModelChoice Choice { get; }

    /// <summary>The chosen model. This and what follows need there to be one.</summary>
    public PlannedAnalysis Best => Planned[Choice.Best!.Value];

    public ParameterSet Definition => field ??= ParameterSet.FromJson(Best.Stored!.Parameters!);

    public AtomPair Atoms => field ??= AtomPair.FromText(Definition.Word("atoms")!);

    public FittedParameter[] Parameters()
    {
        FitVariable[] variables = Array.FindAll(
            FitVariable.AllOf(FitAnalysis.Specialised(Catalogue.Potential(Best.Stored!.Potential!), Definition), Definition),
            one => Atoms.First.Element != Atoms.Second.Element || Correction.Named(one.Key) is not { Atom: 1 }
        );
        return
        [
            .. Of(FitAnalysis.Parameters, Best)
                .OrderBy(row => row["place"])
                .Select(row => new FittedParameter(variables[(int)row["place"]], row["value"], Known(row["uncertainty"]))),
        ];
    }

    public (Transition Line, string Isotopologue, double Residual, LineStatus Status)[] Residuals() =>
        [
            .. from row in Of(FitAnalysis.Residuals, Best)
            orderby row["line"]
            let line = new Transition(
                (int)row["line"],
                0,
                (LineKind)(int)row["kind"],
                (int)row["v_upper"],
                (int)row["j_upper"],
                (int)row["v_lower"],
                (int)row["j_lower"],
                row["wavenumber"],
                row["uncertainty"]
            )
            select (line, IsotopologueOf(row), row["residual"], (LineStatus)(int)row["status"]),
        ];

    /// <summary>With the spread among the good models.</summary>
    public (PredictedLevel Level, string Isotopologue)[] Predictions()
    {
        static PredictedLevel LevelOf(Item row) =>
            new(
                new((int)row["isotopologue"], (int)row["v"], (int)row["j"]),
                row["term_value"],
                row["binding_energy"],
                row["uncertainty"],
                row["extrapolated"] == 0
            )
            {
                Priority = (int?)Known(row["priority"]),
                ShareLeft = Known(row["share_left"]),
            };
        ILookup<long, Item> rows = queries.Items(FitAnalysis.Levels.Name, Choice.GoodModels.Select(i => Planned[i]));
        var names = rows[Best.Stored!.Id]
            .DistinctBy(row => row["isotopologue"])
            .ToDictionary(row => (int)row["isotopologue"], IsotopologueOf);
        return
        [
            .. Choice
                .Predictions(i => [.. rows[Planned[i].Stored!.Id].Select(LevelOf)])
                .OrderBy(one => (one.Level.Isotopologue, one.Level.J, one.Level.V))
                .Select(one => (one, names[one.Level.Isotopologue])),
        ];
    }

    private static double? Known(double number) => double.IsFinite(number) ? number : null;

    private static FitScore? ScoreOf(Item row) =>
        double.IsFinite(row["chi_squared"])
            ? new(
                (int)row["line_count"],
                (int)row["parameter_count"],
                row["chi_squared"],
                row["converged"] == 1,
                row["turns_over"] == 1,
                (int)row["lines_without_level"]
            )
            : null;

    private IEnumerable<Item> Of(ResultTable table, PlannedAnalysis one) => queries.Items(table.Name, [one])[one.Stored!.Id];

    private string IsotopologueOf(Item row) => $"{row["mass_number_1"]}{Atoms.First.Element}-{row["mass_number_2"]}{Atoms.Second.Element}";
}
