namespace Sweep.Engine.Vectors;

/// <summary>The product of a triangular matrix with its own transpose.</summary>
internal static unsafe class Gram<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Writes the lower triangle of factor · UᵀU, for upper triangular U, in tiles of eight rows by one vector.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Lower(Matrix upper, double factor, Matrix product)
    {
        int n = upper.Rows;
        T scale = T.Broadcast(factor);
        for (int j = 0; j < n; j += T.Count)
        {
            int depth = Math.Min(n, j + T.Count);
            for (int i = j & -8; i < n; i += 8)
            {
                T s0 = default,
                    s1 = default,
                    s2 = default,
                    s3 = default,
                    s4 = default,
                    s5 = default,
                    s6 = default,
                    s7 = default;
                double* left = upper[0] + i,
                    right = upper[0] + j;
                for (int k = 0; k < depth; k++, left += upper.Stride, right += upper.Stride)
                {
                    T column = T.Load(right);
                    s0 = T.MultiplyAdd(T.Broadcast(left[0]), column, s0);
                    s1 = T.MultiplyAdd(T.Broadcast(left[1]), column, s1);
                    s2 = T.MultiplyAdd(T.Broadcast(left[2]), column, s2);
                    s3 = T.MultiplyAdd(T.Broadcast(left[3]), column, s3);
                    s4 = T.MultiplyAdd(T.Broadcast(left[4]), column, s4);
                    s5 = T.MultiplyAdd(T.Broadcast(left[5]), column, s5);
                    s6 = T.MultiplyAdd(T.Broadcast(left[6]), column, s6);
                    s7 = T.MultiplyAdd(T.Broadcast(left[7]), column, s7);
                }

                T.Store(scale * s0, product[i] + j);
                T.Store(scale * s1, product[i + 1] + j);
                T.Store(scale * s2, product[i + 2] + j);
                T.Store(scale * s3, product[i + 3] + j);
                T.Store(scale * s4, product[i + 4] + j);
                T.Store(scale * s5, product[i + 5] + j);
                T.Store(scale * s6, product[i + 6] + j);
                T.Store(scale * s7, product[i + 7] + j);
            }
        }
    }
}
