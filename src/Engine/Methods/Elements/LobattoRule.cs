namespace Sweep.Engine.Methods.Elements;

/// <summary>Gauss-Lobatto nodes and weights on [-1, 1], and the Lagrange polynomials through them (DLMF 3.5(v)).</summary>
internal sealed class LobattoRule
{
    private const int HighestOrder = 16;

    private static readonly LobattoRule?[] Rules = new LobattoRule?[HighestOrder + 1];

    private LobattoRule(int order)
    {
        Order = order;
        (Nodes, Weights, Legendre, LegendreBelow) = (
            new double[order + 1],
            new double[order + 1],
            new double[order + 1],
            new double[order + 1]
        );
        for (int i = 0; i <= order; i++)
        {
            // Newton's method on x P_n - P_(n-1), from the Chebyshev points, converges well within these steps.
            double x = -Math.Cos(Math.PI * i / order);
            for (int step = 0; step < 12; step++)
            {
                (LegendreBelow[i], Legendre[i]) = (1, x);
                for (int n = 2; n <= order; n++)
                    (LegendreBelow[i], Legendre[i]) = (Legendre[i], ((2 * n - 1) * x * Legendre[i] - (n - 1) * LegendreBelow[i]) / n);
                x -= (x * Legendre[i] - LegendreBelow[i]) / ((order + 1) * Legendre[i]);
            }

            (Nodes[i], Weights[i]) = (x, 2 / (order * (order + 1) * Legendre[i] * Legendre[i]));
        }

        Stiffness = new double[(order + 1) * (order + 1)];
        for (int i = 0; i <= order; i++)
        {
            for (int j = 0; j <= order; j++)
            {
                for (int k = 0; k <= order; k++)
                    Stiffness[i * (order + 1) + j] += Weights[k] * Derivative(i, k) * Derivative(j, k);
            }
        }

        InnerStiffness = new double[(order - 1) * (order - 1)];
        for (int i = 1; i < order; i++)
        {
            // The closed forms keep more digits than the sums above.
            InnerStiffness[(i - 1) * order] = order * (order + 1) / (3 * (1 - Nodes[i]) * (1 + Nodes[i]));
            for (int j = 1; j < i; j++)
                InnerStiffness[(i - 1) * (order - 1) + j - 1] =
                    ((i - j) % 2 == 0 ? 2 : -2) / ((Nodes[i] - Nodes[j]) * (Nodes[i] - Nodes[j]));
        }
    }

    public int Order { get; }

    public double[] Nodes { get; }

    public double[] Weights { get; }

    /// <summary>The Legendre polynomial of this order at the nodes.</summary>
    public double[] Legendre { get; }

    /// <summary>The Legendre polynomial of one order less at the nodes.</summary>
    public double[] LegendreBelow { get; }

    /// <summary>Integrals of products of the Lagrange polynomials' derivatives, row-major.</summary>
    public double[] Stiffness { get; }

    /// <summary>The lower triangle of <see cref="Stiffness"/> between the inner nodes, over the roots of their weights.</summary>
    public double[] InnerStiffness { get; }

    public static LobattoRule OfOrder(int order) => Rules[order] ??= new LobattoRule(order);

    /// <summary>The polynomial through values at the nodes, by the barycentric formula.</summary>
    public double Interpolate(ReadOnlySpan<double> values, double x)
    {
        double numerator = 0,
            denominator = 0;
        for (int i = 0; i <= Order; i++)
        {
            if (x == Nodes[i])
                return values[i];
            double weight = 1 / (Legendre[i] * (x - Nodes[i]));
            (numerator, denominator) = (numerator + weight * values[i], denominator + weight);
        }

        return numerator / denominator;
    }

    /// <summary>The slope of one Lagrange polynomial at one node.</summary>
    public double Derivative(int polynomial, int node) =>
        node != polynomial ? Legendre[node] / (Legendre[polynomial] * (Nodes[node] - Nodes[polynomial]))
        : node == 0 || node == Order ? Nodes[node] * Order * (Order + 1) / 4
        : 0;
}
