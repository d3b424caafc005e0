using Sweep.Engine.Curves;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>A level as one model predicts it, in cm-1.</summary>
/// <param name="TermValue">Its height above its isotopologue's lowest level.</param>
/// <param name="Binding">Its distance below the limit; negative for a quasibound level.</param>
/// <param name="Uncertainty">A 95% limit on the term value.</param>
/// <param name="IsSeen">Whether the lines reach this v, in any isotopologue.</param>
internal sealed record PredictedLevel(LevelLabel Level, double TermValue, double Binding, double Uncertainty, bool IsSeen)
{
    /// <summary>Its place, from 1, among the levels whose measurement would help most; null if it is none of them.</summary>
    public int? Priority { get; init; }

    /// <summary>The share of the largest uncertainty that is left once it, and those before it, are measured.</summary>
    public double? ShareLeft { get; init; }
}

/// <summary>
/// Predicts levels from one model. Its own limits fail beyond the data, where the terms that it lacks begin to count. So each
/// limit is that of the model with more beta, and with De in doubt if it was assumed, plus the shift that those would cause.
/// </summary>
internal static class LevelPrediction
{
    /// <summary>By default, so many v beyond the lines are predicted.</summary>
    public const int Beyond = 5;

    private const int MostSuggested = 3;

    /// <summary>A further line is worth naming if it leaves less than this share of the largest uncertainty.</summary>
    private const double WorthMeasuring = 0.8;

    /// <summary>The standard deviation of an assumed De, as a share of it.</summary>
    private const double OfDepth = 0.15;

    /// <summary>Of the beta that a model lacks, so many are counted. The first is free.</summary>
    private const int MoreTerms = 4;

    /// <summary>The standard deviation of each of the others, in units of the largest fitted beta.</summary>
    private const double OfTerm = 3;

    /// <summary>Errors that lines have in common do not average out. This factor was set on N2, by leaving out its higher v.</summary>
    private const double OfCommonErrors = 2;

    /// <param name="factor">Turns a deviation for lines of unit variance into a 95% limit.</param>
    /// <returns>The levels, and the limits that de and re have in the same way, if they were fitted.</returns>
    public static (PredictedLevel[] Levels, Dictionary<string, double> Limits) Of(
        ReferenceFit reference,
        FitVariable[] fitted,
        SolvedLevels solved,
        double[] weights,
        FitScore score,
        double factor
    )
    {
        factor *= ModelChoice.IsSystematic(score.Lines, Math.Pow(score.StandardError, 2)) ? OfCommonErrors : 1;
        var (request, curve) = (reference.Request, solved.Curve);
        Transition[] used = [.. request.Data.Lines.Where((_, i) => weights[i] > 0)];
        int highest = used.Max(line => line.HighestV),
            omega = request.Data.Omega;
        LevelLabel[] wanted =
        [
            .. from isotopologue in Enumerable.Range(0, request.Data.Isotopologues.Length)
            from j in request.PredictJ.DefaultIfEmpty(omega)
            from v in request.PredictV.Length > 0 ? request.PredictV : Enumerable.Range(0, highest + Beyond + 1)
            select new LevelLabel(isotopologue, v, j),
        ];
        LevelLabel Lowest(LevelLabel level) => level with { V = 0, J = omega };
        var list = new LevelList(wanted.Concat(wanted.Select(Lowest)));
        SolvedLevels levels = LevelSolver.Solve(curve, list);

        LineLeastSquares wider = Widened(reference, fitted, curve);
        LinearProblem problem = wider.Linearise(solved, curve, weights);
        double[][] derivatives = levels.Derivatives(curve, wider.Variables);
        double[] step = problem.Step();
        double highestSound = curve.OuterWell?.FromLimit ?? double.PositiveInfinity;
        List<PredictedLevel> predicted = [];
        List<double[]> errors = [];
        foreach (LevelLabel level in wanted.Where(level => levels.Energies[list.IndexOf(level)] < highestSound))
        {
            var (own, origin) = (list.IndexOf(level), list.IndexOf(Lowest(level)));
            double[] gradient = Array.ConvertAll(derivatives, ofLevels => ofLevels[own] - ofLevels[origin]);
            errors.Add(problem.Errors(gradient));
            double limit = double.Hypot(factor * LinearProblem.Length(errors[^1]), RidgeQr.Dot(gradient, step));
            predicted.Add(new(level, levels.Energies[own] - levels.Energies[origin], -levels.Energies[own], limit, level.V <= highest));
        }

        Suggest(predicted, errors, LineEquations.Median(used.Where(line => line.HighestV == highest).Select(line => line.Uncertainty)));
        return (
            [.. predicted],
            fitted
                .Index()
                .Where(one => one.Item.Key is "de" or "re")
                .ToDictionary(one => one.Item.Key, one => double.Hypot(factor * problem.Deviation(one.Index), step[one.Index]))
        );
    }

    private static LineLeastSquares Widened(ReferenceFit reference, FitVariable[] fitted, TrialCurve curve)
    {
        List<FitVariable> variables = [.. fitted];
        List<double> deviations = [.. fitted.Select(_ => double.PositiveInfinity)];
        if (curve.Well is { } well)
        {
            for (int more = 0; more < MoreTerms; more++)
            {
                variables.Add(new("", FitVariable.Exponent, well.Beta.Length + more, Dimension.None));
                deviations.Add(more == 0 ? double.PositiveInfinity : OfTerm * well.Beta.Max(Math.Abs));
            }
        }

        if (reference.AssumesDepth)
        {
            variables.Add(new("", Parameter.De.Name, -1, Dimension.Energy));
            deviations.Add(OfDepth * curve.Potential.De);
        }

        double[][] columns = [.. deviations.Select((deviation, j) => variables.Select((_, k) => j == k ? 1 / deviation : 0).ToArray())];
        double[] centres = [.. variables.Select(variable => variable.In(curve.Values))];
        return new(reference.Equations, [.. variables], new Prior(columns, centres), CancellationToken.None);
    }

    /// <summary>One at a time, the level whose measurement most lowers the sum of all the variances.</summary>
    /// <param name="errors">Of each level, as a sum of independent ones. They are overwritten.</param>
    /// <param name="precision">That of a new line.</param>
    private static void Suggest(List<PredictedLevel> levels, List<double[]> errors, double precision)
    {
        const int MostTried = 200;
        double Largest() => errors.Max(LinearProblem.Length);
        double Variance(double[] error) => RidgeQr.Dot(error, error) + precision * precision;
        if (levels.Count == 0)
            return;
        double first = Largest(),
            left = first;
        for (int priority = 1; priority <= MostSuggested && left > precision; priority++)
        {
            int best = Enumerable
                .Range(0, levels.Count)
                .Where(k => levels[k].Priority is null)
                .OrderByDescending(k => Variance(errors[k]))
                .Take(MostTried)
                .DefaultIfEmpty(0)
                .MaxBy(k => errors.Sum(error => Math.Pow(RidgeQr.Dot(error, errors[k]), 2)) / Variance(errors[k]));

            // Potter's update of a covariance's square root.
            double[] measured = [.. errors[best]];
            double gain = 1 / (Variance(measured) + precision * Math.Sqrt(Variance(measured)));
            errors.ForEach(error => RidgeQr.AddTo(error, -gain * RidgeQr.Dot(error, measured), measured));
            if (!(Largest() < WorthMeasuring * left))
                return;
            levels[best] = levels[best] with { Priority = priority, ShareLeft = (left = Largest()) / first };
        }
    }
}
