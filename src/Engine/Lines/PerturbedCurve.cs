using Sweep.Engine.Potentials;

namespace Sweep.Engine.Lines;

/// <summary>
/// A curve from points, plus a smooth random error of the size that its uncertainty allows at each distance. What a few of
/// these do to a matrix element shows how well the points determine it.
/// </summary>
internal sealed class PerturbedCurve : Potential
{
    /// <summary>The most places between the points, and the number beyond each end, at which the error is free.</summary>
    private const int MostInside = 48;

    private const int Outside = 8;

    /// <summary>In ln r, the first step beyond the points. Each further step is half as long again.</summary>
    private const double FirstStep = 0.02;

    /// <summary>Each place adds a Gaussian whose standard deviation is this share of the spacing, so that neighbours blend.</summary>
    private const double Blend = 0.55;

    /// <summary>At any other place, a Gaussian's tail is at most this many times the bound there.</summary>
    private const double MostSpill = 3;

    /// <summary>Past so many standard deviations a Gaussian is below rounding.</summary>
    private const double GaussianReach = 8.5;

    /// <summary>Errors are scaled down to about this, in cm-1, so that they act to first order and the mesh still serves.</summary>
    private const double Linear = 1e-3;

    /// <summary>Scaled down further than this, their effect would be lost in rounding.</summary>
    private const double LeastScale = 1e-5;

    /// <summary>An error lowers the curve by at most this share of its height above the minimum, and so digs no well in a wall.</summary>
    private const double DeepestShare = 0.5;

    /// <summary>In cm-1: near the minimum it may lower it by this, which is far more than <see cref="Linear"/>.</summary>
    private const double LeastRoom = 1;

    /// <summary>How alike neighbouring errors are in each draw: from interpolation's, which alternate, to those of a whole wall.</summary>
    private static readonly double[] Correlations = [-0.5, 0.2, 0.7, 0.9];

    private readonly Potential curve;

    /// <summary>At a distance where the curve has a given height above its minimum.</summary>
    private readonly Func<double, double, double> error;

    private PerturbedCurve(Potential curve, Func<double, double, double> error, double scale, double weight) =>
        (this.curve, this.error, Scale, Weight) = (curve, error, scale, weight);

    /// <summary>What the square of its effect counts for in the sum over all draws.</summary>
    public double Weight { get; }

    /// <summary>The share of the full error that it has.</summary>
    public double Scale { get; }

    public override double De => curve.De;

    public override double Re => curve.Re;

    public override double? Turnover => curve.Turnover;

    public override IReadOnlyList<double> Kinks => curve.Kinks;

    internal override double Ceiling => curve.Ceiling;

    /// <summary>The same draws on every call; none for a curve that is taken as exact.</summary>
    /// <param name="seed">Sets the errors of two states apart.</param>
    public static PerturbedCurve[] Draw(Potential curve, int seed)
    {
        if (curve.Uncertainty is not { Table.R: var points } uncertainty)
            return [];
        double[] places = Places(points);
        double[] radii = Array.ConvertAll(places, Math.Exp);
        double[][] atOnePlace = [.. places.Select((_, i) => places.Select((_, k) => i == k ? 1.0 : 0).ToArray())];
        if (uncertainty.FirstOrder(new LevelDensities(radii, atOnePlace)) is not { } bounds)
            return [];

        // Bounds count from the minimum, so far out they are De's; but there the curve cannot be wrong by more than it has left.
        double left = 0;
        for (int i = radii.Length - 1; i >= 0; i--)
        {
            left = Math.Max(left, Math.Abs(curve.FromLimit(radii[i])));
            bounds[i] = bounds[i] < left ? bounds[i] : Math.Min(left, double.MaxValue);
        }

        double typical = bounds.Where((_, i) => curve.FromLimit(radii[i]) < curve.Ceiling).DefaultIfEmpty().Max();
        double scale = Math.Clamp(Linear / typical, LeastScale, 1);
        var random = new Random(seed);
        List<PerturbedCurve> draws = [];
        foreach (double alike in Correlations)
        {
            var bumps = Bumps(places, bounds, scale, alike, random);
            draws.Add(new(curve, (r, height) => Limited(Sum(bumps, r), height), scale, 1.0 / Correlations.Length));
        }

        // Most of the error of a fitted form or a cubic is known, and no random one need resemble it.
        if (uncertainty.Likeliest is { } best && best != curve)
            draws.Add(new(curve, (r, height) => scale * Math.Clamp(best.Energy(r) - height, -curve.De, curve.De), scale, 1));
        return [.. draws];
    }

    [MethodImpl(AggressiveOptimization)]
    public override double FromLimit(double r)
    {
        double unchanged = curve.FromLimit(r);
        return unchanged + error(r, De + unchanged);
    }

    /// <param name="heights">Of the unchanged curve at each distance, above its minimum.</param>
    [MethodImpl(AggressiveOptimization)]
    public double[] ErrorsAt(double[] radii, double[] heights)
    {
        var errors = new double[radii.Length];
        for (int i = 0; i < errors.Length; i++)
            errors[i] = error(radii[i], heights[i]);
        return errors;
    }

    /// <summary>A small error as it is; a large negative one levels off.</summary>
    /// <param name="height">Of the curve there, above its minimum.</param>
    private static double Limited(double error, double height) =>
        error < 0 ? error / (1 - error / (LeastRoom + DeepestShare * Math.Max(0, height))) : error;

    [MethodImpl(AggressiveOptimization)]
    private static double Sum((double Place, double Width, double Height)[] bumps, double r)
    {
        var (at, error) = (Math.Log(r), 0.0);
        foreach (var (place, width, height) in bumps)
        {
            if (Math.Abs(at - place) >= GaussianReach * width)
                continue;
            double away = (at - place) / width;
            error += height * Math.Exp(-0.5 * away * away);
        }

        return error;
    }

    /// <summary>In ln r: midway between the points, where interpolation is worst, and then beyond them.</summary>
    private static double[] Places(double[] points)
    {
        int inside = Math.Min(MostInside, points.Length - 1);
        IEnumerable<double> steps = Enumerable.Range(1, Outside).Select(i => 2 * FirstStep * (Math.Pow(1.5, i) - 1));
        IEnumerable<int> gaps = Enumerable.Range(0, inside).Select(i => i * (points.Length - 2) / (inside - 1));
        return
        [
            .. steps.Select(step => Math.Log(points[0]) - step).Reverse(),
            .. gaps.Select(gap => 0.5 * Math.Log(points[gap] * points[gap + 1])),
            .. steps.Select(step => Math.Log(points[^1]) + step),
        ];
    }

    /// <summary>Bounds fall by many orders from a wall to the well, so a wall's Gaussians are narrowed to keep their tails out.</summary>
    private static double Width(double[] places, double[] bounds, int i)
    {
        var (before, after) = (Math.Max(0, i - 1), Math.Min(places.Length - 1, i + 1));
        double width = Blend * (places[after] - places[before]) / (after - before);
        for (int k = 0; k < places.Length; k++)
        {
            if (bounds[i] / (MostSpill * bounds[k]) is > 1 and var excess)
                width = Math.Min(width, Math.Abs(places[k] - places[i]) / Math.Min(GaussianReach, Math.Sqrt(2 * Math.Log(excess))));
        }

        return width;
    }

    private static (double, double, double)[] Bumps(double[] places, double[] bounds, double scale, double correlation, Random random)
    {
        var bumps = new (double, double, double)[places.Length];
        double draw = MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        for (int i = 0; i < places.Length; i++)
        {
            draw = correlation * draw + MathNet.Numerics.Distributions.Normal.Sample(random, 0, Math.Sqrt(1 - correlation * correlation));
            bumps[i] = (places[i], Width(places, bounds, i), scale * bounds[i] * draw);
        }

        return bumps;
    }
}
