using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers;

/// <summary>
/// One double-shift sweep over a block of an upper Hessenberg matrix. The next reflector depends only on the few elements
/// around the bulge, which stay in registers. The rows above them take six reflectors at once, as a small matrix, since
/// one alone has too few columns for a vector. Elements below the subdiagonal are left with meaningless values.
/// </summary>
internal static unsafe class FrancisSweep<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The reflectors that are applied to the rows above at once.</summary>
    private const int Group = 6;

    /// <summary>The columns that one group touches.</summary>
    private const int Span = Group + 2;

    /// <summary>Whether two vectors hold the span, so that one pass serves the rows which lack a whole group.</summary>
    private static bool IsPairWide
    {
        [MethodImpl(AggressiveInlining)]
        get => Pair<T>.Count == Span;
    }

    /// <summary>The shifts are the roots of (x - a)(x - d) = coupling.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Chase(Matrix h, int first, int last, double a, double d, double coupling)
    {
        using var scratch = Scratch.Open();
        var waiting = (Reflector*)scratch.Take(Group * sizeof(Reflector) / sizeof(double));
        double* identity = scratch.Take(Span * Span),
            results = T.Count < Span ? scratch.TakeUncleared((last - first + 1) * Span) : null,
            product = IsPairWide ? scratch.TakeUncleared(Span * Span) : null;
        for (int i = 0; i < Span; i++)
            identity[i * Span + i] = 1;
        nint stride = h.Stride;

        // mij is the element i rows below, and j columns to the right of, the diagonal element of row k.
        double* r0 = h[first];
        double m00 = r0[first],
            m01 = r0[first + 1],
            m10 = r0[stride + first],
            m11 = r0[stride + first + 1],
            m20 = 0,
            m21 = r0[2 * stride + first + 1];
        var (x, y, z) = FirstColumn(h, first, a, d, coupling);

        int start = first;
        for (int k = first; k < last; k++, r0 += stride)
        {
            bool hasThirdRow = k + 2 <= last;
            double* r1 = r0 + stride,
                r2 = hasThirdRow ? r1 + stride : r1;
            var (p, image) = Reflector.Clearing(x, y, z);
            double m02 = hasThirdRow ? r0[k + 2] : 0,
                m12 = hasThirdRow ? r1[k + 2] : 0,
                m22 = hasThirdRow ? r2[k + 2] : 0,
                m30 = 0,
                m31 = 0,
                m32 = k + 3 <= last ? r2[stride + k + 2] : 0;
            p.Apply(r0, r1, r2, Rows<T>.Floor(k + 3), last + 1);
            p.Apply(ref m00, ref m10, ref m20);
            p.Apply(ref m01, ref m11, ref m21);
            p.Apply(ref m02, ref m12, ref m22);
            if (k > 0)
                r0[k - 1] = k > first ? image : 0;
            r0[k] = m00;
            r0[k + 1] = m01;
            if (hasThirdRow)
                r0[k + 2] = m02;

            p.Apply(ref m10, ref m11, ref m12);
            p.Apply(ref m20, ref m21, ref m22);
            p.Apply(ref m30, ref m31, ref m32);
            (x, y, z) = (m10, m20, m30);
            (m00, m01, m10, m11, m20, m21) = (m11, m12, m21, m22, m31, m32);

            waiting[k - start] = p;
            if (k - start == Group - 1 || k == last - 1)
            {
                ApplyToRowsAbove(h, IsPairWide ? start : first, start, waiting, identity, results, product, k - start + 1);
                if (IsPairWide)
                    Multiply(h[first] + start, h[start] + start, stride, product);
                start = k + 1;
            }
        }

        (r0[last - 1], r0[last]) = (x, m00);
    }

    /// <summary>The direction of the first column of (H - a)(H - d) - coupling, which starts the bulge.</summary>
    [MethodImpl(AggressiveInlining)]
    private static (double X, double Y, double Z) FirstColumn(Matrix h, int first, double a, double d, double coupling)
    {
        double corner = h[first][first];
        double x = ((corner - a) * (corner - d) - coupling) / h[first + 1][first] + h[first][first + 1];
        double y = h[first + 1][first + 1] - corner + (corner - a) + (corner - d);
        double z = h[first + 2][first + 1];
        double size = Math.Abs(x) + Math.Abs(y) + Math.Abs(z);
        return (x / size, y / size, z / size);
    }

    /// <summary>
    /// Applies a group of reflectors from the right to the rows above the bulge. Their product q is built backwards, so that
    /// on reaching each row it holds just the reflectors which that row still lacks.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ApplyToRowsAbove(
        Matrix h,
        int first,
        int start,
        Reflector* waiting,
        double* identity,
        double* results,
        double* product,
        int count
    )
    {
        nint stride = h.Stride;
        double* own = h[start] + start;
        for (nint j = 0; j < Span; j += T.Count)
        {
            T q0 = T.Load(identity + j),
                q1 = T.Load(identity + Span + j),
                q2 = T.Load(identity + 2 * Span + j),
                q3 = T.Load(identity + 3 * Span + j),
                q4 = T.Load(identity + 4 * Span + j),
                q5 = T.Load(identity + 5 * Span + j),
                q6 = T.Load(identity + 6 * Span + j),
                q7 = T.Load(identity + 7 * Span + j);
            double* row = own + (count - 1) * stride,
                result = results;
            for (int k = count - 1; k >= first - start; k--, row -= stride, result += Span)
            {
                switch (k)
                {
                    case 5:
                        waiting[5].Apply(ref q5, ref q6, ref q7);
                        break;
                    case 4:
                        waiting[4].Apply(ref q4, ref q5, ref q6);
                        break;
                    case 3:
                        waiting[3].Apply(ref q3, ref q4, ref q5);
                        break;
                    case 2:
                        waiting[2].Apply(ref q2, ref q3, ref q4);
                        break;
                    case 1:
                        waiting[1].Apply(ref q1, ref q2, ref q3);
                        break;
                    case 0:
                        waiting[0].Apply(ref q0, ref q1, ref q2);
                        break;
                }

                T sum = T.MultiplyAdd(T.Broadcast(row[1]), q1, T.Broadcast(row[0]) * q0);
                sum = T.MultiplyAdd(T.Broadcast(row[3]), q3, T.MultiplyAdd(T.Broadcast(row[2]), q2, sum));
                sum = T.MultiplyAdd(T.Broadcast(row[5]), q5, T.MultiplyAdd(T.Broadcast(row[4]), q4, sum));
                sum = T.MultiplyAdd(T.Broadcast(row[7]), q7, T.MultiplyAdd(T.Broadcast(row[6]), q6, sum));

                // A vector narrower than the span must not overwrite what the next has yet to read.
                if (j + T.Count < Span)
                {
                    T.Store(sum, result + j);
                    continue;
                }

                T.Store(sum, row + j);
                for (nint done = 0; done < Span - T.Count; done += T.Count)
                    T.Store(T.Load(result + done), row + done);
            }

            if (!IsPairWide)
                continue;
            T.Store(q0, product + j);
            T.Store(q1, product + Span + j);
            T.Store(q2, product + 2 * Span + j);
            T.Store(q3, product + 3 * Span + j);
            T.Store(q4, product + 4 * Span + j);
            T.Store(q5, product + 5 * Span + j);
            T.Store(q6, product + 6 * Span + j);
            T.Store(q7, product + 7 * Span + j);
        }
    }

    /// <summary>Multiplies rows by a group's product q, whose last two rows begin with zeros. Registers hold what fits of it.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Multiply(double* row, double* end, nint stride, double* q)
    {
        Pair<T> q0 = Pair<T>.Load(q),
            q1 = Pair<T>.Load(q + Span),
            q2 = Pair<T>.Load(q + 2 * Span),
            q3 = Pair<T>.Load(q + 3 * Span),
            q4 = Pair<T>.Load(q + 4 * Span);
        for (; row < end; row += stride)
        {
            Pair<T> sum = q0 * row[0];
            sum.Add(row[1], q1);
            sum.Add(row[2], q2);
            sum.Add(row[3], q3);
            sum.Add(row[4], q4);
            sum.Add(row[5], Pair<T>.Load(q + 5 * Span));
            sum.B = T.MultiplyAdd(T.Broadcast(row[6]), T.Load(q + 6 * Span + T.Count), sum.B);
            sum.B = T.MultiplyAdd(T.Broadcast(row[7]), T.Load(q + 7 * Span + T.Count), sum.B);
            sum.Store(row);
        }
    }

    /// <summary>I + (t0, t1, t2)ᵀ (1, u1, u2).</summary>
    private readonly struct Reflector(double u1, double u2, double t0, double t1, double t2)
    {
        [MethodImpl(AggressiveInlining)]
        public static (Reflector Reflector, double Image) Clearing(double x, double y, double z)
        {
            double squares = double.MultiplyAddEstimate(x, x, double.MultiplyAddEstimate(y, y, z * z));
            if (squares < Underflow.Square)
                return (default, x);
            double image = -Math.CopySign(Math.Sqrt(squares), x),
                pivot = x - image,
                overPivot = 1 / pivot,
                overImage = 1 / image;
            return (new(y * overPivot, z * overPivot, pivot * overImage, y * overImage, z * overImage), image);
        }

        [MethodImpl(AggressiveInlining)]
        public void Apply(ref double a, ref double b, ref double c)
        {
            double sum = double.MultiplyAddEstimate(u2, c, double.MultiplyAddEstimate(u1, b, a));
            a = double.MultiplyAddEstimate(t0, sum, a);
            b = double.MultiplyAddEstimate(t1, sum, b);
            c = double.MultiplyAddEstimate(t2, sum, c);
        }

        [MethodImpl(AggressiveInlining)]
        public void Apply(ref T a, ref T b, ref T c)
        {
            T sum = T.MultiplyAdd(T.Broadcast(u2), c, T.MultiplyAdd(T.Broadcast(u1), b, a));
            a = T.MultiplyAdd(T.Broadcast(t0), sum, a);
            b = T.MultiplyAdd(T.Broadcast(t1), sum, b);
            c = T.MultiplyAdd(T.Broadcast(t2), sum, c);
        }

        [MethodImpl(AggressiveInlining)]
        public void Apply(double* r0, double* r1, double* r2, nint from, nint to)
        {
            T vu1 = T.Broadcast(u1),
                vu2 = T.Broadcast(u2),
                vt0 = T.Broadcast(t0),
                vt1 = T.Broadcast(t1),
                vt2 = T.Broadcast(t2);
            for (nint j = from; j < to; j += T.Count)
            {
                T a0 = T.Load(r0 + j),
                    a1 = T.Load(r1 + j),
                    a2 = T.Load(r2 + j);
                T sum = T.MultiplyAdd(vu2, a2, T.MultiplyAdd(vu1, a1, a0));
                T.Store(T.MultiplyAdd(vt2, sum, a2), r2 + j); // first, since r2 is r1 in the last step
                T.Store(T.MultiplyAdd(vt1, sum, a1), r1 + j);
                T.Store(T.MultiplyAdd(vt0, sum, a0), r0 + j);
            }
        }
    }
}
