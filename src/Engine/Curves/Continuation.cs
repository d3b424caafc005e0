using MathNet.Numerics.RootFinding;

namespace Sweep.Engine.Curves;

/// <summary>How a table of points goes on past one of its ends.</summary>
/// <param name="Value">The energy at a distance: relative to <paramref name="Limit"/> for a tail.</param>
/// <param name="Slope">The slope at the end point, which the spline takes over.</param>
/// <param name="Limit">The energy at infinite distance, for a tail.</param>
internal sealed record Continuation(Func<double, double> Value, double Slope, double Limit = 0)
{
    /// <summary>A + B / r^p through the first three points, with p from 1 to 30 so that the wall is unbounded.</summary>
    public static Continuation Wall(double[] r, double[] e)
    {
        if (!(e[0] > e[1]))
            throw new InvalidInputException(
                Invariant($"the curve must rise towards its first point, r = {r[0]} angstrom, so that a repulsive wall can continue it"),
                "file"
            );

        double near = Math.Log(r[1] / r[0]),
            far = Math.Log(r[2] / r[0]);
        double p = Math.Clamp(DecayRate(near, far, e[0] - e[1], e[1] - e[2]) ?? (e[1] > e[2] ? 1 : 12), 1, 30);
        double amplitude = (e[0] - e[1]) / (1 - Math.Exp(-p * near));
        return new(x => e[0] + amplitude * (Math.Pow(r[0] / x, p) - 1), -p * amplitude / r[0]);
    }

    /// <summary>-C_n / r^n if n is given, and otherwise an exponential; the last points supply whatever is not given.</summary>
    public static Continuation Tail(double[] r, double[] e, double? limit, double? n, double? cn) =>
        n is { } power ? PowerTail(r, e, limit, power, cn) : ExponentialTail(r, e, limit);

    private static Continuation PowerTail(double[] r, double[] e, double? givenLimit, double n, double? cn)
    {
        double end = r[^1];
        double gap = cn is { } c ? c / Math.Pow(end, n) : givenLimit - e[^1] ?? (e[^1] - e[^2]) / (Math.Pow(end / r[^2], n) - 1);
        double limit = givenLimit ?? e[^1] + gap;

        // With both the limit and C_n given, a term in 1/r^(n+2) takes up the difference at the last point.
        double extra = limit - e[^1] - gap;
        return new(x => -Math.Pow(end / x, n) * (gap + extra * (end / x) * (end / x)), (n * gap + (n + 2) * extra) / end, limit);
    }

    private static Continuation ExponentialTail(double[] r, double[] e, double? givenLimit)
    {
        double end = r[^1],
            spacing = end - r[^2],
            rise = e[^1] - e[^2],
            gap,
            rate;
        if (givenLimit is { } limit)
        {
            gap = limit - e[^1];
            double ratio = (gap + rise) / gap;
            rate = ratio > 1 && double.IsFinite(ratio) ? Math.Log(ratio) / spacing : 6 / end;
        }
        else if (DecayRate(r[^2] - r[^3], end - r[^3], e[^2] - e[^3], rise) is { } fitted)
        {
            (rate, gap) = (fitted, rise / (Math.Exp(fitted * spacing) - 1));
        }
        else if (Math.Abs(rise) <= 1e-3 * (e[^1] - e.Min()))
        {
            (rate, gap) = (0, 0); // flat to within the noise of the data
        }
        else
        {
            throw new InvalidInputException(
                Invariant(
                    $"the points do not level off by r = {end} angstrom: give the dissociation limit with limit, or fit a form to them"
                ),
                "file"
            );
        }

        return new(x => -gap * Math.Exp(-rate * (x - end)), rate * gap, givenLimit ?? e[^1] + gap);
    }

    /// <summary>The k for which exp(-k x) at x = 0, near and far changes in the ratio of two differences, if there is one.</summary>
    private static double? DecayRate(double near, double far, double firstChange, double secondChange)
    {
        double ratio = secondChange / firstChange;
        double Mismatch(double k) => Math.Exp(-k * near) * (1 - Math.Exp(-k * (far - near))) / (1 - Math.Exp(-k * near)) - ratio;
        double slowest = 1e-3 / far,
            fastest = 50 / near;
        return
            ratio > 0
            && Mismatch(slowest) > 0
            && Mismatch(fastest) < 0
            && Bisection.TryFindRoot(Mismatch, slowest, fastest, 1e-13 * fastest, 200, out double rate)
            ? rate
            : null;
    }
}
