using MathNet.Numerics;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Potentials;

/// <summary>
/// Le Roy's Expanded Morse Oscillator, De [1 - exp(-beta(r) (r - re))]², where beta(r) is a polynomial in
/// y = (r^q - r_ref^q) / (r^q + r_ref^q).
/// </summary>
public sealed class ExpandedMorse : Potential, IExponentSeries
{
    /// <summary>The step in y at which beta(r) is checked.</summary>
    private const double CheckStep = 0.01;

    private readonly LeRoyWell well;

    /// <summary>Makes an Expanded Morse curve.</summary>
    /// <param name="de">The well depth, in cm-1.</param>
    /// <param name="re">The distance at the minimum, in angstrom.</param>
    /// <param name="beta">The polynomial's coefficients from the constant up, in 1/angstrom.</param>
    /// <param name="q">The power in y.</param>
    /// <param name="rRef">The centre of the expansion, in angstrom; re by default.</param>
    /// <exception cref="InvalidInputException">A parameter is out of range, or the curve has no limit.</exception>
    public ExpandedMorse(double de, double re, IEnumerable<double> beta, double q = 3, double? rRef = null)
    {
        well = new LeRoyWell(de, re, beta, q, rRef);
        for (double y = LeRoyWell.Surkus(re, well.RRef, q); y < 1 + CheckStep; y += CheckStep)
        {
            if (Polynomial.Evaluate(Math.Min(y, 1), well.Beta) <= 0)
                throw new InvalidInputException("beta(r) must stay positive beyond re, or the curve does not rise to its limit", "beta");
        }

        well.Shape(r => Math.Exp(-well.Expansion(r) * (r - re)), r => r - re);
    }

    /// <inheritdoc/>
    public override double De => well.De;

    /// <inheritdoc/>
    public override double Re => well.Re;

    /// <inheritdoc/>
    public override double? Turnover => well.Turnover;

    LeRoyWell IExponentSeries.Well => well;

    internal static PotentialForm Form { get; } =
        new(
            "emo",
            [
                Parameter.De,
                Parameter.Re,
                new("beta", Dimension.InverseLength, Shape.List) { FittedAs = "beta" },
                new("q") { Default = 3.0 },
                new("r_ref", Dimension.Length) { Optional = true },
            ],
            p => new ExpandedMorse(p["de"], p["re"], p.List("beta"), p["q"], p.Find("r_ref"))
        )
        {
            Aliases = ["expanded-morse"],
        };

    /// <inheritdoc/>
    public override double FromLimit(double r) => well.FromLimit(r);
}
