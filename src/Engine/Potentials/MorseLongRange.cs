using MathNet.Numerics.Interpolation;
using Sweep.Engine.Quantities;
using static Sweep.Engine.Potentials.LeRoyWell;

namespace Sweep.Engine.Potentials;

/// <summary>
/// Le Roy's Morse/long-range potential, De [1 - u(r)/u(re) exp(-beta(r) y_p(r; re))]², with
/// beta(r) = y_p beta_inf + (1 - y_p) Σ beta_i y_q^i about r_ref and beta_inf = ln(2 De / u(re)).
/// </summary>
public sealed class MorseLongRange : Potential, IExponentSeries
{
    private const double AngstromsPerCentimetre = 1e8;

    private readonly LeRoyWell well;
    private readonly bool isSpline;

    /// <summary>The distance beyond which retardation is held constant, if there is any.</summary>
    private readonly double? retardedTo;

    /// <summary>Makes the curve.</summary>
    /// <param name="de">The well depth, in cm-1.</param>
    /// <param name="re">The distance at the minimum, in angstrom.</param>
    /// <param name="beta">The exponent's coefficients from the constant up.</param>
    /// <param name="longRange">The attraction u(r).</param>
    /// <param name="p">The power that switches to the long range.</param>
    /// <param name="q">The power of the expansion variable; p by default.</param>
    /// <param name="rRef">The centre of the expansion, in angstrom; re by default.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range.</exception>
    public MorseLongRange(
        double de,
        double re,
        IEnumerable<double> beta,
        LongRange longRange,
        double p,
        double? q = null,
        double? rRef = null
    )
        : this(new LeRoyWell(de, re, beta, q ?? InvalidInputException.RequirePositive(p, "p"), rRef), Attraction(longRange), p, null) { }

    /// <summary>With knots, the well's beta are the values of a spline at those y_q, and not a polynomial's coefficients.</summary>
    private MorseLongRange(LeRoyWell well, Func<double, double> attraction, double p, double[]? knots, double? retardedTo = null)
    {
        (this.retardedTo, isSpline) = (retardedTo, knots is not null);
        InvalidInputException.RequirePositive(p, "p");
        double attractionAtRe = attraction(well.Re);
        if (!(attractionAtRe > 0))
            throw new InvalidInputException("the long-range terms must attract at re: cn is positive for attraction", "cn");
        double betaInfinity = Math.Log(2 * well.De / attractionAtRe);
        double Switched(double r)
        {
            double switched = Surkus(r, well.RRef, p);
            return switched * betaInfinity + (1 - switched) * well.Expansion(r);
        }

        Func<double, double> exponent = knots is null ? Switched : SplineExponent(well, knots);
        (this.well = well).Shape(
            r => attraction(r) / attractionAtRe * Math.Exp(-exponent(r) * Surkus(r, well.Re, p)),
            r => (1 - Surkus(r, well.RRef, p)) * Surkus(r, well.Re, p)
        );
        IEnumerable<double> joins = (knots ?? []).Select(y => well.RRef * Math.Pow((1 + y) / (1 - y), 1 / well.Q)).Append(retardedTo ?? 0);
        Kinks = [.. base.Kinks, .. joins.Where(r => r > (well.Turnover ?? 0) && double.IsFinite(r)).Order()];
    }

    /// <inheritdoc/>
    public override double De => well.De;

    /// <inheritdoc/>
    public override double Re => well.Re;

    /// <inheritdoc/>
    public override double? Turnover => well.Turnover;

    /// <inheritdoc/>
    public override IReadOnlyList<double> Kinks { get; }

    LeRoyWell? IExponentSeries.Well => isSpline ? null : well;

    internal static PotentialForm Form { get; } =
        new(
            "mlr",
            [
                Parameter.De,
                Parameter.Re,
                new("beta", Shape: Shape.List),
                new("beta_y", Shape: Shape.List) { Optional = true },
                new("p"),
                new("q") { Optional = true },
                new("r_ref", Dimension.Length) { Optional = true },
                .. LongRange.Parameters,
                new("spin_orbit", Dimension.Energy) { Optional = true },
                new("cn_pi", Shape: Shape.List) { Optional = true },
                new("branch", Shape: Shape.Word) { Optional = true, Words = ["lower", "upper"] },
                new("retardation", Dimension.Energy) { Optional = true },
                new("extra_powers", Shape: Shape.List) { Optional = true },
                new("extra_cn", Shape: Shape.List) { Optional = true },
            ],
            p => new MorseLongRange(
                new LeRoyWell(
                    p["de"],
                    p["re"],
                    p.List("beta"),
                    p.Find("q") ?? InvalidInputException.RequirePositive(p["p"], "p"),
                    p.Find("r_ref")
                ),
                ReadAttraction(p),
                p["p"],
                p.Value("beta_y") as double[],
                ReducedWavelength(p)
            )
        )
        {
            Aliases = ["morse-long-range"],
        };

    internal override IEnumerable<string> Warnings =>
        retardedTo is { } r
            ? base.Warnings.Append(
                Invariant($"retardation is held constant beyond {r:G4} angstrom, so levels bound by less than ")
                    + Invariant($"about {Math.Abs(FromLimit(r / 2)):G1} cm-1 are approximate, and so is their number")
            )
            : base.Warnings;

    /// <summary>Makes the curve with a natural cubic spline in y_q for its exponent, which then has no switching.</summary>
    /// <param name="de">The well depth, in cm-1.</param>
    /// <param name="re">The distance at the minimum, in angstrom.</param>
    /// <param name="exponent">The spline's points, with y ascending between -1 and 1.</param>
    /// <param name="longRange">The attraction u(r).</param>
    /// <param name="p">The power of the radial variable.</param>
    /// <param name="q">The power of y.</param>
    /// <param name="rRef">The centre of y, in angstrom.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range.</exception>
    public static MorseLongRange WithSpline(
        double de,
        double re,
        IReadOnlyList<(double Y, double Beta)> exponent,
        LongRange longRange,
        double p,
        double q,
        double rRef
    ) =>
        new(
            new LeRoyWell(de, re, exponent.Select(point => point.Beta), q, rRef),
            Attraction(longRange),
            p,
            [.. exponent.Select(point => point.Y)]
        );

    /// <summary>Makes the curve with a 2 × 2 long range.</summary>
    /// <param name="de">The well depth, in cm-1.</param>
    /// <param name="re">The distance at the minimum, in angstrom.</param>
    /// <param name="beta">The exponent's coefficients from the constant up.</param>
    /// <param name="longRange">The attraction u(r).</param>
    /// <param name="p">The power that switches to the long range.</param>
    /// <param name="q">The power of the expansion variable.</param>
    /// <param name="rRef">The centre of the expansion, in angstrom.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range.</exception>
    public static MorseLongRange WithSpinOrbit(
        double de,
        double re,
        IEnumerable<double> beta,
        SpinOrbitPair longRange,
        double p,
        double q,
        double rRef
    )
    {
        ArgumentNullException.ThrowIfNull(longRange);
        return new(new LeRoyWell(de, re, beta, q, rRef), longRange.At, p, null);
    }

    /// <inheritdoc/>
    public override double FromLimit(double r) => well.FromLimit(r);

    private static Func<double, double> Attraction(LongRange longRange)
    {
        ArgumentNullException.ThrowIfNull(longRange);
        return longRange.At;
    }

    private static Func<double, double> SplineExponent(LeRoyWell well, double[] knots)
    {
        if (
            knots.Length != well.Beta.Length
            || knots.Length < 2
            || !(knots[0] >= -1 && knots[^1] <= 1)
            || knots.Zip(knots[1..]).Any(pair => !(pair.First < pair.Second))
        )
            throw new InvalidInputException("beta_y must rise from -1 to 1 at most, with one value for each of two or more beta", "beta_y");
        var spline = CubicSpline.InterpolateNaturalSorted(knots, well.Beta);
        return r => spline.Interpolate(Surkus(r, well.RRef, well.Q));
    }

    private static double? ReducedWavelength(ParameterSet p) =>
        p.Find("retardation") is { } wavenumber
            ? AngstromsPerCentimetre / (2 * Math.PI * InvalidInputException.RequirePositive(wavenumber, "retardation"))
            : null;

    private static Func<double, double> ReadAttraction(ParameterSet p)
    {
        if (p.Has("retardation") && !p.Has("spin_orbit"))
            throw new InvalidInputException("retardation belongs to a long range with spin_orbit", "retardation");
        p.RequireTogether("spin_orbit", "cn_pi");
        p.RequireTogether("extra_powers", "extra_cn");
        if (p.Find("spin_orbit") is not { } splitting)
            return p.Has("branch") || p.Has("extra_cn")
                ? throw new InvalidInputException(
                    "branch and extra_cn belong to a long range with spin_orbit",
                    p.Has("branch") ? "branch" : "extra_cn"
                )
                : LongRange.From(p).At;
        LongRange? extra = p.Has("extra_cn") ? new LongRange(p.List("extra_powers"), p.List("extra_cn")) : null;
        return new SpinOrbitPair(LongRange.From(p), LongRange.From(p, "cn_pi"), splitting, p.Word("branch") == "upper", extra)
        {
            ReducedWavelength = ReducedWavelength(p) ?? double.PositiveInfinity,
        }.At;
    }
}
