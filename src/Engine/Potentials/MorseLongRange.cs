using Sweep.Engine.Catalogues;
using Sweep.Engine.Quantities;
using static Sweep.Engine.Potentials.LeRoyWell;

namespace Sweep.Engine.Potentials;

/// <summary>
/// Le Roy's Morse/long-range potential, De [1 - u(r)/u(re) exp(-beta(r) y_p(r; re))]², with
/// beta(r) = y_p beta_inf + (1 - y_p) Σ beta_i y_q^i about r_ref and beta_inf = ln(2 De / u(re)).
/// </summary>
public sealed class MorseLongRange : Potential
{
    private readonly LeRoyWell well;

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
    {
        ArgumentNullException.ThrowIfNull(longRange);
        InvalidInputException.RequirePositive(p, "p");
        well = new LeRoyWell(de, re, beta, q ?? p, rRef);
        double attractionAtRe = longRange.At(re);
        if (!(attractionAtRe > 0))
            throw new InvalidInputException("the long-range terms must attract at re: cn is positive for attraction", "cn");

        double betaInfinity = Math.Log(2 * de / attractionAtRe);
        well.Shape(r =>
        {
            double switched = Surkus(r, well.RRef, p);
            double exponent = switched * betaInfinity + (1 - switched) * well.Expansion(r);
            return longRange.At(r) / attractionAtRe * Math.Exp(-exponent * Surkus(r, re, p));
        });
    }

    /// <inheritdoc/>
    public override double De => well.De;

    /// <inheritdoc/>
    public override double Re => well.Re;

    /// <inheritdoc/>
    public override double? Turnover => well.Turnover;

    internal static PotentialForm Form { get; } =
        new(
            "mlr",
            [
                Parameter.De,
                Parameter.Re,
                new("beta", Shape: Shape.List),
                new("powers", Shape: Shape.List),
                new("cn", Shape: Shape.List),
                new("p"),
                new("q") { Optional = true },
                new("r_ref", Dimension.Length) { Optional = true },
                new("damping", Shape: Shape.Word) { Default = "none", Words = ["none", "douketis", "tang-toennies"] },
                new("rho", Dimension.InverseLength) { Optional = true },
                new("s") { Optional = true },
            ],
            p => new MorseLongRange(p["de"], p["re"], p.List("beta"), ReadLongRange(p), p["p"], p.Find("q"), p.Find("r_ref"))
        )
        {
            Aliases = ["morse-long-range"],
        };

    /// <inheritdoc/>
    public override double FromLimit(double r) => well.FromLimit(r);

    private static LongRange ReadLongRange(ParameterSet p)
    {
        Damping damping = p.Word("damping") switch
        {
            "douketis" => Damping.Douketis,
            "tang-toennies" => Damping.TangToennies,
            _ => Damping.None,
        };
        if (damping == Damping.None ? p.Has("rho") || p.Has("s") : !p.Has("rho"))
            throw new InvalidInputException(
                "damping and rho go together: give both, and s if it is not -1, or none of them",
                p.Has("rho") ? "rho" : "damping"
            );
        return new LongRange(p.List("powers"), p.List("cn"), damping, p.Find("rho") ?? 1, p.Find("s") ?? -1);
    }
}
