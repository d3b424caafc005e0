using Sweep.Engine.Quantities;

namespace Sweep.Engine.Curves;

/// <summary>A stretch where the curve changes faster than its points can follow: a narrow crossing, a kink or a blemish.</summary>
/// <param name="Middles">Those of the intervals between its points.</param>
/// <param name="Bounds">How far the curve may be off at each.</param>
internal sealed record UnresolvedFeature(double From, double To, double[] Middles, double[] Bounds)
{
    private const int MostNamed = 2;

    /// <summary>So many of the roughest intervals are examined.</summary>
    private const int MostExamined = 24;

    /// <summary>Anything that alternates from point to point by this share of the depth is unresolved.</summary>
    private const double Gross = 1e-3;

    /// <summary>Less is, if it is this many times the median and no series of polynomials can follow it.</summary>
    private const double StandsOut = 20;

    /// <summary>A doubt below this share of the depth is not worth a warning.</summary>
    private const double Slight = 2e-5;

    /// <summary>Nor is one below this share of the worst.</summary>
    private const double Minor = 0.1;

    /// <summary>A feature extends over the intervals that have this share of its worst doubt.</summary>
    private const double Extent = 0.25;

    /// <summary>Where a point would help most.</summary>
    public double Worst => Middles[Array.IndexOf(Bounds, Bounds.Max())];

    /// <summary>Whether the lowest point lies within it. A cusp there moves the origin of all levels in a way that no model sees.</summary>
    public bool HoldsMinimum { get; init; }

    public string Warning =>
        Invariant($"the points do not resolve the curve between r = {From:G6} and {To:G6} angstrom, where it bends sharply or has a ")
        + $"flaw; it may be off by {Digits.To(Bounds.Max(), Bounds.Max())} cm-1 there, "
        + (
            HoldsMinimum
                ? "and since that holds the minimum, levels may be further off than their uncertainties"
                : "which the uncertainties allow for"
        );

    /// <summary>The worst first.</summary>
    public static UnresolvedFeature[] In(Interpretation reading)
    {
        double[] r = reading.Best.Scan.R;
        double Middle(int interval) => (r[interval - 1] + r[interval]) / 2;
        (int Interval, double Size)[] rough = RoughIntervals(reading);
        double[][] deviations = reading.Best.Deviations(WeightedSums.Each([.. rough.Select(one => Middle(one.Interval))]));

        // A series may follow a steep but smooth curve far better than its points seem to.
        var bounds = new double[r.Length + 1];
        foreach (var ((interval, size), bound) in rough.Zip(deviations.Select(Posterior.Bound)))
            bounds[interval] = bound > Math.Max(size, Slight * reading.Best.Scan.Depth) ? bound : 0;

        var features = new List<UnresolvedFeature>();
        int lowest = reading.Best.Scan.Lowest;
        double least = Minor * bounds.Max();
        while (features.Count < MostNamed && bounds.Max() is var peak && peak > least)
        {
            int worst = Array.IndexOf(bounds, peak);
            (int First, int End) Run(double above) =>
                (Array.FindLastIndex(bounds, worst, bound => bound <= above) + 1, Array.FindIndex(bounds, worst, bound => bound <= above));
            var (first, end) = Run(Extent * peak);
            features.Add(
                new(r[first - 1], r[end - 1], [.. Enumerable.Range(first, end - first).Select(Middle)], bounds[first..end])
                {
                    HoldsMinimum = first <= lowest && lowest < end - 1,
                }
            );
            (first, end) = Run(0);
            Array.Clear(bounds, first, end - first);
        }

        return [.. features];
    }

    private static (int Interval, double Size)[] RoughIntervals(Interpretation reading)
    {
        if (reading.Models.Splines.MinBy(Candidates.Score) is not { Unresolved: var sizes, Scan: var scan })
            return [];
        double median = sizes.Order().ElementAt(sizes.Length / 2);
        double least = Math.Min(Gross * scan.Depth, reading.Leader is SplinePosterior ? StandsOut * median : double.PositiveInfinity);

        // No level reaches far up the inner wall.
        bool IsFelt(int interval) => interval > scan.Lowest || (scan.E[interval - 1] + scan.E[interval]) / 2 < scan.Depth;
        return [.. sizes.Index().Where(one => one.Item > least && IsFelt(one.Index)).OrderByDescending(one => one.Item).Take(MostExamined)];
    }
}
