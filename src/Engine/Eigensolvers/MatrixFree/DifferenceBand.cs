using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers.MatrixFree;

/// <summary>
/// The band matrix B that has finite differences of order 12 in place of a <see cref="SincMatrix"/>'s kinetic energy. Its symbol is
/// the first six terms of a series of positive terms for the other's, so no eigenvalue of B exceeds its counterpart.
/// Each lane factorises B less a shift of its own, as L D Lᵀ.
/// </summary>
internal static unsafe class DifferenceBand<T>
    where T : unmanaged, ILanes<T>
{
    public const int HalfWidth = 6;

    /// <summary>The factors of one point: the inverse of its pivot, then its column of L, each for all shifts.</summary>
    public const int FactorRow = (HalfWidth + 1) * Row;

    private const int Row = SincMatrix.Columns;

    private const double B0 = 5369.0 / 1800;
    private const double B1 = -12.0 / 7;
    private const double B2 = 15.0 / 56;
    private const double B3 = -10.0 / 189;
    private const double B4 = 1.0 / 112;
    private const double B5 = -2.0 / 1925;
    private const double B6 = 1.0 / 16632;

    /// <summary>Counts the negative pivots, and so the eigenvalues of B below each of one vector of shifts.</summary>
    /// <param name="factors">Receives the factors; may be null.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Factorise(SincMatrix matrix, double* shifts, double* counts, double* factors)
    {
        // aij is what elimination has so far taken from the element i rows and j columns past the pivot. It starts as the
        // coupling of the first points to their mirror images.
        double mirror = matrix.FromOrigin ? 1 : 0;
        T a00 = T.Broadcast(mirror * B2),
            a10 = T.Broadcast(mirror * B3),
            a20 = T.Broadcast(mirror * B4),
            a30 = T.Broadcast(mirror * B5),
            a40 = T.Broadcast(mirror * B6),
            a11 = a20,
            a21 = a30,
            a31 = a40,
            a22 = a40;
        T a50 = default,
            a41 = default,
            a51 = default,
            a32 = default,
            a42 = default,
            a52 = default,
            a33 = default,
            a43 = default,
            a53 = default,
            a44 = default,
            a54 = default,
            a55 = default;
        T negatives = default,
            shift = T.Load(shifts);
        foreach (double potential in matrix.Potential)
        {
            T inverse = T.Broadcast(1) / (T.Broadcast(potential) - shift + T.Broadcast(B0) - a00);
            negatives += T.OneIfNegative(inverse);
            T u1 = T.Broadcast(B1) - a10,
                u2 = T.Broadcast(B2) - a20,
                u3 = T.Broadcast(B3) - a30,
                u4 = T.Broadcast(B4) - a40,
                u5 = T.Broadcast(B5) - a50,
                u6 = T.Broadcast(B6);
            T l = u1 * inverse;
            a00 = T.MultiplyAdd(l, u1, a11);
            a10 = T.MultiplyAdd(l, u2, a21);
            a20 = T.MultiplyAdd(l, u3, a31);
            a30 = T.MultiplyAdd(l, u4, a41);
            a40 = T.MultiplyAdd(l, u5, a51);
            a50 = l * u6;
            l = u2 * inverse;
            a11 = T.MultiplyAdd(l, u2, a22);
            a21 = T.MultiplyAdd(l, u3, a32);
            a31 = T.MultiplyAdd(l, u4, a42);
            a41 = T.MultiplyAdd(l, u5, a52);
            a51 = l * u6;
            l = u3 * inverse;
            a22 = T.MultiplyAdd(l, u3, a33);
            a32 = T.MultiplyAdd(l, u4, a43);
            a42 = T.MultiplyAdd(l, u5, a53);
            a52 = l * u6;
            l = u4 * inverse;
            a33 = T.MultiplyAdd(l, u4, a44);
            a43 = T.MultiplyAdd(l, u5, a54);
            a53 = l * u6;
            l = u5 * inverse;
            a44 = T.MultiplyAdd(l, u5, a55);
            a54 = l * u6;
            a55 = u6 * inverse * u6;
            if (factors is null)
                continue;
            T.Store(inverse, factors);
            T.Store(u1 * inverse, factors + Row);
            T.Store(u2 * inverse, factors + 2 * Row);
            T.Store(u3 * inverse, factors + 3 * Row);
            T.Store(u4 * inverse, factors + 4 * Row);
            T.Store(u5 * inverse, factors + 5 * Row);
            T.Store(u6 * inverse, factors + 6 * Row);
            factors += FactorRow;
        }

        T.Store(negatives, counts);
    }

    /// <summary>
    /// Solves for each column with the factors of its own shift, in place. Before the factors, and before and after x, there must be
    /// <see cref="HalfWidth"/> rows of zeros.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Solve(double* factors, nint n, double* x)
    {
        const int Back = Row - FactorRow; // from an element of L to the next on its left
        for (nint i = 0; i < n; i++)
        {
            for (double* y = x + i * Row, l = factors + i * FactorRow, end = y + Row; y < end; y += T.Count, l += T.Count)
            {
                T sum = T.Load(l + 6 * Back) * T.Load(y - 6 * Row);
                sum = T.MultiplyAdd(T.Load(l + 5 * Back), T.Load(y - 5 * Row), sum);
                sum = T.MultiplyAdd(T.Load(l + 4 * Back), T.Load(y - 4 * Row), sum);
                sum = T.MultiplyAdd(T.Load(l + 3 * Back), T.Load(y - 3 * Row), sum);
                sum = T.MultiplyAdd(T.Load(l + 2 * Back), T.Load(y - 2 * Row), sum);
                T.Store(T.Load(y) - sum - T.Load(l + Back) * T.Load(y - Row), y);
            }
        }

        for (nint i = n - 1; i >= 0; i--)
        {
            for (double* y = x + i * Row, l = factors + i * FactorRow, end = y + Row; y < end; y += T.Count, l += T.Count)
            {
                T sum = T.Load(l + 6 * Row) * T.Load(y + 6 * Row);
                sum = T.MultiplyAdd(T.Load(l + 5 * Row), T.Load(y + 5 * Row), sum);
                sum = T.MultiplyAdd(T.Load(l + 4 * Row), T.Load(y + 4 * Row), sum);
                sum = T.MultiplyAdd(T.Load(l + 3 * Row), T.Load(y + 3 * Row), sum);
                sum = T.MultiplyAdd(T.Load(l + 2 * Row), T.Load(y + 2 * Row), sum);
                T.Store(T.Load(y) * T.Load(l) - sum - T.Load(l + Row) * T.Load(y + Row), y);
            }
        }
    }

    /// <summary>
    /// How far rounding may have moved an eigenvalue of B, in the factors of the first shift. Without pivoting that grows with
    /// |L| |D| |Lᵀ|, which a small pivot makes large.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static double RoundingOf(double* factors, int n)
    {
        const int Roundings = (HalfWidth + 1) * (2 * HalfWidth + 1);
        double growth = B0;
        for (double* row = factors; row < factors + (long)n * FactorRow; row += FactorRow)
        {
            double squares = 0;
            for (int j = 1; j <= HalfWidth; j++)
                squares += row[j * Row] * row[j * Row];
            growth = Math.Max(growth, squares / Math.Abs(row[0]));
        }

        return Roundings * Numerics.Epsilon * growth;
    }
}
