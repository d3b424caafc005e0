namespace Sweep.Engine.Transitions;

/// <summary>How well a model fits.</summary>
/// <param name="Lines">Those that were fitted.</param>
/// <param name="Parameters">Those that were varied, the free levels included.</param>
/// <param name="Misfit">The sum of the squared residuals over their uncertainties.</param>
/// <param name="TurnsOver">Whether its inner wall, or its outer one, does so below De.</param>
/// <param name="Lacking">The number of sound lines whose levels it lacks.</param>
internal sealed record FitScore(int Lines, int Parameters, double Misfit, bool Converged, bool TurnsOver, int Lacking)
{
    public double Rms => Math.Sqrt(Misfit / Lines);

    /// <summary>The dimensionless standard error, which allows for the parameters.</summary>
    public double StandardError => Math.Sqrt(Misfit / (Lines - Parameters));

    /// <summary>In a few words; empty if it has none.</summary>
    public string Flaws =>
        string.Join(
            ", ",
            new[]
            {
                Converged ? null : "not converged",
                TurnsOver ? "wall turns over below De" : null,
                Lacking > 0 ? "lacks some levels" : null,
            }.OfType<string>()
        );
}

/// <summary>Chooses the simplest model that the lines support, by Schwarz's Bayesian information criterion (BIC).</summary>
internal sealed class ModelChoice
{
    /// <summary>A model whose BIC is within this of the best is a good one too.</summary>
    public const double Good = 10;

    /// <summary>Added for a wall that turns over, and for a fit that did not converge: such a model must be clearly better.</summary>
    private const double OfFlaw = 6;

    /// <summary>Lines that scatter by less than half their uncertainties are few, or were smoothed, and are no better for it.</summary>
    public const double LeastVariance = 0.25;

    /// <param name="scores">Null for a model that could not be fitted.</param>
    public ModelChoice(IReadOnlyList<FitScore?> scores)
    {
        FitScore[] fitted = [.. scores.OfType<FitScore>()];
        if (fitted.Length == 0)
        {
            Excess = new double?[scores.Count];
            return;
        }

        // A line whose level a model lacks counts as one at the edge of being misassigned.
        int fewest = fitted.Min(score => score.Lacking);
        double variance = Math.Max(LeastVariance, fitted.Where(one => one.Lacking == fewest).Min(one => Math.Pow(one.StandardError, 2))),
            ofParameter = CostOfParameter(fitted.Max(score => score.Lines), variance);
        double Bic(FitScore score) =>
            score.Misfit / variance
            + score.Parameters * ofParameter
            + score.Lacking * LineScreening.Cut * LineScreening.Cut
            + (score.TurnsOver ? OfFlaw : 0)
            + (score.Converged ? 0 : OfFlaw);
        double best = fitted.Min(Bic);
        Excess = [.. scores.Select(score => score is null ? (double?)null : Bic(score) - best)];
        Best = Array.IndexOf(Excess, 0.0);
    }

    /// <summary>Each model's BIC less the best one's; null for one that could not be fitted.</summary>
    public double?[] Excess { get; }

    /// <summary>Null if none could be fitted.</summary>
    public int? Best { get; }

    public IEnumerable<int> GoodModels => Enumerable.Range(0, Excess.Length).Where(i => Excess[i] <= Good);

    /// <summary>
    /// In variances of a line. Lines that scatter by more than they claim have errors in common, which more terms would only
    /// chase, so a parameter must then lower the RMS by 1% as well.
    /// </summary>
    public static double CostOfParameter(int lines, double variance)
    {
        const double LeastGain = 0.02; // of the sum of squares
        return Math.Max(Math.Log(Math.Max(3, lines)), IsSystematic(lines, variance) ? LeastGain * lines : 0);
    }

    /// <summary>Whether the variance of a line exceeds 1 by a fifth, and by five of its own standard deviations.</summary>
    public static bool IsSystematic(int lines, double variance) => variance > 1 + Math.Max(0.2, 5 * Math.Sqrt(2.0 / lines));

    /// <summary>What to know about the search as a whole.</summary>
    public IEnumerable<string> Warnings(IReadOnlyList<CurveModel> models)
    {
        int? most = models.Max(model => model.Terms);
        if (Best is { } best && most > models.Min(model => model.Terms) && models[best].Terms == most)
            yield return Invariant($"the chosen model has the most terms of all that were tried, so more than {most} may fit better");
    }

    /// <summary>
    /// The best model's levels. To each one's uncertainty comes twice the spread of the good models about it, and it is at least
    /// the level's binding energy if one of them lacks it.
    /// </summary>
    public PredictedLevel[] Predictions(Func<int, IReadOnlyList<PredictedLevel>> of)
    {
        Dictionary<LevelLabel, double>[] others =
        [
            .. GoodModels.Where(i => i != Best).Select(i => of(i).ToDictionary(level => level.Level, level => level.TermValue)),
        ];
        PredictedLevel Widened(PredictedLevel level)
        {
            double[] values = [.. others.Where(other => other.ContainsKey(level.Level)).Select(other => other[level.Level])];
            double spread = values.Length == 0 ? 0 : Math.Sqrt(values.Average(value => Math.Pow(value - level.TermValue, 2))),
                least = values.Length < others.Length ? Math.Abs(level.Binding) : 0;
            return level with { Uncertainty = Math.Max(least, double.Hypot(level.Uncertainty, 2 * spread)) };
        }

        return Best is { } best ? [.. of(best).Select(Widened)] : [];
    }
}
