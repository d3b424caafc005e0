using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers;

/// <summary>
/// Evaluates the pivots of T - x for a symmetric tridiagonal T, one x a lane. Their signs count the eigenvalues below
/// x, and their derivatives give Laguerre's step to the nearest eigenvalue on either side (Li and Zeng, SIAM J. Sci.
/// Comput. 15, 1145).
/// </summary>
internal readonly unsafe struct SturmSequence<T>(double* diagonal, double* offDiagonalSquared, int size)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Three vectors run side by side to hide the latency of the division.</summary>
    public static int Stride => 3 * T.Count;

    /// <summary>For each of the points: the count below it, p'/p of the characteristic polynomial, and both steps.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Evaluate(double* points, int count, double* below, double* slope, double* stepUp, double* stepDown)
    {
        for (int j = 0; j < count; j += Stride)
        {
            int second = j + T.Count,
                third = second + T.Count;
            T x0 = T.Load(points + j),
                x1 = T.Load(points + second),
                x2 = T.Load(points + third);
            Pivots p0 = default,
                p1 = default,
                p2 = default;
            for (int i = 0; i < size; i++)
            {
                T d = T.Broadcast(diagonal[i]),
                    e = T.Broadcast(offDiagonalSquared[i]);
                p0.Advance(d - x0, e);
                p1.Advance(d - x1, e);
                p2.Advance(d - x2, e);
            }

            p0.Store(size, below + j, slope + j, stepUp + j, stepDown + j);
            p1.Store(size, below + second, slope + second, stepUp + second, stepDown + second);
            p2.Store(size, below + third, slope + third, stepUp + third, stepDown + third);
        }
    }

    /// <summary>With q the last pivot: 1/q, q'/q, 2(q'/q)² - q''/q, and the running sums for p'/p and -(p'/p)'.</summary>
    private struct Pivots
    {
        private T inverse,
            first,
            second,
            slope,
            curvature,
            negatives;

        [MethodImpl(AggressiveInlining)]
        public void Advance(T shiftedDiagonal, T offDiagonalSquared)
        {
            T carried = offDiagonalSquared * inverse;
            inverse = T.Broadcast(1) / (shiftedDiagonal - carried);
            negatives += T.OneIfNegative(inverse);
            T ratio = carried * inverse;
            first = ratio * first - inverse;
            T squared = first * first,
                term = T.MultiplyAdd(ratio, second, squared);
            second = term + squared;
            slope += first;
            curvature += term;
        }

        [MethodImpl(AggressiveInlining)]
        public readonly void Store(int size, double* below, double* logSlope, double* stepUp, double* stepDown)
        {
            T n = T.Broadcast(size),
                root = T.Sqrt(T.Abs(T.Broadcast(size - 1) * (n * curvature - slope * slope)));
            T.Store(negatives, below);
            T.Store(slope, logSlope);
            T.Store(n / (root - slope), stepUp);
            T.Store(n / (root + slope), stepDown);
        }
    }
}
