using MathNet.Numerics;

namespace Sweep.Engine.Potentials;

/// <summary>
/// What Le Roy's forms share: a curve De (1 - decay(r))², whose exponent has a polynomial in Šurkus's variable
/// about r_ref, held at its peak if the wall turns over.
/// </summary>
internal sealed class LeRoyWell(double de, double re, IEnumerable<double> beta, double q, double? rRef)
{
    public double De { get; } = InvalidInputException.RequirePositive(de, "de");

    public double Re { get; } = InvalidInputException.RequirePositive(re, "re");

    public double[] Beta { get; } = InvalidInputException.RequireFinite(beta, "beta");

    public double Q { get; } = InvalidInputException.RequirePositive(q, "q");

    public double RRef { get; } = InvalidInputException.RequirePositive(rRef ?? re, "r_ref");

    public double? Turnover { get; private set; }

    /// <summary>It is 1 at re and 0 far out.</summary>
    public Func<double, double> Decay { get; private set; } = null!;

    /// <summary>What multiplies the polynomial in the exponent of the decay.</summary>
    public Func<double, double> Reach { get; private set; } = null!;

    /// <summary>Šurkus's variable (r^p - centre^p) / (r^p + centre^p), safe from overflow.</summary>
    public static double Surkus(double r, double centre, double p) => 1 - 2 / (Math.Pow(r / centre, p) + 1);

    public double Expansion(double r) => Polynomial.Evaluate(Surkus(r, RRef, Q), Beta);

    /// <summary>Completes the curve with the form's own functions.</summary>
    public void Shape(Func<double, double> decay, Func<double, double> reach)
    {
        (Decay, Reach) = (decay, reach);
        Turnover = InnerWall.FindTurnover(FromLimit, Re);
    }

    public double FromLimit(double r)
    {
        double y = Decay(Math.Max(r, Turnover ?? 0));
        return De * y * (y - 2);
    }

    /// <summary>The derivative of the curve by the polynomial's constant.</summary>
    public double ByExponent(double r) => Decay(r) is var y ? 2 * De * y * (1 - y) * Reach(r) : 0;
}

/// <summary>A potential whose exponent may be a polynomial, which a fit can then find by linear algebra.</summary>
internal interface IExponentSeries
{
    /// <summary>Null if the exponent is no polynomial.</summary>
    LeRoyWell? Well { get; }
}
