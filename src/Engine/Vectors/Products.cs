namespace Sweep.Engine.Vectors;

/// <summary>Matrix products whose sum runs down the rows of both factors.</summary>
internal static unsafe class Products<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>So many rows of the factors stay in the nearest cache while every block of the product passes over them.</summary>
    private const int Depth = 32;

    /// <summary>Adds Aᵀ diag(w) B to the first rows and columns of the product, in blocks of four rows by two vectors.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void AddWeighted(Matrix a, int rows, double* weights, Matrix b, int columns, Matrix product)
    {
        using var scratch = Scratch.Open();
        int width = (columns + 2 * T.Count - 1) / (2 * T.Count) * (2 * T.Count);
        double* scaled = scratch.Take(Depth * width);
        for (int start = 0; start < a.Rows; start += Depth)
        {
            int depth = Math.Min(Depth, a.Rows - start),
                firstRow = LeadingZeros(a, start, depth, rows) & -4,
                firstColumn = LeadingZeros(b, start, depth, columns) & -Pair<T>.Count;
            for (int k = 0; k < depth; k++)
            {
                T weight = T.Broadcast(weights[start + k]);
                for (int j = firstColumn; j < columns; j += T.Count)
                    T.Store(weight * T.Load(b[start + k] + j), scaled + k * width + j);
            }

            for (int i = firstRow; i < rows; i += 4)
            {
                for (int j = firstColumn; j < columns; j += 2 * T.Count)
                    AddBlock(a[start] + i, a.Stride, scaled + j, width, depth, product[i] + j, product.Stride);
            }
        }
    }

    /// <summary>The first columns that are zero in some rows, by whole vectors. Low levels are so over much of their grid.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static int LeadingZeros(Matrix m, int start, int depth, int columns)
    {
        int zeros = 0;
        for (; zeros < columns; zeros += T.Count)
        {
            T sum = default;
            for (int k = 0; k < depth; k++)
                sum += T.Abs(T.Load(m[start + k] + zeros));
            if (T.Sum(sum) != 0)
                break;
        }

        return zeros;
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddBlock(double* left, nint leftStride, double* right, nint rightStride, int depth, double* target, int stride)
    {
        Pair<T> s0 = default,
            s1 = default,
            s2 = default,
            s3 = default;
        double* end = right + depth * rightStride;
        while (right < end)
        {
            Pair<T> row = Pair<T>.Load(right);
            s0.Add(left[0], row);
            s1.Add(left[1], row);
            s2.Add(left[2], row);
            s3.Add(left[3], row);
            left += leftStride;
            right += rightStride;
        }

        (s0 + Pair<T>.Load(target)).Store(target);
        (s1 + Pair<T>.Load(target + stride)).Store(target + stride);
        (s2 + Pair<T>.Load(target + 2 * stride)).Store(target + 2 * stride);
        (s3 + Pair<T>.Load(target + 3 * stride)).Store(target + 3 * stride);
    }
}
