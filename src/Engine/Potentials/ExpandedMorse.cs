using MathNet.Numerics;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Potentials;

/// <summary>
/// Le Roy's Expanded Morse Oscillator, De [1 - exp(-beta(r) (r - re))]², where beta(r) is a polynomial in
/// y = (r^q - r_ref^q) / (r^q + r_ref^q).
/// </summary>
public sealed class ExpandedMorse : Potential
{
    private readonly double[] beta;
    private readonly double q,
        rRef;

    /// <summary>Makes the curve.</summary>
    /// <param name="de">The well depth, in cm-1.</param>
    /// <param name="re">The distance at the minimum, in angstrom.</param>
    /// <param name="beta">The polynomial's coefficients from the constant up, in 1/angstrom.</param>
    /// <param name="q">The power in y.</param>
    /// <param name="rRef">The centre of the expansion, in angstrom; re by default.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range, or the curve has no limit.</exception>
    public ExpandedMorse(double de, double re, IEnumerable<double> beta, double q = 3, double? rRef = null)
    {
        De = InvalidInputException.RequirePositive(de, "de");
        Re = InvalidInputException.RequirePositive(re, "re");
        this.beta = InvalidInputException.RequireFinite(beta, "beta");
        this.q = InvalidInputException.RequirePositive(q, "q");
        this.rRef = InvalidInputException.RequirePositive(rRef ?? re, "r_ref");
        for (double y = Surkus(re, this.rRef, q); y < 1.01; y += 0.01)
        {
            if (Polynomial.Evaluate(Math.Min(y, 1), this.beta) <= 0)
                throw new InvalidInputException("beta(r) must stay positive beyond re, or the curve does not rise to its limit", "beta");
        }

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
            "emo",
            [
                Parameter.De,
                Parameter.Re,
                new("beta", Dimension.InverseLength, Shape.List),
                new("q") { Default = 3.0 },
                new("r_ref", Dimension.Length) { Optional = true },
            ],
            p => new ExpandedMorse(p["de"], p["re"], p.List("beta"), p["q"], p.Find("r_ref"))
        )
        {
            Aliases = ["expanded-morse"],
        };

    /// <inheritdoc/>
    public override double FromLimit(double r) => Formula(Math.Max(r, Turnover ?? 0));

    /// <summary>Šurkus's variable (r^p - centre^p) / (r^p + centre^p), safe from overflow.</summary>
    internal static double Surkus(double r, double centre, double p) => 1 - 2 / (Math.Pow(r / centre, p) + 1);

    private double Formula(double r)
    {
        double decay = Math.Exp(-Polynomial.Evaluate(Surkus(r, rRef, q), beta) * (r - Re));
        return De * decay * (decay - 2);
    }
}
