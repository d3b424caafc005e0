namespace Sweep.Engine.Potentials;

/// <summary>Derivatives of a smooth function of the distance, by central differences of the sixth order.</summary>
internal static class Derivatives
{
    /// <summary>As a share of r. It balances truncation against rounding, at about 1e-13 for the slope.</summary>
    private const double Step = 1e-3;

    public static double Slope(Func<double, double> f, double r)
    {
        double h = Step * r;
        double Across(int n) => f(r + n * h) - f(r - n * h);
        return (45 * Across(1) - 9 * Across(2) + Across(3)) / (60 * h);
    }
}
