using Sweep.Engine.Functions;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Potentials;

/// <summary>
/// The curve that Dunham coefficients imply, by Rydberg-Klein-Rees inversion up to a stated v. Only the levels up to that
/// v are found. Above the level where errors in B(v) start to bend the inner wall, that wall is replaced by an exponential,
/// and the outer wall is moved to keep the width.
/// </summary>
public sealed class RydbergKleinRees : FormulaWell
{
    /// <summary>Turning points on each side, evenly spaced in √(v - v_min), in which both are smooth.</summary>
    private const int Samples = 160;

    // A sound wall's exponent, -V''/V', falls to a plateau near that of a Morse wall. Errors in B(v) take it off the plateau.

    /// <summary>The wall is still sound while its exponent is within this factor of the least so far.</summary>
    private const double Steady = 1.05;

    /// <summary>The wall needs repair once its exponent exceeds the least so far by this factor.</summary>
    private const double Stiffening = 1.3;

    /// <summary>The wall needs repair once its exponent falls to this share of a Morse wall's.</summary>
    private const double Softening = 0.5;

    /// <summary>Without a limit, the outer wall levels off at most this many times as high as its last point.</summary>
    private const double Continued = 3;

    /// <summary>Slopes at the ends come from differences over this share of the last interval.</summary>
    private const double EndStep = 0.5;

    /// <summary>The share by which rounding may carry the last sample past v_max.</summary>
    private const double RoundingSlack = 1e-12;

    private readonly RkrInversion inversion;
    private readonly double vMax,
        height;
    private readonly bool hasLimit;
    private readonly (double V, Wall Wall)? repair;

    /// <summary>Makes an RKR curve from Dunham coefficients.</summary>
    /// <param name="reducedMass">The reduced mass of the isotopologue that the coefficients belong to, in u.</param>
    /// <param name="vibrational">Y10, Y20 and so on, in cm-1, with their own signs.</param>
    /// <param name="rotational">Y01, Y11 and so on, in cm-1.</param>
    /// <param name="vMax">The last v for which they hold.</param>
    /// <param name="kaiser">Whether to include Y00.</param>
    /// <param name="de">The well depth, in cm-1, if it is known. Otherwise <see cref="Potential.De"/> is arbitrary.</param>
    /// <param name="repairAbove">The v above which the inner wall is replaced. By default, where it starts to bend.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range, or the coefficients give no curve up to that v.</exception>
    public RydbergKleinRees(
        double reducedMass,
        IEnumerable<double> vibrational,
        IEnumerable<double> rotational,
        int vMax,
        bool kaiser = true,
        double? de = null,
        double? repairAbove = null
    )
    {
        double[] g = InvalidInputException.RequireFinite(vibrational, "y_k0"),
            b = InvalidInputException.RequireFinite(rotational, "y_k1");
        InvalidInputException.RequirePositive(g[0], "y_k0");
        InvalidInputException.RequirePositive(b[0], "y_k1");
        if (vMax is < 1 or > MaxLevels)
            throw new InvalidInputException(Invariant($"v_max must be a whole number from 1 to {MaxLevels}"), "v_max");
        inversion = new(InvalidInputException.RequirePositive(reducedMass, "reduced_mass"), g, b, kaiser);
        (this.vMax, hasLimit) = (vMax, de is not null);
        double[] v = SampledLevels();
        double top = inversion.Energy(vMax);
        if (de <= top)
            throw new InvalidInputException(Invariant($"G(v_max) = {top:F2} cm-1 is above the limit; lower v_max"), "v_max");

        repair = (repairAbove ?? LastSound(v)) is { } sound && sound < vMax ? (sound, WallAt(sound)) : null;
        if (repair is { Wall: not { Slope: < 0, Exponent: > 0 } })
            throw new InvalidInputException(
                Invariant($"the inner wall already bends the wrong way at v = {repair.Value.V:F1}, so it cannot be continued from there"),
                "repair_above"
            );
        var (r, root) = ThroughTurningPoints(v);
        double Well(double at) => Math.Pow(root.At(at), 2);
        Wall inner = repair?.Wall ?? WallAt(vMax);
        var (slope, curvature) = SlopeAndCurvature(Well, r[^1], EndStep * (r[^1] - r[^2]));
        double rise = de - top ?? Math.Min((Continued - 1) * top, curvature < 0 ? slope * slope / -curvature : double.PositiveInfinity),
            linear = slope / rise,
            quadratic = Math.Max(0, (curvature / rise + linear * linear) / 2);
        double Curve(double at) =>
            at < inner.R ? inner.Energy(at) - top - rise
            : at <= r[^1] ? Well(at) - top - rise
            : -rise * Math.Exp((r[^1] - at) * (linear + quadratic * (at - r[^1])));
        height = top + Math.Min(inversion.Spacing(vMax), rise) / 2;
        Follow(Curve, inversion.Re, inner.R, r[^1], repair is null ? 0 : TurningPoints(repair.Value.V).Outer);
    }

    internal static PotentialForm Form { get; } =
        new(
            "rkr",
            [
                new("y_k0", Dimension.Energy, Shape.List),
                new("y_k1", Dimension.Energy, Shape.List),
                new("v_max"),
                new("kaiser", Shape: Shape.Word) { Default = "true", Words = ["true", "false"] },
                new("repair_above") { Optional = true },
                new("de", Dimension.Energy) { Optional = true },
                new("re", Dimension.Length) { Optional = true },
                .. GivenConstants.Parameters,
            ],
            p => new RydbergKleinRees(
                p["reference_mass"],
                p.List("y_k0"),
                p.List("y_k1"),
                double.IsInteger(p["v_max"]) ? (int)p["v_max"] : 0,
                p.Word("kaiser") == "true",
                p.Find("de"),
                p.Find("repair_above")
            )
        )
        {
            FromConstants = Parameters,
            NeedsMass = true,
        };

    internal override bool HasLimit => hasLimit;

    internal override double Ceiling => height - De;

    internal override IEnumerable<string> Warnings =>
        repair is null
            ? []
            : [Invariant($"above v = {repair.Value.V:F1} the inner wall was replaced by an exponential, which keeps G(v) but moves B(v)")];

    /// <summary>The turning points of a level, in angstrom, after any repair.</summary>
    /// <param name="v">The vibrational quantum number, up to the last for which the coefficients hold. It need not be whole.</param>
    /// <exception cref="InvalidInputException">v is out of range.</exception>
    public (double Inner, double Outer) TurningPoints(double v)
    {
        if (!(v > inversion.Lowest && v <= vMax * (1 + RoundingSlack)))
            throw new InvalidInputException(Invariant($"v must be above the minimum and at most {vMax}, not {v}"), "v");
        var (inner, outer) = inversion.TurningPoints(v);
        double shift = v > repair?.V ? repair.Value.Wall.Distance(inversion.Energy(v)) - inner : 0;
        return (inner + shift, outer + shift);
    }

    private static ParameterSet Parameters(GivenConstants given)
    {
        ParameterSet p = given.Given;
        if (p.Has("y_k0") || p.Has("y_k1"))
        {
            p.RequireTogether("y_k0", "y_k1");
            if (Array.Find(["omega_e", "omega_e_x_e", "b_e", "alpha_e", "re"], p.Has) is { } twice)
                throw new InvalidInputException($"give y_k0 and y_k1, or constants such as {twice}, not both", twice);
        }
        else
        {
            p = p.With("y_k0", new[] { given.Needed("omega_e"), -given.Needed("omega_e_x_e", anySign: true) })
                .With("y_k1", new[] { given.Be, -given.Needed("alpha_e", anySign: true) });
        }

        var inversion = new RkrInversion(given.ReducedMass, p.List("y_k0"), p.List("y_k1"), p.Word("kaiser") != "false");
        p = given.Depth(d0 => d0 + inversion.Energy(0)) is { } de ? p.With("de", de) : p;
        return GivenConstants
            .Parameters.Aggregate(p.Without("re"), (rest, constant) => rest.Without(constant.Name))
            .With("reference_mass", given.ReducedMass);
    }

    private static (double Slope, double Curvature) SlopeAndCurvature(Func<double, double> f, double x, double h) =>
        ((f(x + h) - f(x - h)) / (2 * h), (f(x + h) - 2 * f(x) + f(x - h)) / (h * h));

    /// <summary>The values of v, not whole, at which the turning points are taken.</summary>
    private double[] SampledLevels()
    {
        double[] v =
        [
            .. Enumerable.Range(1, Samples).Select(i => inversion.Lowest + (vMax - inversion.Lowest) * Math.Pow(i / (double)Samples, 2)),
        ];
        if (Array.FindIndex(v, at => !(inversion.Spacing(at) > 0 && inversion.Rotational(at) > 0)) is >= 0 and int turn)
            throw new InvalidInputException(
                Invariant($"by v = {v[turn]:F1} these coefficients make G(v) fall or B(v) vanish, so v_max must be lower"),
                "v_max"
            );
        return v;
    }

    /// <summary>The turning points in order, and a spline of the energy's signed root, which is smooth through the minimum.</summary>
    private (double[] R, Spline Root) ThroughTurningPoints(double[] v)
    {
        var points = Array.ConvertAll(v, TurningPoints);
        double[] roots = Array.ConvertAll(v, at => Math.Sqrt(inversion.Energy(at)));
        double[] r = [.. points.Select(point => point.Inner).Reverse(), inversion.Re, .. points.Select(point => point.Outer)];
        if (r.Zip(r[1..]).Any(pair => !(pair.First > 0 && pair.First < pair.Second)))
            throw new InvalidInputException(
                "the turning points cross, so these coefficients give no curve; lower v_max or repair_above",
                "v_max"
            );
        return (r, new Spline(r, [.. roots.Select(value => -value).Reverse(), 0, .. roots], degree: 5));
    }

    /// <summary>The exponential that has the inner wall's value, slope and curvature at a level.</summary>
    private Wall WallAt(double v)
    {
        const double Stride = 0.01;
        if (!(v >= 0))
            throw new InvalidInputException("repair_above cannot be negative", "repair_above");
        var (rSlope, rCurvature) = SlopeAndCurvature(at => inversion.TurningPoints(at).Inner, v, Stride);
        var (gSlope, gCurvature) = SlopeAndCurvature(inversion.Energy, v, Stride);
        return new Wall(
            inversion.TurningPoints(v).Inner,
            inversion.Energy(v),
            gSlope / rSlope,
            (rCurvature / rSlope - gCurvature / gSlope) / rSlope
        );
    }

    /// <summary>The last v before the wall's exponent began to stray; null if it never strays far.</summary>
    private double? LastSound(double[] levels)
    {
        double least = double.PositiveInfinity,
            sound = 0;
        foreach (double v in levels.Where(v => v >= 0))
        {
            Wall wall = WallAt(v);
            least = Math.Min(least, wall.Exponent);
            bool isNearPlateau = wall.Exponent < Stiffening * least && wall.Exponent > Softening * inversion.MorseExponent;
            if (!(wall.Slope < 0 && isNearPlateau))
                return sound;
            if (wall.Exponent < Steady * least && wall.Exponent >= inversion.MorseExponent)
                sound = v;
        }

        return null;
    }

    /// <param name="Exponent">Minus the curvature over the slope.</param>
    private readonly record struct Wall(double R, double Height, double Slope, double Exponent)
    {
        public double Energy(double r) => Height + Slope / Exponent * (1 - Math.Exp(Exponent * (R - r)));

        public double Distance(double energy) => R - Math.Log(1 - (energy - Height) * Exponent / Slope) / Exponent;
    }
}
