namespace Sweep.Engine.Vectors;

/// <summary>Matrix products whose sum runs down the rows of both factors.</summary>
internal static unsafe class Products<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>So many rows of both factors stay in the nearest cache while every tile passes over them.</summary>
    private const int Depth = 32;

    /// <summary>Adds Aᵀ diag(w) B to the first rows and columns of the product, in tiles of four rows by two vectors.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void AddWeighted(Matrix a, int rows, double* weights, Matrix b, int columns, Matrix product)
    {
        using var scratch = Scratch.Open();
        int width = (columns + 2 * T.Count - 1) / (2 * T.Count) * (2 * T.Count);
        double* scaled = scratch.Take(Depth * width);
        for (int start = 0; start < a.Rows; start += Depth)
        {
            int depth = Math.Min(Depth, a.Rows - start);
            for (int k = 0; k < depth; k++)
            {
                T weight = T.Broadcast(weights[start + k]);
                for (int j = 0; j < columns; j += T.Count)
                    T.Store(weight * T.Load(b[start + k] + j), scaled + k * width + j);
            }

            for (int i = 0; i < rows; i += 4)
            {
                for (int j = 0; j < columns; j += 2 * T.Count)
                    Tile(a[start] + i, a.Stride, scaled + j, width, depth, product[i] + j, product.Stride);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Tile(double* left, int leftStride, double* right, int rightStride, int depth, double* target, int stride)
    {
        T a0 = default,
            a1 = default,
            b0 = default,
            b1 = default,
            c0 = default,
            c1 = default,
            d0 = default,
            d1 = default;
        for (int k = 0; k < depth; k++, left += leftStride, right += rightStride)
        {
            T first = T.Load(right),
                second = T.Load(right + T.Count),
                x = T.Broadcast(left[0]);
            a0 = T.MultiplyAdd(x, first, a0);
            a1 = T.MultiplyAdd(x, second, a1);
            x = T.Broadcast(left[1]);
            b0 = T.MultiplyAdd(x, first, b0);
            b1 = T.MultiplyAdd(x, second, b1);
            x = T.Broadcast(left[2]);
            c0 = T.MultiplyAdd(x, first, c0);
            c1 = T.MultiplyAdd(x, second, c1);
            x = T.Broadcast(left[3]);
            d0 = T.MultiplyAdd(x, first, d0);
            d1 = T.MultiplyAdd(x, second, d1);
        }

        Add(a0, a1, target);
        Add(b0, b1, target + stride);
        Add(c0, c1, target + 2 * stride);
        Add(d0, d1, target + 3 * stride);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Add(T first, T second, double* target)
    {
        T.Store(first + T.Load(target), target);
        T.Store(second + T.Load(target + T.Count), target + T.Count);
    }
}
