namespace Sweep.Engine.Transitions;

/// <summary>A model with its fit, or with the reason why it has none.</summary>
internal sealed record ModelOutcome(CurveModel Model, TransitionFit? Fit, string? Cause);

/// <summary>Fits every model in this process, and chooses among them as a study's report does.</summary>
internal sealed class ModelSearch
{
    /// <exception cref="BreakdownException">No model could be fitted.</exception>
    public ModelSearch(ReferenceFit reference, CurveModel[] models, int? threads = null)
    {
        Reference = reference;
        Outcomes = AllCores.Map(models, model => Attempt(reference, model), threads);
        Choice = new ModelChoice(Array.ConvertAll(Outcomes, outcome => outcome.Fit?.Score));
        Best = Choice.Best is { } best
            ? Outcomes[best].Fit!
            : throw new BreakdownException((models.Length > 1 ? "no model could be fitted: " : "") + Outcomes[0].Cause);
        Predictions = Choice.Predictions(i => Outcomes[i].Fit!.Predictions);
    }

    public ReferenceFit Reference { get; }

    public ModelOutcome[] Outcomes { get; }

    public ModelChoice Choice { get; }

    public TransitionFit Best { get; }

    public PredictedLevel[] Predictions { get; }

    private static ModelOutcome Attempt(ReferenceFit reference, CurveModel model)
    {
        try
        {
            return new(model, new TransitionFit(reference, model), null);
        }
        catch (BreakdownException error)
        {
            return new(model, null, error.Message);
        }
    }
}
