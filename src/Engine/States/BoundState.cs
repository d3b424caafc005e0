using MathNet.Numerics.Integration;
using Sweep.Engine.Methods.Elements;

namespace Sweep.Engine.States;

/// <summary>A bound level with its normalised radial wavefunction, whose innermost lobe is positive.</summary>
public sealed class BoundState
{
    private readonly ElementGrid grid;
    private readonly double[] weights,
        psi;

    internal BoundState(int v, double fromLimit, ElementGrid grid, double[] weights, double[] psi) =>
        (V, Energy, this.grid, this.weights, this.psi) = (v, grid.Mesh.Molecule.Potential.De + fromLimit, grid, weights, psi);

    /// <summary>The vibrational quantum number.</summary>
    public int V { get; }

    /// <summary>The energy above the minimum of the J = 0 curve, in cm-1.</summary>
    public double Energy { get; }

    /// <summary>The mean distance, in angstrom.</summary>
    public double MeanRadius => Mean(r => r);

    /// <summary>B_v, the mean of ħ²/2μr², in cm-1.</summary>
    public double RotationalConstant => grid.Mesh.Molecule.KineticScale * Mean(r => 1 / (r * r));

    /// <summary>The wavefunction, in 1/√angstrom.</summary>
    /// <param name="r">The distance, in angstrom.</param>
    public double Amplitude(double r)
    {
        double[] edges = grid.Edges;
        if (!(r > edges[0] && r < edges[^1]))
            return 0;

        int found = Array.BinarySearch(edges, r),
            element = found < 0 ? ~found - 1 : found;
        return grid.Rule.Interpolate(
            psi.AsSpan(element * grid.Rule.Order),
            2 * (r - edges[element]) / (edges[element + 1] - edges[element]) - 1
        );
    }

    /// <summary>The Franck-Condon factors, or squared overlaps, between the states of two curves.</summary>
    /// <param name="first">The states of one molecule, which index the outer array.</param>
    /// <param name="second">The states of another, which index the inner arrays.</param>
    public static double[][] FranckCondonFactors(IReadOnlyList<BoundState> first, IReadOnlyList<BoundState> second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);

        // Between the edges of both meshes each product is a polynomial, which this rule integrates exactly.
        double[] edges = [.. first.Concat(second).Select(state => state.grid).Distinct().SelectMany(grid => grid.Edges).Distinct().Order()];
        GaussLegendreRule[] rules = [.. edges.Zip(edges.Skip(1), (from, to) => new GaussLegendreRule(from, to, 13))];
        double[] points = [.. rules.SelectMany(rule => rule.Abscissas)],
            rootWeights = [.. rules.SelectMany(rule => rule.Weights).Select(Math.Sqrt)];
        MathNet.Numerics.LinearAlgebra.Double.DenseVector Sample(BoundState state) =>
            new([.. points.Select((r, i) => rootWeights[i] * state.Amplitude(r))]);

        var columns = second.Select(Sample).ToArray();
        return [.. first.Select(Sample).Select(row => Array.ConvertAll(columns, column => Math.Pow(row.DotProduct(column), 2)))];
    }

    /// <summary>The distances between which all but the given probability at each end lies.</summary>
    internal (double From, double To) Extent(double leftOut)
    {
        int first = 1,
            last = psi.Length - 1;
        for (double sum = 0; (sum += weights[first] * psi[first] * psi[first]) < leftOut;)
            first++;
        for (double sum = 0; (sum += weights[last] * psi[last] * psi[last]) < leftOut;)
            last--;
        return (grid.Radius(first), grid.Radius(last));
    }

    internal double ProbabilityOutside(double from, double to) =>
        Mean(r =>
            r < from || r > to ? 1
            : r == from || r == to ? 0.5
            : 0
        );

    /// <summary>The probability at each point of the grid that the states of one solve share. Point 0 has none.</summary>
    internal double Probability(int point) => weights[point] * psi[point] * psi[point];

    internal ElementGrid Grid => grid;

    private double Mean(Func<double, double> f)
    {
        double sum = 0;
        for (int point = 1; point < psi.Length; point++)
            sum += Probability(point) * f(grid.Radius(point));
        return sum;
    }
}
