using System.Runtime.Intrinsics;

namespace Sweep.Engine.Curves;

/// <summary>
/// Chebyshev polynomials, eight at a time by T(k + 8) = 2 T(8) T(k) - T(k - 8), since a step of one waits on the last.
/// The width is fixed, so that every processor sums in one order.
/// </summary>
internal static unsafe class Chebyshev
{
    private const int Step = 8;

    /// <summary>The first polynomials at t, each times a factor.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Fill(double t, double factor, Span<double> values)
    {
        var run = new Run(t);
        double* last = stackalloc double[Step];
        fixed (double* start = values)
        {
            for (int k = 0; k < values.Length; k += Step, run.Advance())
            {
                double* target = k + Step <= values.Length ? start + k : last;
                (factor * run.Low).Store(target);
                (factor * run.High).Store(target + 4);
            }
        }

        new Span<double>(last, values.Length % Step).CopyTo(values[(values.Length & -Step)..]);
    }

    /// <param name="coefficients">A multiple of eight of them.</param>
    [MethodImpl(AggressiveOptimization)]
    public static double Sum(double t, ReadOnlySpan<double> coefficients)
    {
        var run = new Run(t);
        Vector256<double> low = default,
            high = default;
        for (int k = 0; k < coefficients.Length; k += Step, run.Advance())
        {
            low += run.Low * Vector256.Create(coefficients[k..]);
            high += run.High * Vector256.Create(coefficients[(k + 4)..]);
        }

        low += high;
        return low[0] + low[1] + (low[2] + low[3]);
    }

    /// <summary>With zeros added, as <see cref="Sum"/> needs them.</summary>
    public static double[] Padded(ReadOnlySpan<double> coefficients) => [.. coefficients, .. new double[-coefficients.Length & (Step - 1)]];

    private struct Run
    {
        public Vector256<double> Low,
            High;

        private readonly Vector256<double> twice;
        private Vector256<double> lowBefore,
            highBefore;

        [MethodImpl(AggressiveInlining)]
        public Run(double t)
        {
            double t2 = 2 * t * t - 1,
                t3 = 2 * t * t2 - t,
                t4 = 2 * t2 * t2 - 1,
                t5 = 2 * t2 * t3 - t,
                t6 = 2 * t3 * t3 - 1,
                t7 = 2 * t3 * t4 - t,
                t8 = 2 * t4 * t4 - 1;
            (Low, High) = (Vector256.Create(1, t, t2, t3), Vector256.Create(t4, t5, t6, t7));
            (lowBefore, highBefore, twice) = (Vector256.Create(t8, t7, t6, t5), Vector256.Create(t4, t3, t2, t), Vector256.Create(2 * t8));
        }

        [MethodImpl(AggressiveInlining)]
        public void Advance()
        {
            Vector256<double> low = twice * Low - lowBefore,
                high = twice * High - highBefore;
            lowBefore = Low;
            highBefore = High;
            Low = low;
            High = high;
        }
    }
}
