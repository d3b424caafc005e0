using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Sweep.Engine.Transitions;

namespace Sweep.Engine.Analyses;

/// <summary>One model fitted to measured lines. Its options are those that all the fit's models share, and its own.</summary>
/// <param name="formNamed">Finds a potential by its name.</param>
internal sealed class FitAnalysis(Func<string, PotentialForm> formNamed) : Analysis
{
    public const string Name = "fit";

    /// <summary>A report shows every fit of its study.</summary>
    public const int MostInStudy = 20;

    /// <summary>Each model stores a residual for each line, so their product is limited.</summary>
    public const int MostResiduals = 20_000_000;

    private const string ModelKey = "model";

    /// <summary>The model in words, which the views show.</summary>
    private const string VariantKey = "variant";

    private const double SecondsForALine = 1e-4;

    /// <summary>A line may bring a level of its own, whose density is kept for a few curves at once.</summary>
    private const long BytesForALine = 40_000;

    /// <summary>The models of a fit arrive together, and all start from one reference.</summary>
    private readonly BoundedCache<string, ReferenceFit> references = new(2);

    /// <summary>One row, of a model and its score. A model that could not be fitted has no score.</summary>
    public static ResultTable<(CurveModel Model, FitScore? Score)> Scores { get; } =
        new(
            "fit_score",
            [
                new("terms", ColumnType.Count, fit => fit.Model.Terms),
                new("p", ColumnType.Real, fit => fit.Model.P),
                new("q", ColumnType.Real, fit => fit.Model.Q),
                new("r_ref", ColumnType.Real, fit => fit.Model.RRef),
                .. Correction.All.Select(
                    (one, k) => new Column<(CurveModel Model, FitScore?)>(one.TermsKey, ColumnType.Count, fit => fit.Model.Corrections[k])
                ),
                new("line_count", ColumnType.Count, fit => fit.Score?.Lines),
                new("parameter_count", ColumnType.Count, fit => fit.Score?.Parameters),
                new("chi_squared", ColumnType.Real, fit => fit.Score?.Misfit),
                new("dimensionless_rms", ColumnType.Real, fit => fit.Score?.Rms),
                new("converged", ColumnType.Count, fit => Flag(fit.Score?.Converged)),
                new("turns_over", ColumnType.Count, fit => Flag(fit.Score?.TurnsOver)),
                new("lines_without_level", ColumnType.Count, fit => fit.Score?.Lacking),
            ]
        );

    /// <summary>In the order of <see cref="FitVariable.AllOf"/>.</summary>
    public static ResultTable<(int Index, FittedParameter Item)> Parameters { get; } =
        new(
            "fit_parameter",
            new("place", ColumnType.Label, one => one.Index),
            new("value", ColumnType.Real, one => one.Item.Value),
            new("uncertainty", ColumnType.Real, one => one.Item.Limit)
        );

    public static ResultTable<(Transition Line, AtomPair Atoms, double Residual, LineStatus Status)> Residuals { get; } =
        new(
            "fit_residual",
            new("mass_number_1", ColumnType.Label, one => one.Atoms.First.MassNumber),
            new("mass_number_2", ColumnType.Label, one => one.Atoms.Second.MassNumber),
            new("kind", ColumnType.Label, one => (int)one.Line.Kind),
            new("v_upper", ColumnType.Label, one => one.Line.VUpper),
            new("j_upper", ColumnType.Label, one => one.Line.JUpper),
            new("v_lower", ColumnType.Label, one => one.Line.VLower),
            new("j_lower", ColumnType.Label, one => one.Line.JLower),
            new("status", ColumnType.Label, one => (int)one.Status),
            new("line", ColumnType.Count, one => one.Line.Line),
            new("wavenumber", ColumnType.Energy, one => one.Line.Wavenumber),
            new("uncertainty", ColumnType.Energy, one => one.Line.Uncertainty),
            new("residual", ColumnType.Energy, one => one.Residual)
        );

    public static ResultTable<(PredictedLevel Level, AtomPair Atoms)> Levels { get; } =
        new(
            "fit_level",
            new("isotopologue", ColumnType.Label, one => one.Level.Level.Isotopologue),
            new("mass_number_1", ColumnType.Label, one => one.Atoms.First.MassNumber),
            new("mass_number_2", ColumnType.Label, one => one.Atoms.Second.MassNumber),
            new("v", ColumnType.Label, one => one.Level.Level.V),
            new("j", ColumnType.Label, one => one.Level.Level.J),
            new("extrapolated", ColumnType.Label, one => Flag(!one.Level.IsSeen)),
            new("term_value", ColumnType.Energy, one => one.Level.TermValue),
            new("uncertainty", ColumnType.Energy, one => one.Level.Uncertainty),
            new("binding_energy", ColumnType.Energy, one => one.Level.Binding),
            new("priority", ColumnType.Count, one => one.Level.Priority),
            new("share_left", ColumnType.Real, one => one.Level.ShareLeft)
        );

    public override string Kind => Name;

    public override AnalysisScope Scope => AnalysisScope.Options;

    public override IReadOnlyList<ResultTable> Tables => [Scores, Parameters, Residuals, Levels];

    public static ParameterSet OwnOptions(CurveModel model) =>
        ParameterSet.Of((ModelKey, model.ToParameters().ToJson()), (VariantKey, model.Label));

    public static CurveModel ModelIn(ParameterSet options) => CurveModel.From(ParameterSet.FromJson(options.Word(ModelKey)!));

    /// <summary>A stored form, with a formula's own parameters among its keys.</summary>
    public static PotentialForm Specialised(PotentialForm form, ParameterSet values) =>
        form == FormulaForm.Form ? FormulaForm.With(FormulaForm.OwnNames(values).Select(name => (name, Dimension.None))) : form;

    public override double EstimateSeconds(AnalysisInput input) => SecondsForALine * (TransitionSet.CountIn(input.Options) + 200);

    public override long EstimateBytes(AnalysisInput input) =>
        BytesForALine * Math.Min(TransitionSet.MostLevels, TransitionSet.CountIn(input.Options));

    public override AnalysisResult Run(AnalysisInput input, CancellationToken stopping)
    {
        CurveModel model = ModelIn(input.Options);
        ParameterSet shared = input.Options.Without(ModelKey).Without(VariantKey);
        ReferenceFit reference = references.GetOrAdd(shared.ToJson(), _ => new ReferenceFit(
            TransitionRequest.From(shared, (name, given) => Specialised(formNamed(name), given)),
            stopping
        ));
        var (_, fit, cause) = ModelOutcome.Of(reference, model, stopping);
        if (fit is null)
            return new([Scores.Rows([(model, null)])], [cause!]);

        var (isotopologues, lines, _, _) = reference.Equations.Data;
        TableRows[] tables =
        [
            Scores.Rows([(model, fit.Score)]),
            Parameters.Rows([.. fit.Parameters.Index()]),
            Residuals.Rows([.. lines.Select((line, i) => (line, isotopologues[line.Isotopologue], fit.Residuals[i], fit.Status[i]))]),
            Levels.Rows([.. fit.Predictions.Select(level => (level, isotopologues[level.Level.Isotopologue]))]),
        ];
        return new(tables, fit.Warnings) { Curve = (fit.Curve.Form.Name, fit.Curve.Definition()) };
    }

    private static double? Flag(bool? flag) => flag is null ? null : Convert.ToInt32(flag.Value);
}
