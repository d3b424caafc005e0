using MathNet.Numerics.Interpolation;
using Sweep.Engine.Curves;
using Sweep.Engine.Potentials;

namespace Sweep.Engine.Fitting;

/// <summary>Points in order of distance, and what they say by themselves: the minimum, the limit and any trouble.</summary>
internal sealed class CurveData
{
    /// <summary>Points have reached their limit when the last is within this share of the depth of it.</summary>
    private const double AtLimitShare = 0.01;

    /// <summary>Where points stop inside the well, a fit starts from a depth this many times the height of the last.</summary>
    private const double ShortScanDepthFactor = 1.5;

    /// <summary>An inner wall that peaks below this many times De is felt by the top levels.</summary>
    private const double LowPeak = 1.3;

    /// <summary>The points through which a polynomial is laid to place the minimum, where there is no smooth curve.</summary>
    private const int PointsAtMinimum = 6;

    private readonly CurvePoint[] given;

    /// <param name="screened">Whether to draw the smooth curve through them, and leave out what it finds wrong.</param>
    public CurveData(CurvePoint[] points, FitOptions options, bool screened = true)
    {
        given = points;
        (R, Energies) = PointList.Sorted(points.Select(point => point.R), points.Select(point => point.Energy));
        if (points.Any(point => !(point.Weight >= 0 && double.IsFinite(point.Weight))))
            throw new InvalidInputException("weights must be zero or positive", "weight_column");

        CurvePoint[] sorted = [.. points.OrderBy(point => point.R)];
        Own = screened ? OwnCurve(sorted, options) : null;
        if (Own?.Analysis is { Faults.Length: > 0, Scan: var sound })
        {
            for (int i = 0; i < sorted.Length; i++)
            {
                int kept = Array.BinarySearch(sound.R, R[i]);
                Energies[i] = kept < 0 || sound.Jumps.Length == 0 ? Energies[i] : sound.Origin + sound.E[kept];
                sorted[i] = sorted[i] with { Energy = Energies[i], Weight = kept < 0 ? 0 : sorted[i].Weight };
            }
        }

        CurvePoint[] trusted = [.. sorted.Where(point => point.Weight > 0)];
        var (r, e) = PointList.Sorted(trusted.Select(point => point.R), trusted.Select(point => point.Energy));
        PointList.RequireWell(e);
        (Re, Minimum) = Own is null ? InterpolateMinimum(r, e) : (Own.Re, Own.Limit - Own.De);

        double? stated = StatedLimit(options);
        double? limit = stated ?? SuggestedLimit(r, e);
        bool endsAtLimit = Math.Abs((limit ?? double.NaN) - e[^1]) <= AtLimitShare * (e[^1] - Minimum);
        ReachesLimit = stated is not null || (endsAtLimit && Own is not { LimitIsKnown: false });
        De = ReachesLimit ? limit!.Value - Minimum : ShortScanDepthFactor * (e[^1] - Minimum);
        if (!(De > 0))
            throw new InvalidInputException("the curve has no well: it has no minimum below its limit", "limit");

        double cutoff = options.Cutoff is { } height ? InvalidInputException.RequirePositive(height, "cutoff") : double.PositiveInfinity;
        Weights = [.. sorted.Select(point => point.Energy - Minimum <= cutoff ? point.Weight : 0)];
    }

    /// <summary>The smooth curve through the points that have weight; null if they allow none.</summary>
    public Tabulated? Own { get; }

    public double[] R { get; }

    public double[] Energies { get; }

    public double[] Weights { get; }

    public double Re { get; }

    /// <summary>The energy at re, from the points' own origin.</summary>
    public double Minimum { get; }

    /// <summary>The depth. It is only a starting value unless <see cref="ReachesLimit"/>.</summary>
    public double De { get; }

    public bool ReachesLimit { get; }

    public int UsedCount => Weights.Count(weight => weight > 0);

    /// <summary>Residuals in the order given, and from the energies as given, though a jump was taken out for the fit.</summary>
    public double[] InGivenOrder(double[] sorted) =>
        Array.ConvertAll(given, point =>
            Array.BinarySearch(R, point.R) is var i && Energies[i] != point.Energy ? sorted[i] + Energies[i] - point.Energy : sorted[i]
        );

    /// <summary>Warnings about the points, and about the curve that was fitted to them.</summary>
    public IEnumerable<string> Advice(Fit fit)
    {
        foreach (string fault in Own?.Analysis!.Faults.Concat(Own.Analysis.Contradictions) ?? [])
            yield return fault;
        foreach (string warning in LowTurnover(fit.Potential))
            yield return warning;

        double[] near = [.. R.Where((_, i) => Weights[i] > 0 && Energies[i] - Minimum < 0.25 * fit.Potential.De)];
        bool coversMinimum = near.Length >= 4 && near[0] < Re && near[^1] > Re;
        if (!coversMinimum)
            yield return Invariant(
                $"too few points around the minimum: {near.Length} in the lowest quarter of the well, "
                    + $"where four with some on each side are needed to fix re and the curvature"
            );
    }

    /// <summary>Warns of an inner wall that peaks below the limit or little above it.</summary>
    public static IEnumerable<string> LowTurnover(Potential potential) =>
        potential.Ceiling < 0 ? potential.Warnings
        : potential.Turnover is { } peak && potential.Energy(peak) < LowPeak * potential.De
            ?
            [
                Invariant(
                    $"low turnover: the inner wall peaks at only {potential.Energy(peak) / potential.De:F2} De, "
                        + $"at r = {peak:G4} angstrom, which affects the highest levels"
                ),
            ]
        : [];

    private static (double Re, double Energy) InterpolateMinimum(double[] r, double[] e)
    {
        int lowest = Array.IndexOf(e, e.Min()),
            span = Math.Min(PointsAtMinimum, r.Length);
        int before = e[lowest - 1] < e[lowest + 1] ? PointsAtMinimum / 2 : PointsAtMinimum / 2 - 1;
        int first = Math.Clamp(lowest - before, 0, r.Length - span);
        var local = NevillePolynomialInterpolation.InterpolateSorted(
            r[first..(first + span)],
            [.. e[first..(first + span)].Select(energy => energy - e[lowest])]
        );
        double re = Extremum.Minimum(local.Interpolate, r[lowest - 1], r[lowest + 1]);
        if (!(local.Interpolate(re) <= 0))
            re = r[lowest];
        return (re, e[lowest] + local.Interpolate(re));
    }

    /// <summary>The limit that the user gave, or that the smooth curve took as given; null if there is none.</summary>
    private double? StatedLimit(FitOptions options) =>
        Own is null ? options.Limit : Own.Analysis!.Reading.Tail.Limit ?? (options.Limit is null ? null : Own.Limit);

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

    public static Tabulated? OwnCurve(CurvePoint[] points, FitOptions options)
    {
        CurvePoint[] weighted = [.. points.Where(point => point.Weight > 0).OrderBy(point => point.R)];
        try
        {
            return Tabulated.Remember(
                Array.ConvertAll(weighted, point => point.R),
                Array.ConvertAll(weighted, point => point.Energy),
                new TableOptions { Limit = options.Limit, KeepSuspects = options.KeepSuspects }
            );
        }
        catch (InvalidInputException)
        {
            return null; // the fit will say what is wrong with them
        }
    }
}
