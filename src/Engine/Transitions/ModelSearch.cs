namespace Sweep.Engine.Transitions;

/// <summary>A model with its fit, or with the reason why it has none.</summary>
internal sealed record ModelOutcome(CurveModel Model, TransitionFit? Fit, string? Cause)
{
    /// <exception cref="InvalidInputException">The given parameters make no curve.</exception>
    public static ModelOutcome Of(ReferenceFit reference, CurveModel model, CancellationToken stopping)
    {
        try
        {
            return new(model, new TransitionFit(reference, model, stopping), null);
        }
        catch (BreakdownException error)
        {
            return new(model, null, error.Message);
        }
    }
}

/// <summary>Fits every model in this process, and chooses among them as a study's report does.</summary>
internal sealed class ModelSearch
{
    /// <exception cref="BreakdownException">No model could be fitted.</exception>
    public ModelSearch(ReferenceFit reference, CurveModel[] models, int? threads = null)
    {
        Reference = reference;
        Outcomes = AllCores.Map(models, model => ModelOutcome.Of(reference, model, CancellationToken.None), threads);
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
}
