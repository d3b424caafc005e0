using MathNet.Numerics.RootFinding;

namespace Sweep.Engine.Potentials;

/// <summary>Refines an extremum that a scan has bracketed.</summary>
internal static class Extremum
{
    /// <summary>
    /// The distance of the least value, as the zero of the slope: comparing values would give only half the digits.
    /// Where the slope does not change sign, as on a plateau, the middle is as good as any point.
    /// </summary>
    public static double Minimum(Func<double, double> f, double lower, double upper)
    {
        double middle = 0.5 * (lower + upper),
            step = Math.Min(1e-6 * middle, 0.1 * (upper - lower)),
            scale = Math.Abs(f(middle)) + 1e-300;
        double Slope(double r) => (f(r + step) - f(r - step)) / scale;
        return Slope(lower) < 0 && Slope(upper) > 0 && Brent.TryFindRoot(Slope, lower, upper, 1e-12 * middle, 100, out double root)
            ? root
            : middle;
    }
}
