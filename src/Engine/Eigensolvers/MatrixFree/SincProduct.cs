using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers.MatrixFree;

/// <summary>
/// Products with a <see cref="SincMatrix"/>. Its kinetic part is applied as DᵀSD, where D takes first differences and the Toeplitz S
/// is near the identity. Rounding is then relative to a level's kinetic energy, and not to the far greater norm of the matrix.
/// </summary>
internal readonly unsafe struct SincProduct<T>
    where T : unmanaged, ILanes<T>
{
    private const int Row = SincMatrix.Columns;

    /// <summary>From this distance on, five terms of the series for the elements of S reach rounding error.</summary>
    private const int SeriesFrom = 64;

    private readonly SincMatrix matrix;
    private readonly Convolution<T> convolution;

    [MethodImpl(AggressiveOptimization)]
    public SincProduct(SincMatrix matrix, Scratch scratch)
    {
        this.matrix = matrix;
        int order = (matrix.FromOrigin ? 2 : 1) * (matrix.Size + 1);
        double* s = scratch.Take(order + SeriesFrom + 2);
        for (int d = order + SeriesFrom + 1; d >= SeriesFrom; d--)
        {
            double u = 1 / ((double)d * d);
            s[d] = (d % 2 == 0 ? 0.5 : -0.5) * u * (1 + u * (-1.5 + u * (5 + u * (-29.75 + u * 279))));
        }

        // Minus the second difference of S is the kinetic matrix.
        for (int d = SeriesFrom; d > 0; d--)
            s[d - 1] = 2 * s[d] - s[d + 1] - (d % 2 == 0 ? 2.0 : -2.0) / (d * d);
        convolution = new Convolution<T>(new ReadOnlySpan<double>(s, order), scratch);
    }

    /// <summary>Writes (H - shift) x. The rows just before and after x must be zero.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Multiply(double* x, double shift, double* product)
    {
        nint n = matrix.Size,
            mirrored = matrix.FromOrigin ? n + 1 : 0;
        double* slopes = convolution.Data + mirrored * Row;
        for (nint j = 0; j < (n + 1) * Row; j += T.Count)
            T.Store(T.Load(x + j) - T.Load(x + j - Row), slopes + j);
        for (nint i = 0; i < mirrored; i++)
            Unsafe.CopyBlock(slopes - (i + 1) * Row, slopes + i * Row, Row * sizeof(double));
        new Span<double>(slopes + (n + 1) * Row, (int)(convolution.Length - mirrored - n - 1) * Row).Clear();
        convolution.Apply();

        double[] potential = matrix.Potential;
        for (nint i = 0; i < n; i++)
        {
            T diagonal = T.Broadcast(potential[i] - shift);
            for (nint j = i * Row; j < (i + 1) * Row; j += T.Count)
                T.Store(T.MultiplyAdd(diagonal, T.Load(x + j), T.Load(slopes + j) - T.Load(slopes + j + Row)), product + j);
        }
    }
}
