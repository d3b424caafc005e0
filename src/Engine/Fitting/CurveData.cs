using MathNet.Numerics.Interpolation;
using Sweep.Engine.Potentials;

namespace Sweep.Engine.Fitting;

/// <summary>Points in order of distance, and what they say by themselves: the minimum, the limit and any trouble.</summary>
internal sealed class CurveData
{
    private readonly CurvePoint[] given;

    public CurveData(CurvePoint[] points, FitOptions options)
    {
        given = points;
        (R, Energies) = Tabulated.Sorted(points.Select(point => point.R), points.Select(point => point.Energy));
        if (points.Any(point => !(point.Weight >= 0 && double.IsFinite(point.Weight))))
            throw new InvalidInputException("weights must be zero or positive", "weight_column");

        CurvePoint[] sorted = [.. points.OrderBy(point => point.R)],
            trusted = [.. sorted.Where(point => point.Weight > 0)];
        var (r, e) = Tabulated.Sorted(trusted.Select(point => point.R), trusted.Select(point => point.Energy));
        int lowest = Array.IndexOf(e, e.Min()),
            span = Math.Min(6, r.Length);
        int first = Math.Clamp(lowest - (e[lowest - 1] < e[lowest + 1] ? 3 : 2), 0, r.Length - span);
        var local = NevillePolynomialInterpolation.InterpolateSorted(
            r[first..(first + span)],
            [.. e[first..(first + span)].Select(energy => energy - e[lowest])]
        );
        Re = Extremum.Minimum(local.Interpolate, r[lowest - 1], r[lowest + 1]);
        if (!(local.Interpolate(Re) <= 0))
            Re = r[lowest];
        Minimum = e[lowest] + local.Interpolate(Re);

        double? limit = options.Limit ?? SuggestedLimit(r, e);
        ReachesLimit = options.Limit is not null || Math.Abs((limit ?? double.NaN) - e[^1]) <= 0.01 * (e[^1] - Minimum);
        De = ReachesLimit ? limit!.Value - Minimum : 1.5 * (e[^1] - Minimum);
        if (!(De > 0))
            throw new InvalidInputException("the curve has no well: it has no minimum below its limit", "limit");

        double cutoff = options.Cutoff is { } height ? InvalidInputException.RequirePositive(height, "cutoff") : double.PositiveInfinity;
        Weights = [.. sorted.Select(point => point.Energy - Minimum <= cutoff ? point.Weight : 0)];
    }

    public double[] R { get; }

    public double[] Energies { get; }

    public double[] Weights { get; }

    public double Re { get; }

    /// <summary>The energy at re, from the points' own origin.</summary>
    public double Minimum { get; }

    /// <summary>Only a starting value unless <see cref="ReachesLimit"/>.</summary>
    public double De { get; }

    public bool ReachesLimit { get; }

    public int UsedCount => Weights.Count(weight => weight > 0);

    public string ShortOfLimit => Invariant($"the points do not reach dissociation by r = {R[^1]:G4} angstrom, so De was fitted too");

    public double[] InGivenOrder(double[] sorted) => Array.ConvertAll(given, point => sorted[Array.BinarySearch(R, point.R)]);

    public IEnumerable<string> Advice(Fit fit)
    {
        foreach (string warning in LowTurnover(fit.Potential))
            yield return warning;

        double[] near = [.. R.Where((_, i) => Weights[i] > 0 && Energies[i] - Minimum < 0.25 * fit.Potential.De)];
        if (near.Length < 4 || near[0] >= Re || near[^1] <= Re)
            yield return Invariant(
                $"too few points around the minimum: {near.Length} in the lowest quarter of the well, where four with some on each side are needed to fix re and the curvature"
            );

        (double R, double Residual)[] used =
        [
            .. given.Zip(fit.Residuals).Where(pair => pair.First.Weight > 0).Select(pair => (pair.First.R, pair.Second)).Order(),
        ];
        used = [.. used.Where(point => Weights[Array.BinarySearch(R, point.R)] > 0)];
        if (FindOutlier(used, fit.Potential.De) is { } outlier)
            yield return Invariant(
                $"the point at r = {used[outlier].R:G6} angstrom is {Math.Abs(used[outlier].Residual):G4} cm-1 off the curve, far more than its neighbours; check it"
            );
    }

    public static IEnumerable<string> LowTurnover(Potential potential) =>
        potential.Ceiling < 0 ? potential.Warnings
        : potential.Turnover is { } peak && potential.Energy(peak) < 1.3 * potential.De
            ?
            [
                Invariant(
                    $"low turnover: the inner wall peaks at only {potential.Energy(peak) / potential.De:F2} De, at r = {peak:G4} angstrom, so the top levels feel it"
                ),
            ]
        : [];

    private static double? SuggestedLimit(double[] r, double[] e)
    {
        try
        {
            return Continuation.Tail(r, e, null, null, null).Limit;
        }
        catch (InvalidInputException)
        {
            return null; // the points are still climbing
        }
    }

    /// <summary>A form's own misfit varies smoothly with r, so a bad point shows as a spike in the residuals.</summary>
    private static int? FindOutlier((double R, double Residual)[] points, double de)
    {
        int n = points.Length;
        if (n < 9)
            return null;

        double[] spikes = Spikes(points);
        int centre = Array.IndexOf(spikes, spikes.Max()) + 2;
        var (worst, rest) = Enumerable
            .Range(centre - 2, 5)
            .Select(i => (i, Rms(Spikes([.. points[..i], .. points[(i + 1)..]]))))
            .MinBy(pair => pair.Item2);
        return spikes.Max() > Math.Max(8 * rest, 5e-3 * de) ? worst : null;
    }

    /// <summary>How far each run of five points is from lying on a cubic: their divided difference, per unit of noise.</summary>
    private static double[] Spikes((double R, double Residual)[] points) =>
        [
            .. Enumerable
                .Range(0, points.Length - 4)
                .Select(first =>
                {
                    var five = points[first..(first + 5)];
                    double[] factors = Array.ConvertAll(five, a =>
                        1 / five.Where(b => b != a).Aggregate(1.0, (product, b) => product * (a.R - b.R))
                    );
                    return Math.Abs(five.Zip(factors, (point, factor) => point.Residual * factor).Sum())
                        / Math.Sqrt(factors.Sum(factor => factor * factor));
                }),
        ];

    private static double Rms(double[] values) => Math.Sqrt(values.Average(value => value * value));
}
