using Sweep.Engine.Vectors;

namespace Sweep.Engine.Methods.Elements;

/// <summary>
/// Each element's matrix in a basis of its inner points that makes it tridiagonal. The energy only shifts the diagonal, so after
/// this a trial costs a few operations a point. The element is crossed from its entry point to its exit, and psi is its value at
/// the entry, a straight rise to the exit, and what the inner points add. The kinetic energy couples none of these three, so a
/// very short element costs no digits, and rounding in the reduction touches only the last.
/// </summary>
internal readonly unsafe struct ElementReduction<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The couplings of <see cref="ElementRow"/>, which are reflected with the matrix.</summary>
    private const int Couplings = 4;

    /// <summary>Keeps a reflection of nothing from dividing by zero.</summary>
    private const double LeastNorm = 1e-300;

    private readonly double* numbers;
    private readonly int order;
    private readonly int length;

    /// <summary>A view of what <see cref="Reduce"/> wrote.</summary>
    [MethodImpl(AggressiveInlining)]
    public ElementReduction(double* numbers, int order, bool withBasis)
    {
        this.numbers = numbers;
        (this.order, length) = (order, ElementRow.Length * order + (withBasis ? (order - 1) * (order - 1) : 0));
    }

    /// <summary>Elements are reduced one a lane, so each one's numbers lie this far apart.</summary>
    public static int Stride
    {
        [MethodImpl(AggressiveInlining)]
        get => Pair<T>.Count;
    }

    /// <param name="inwardsFrom">The first element that is entered at its outer edge.</param>
    /// <param name="withBasis">Whether to keep the way back to the inner points.</param>
    [MethodImpl(AggressiveOptimization)]
    public static double* Reduce(ElementGrid grid, int inwardsFrom, bool withBasis, Scratch scratch)
    {
        int order = grid.Rule.Order,
            length = new ElementReduction<T>(null, order, withBasis).length;
        double* numbers = scratch.Take((long)length * (grid.ElementCount + Stride));
        using var inner = Scratch.Open();
        var work = (Pair<T>*)inner.Take((2 * order + Couplings + 2) * order * Stride);
        for (int first = 0; first < grid.ElementCount; first += Stride)
            ReduceLanes(grid, first, inwardsFrom, withBasis, work, (Pair<T>*)(numbers + (long)first * length));
        return numbers;
    }

    /// <summary>A row of the entry's and the rise's own 2 × 2 matrix, and then one for each inner unknown.</summary>
    [MethodImpl(AggressiveInlining)]
    public double* Rows(int element) => numbers + (long)(element & -Stride) * length + (element & (Stride - 1));

    /// <summary>A row for each inner point, with what each unknown adds to psi there.</summary>
    [MethodImpl(AggressiveInlining)]
    public double* Basis(int element) => Rows(element) + ElementRow.Length * order * Stride;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ReduceLanes(ElementGrid grid, int first, int inwardsFrom, bool withBasis, Pair<T>* work, Pair<T>* rows)
    {
        int order = grid.Rule.Order,
            n = order - 1;
        Pair<T>* matrix = work,
            vectors = matrix + n * n,
            product = vectors + (Couplings + n) * n,
            heights = product + n;
        for (int lane = 0; lane < Stride; lane++)
        {
            int element = Math.Min(first + lane, grid.ElementCount - 1),
                direction = element < inwardsFrom ? 1 : -1,
                entry = (direction > 0 ? element : element + 1) * order;
            var (all, half) = (grid.Heights, grid.HalfWidth(element));
            for (int i = 0; i <= order; i++)
                ((double*)(heights + i))[lane] = half * half * all[entry + direction * i];
        }

        Assemble(grid.Rule, heights, withBasis, rows, matrix, vectors);
        for (int row = n - 1; row > 1; row--)
            Reflect(matrix, n, row, vectors, withBasis ? Couplings + n : Couplings, product);
        for (int i = 0; i < n; i++)
        {
            rows += ElementRow.Length;
            rows[ElementRow.Diagonal] = matrix[i * n + i];
            rows[ElementRow.Next] = i + 1 < n ? matrix[(i + 1) * n + i] : default;
            for (int k = 0; k < Couplings; k++)
                rows[ElementRow.ToEntry + k] = vectors[k * n + i];
        }

        for (int i = 0; withBasis && i < n * n; i++)
            rows[ElementRow.Length + i] = vectors[Couplings * n + i];
    }

    /// <summary>Writes the first row, the inner points' lower triangle, and their couplings and basis.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Assemble(LobattoRule rule, Pair<T>* heights, bool withBasis, Pair<T>* own, Pair<T>* matrix, Pair<T>* vectors)
    {
        int n = rule.Order - 1;
        var (weights, stiffness) = (rule.Weights, rule.InnerStiffness);
        own[ElementRow.Diagonal] = Pair<T>.Broadcast(0.5);
        for (int i = 0; i <= rule.Order; i++)
        {
            double along = 0.5 * (1 + rule.Nodes[i]);
            own[ElementRow.ToEntry].Add(weights[i], heights[i]);
            own[ElementRow.ToRise].Add(weights[i] * along, heights[i]);
            own[ElementRow.Diagonal].Add(weights[i] * along * along, heights[i]);
        }

        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
                matrix[i * n + j] = Pair<T>.Broadcast(stiffness[i * n + j]);
            matrix[i * n + i] += heights[i + 1];
            double root = Math.Sqrt(weights[i + 1]),
                along = 0.5 * (1 + rule.Nodes[i + 1]);
            vectors[i] = heights[i + 1] * root;
            vectors[n + i] = heights[i + 1] * (root * along);
            vectors[2 * n + i] = Pair<T>.Broadcast(root);
            vectors[3 * n + i] = Pair<T>.Broadcast(root * along);
            for (int k = 0; withBasis && k < n; k++)
                vectors[(Couplings + i) * n + k] = Pair<T>.Broadcast(k == i ? 1 / root : 0);
        }
    }

    /// <summary>Householder's reflection that clears one row but for the element before the diagonal.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Reflect(Pair<T>* matrix, int n, int row, Pair<T>* vectors, int carried, Pair<T>* product)
    {
        Pair<T>* v = matrix + row * n;
        Pair<T> sum = Pair<T>.Broadcast(LeastNorm),
            last = v[row - 1];
        for (int i = 0; i < row; i++)
            sum = Pair<T>.MultiplyAdd(v[i], v[i], sum);
        Pair<T> kept = Pair<T>.Sqrt(sum) * (new Pair<T>(T.OneIfNegative(last.A), T.OneIfNegative(last.B)) * 2 + -1),
            factor = Pair<T>.Broadcast(1) / (kept * last - sum),
            along = default;
        v[row - 1] = last - kept;

        for (int i = 0; i < row; i++)
        {
            Pair<T>* a = matrix + i * n;
            Pair<T> own = a[i] * v[i];
            for (int j = 0; j < i; j++)
            {
                own = Pair<T>.MultiplyAdd(a[j], v[j], own);
                product[j] = Pair<T>.MultiplyAdd(a[j], v[i], product[j]);
            }

            product[i] = own;
        }

        for (int i = 0; i < row; i++)
            along = Pair<T>.MultiplyAdd(product[i], v[i], along);
        along = along * factor * 0.5;
        for (int i = 0; i < row; i++)
        {
            Pair<T>* a = matrix + i * n;
            Pair<T> own = product[i] = Pair<T>.MultiplyAdd(along, v[i], product[i]) * factor;
            for (int j = 0; j <= i; j++)
                a[j] = Pair<T>.MultiplyAdd(v[i], product[j], Pair<T>.MultiplyAdd(own, v[j], a[j]));
        }

        for (Pair<T>* x = vectors; x < vectors + carried * n; x += n)
        {
            along = default;
            for (int i = 0; i < row; i++)
                along = Pair<T>.MultiplyAdd(x[i], v[i], along);
            along *= factor;
            for (int i = 0; i < row; i++)
                x[i] = Pair<T>.MultiplyAdd(along, v[i], x[i]);
        }

        v[row - 1] = kept;
    }
}
