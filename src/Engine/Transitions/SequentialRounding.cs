using System.Globalization;

namespace Sweep.Engine.Transitions;

/// <summary>
/// Le Roy's sequential rounding and refitting (J. Mol. Spectrosc. 191, 223): the least certain parameter is rounded, the others
/// make up for it, and so on. Few digits are left, and they give the fit.
/// </summary>
internal static class SequentialRounding
{
    /// <summary>The last digit kept is at most this share of a standard deviation; finer ones are tried if the fit suffers.</summary>
    private static readonly double[] Shares = [0.5, 5e-2, 5e-3, 5e-4, 5e-5];

    /// <summary>Rounding may add so many variances of a line to the sum of squares.</summary>
    private const double MostLoss = 0.5;

    private const int MostDigits = 17;

    /// <param name="deviation">That of a weighted line.</param>
    public static TrialCurve Of(LineLeastSquares fit, SolvedLevels solved, double[] weights, double deviation)
    {
        LinearProblem problem = fit.Linearise(solved, solved.Curve, weights);
        double[] values = Array.ConvertAll(fit.Variables, variable => variable.In(solved.Curve.Values));
        foreach (double share in Shares)
        {
            double[] rounded = Rounded(problem, values, share * deviation);
            if (
                solved.Curve.TryWith(FitVariable.Set(solved.Curve.Values, fit.Variables, rounded)) is { } curve
                && LineLeastSquares.Clears(curve, solved)
                && fit.Misfit(solved.EnergiesOn(curve), curve, weights) < problem.Misfit + MostLoss * deviation * deviation
            )
                return curve;
        }

        return solved.Curve;
    }

    private static double[] Rounded(LinearProblem problem, double[] values, double coarseness)
    {
        double[] rounded = [.. values],
            moved = new double[values.Length],
            unrounded = problem.Step();
        List<int> free = [.. Enumerable.Range(0, values.Length)];
        while (free.Count > 0)
        {
            // Only the answer to the rounding counts, and not what the fit left undone.
            double[] offset = [.. moved.Select((step, j) => free.Contains(j) ? 0 : step + unrounded[j])];
            LinearProblem rest = problem.Within(free, offset);
            double[] step = rest.Step(),
                best = [.. free.Select((j, k) => values[j] + step[k] - unrounded[j])],
                deviations = [.. free.Select((_, k) => rest.Deviation(k))];
            int next = Enumerable.Range(0, free.Count).MaxBy(k => deviations[k] / Math.Abs(best[k])),
                chosen = free[next];
            rounded[chosen] = Round(best[next], coarseness * deviations[next]);
            moved[chosen] = rounded[chosen] - values[chosen];
            free.RemoveAt(next);
        }

        return rounded;
    }

    /// <summary>By way of its text, so that the printed digits are the number. One digit always stays.</summary>
    private static double Round(double value, double unit)
    {
        double digits = Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(unit)) + 1;
        return double.IsFinite(digits)
            ? double.Parse(
                value.ToString(Invariant($"E{(int)Math.Clamp(digits, 1, MostDigits) - 1}"), CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            )
            : value;
    }
}
