using System.Runtime.Intrinsics;

namespace Sweep.Engine.Curves;

/// <summary>Arithmetic on rows of a few numbers, where a call would cost more than the work. Every processor sums in one order.</summary>
internal static unsafe class Rows
{
    /// <summary>So many rows are reflected at once, since one sum alone waits on each of its additions.</summary>
    public const int Together = 4;

    /// <summary>Adds to each row a factor times its overlap with the pivot, times the pivot, and returns the overlaps.</summary>
    /// <param name="length">A multiple of four.</param>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Reflect(double* pivot, double factor, double* first, nint stride, nint length)
    {
        double* second = first + stride,
            third = second + stride,
            fourth = third + stride;
        Vector256<double> a = default,
            b = default,
            c = default,
            d = default;
        for (nint i = 0; i < length; i += 4)
        {
            Vector256<double> p = Vector256.Load(pivot + i);
            a += p * Vector256.Load(first + i);
            b += p * Vector256.Load(second + i);
            c += p * Vector256.Load(third + i);
            d += p * Vector256.Load(fourth + i);
        }

        Vector256<double> overlaps = Vector256.Create(Sum(a), Sum(b), Sum(c), Sum(d)),
            scaled = factor * overlaps;
        a = Vector256.Create(scaled[0]);
        b = Vector256.Create(scaled[1]);
        c = Vector256.Create(scaled[2]);
        d = Vector256.Create(scaled[3]);
        for (nint i = 0; i < length; i += 4)
        {
            Vector256<double> p = Vector256.Load(pivot + i);
            (Vector256.Load(first + i) + a * p).Store(first + i);
            (Vector256.Load(second + i) + b * p).Store(second + i);
            (Vector256.Load(third + i) + c * p).Store(third + i);
            (Vector256.Load(fourth + i) + d * p).Store(fourth + i);
        }

        return overlaps;
    }

    [MethodImpl(AggressiveInlining)]
    public static void Add(double* target, double factor, double* source, int length)
    {
        int i = 0;
        while (i + 4 <= length)
        {
            (Vector256.Load(target + i) + factor * Vector256.Load(source + i)).Store(target + i);
            i += 4;
        }

        while (i < length)
        {
            target[i] += factor * source[i];
            i++;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static double Dot(double* a, double* b, int length)
    {
        Vector256<double> sums = default;
        double rest = 0;
        int i = 0;
        while (i + 4 <= length)
        {
            sums += Vector256.Load(a + i) * Vector256.Load(b + i);
            i += 4;
        }

        while (i < length)
        {
            rest += a[i] * b[i];
            i++;
        }

        return Sum(sums) + rest;
    }

    [MethodImpl(AggressiveInlining)]
    private static double Sum(Vector256<double> lanes)
    {
        Vector128<double> half = lanes.GetLower() + lanes.GetUpper();
        return half[0] + half[1];
    }
}
