namespace Sweep.Engine.Tests;

/// <summary>
/// An independent solver that shares nothing with the engine: Numerov's method outwards on a grid even in ln r,
/// bisection on the count of nodes, and Richardson's extrapolation.
/// </summary>
internal static class Numerov
{
    public const double HalfHbarSquared = 16.857629191640175;

    /// <summary>Levels relative to the limit, for a curve given relative to the limit, with psi zero at both ends.</summary>
    public static double[] Levels(Func<double, double> curve, double mass, double from, double to, int steps, double ceiling = 0, int j = 0)
    {
        double[] coarse = OnGrid(curve, mass, from, to, steps, ceiling, j),
            fine = OnGrid(curve, mass, from, to, 2 * steps, ceiling, j);
        return [.. fine.Zip(coarse, (f, c) => f + (f - c) / 15)];
    }

    private static double[] OnGrid(Func<double, double> curve, double mass, double from, double to, int steps, double ceiling, int j)
    {
        // With psi = sqrt(r) u(x) and x = ln r: u'' = (r² (V - E) 2μ/ħ² + (J + 1/2)²) u.
        double h = Math.Log(to / from) / steps;
        double[] r = [.. Enumerable.Range(0, steps + 1).Select(i => from * Math.Exp(i * h))],
            v = [.. r.Select(curve)];
        double[] slope = [.. r.Select(x => h * h * x * x * mass / HalfHbarSquared)];
        double[] height = [.. v.Select((energy, i) => slope[i] * energy + h * h * (j + 0.5) * (j + 0.5))];

        int Nodes(double energy)
        {
            int last = Array.FindLastIndex(v, value => value < energy),
                nodes = 0;
            double w = 0,
                difference = 1e-200,
                decay = 0;
            for (int i = 1; i <= steps && decay < 20; i++)
            {
                double f = height[i] - slope[i] * energy,
                    next = w + difference;
                nodes += i > 1 && (next < 0) != (w < 0) ? 1 : 0;
                w = next;
                difference += f / (1 - f / 12) * w;
                decay += i > last && f > 0 ? Math.Sqrt(f) : 0;
            }

            return nodes;
        }

        double floor = v.Min();
        return
        [
            .. Enumerable
                .Range(0, Nodes(ceiling))
                .Select(level =>
                {
                    double low = floor,
                        high = ceiling;
                    while (high - low > 1e-8)
                        (low, high) = Nodes(0.5 * (low + high)) > level ? (low, 0.5 * (low + high)) : (0.5 * (low + high), high);
                    return 0.5 * (low + high);
                }),
        ];
    }
}
