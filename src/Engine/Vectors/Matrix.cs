namespace Sweep.Engine.Vectors;

/// <summary>A row-major view of <see cref="Scratch"/> memory, with rows and columns zero-padded to whole vectors.</summary>
internal readonly unsafe struct Matrix(double* start, int rows, int stride)
{
    public int Rows { get; } = rows;

    public int Stride { get; } = stride;

    public double* this[int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => start + (long)row * Stride;
    }

    public Matrix CopyIn(Scratch scratch)
    {
        long count = (long)Scratch.RoundUp(Rows) * Stride;
        double* copy = scratch.Take(count);
        Buffer.MemoryCopy(start, copy, count * sizeof(double), count * sizeof(double));
        return new Matrix(copy, Rows, Stride);
    }
}
