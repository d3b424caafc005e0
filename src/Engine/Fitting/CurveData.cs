using MathNet.Numerics.Interpolation;
using Sweep.Engine.Curves;
using Sweep.Engine.Potentials;

namespace Sweep.Engine.Fitting;

/// <summary>Points in order of distance, and what they say by themselves: the minimum, the limit and any trouble.</summary>
internal sealed class CurveData
{
    /// <summary>Points have reached their limit when the last is within this share of the depth of it.</summary>
    private const double Arrived = 0.01;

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

        double? stated =
                Own?.Analysis!.Reading.Tail.Limit
                ?? (
                    Own is null ? options.Limit
                    : options.Limit is null ? null
                    : Own.Limit
                ),
            limit = stated ?? SuggestedLimit(r, e);
        ReachesLimit =
            stated is not null
            || (Math.Abs((limit ?? double.NaN) - e[^1]) <= Arrived * (e[^1] - Minimum) && Own is not { LimitIsKnown: false });
        De = ReachesLimit ? limit!.Value - Minimum : 1.5 * (e[^1] - Minimum);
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

    /// <summary>Only a starting value unless <see cref="ReachesLimit"/>.</summary>
    public double De { get; }

    public bool ReachesLimit { get; }

    public int UsedCount => Weights.Count(weight => weight > 0);

    /// <summary>Residuals in the order given, and from the energies as given, though a jump was taken out for the fit.</summary>
    public double[] InGivenOrder(double[] sorted) =>
        Array.ConvertAll(given, point =>
            Array.BinarySearch(R, point.R) is var i && Energies[i] != point.Energy ? sorted[i] + Energies[i] - point.Energy : sorted[i]
        );

    public IEnumerable<string> Advice(Fit fit)
    {
        foreach (string fault in Own?.Analysis!.Faults.Concat(Own.Analysis.Contradictions) ?? [])
            yield return fault;
        foreach (string warning in LowTurnover(fit.Potential))
            yield return warning;

        double[] near = [.. R.Where((_, i) => Weights[i] > 0 && Energies[i] - Minimum < 0.25 * fit.Potential.De)];
        if (near.Length < 4 || near[0] >= Re || near[^1] <= Re)
            yield return Invariant(
                $"too few points around the minimum: {near.Length} in the lowest quarter of the well, where four with some on each side are needed to fix re and the curvature"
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
