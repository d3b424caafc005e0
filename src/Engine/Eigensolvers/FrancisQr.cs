using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers;

/// <summary>
/// All eigenvalues of an upper Hessenberg matrix by Francis's double-shift QR (Golub and Van Loan, Matrix
/// Computations, 7.5), working on the active block alone.
/// </summary>
internal static unsafe class FrancisQr<T>
    where T : unmanaged, ILanes<T>
{
    /// <exception cref="BreakdownException">The iteration did not converge.</exception>
    [MethodImpl(AggressiveOptimization)]
    public static void Solve(Matrix h, double[] real, double[] imaginary)
    {
        int sweepsLeft = 60 * h.Rows + 200,
            sinceDeflation = 0;
        for (int last = h.Rows - 1; last >= 0;)
        {
            int first = SplitPoint(h, last);
            if (first >= last - 1)
            {
                if (first == last)
                    real[last] = h[last][last];
                else
                    SolvePair(h, first, real, imaginary);
                (last, sinceDeflation) = (first - 1, 0);
                continue;
            }

            if (sweepsLeft-- == 0)
                throw new BreakdownException("the QR iteration did not converge");

            double a = h[last - 1][last - 1],
                d = h[last][last],
                coupling = h[last - 1][last] * h[last][last - 1];
            if (++sinceDeflation % 10 == 0)
            {
                // An arbitrary shift breaks the cycles that matrices such as permutations fall into.
                double size = Math.Abs(h[last][last - 1]) + Math.Abs(h[last - 1][last - 2]);
                a = d += 0.75 * size;
                coupling = -0.4375 * size * size;
            }

            Sweep(h, first, last, a, d, coupling);
        }
    }

    /// <summary>The first row of the unreduced block that ends at <paramref name="last"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int SplitPoint(Matrix h, int last)
    {
        for (int k = last; k > 0; k--)
        {
            double neighbours = Math.Abs(h[k][k]) + Math.Abs(h[k - 1][k - 1]);
            if (neighbours == 0)
                neighbours = Math.Abs(h[k - 1][k]) + (k > 1 ? Math.Abs(h[k - 1][k - 2]) : 0);
            if (Math.Abs(h[k][k - 1]) <= Numerics.Epsilon * neighbours + 1e-60)
            {
                h[k][k - 1] = 0;
                return k;
            }
        }

        return 0;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void SolvePair(Matrix h, int k, double[] real, double[] imaginary)
    {
        double d = h[k + 1][k + 1],
            half = 0.5 * (h[k][k] - d),
            coupling = h[k][k + 1] * h[k + 1][k];
        double discriminant = half * half + coupling,
            root = Math.Sqrt(Math.Abs(discriminant));
        if (discriminant < 0)
        {
            real[k] = real[k + 1] = d + half;
            (imaginary[k], imaginary[k + 1]) = (root, -root);
            return;
        }

        double far = half + Math.CopySign(root, half);
        (real[k], real[k + 1]) = (d + far, far == 0 ? d : d - coupling / far);
    }

    /// <summary>Chases one bulge; the shifts are the roots of (x - a)(x - d) = coupling.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Sweep(Matrix h, int first, int last, double a, double d, double coupling)
    {
        double top = h[first][first],
            below = h[first + 1][first];
        double x = ((top - a) * (top - d) - coupling) / below + h[first][first + 1];
        double y = h[first + 1][first + 1] - top + (top - a) + (top - d),
            z = h[first + 2][first + 1];
        double size = Math.Abs(x) + Math.Abs(y) + Math.Abs(z);
        (x, y, z) = (x / size, y / size, z / size);

        nint stride = h.Stride;
        for (int k = first; k < last; k++)
        {
            bool three = k + 2 <= last;
            double* r0 = h[k],
                r1 = r0 + stride,
                r2 = three ? r1 + stride : r1;
            if (k > first)
                (x, y, z) = (r0[k - 1], r1[k - 1], three ? r2[k - 1] : 0);

            double squares = x * x + y * y + z * z;
            if (squares < 1e-280)
                continue;

            // The reflector is I + (t0, t1, t2)ᵀ (1, u1, u2).
            double image = -Math.CopySign(Math.Sqrt(squares), x),
                pivot = x - image;
            double overPivot = 1 / pivot,
                overImage = 1 / image;
            double u1 = y * overPivot,
                u2 = z * overPivot,
                t0 = pivot * overImage,
                t1 = y * overImage,
                t2 = z * overImage;

            T vu1 = T.Broadcast(u1),
                vu2 = T.Broadcast(u2),
                vt0 = T.Broadcast(t0),
                vt1 = T.Broadcast(t1),
                vt2 = T.Broadcast(t2);
            for (nint j = Rows<T>.Floor(k); j <= last; j += T.Count)
            {
                T a0 = T.Load(r0 + j),
                    a1 = T.Load(r1 + j),
                    a2 = T.Load(r2 + j);
                T sum = T.MultiplyAdd(vu2, a2, T.MultiplyAdd(vu1, a1, a0));
                T.Store(T.MultiplyAdd(vt2, sum, a2), r2 + j); // first, since r2 is r1 in the last step
                T.Store(T.MultiplyAdd(vt1, sum, a1), r1 + j);
                T.Store(T.MultiplyAdd(vt0, sum, a0), r0 + j);
            }

            if (k > first)
                (r0[k - 1], r1[k - 1], r2[k - 1]) = (image, 0, 0);

            // Bottom rows first: the next reflector waits on them alone.
            double* end = h[first] + k;
            for (double* c = h[Math.Min(last, k + 3)] + k; c >= end; c -= stride)
            {
                double c0 = c[0],
                    c1 = c[1],
                    c2 = c[2];
                double sum = double.MultiplyAddEstimate(u2, c2, double.MultiplyAddEstimate(u1, c1, c0));
                c[0] = double.MultiplyAddEstimate(t0, sum, c0);
                c[1] = double.MultiplyAddEstimate(t1, sum, c1);
                c[2] = double.MultiplyAddEstimate(t2, sum, c2);
            }
        }
    }
}
