using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers.MatrixFree;

/// <summary>
/// Multiplies sixteen columns by a real symmetric circulant matrix, by FFT. Half of the columns ride as the imaginary parts of the
/// others, and each lane is a transform of its own. The spectrum stays in bit-reversed order, so nothing is shuffled.
/// </summary>
internal readonly unsafe struct Convolution<T>
    where T : unmanaged, ILanes<T>
{
    private const int Row = SincMatrix.Columns;
    private const int Imaginary = Row / 2;

    /// <summary>The cosine and sine for row j of a transform of length 2h stand at 2(h + j).</summary>
    private readonly double* twiddles;
    private readonly double* spectrum;

    /// <param name="column">The first column of a Toeplitz matrix, which the circulant one holds in its corner.</param>
    [MethodImpl(AggressiveOptimization)]
    public Convolution(ReadOnlySpan<double> column, Scratch scratch)
    {
        Length = LengthFor(column.Length);
        Data = scratch.Take((long)Length * Row);
        twiddles = scratch.Take(2L * Length);
        spectrum = scratch.Take(Length);
        for (int half = Length / 2, j = 0; j < half; j++)
            (twiddles[2 * (half + j) + 1], twiddles[2 * (half + j)]) = double.SinCosPi((double)j / half);
        for (int i = Length / 2 - 1; i > 0; i--)
            (twiddles[2 * i], twiddles[2 * i + 1]) = (twiddles[4 * i], twiddles[4 * i + 1]);

        for (int d = 0; d < column.Length; d++)
            Data[(long)d * Row] = Data[(long)((Length - d) % Length) * Row] = column[d] / Length;
        Transform(Data, Length);
        for (int i = 0; i < Length; i++)
            spectrum[i] = Data[(long)i * Row];
    }

    /// <summary>The number of rows of <see cref="Data"/>, a power of two.</summary>
    public int Length { get; }

    public double* Data { get; }

    public static int LengthFor(int order) => (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(2 * order - 1));

    /// <summary>Replaces <see cref="Data"/> by its product.</summary>
    public void Apply() => Convolve(Data, Length, spectrum);

    [MethodImpl(AggressiveOptimization)]
    private void Transform(double* rows, int length)
    {
        Split(rows, length / 2);
        if (length == 2)
            return;
        Transform(rows, length / 2);
        Transform(rows + (long)length / 2 * Row, length / 2);
    }

    /// <summary>Depth first, so that each half is finished while it is in the cache.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Convolve(double* rows, int length, double* factors)
    {
        int half = length / 2;
        if (half == 1)
        {
            T even = T.Broadcast(factors[0]),
                odd = T.Broadcast(factors[1]);
            for (double* x = rows; x < rows + Row; x += T.Count)
            {
                T sum = even * (T.Load(x) + T.Load(x + Row)),
                    difference = odd * (T.Load(x) - T.Load(x + Row));
                T.Store(sum + difference, x);
                T.Store(sum - difference, x + Row);
            }

            return;
        }

        Split(rows, half);
        Convolve(rows, half, factors);
        Convolve(rows + (long)half * Row, half, factors + half);
        Merge(rows, half);
    }

    [MethodImpl(AggressiveInlining)]
    private void Split(double* rows, nint half)
    {
        for (nint j = 0; j < half; j++)
        {
            T cosine = T.Broadcast(twiddles[2 * (half + j)]),
                sine = T.Broadcast(twiddles[2 * (half + j) + 1]);
            for (double* x = rows + j * Row, y = x + half * Row, end = x + Imaginary; x < end; x += T.Count, y += T.Count)
            {
                T xr = T.Load(x),
                    xi = T.Load(x + Imaginary),
                    yr = T.Load(y),
                    yi = T.Load(y + Imaginary);
                T.Store(xr + yr, x);
                T.Store(xi + yi, x + Imaginary);
                T.Store(T.MultiplyAdd(cosine, xr - yr, sine * (xi - yi)), y);
                T.Store(T.MultiplyAdd(cosine, xi - yi, sine * (yr - xr)), y + Imaginary);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Merge(double* rows, nint half)
    {
        for (nint j = 0; j < half; j++)
        {
            T cosine = T.Broadcast(twiddles[2 * (half + j)]),
                sine = T.Broadcast(twiddles[2 * (half + j) + 1]);
            for (double* x = rows + j * Row, y = x + half * Row, end = x + Imaginary; x < end; x += T.Count, y += T.Count)
            {
                T xr = T.Load(x),
                    xi = T.Load(x + Imaginary),
                    yr = cosine * T.Load(y) - sine * T.Load(y + Imaginary),
                    yi = T.MultiplyAdd(cosine, T.Load(y + Imaginary), sine * T.Load(y));
                T.Store(xr + yr, x);
                T.Store(xi + yi, x + Imaginary);
                T.Store(xr - yr, y);
                T.Store(xi - yi, y + Imaginary);
            }
        }
    }
}
