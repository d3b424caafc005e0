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

    /// <summary>At each edge: the logarithmic derivative carried outwards, and psi.</summary>
    private readonly Pair<T>* outwards,
        edges;

    /// <summary>For each element, minus psi at one edge over that at the other: inside the twist, and outside it.</summary>
    private readonly Pair<T>* innerRatios,
        outerRatios;

    [MethodImpl(AggressiveOptimization)]
    private Recovery(ElementGrid grid, Scratch scratch)
    {
        static Pair<T>* Take(Scratch from, int count) => (Pair<T>*)from.TakeUncleared((long)count * Pair<T>.Count);
        this.grid = grid;
        elements = new(ElementReduction<T>.Reduce(grid, grid.ElementCount, withBasis: true, scratch), grid.Rule.Order, withBasis: true);
        unknowns = Take(scratch, grid.Rule.Order);
        values = Take(scratch, grid.PointCount);
        schur = Take(scratch, 3 * grid.ElementCount);
        factors = Take(scratch, 3 * (grid.Rule.Order - 1) * grid.ElementCount);
        outwards = Take(scratch, grid.ElementCount + 1);
        innerRatios = Take(scratch, grid.ElementCount);
        outerRatios = Take(scratch, grid.ElementCount);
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
            Pair<T> twists = recovery.FindTwists(inner, outer, Pair<T>.Load(depths));
            for (int lane = 0; lane < Pair<T>.Count; lane++)
                recovery.SolveEdges(inner, outer, lane, (int)((double*)&twists)[lane]);
            recovery.Fill(inner, outer, rootWeights, psi, first, both: first + T.Count < decays.Length);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static double Kept(double value) => Math.Abs(value) < Negligible ? 0 : value;

    [MethodImpl(AggressiveInlining)]
    private static void KeepIfLeast(T value, int place, ref T least, ref T placeOfLeast)
    {
        placeOfLeast = T.MultiplyAdd(T.OneIfNegative(value - least), T.Broadcast(place) - placeOfLeast, placeOfLeast);
        least = T.Min(value, least);
    }

    /// <summary>Condenses every element, and carries the logarithmic derivative outwards.</summary>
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
            innerRatios[e] = s[1] / (s[0] + outwards[e] + LeastPivot);
            outwards[e + 1] = s[2] - s[1] * innerRatios[e];
        }
    }

    /// <summary>Carries the derivative inwards, and gives the edge at which each lane's two derivatives match best.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private Pair<T> FindTwists(int first, int end, in Pair<T> depth)
    {
        Pair<T> inward = Pair<T>.Sqrt(depth + Math.Max(0, grid.Heights[end * grid.Rule.Order])),
            least = Pair<T>.Broadcast(double.MaxValue),
            twists = Pair<T>.Broadcast(end);
        for (int e = end - 1; e >= first; e--)
        {
            Pair<T> mismatch = outwards[e + 1] + inward;
            KeepIfLeast(T.Abs(mismatch.A), e + 1, ref least.A, ref twists.A);
            KeepIfLeast(T.Abs(mismatch.B), e + 1, ref least.B, ref twists.B);
            Pair<T>* s = schur + 3 * e;
            Pair<T> ratio = outerRatios[e] = s[1] / (s[2] + inward + LeastPivot);
            inward = s[0] - s[1] * ratio;
        }

        return twists;
    }

    /// <summary>Psi at the edges for one lane, whose numbers lie a pair of vectors apart.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void SolveEdges(int first, int end, int lane, int twistedAt)
    {
        double* inner = (double*)(innerRatios + first) + lane,
            outer = (double*)(outerRatios + first) + lane,
            psi = (double*)(edges + first) + lane;
        int n = Pair<T>.Count,
            elements = end - first,
            twist = twistedAt - first;
        psi[0] = 0;
        double value = psi[twist * n] = 1;
        for (int e = twist - 1; e > 0; e--)
            psi[e * n] = value = Kept(-inner[e * n] * value);
        value = 1;
        for (int e = twist; e < elements; e++)
            psi[(e + 1) * n] = value = Kept(-outer[e * n] * value);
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
            inner = order - 1;
        Pair<T> norm = default;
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

            Interpolate(e, values + e * order);
            Pair<T> part = default;
            for (int row = e * order; row < (e + 1) * order; row++)
            {
                Pair<T> value = values[row] *= rootWeights[row];
                part = Pair<T>.MultiplyAdd(value, value, part);
            }

            norm += part;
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

    /// <summary>Psi at an element's inner points, of which it must have four or more, and at its far edge.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Interpolate(int element, Pair<T>* target)
    {
        int inner = grid.Rule.Order - 1;
        nint stride = ElementReduction<T>.Stride,
            row = inner * stride;
        double[] nodes = grid.Rule.Nodes;
        Pair<T>* edge = edges + element;
        for (int done = 0; done < inner; done += 4)
        {
            // Four points at once share each load, and hide each other's waits.
            int i = Math.Min(done, inner - 4);
            Pair<T> rise = edge[1] - edge[0],
                a = edge[0],
                b = a,
                c = a,
                d = a;
            a.Add(0.5 * (1 + nodes[i + 1]), rise);
            b.Add(0.5 * (1 + nodes[i + 2]), rise);
            c.Add(0.5 * (1 + nodes[i + 3]), rise);
            d.Add(0.5 * (1 + nodes[i + 4]), rise);
            double* basis = elements.Basis(element) + i * row;
            for (Pair<T>* unknown = unknowns, last = unknown + inner; unknown < last; unknown++, basis += stride)
            {
                Pair<T> x = *unknown;
                a.Add(basis[0], x);
                b.Add(basis[row], x);
                c.Add(basis[2 * row], x);
                d.Add(basis[3 * row], x);
            }

            target[i] = a;
            target[i + 1] = b;
            target[i + 2] = c;
            target[i + 3] = d;
        }

        target[inner] = edge[1];
    }
}
