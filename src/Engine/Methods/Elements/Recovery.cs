using Sweep.Engine.Vectors;

namespace Sweep.Engine.Methods.Elements;

/// <summary>
/// The wavefunctions of known levels, one a lane. Each element is condensed to its edges, psi at the edges follows from a
/// factorisation twisted where it is largest (Parlett and Dhillon, Linear Algebra Appl. 267, 247), and the inner points from those.
/// </summary>
internal readonly unsafe struct Recovery<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Psi below this share of its peak is set to zero, since arithmetic on what underflows is very slow.</summary>
    private const double Negligible = 1e-60;

    /// <summary>Where psi has fallen by e to this power, it is below any rounding error.</summary>
    private const double FullDecay = 36;

    /// <summary>Keeps a pivot from being exactly zero. Its inverse stands for the logarithmic derivative where psi is zero.</summary>
    private const double LeastPivot = 1e-100;

    private readonly ElementGrid grid;
    private readonly ElementReduction<T> elements;

    /// <summary>Room for one element's inner unknowns, and for psi at every point.</summary>
    private readonly Pair<T>* unknowns,
        values;

    /// <summary>For each element, the symmetric matrix of its two edges: near, coupling and far.</summary>
    private readonly Pair<T>* schur;

    /// <summary>Those of each element's condensation.</summary>
    private readonly Pair<T>* factors;

    /// <summary>At each edge: the logarithmic derivatives carried outwards and inwards, and psi.</summary>
    private readonly Pair<T>* outwards,
        inwards,
        edges;

    [MethodImpl(AggressiveOptimization)]
    private Recovery(ElementGrid grid, Scratch scratch)
    {
        static Pair<T>* Take(Scratch from, int count) => (Pair<T>*)from.Take((long)count * Pair<T>.Count);
        this.grid = grid;
        elements = new(ElementReduction<T>.Reduce(grid, grid.ElementCount, withBasis: true, scratch), grid.Rule.Order, withBasis: true);
        unknowns = Take(scratch, grid.Rule.Order);
        values = Take(scratch, grid.PointCount);
        schur = Take(scratch, 3 * grid.ElementCount);
        factors = Take(scratch, 3 * (grid.Rule.Order - 1) * grid.ElementCount);
        outwards = Take(scratch, grid.ElementCount + 1);
        inwards = Take(scratch, grid.ElementCount + 1);
        edges = Take(scratch, grid.ElementCount + 1);
    }

    /// <summary>Row i of <paramref name="psi"/> gets point i + 1 of each normalised state, times the root of its weight.</summary>
    /// <param name="withTails">Whether psi goes on below rounding error, as its overlap with a distant state may need.</param>
    [MethodImpl(AggressiveOptimization)]
    public static void Find(ElementGrid grid, ReadOnlySpan<double> decays, double* rootWeights, Matrix psi, bool withTails)
    {
        using var scratch = Scratch.Open();
        var recovery = new Recovery<T>(grid, scratch);
        double* depths = scratch.Take(Pair<T>.Count);
        for (int first = 0; first < decays.Length; first += Pair<T>.Count)
        {
            for (int lane = 0; lane < Pair<T>.Count; lane++)
            {
                double decay = decays[Math.Min(first + lane, decays.Length - 1)];
                depths[lane] = decay * decay;
            }

            var (inner, outer) = withTails ? (0, grid.ElementCount) : grid.Reach(depths[Pair<T>.Count - 1], FullDecay);
            recovery.Factorise(inner, outer, Pair<T>.Load(depths));
            for (int lane = 0; lane < Pair<T>.Count; lane++)
                recovery.SolveEdges(inner, outer, lane);
            recovery.Fill(inner, outer, rootWeights, psi, first, both: first + T.Count < decays.Length);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static double Kept(double value) => Math.Abs(value) < Negligible ? 0 : value;

    /// <summary>Condenses every element, and carries the logarithmic derivative across the grid both ways.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Factorise(int first, int end, in Pair<T> depth)
    {
        Unsafe.SkipInit(out CondensedElement<T> matrix);
        int order = grid.Rule.Order;
        outwards[first] = Pair<T>.Broadcast(1 / LeastPivot);
        for (int e = first; e < end; e++)
        {
            matrix.Condense(elements.Rows(e), order, grid.HalfWidth(e), depth, factors + 3 * (order - 1) * e);
            double scale = 1 / grid.HalfWidth(e);
            Pair<T>* s = schur + 3 * e;
            s[0] = (matrix.Entry - matrix.Coupling - matrix.Coupling + matrix.Exit) * scale;
            s[1] = (matrix.Coupling - matrix.Exit) * scale;
            s[2] = matrix.Exit * scale;
            outwards[e + 1] = s[2] - s[1] * s[1] / (s[0] + outwards[e] + LeastPivot);
        }

        inwards[end] = Pair<T>.Sqrt(depth + Math.Max(0, grid.Heights[end * order]));
        for (int e = end - 1; e >= first; e--)
            inwards[e] = schur[3 * e] - schur[3 * e + 1] * schur[3 * e + 1] / (schur[3 * e + 2] + inwards[e + 1] + LeastPivot);
    }

    /// <summary>Psi at the edges for one lane, whose numbers lie a pair of vectors apart.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void SolveEdges(int first, int end, int lane)
    {
        double* s = (double*)(schur + 3 * first) + lane,
            outward = (double*)(outwards + first) + lane,
            inward = (double*)(inwards + first) + lane,
            psi = (double*)(edges + first) + lane;
        int n = Pair<T>.Count,
            elements = end - first,
            twist = 1;
        double least = double.PositiveInfinity;
        for (int e = 1; e <= elements; e++)
        {
            double mismatch = Math.Abs(outward[e * n] + inward[e * n]);
            if (mismatch < least)
                (least, twist) = (mismatch, e);
        }

        psi[0] = 0;
        psi[twist * n] = 1;
        for (int e = twist - 1; e > 0; e--)
            psi[e * n] = Kept(-s[(3 * e + 1) * n] * psi[(e + 1) * n] / (s[3 * e * n] + outward[e * n] + LeastPivot));
        for (int e = twist; e < elements; e++)
            psi[(e + 1) * n] = Kept(-s[(3 * e + 1) * n] * psi[e * n] / (s[(3 * e + 2) * n] + inward[(e + 1) * n] + LeastPivot));
        if (InnermostLobe.Sign(new ReadOnlySpan<double>(psi, elements * n + 1), peak: 1, stride: n) > 0)
            return;
        for (int e = 1; e <= elements; e++)
            psi[e * n] = -psi[e * n];
    }

    /// <summary>Writes the normalised states of a pair of vectors from the given column on, or of the first alone.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Fill(int first, int end, double* rootWeights, Matrix psi, int column, bool both)
    {
        int order = grid.Rule.Order,
            inner = order - 1,
            stride = ElementReduction<T>.Stride;
        double[] nodes = grid.Rule.Nodes;
        for (int e = first; e < end; e++)
        {
            Pair<T> near = edges[e],
                rise = edges[e + 1] - near,
                next = default;
            Pair<T>* own = factors + 3 * inner * e;
            for (int k = inner - 1; k >= 0; k--)
                unknowns[k] = next = Pair<T>.MultiplyAdd(
                    own[3 * k + 2],
                    next,
                    Pair<T>.MultiplyAdd(own[3 * k + 1], rise, own[3 * k] * near)
                );

            double* basis = elements.Basis(e);
            for (int i = 0; i < inner; i++)
            {
                Pair<T> value = near;
                value.Add(0.5 * (1 + nodes[i + 1]), rise);
                for (Pair<T>* unknown = unknowns, last = unknown + inner; unknown < last; unknown++, basis += stride)
                    value.Add(*basis, *unknown);
                values[e * order + i] = value;
            }

            values[e * order + inner] = edges[e + 1];
        }

        Pair<T> norm = default;
        for (int row = first * order; row < end * order; row++)
        {
            Pair<T> value = values[row] *= rootWeights[row];
            norm = Pair<T>.MultiplyAdd(value, value, norm);
        }

        Pair<T> scale = Pair<T>.Broadcast(1) / Pair<T>.Sqrt(norm);
        for (int row = 0, rows = grid.PointCount; row < rows; row++)
        {
            Pair<T> value = row >= first * order && row < end * order ? scale * values[row] : default;
            T.Store(value.A, psi[row] + column);
            if (both)
                T.Store(value.B, psi[row] + column + T.Count);
        }
    }
}
