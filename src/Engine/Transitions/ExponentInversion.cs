using MathNet.Numerics;
using Sweep.Engine.Curves;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>Turns one curve into an EMO or MLR of any order by one linear solve, since their exponent is linear in beta.</summary>
internal static class ExponentInversion
{
    /// <summary>
    /// The weights of the inner wall and of the tail against the levels' own range. They are raised by small steps until the
    /// curve is a sound one, since any more than that spoils it where the levels are.
    /// </summary>
    private static readonly (double Wall, double Tail)[] OuterWeights =
    [
        .. from power in Enumerable.Range(-14, 17)
        let weight = Math.Pow(10, power / 2.0)
        from pair in new[] { (weight, 0.0), (0.0, weight), (weight, weight) }
        select pair,
    ];

    /// <summary>Distances for those, in units of re.</summary>
    private static readonly double[] Outer =
    [
        .. Enumerable.Range(1, 10).Select(k => Math.Pow(0.96, k)),
        .. Enumerable.Range(1, 24).Select(k => Math.Pow(1.1, k)),
    ];

    /// <param name="values">All the form's parameters. Of its beta, only the terms that are held matter.</param>
    /// <param name="held">Those terms.</param>
    /// <param name="target">The curve to imitate, with the levels that show where it matters.</param>
    /// <exception cref="BreakdownException">No such curve has a wall that rises above those levels.</exception>
    public static TrialCurve Imitate(PotentialForm form, ParameterSet values, int[] held, SolvedLevels target)
    {
        double[] known = [.. values.List(FitVariable.Exponent).Select((term, k) => held.Contains(k) ? term : 0)],
            plain = [1, .. new double[known.Length - 1]],
            density = target.TotalDensity();
        var start = new TrialCurve(target.Curve.Data, form, values.With(FitVariable.Exponent, plain));
        var (well, curve) = (start.Well!, target.Curve.Potential);
        double[] radii = [.. target.Radii, .. Outer.Select(share => share * curve.Re)],
            exponents = Array.ConvertAll(radii, r => Exponent(well, curve, r)),
            felt = [.. density.Select((share, i) => Math.Sqrt(share) * Math.Abs(Sensitivity(well, radii[i], exponents[i])))];
        double norm = LinearProblem.Length([.. felt.Where(double.IsFinite)]) / Math.Sqrt(Outer.Length);
        double[] y = Array.ConvertAll(radii, r => LeRoyWell.Surkus(r, well.RRef, well.Q));
        foreach (var (wall, tail) in OuterWeights)
        {
            double[] weights = [.. felt, .. Outer.Select(share => (share < 1 ? wall : tail) * norm)];
            double[] Weighted(Func<int, double> value) =>
                [.. weights.Select((weight, i) => double.IsFinite(exponents[i]) ? weight * value(i) : 0)];
            double[][] columns = [.. known.Select((_, k) => Weighted(i => held.Contains(k) ? 0 : double.Pow(y[i], k)))];
            double[] beta = new LinearProblem(columns, Weighted(i => Polynomial.Evaluate(y[i], known) - exponents[i])).Step();
            RidgeQr.AddTo(beta, 1, known);
            if (start.TryWith(values.With(FitVariable.Exponent, beta)) is { } trial && LineLeastSquares.Clears(trial, target))
                return trial;
        }

        throw new BreakdownException("a wall of this model turns over below the highest level among the lines");
    }

    /// <summary>The value that the polynomial needs at r, given a well whose polynomial is 1; NaN where none will do.</summary>
    private static double Exponent(LeRoyWell well, Potential curve, double r)
    {
        const double NearMinimum = 1e-3; // of re: there the exponent is a ratio of two small numbers
        if (Math.Abs(r - curve.Re) < NearMinimum * curve.Re || r < curve.Turnover)
            return double.NaN;
        double below = (well.De - curve.De - curve.FromLimit(r)) / well.De,
            root = Math.Sqrt(1 - below),
            decay = r < curve.Re ? 1 + root : below / (1 + root);
        return 1 + Math.Log(well.Decay(r) / decay) / well.Reach(r);
    }

    private static double Sensitivity(LeRoyWell well, double r, double exponent)
    {
        double decay = well.Decay(r) * Math.Exp((1 - exponent) * well.Reach(r));
        return decay * (1 - decay) * well.Reach(r);
    }
}
