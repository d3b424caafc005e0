using System.Runtime.Intrinsics;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers;

/// <summary>
/// Moves the eigenvalues of a Hessenberg matrix's last two rows towards those of its last few, which as shifts take far
/// fewer sweeps. It uses Aberth's iteration on Hyman's determinant. A poor shift costs time, but never accuracy.
/// </summary>
internal static unsafe class TrailingShifts
{
    public const int Rows = 8;

    private const int Iterations = 2;

    /// <summary>Replaces a and d by the two shifts. False if they are complex, or the iteration fails.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Sharpen(Matrix h, int last, ref double a, ref double d, double coupling)
    {
        double half = 0.5 * (a - d),
            root = Math.Sqrt(half * half + coupling);
        if (!(root > 0))
            return false;

        int top = last - Rows + 1;
        Vector128<double>* x = stackalloc Vector128<double>[Rows],
            slopes = stackalloc Vector128<double>[Rows];
        Vector128<double> shifts = Vector128.Create(d + half + root, d + half - root);
        x[Rows - 1] = Vector128<double>.One;
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            Vector128<double> value = default,
                slope = default;
            for (int i = Rows - 1; i >= 0; i--)
            {
                double* row = h[top + i] + top;
                value = -shifts * x[i];
                slope = -shifts * slopes[i] - x[i];
                Vector128<double> sum = default,
                    slopeSum = default;
                for (int j = Rows - 1; j >= i; j--)
                {
                    sum = Vector128.MultiplyAddEstimate(Vector128.Create(row[j]), x[j], sum);
                    slopeSum = Vector128.MultiplyAddEstimate(Vector128.Create(row[j]), slopes[j], slopeSum);
                }

                (value, slope) = (value + sum, slope + slopeSum);
                if (i > 0)
                {
                    double scale = -1 / row[i - 1];
                    x[i - 1] = value * scale;
                    slopes[i - 1] = slope * scale;
                }
            }

            double apart = 1 / (shifts[0] - shifts[1]);
            shifts -= value / (slope - value * Vector128.Create(apart, -apart));
        }

        if (!(Math.Abs(shifts[0] + shifts[1] - a - d) < Math.Abs(a) + Math.Abs(d) + root))
            return false;
        (a, d) = (shifts[0], shifts[1]);
        return true;
    }
}
