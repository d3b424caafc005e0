using MathNet.Numerics;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Quantities;
using static Sweep.Engine.Potentials.ExpandedMorse;

namespace Sweep.Engine.Potentials;

/// <summary>
/// Le Roy's Morse/long-range potential, De [1 - u(r)/u(re) exp(-beta(r) y_p(r; re))]², with
/// beta(r) = y_p beta_inf + (1 - y_p) Σ beta_i y_q^i about r_ref and beta_inf = ln(2 De / u(re)).
/// </summary>
public sealed class MorseLongRange : Potential
{
    private readonly double[] beta;
    private readonly LongRange longRange;
    private readonly double p,
        q,
        rRef,
        attractionAtRe,
        betaInfinity;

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
        De = InvalidInputException.RequirePositive(de, "de");
        Re = InvalidInputException.RequirePositive(re, "re");
        this.beta = InvalidInputException.RequireFinite(beta, "beta");
        this.longRange = longRange;
        this.p = InvalidInputException.RequirePositive(p, "p");
        this.q = InvalidInputException.RequirePositive(q ?? p, "q");
        this.rRef = InvalidInputException.RequirePositive(rRef ?? re, "r_ref");
        attractionAtRe = longRange.At(re);
        if (!(attractionAtRe > 0))
            throw new InvalidInputException("the long-range terms must attract at re: cn is positive for attraction", "cn");

        betaInfinity = Math.Log(2 * de / attractionAtRe);
        Turnover = InnerWall.FindTurnover(Formula, re);
    }

    /// <inheritdoc/>
    public override double De { get; }

    /// <inheritdoc/>
    public override double Re { get; }

    /// <inheritdoc/>
    public override double? Turnover { get; }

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
    public override double FromLimit(double r) => Formula(Math.Max(r, Turnover ?? 0));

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

    private double Formula(double r)
    {
        double switched = Surkus(r, rRef, p);
        double exponent = switched * betaInfinity + (1 - switched) * Polynomial.Evaluate(Surkus(r, rRef, q), beta);
        double decay = longRange.At(r) / attractionAtRe * Math.Exp(-exponent * Surkus(r, Re, p));
        return De * decay * (decay - 2);
    }
}
