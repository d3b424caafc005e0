using System.Runtime.Intrinsics;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Curves;

/// <summary>
/// The evidence for a linear model whose coefficients and errors are standard normal. A search needs hundreds of these and no
/// solution, so this works by rows or by columns, whichever are fewer, and keeps nothing.
/// </summary>
internal static unsafe class RidgeEvidence
{
    /// <summary>The least sum of squares plus the logarithm of the determinant of the data's covariance.</summary>
    /// <param name="columns">The design, and last the data. None may be longer than a later one.</param>
    /// <param name="factors">On the first columns. Any others are left out.</param>
    /// <param name="extraRow">One more observation, with an entry for each column.</param>
    [MethodImpl(AggressiveOptimization)]
    public static double Of(double[][] columns, ReadOnlySpan<double> factors, double dataFactor, double[] extraRow, double extraFactor)
    {
        var (count, rows) = (factors.Length, columns[^1].Length + 1);
        bool byRows = rows < count;
        using var scratch = Scratch.Open();
        Matrix table = byRows ? scratch.Matrix(rows + Rows.Together, count) : scratch.Matrix(count + 1 + Rows.Together, rows);
        double* data = byRows ? scratch.Take(rows + Rows.Together) : table[count];
        Span<int> lengths = stackalloc int[count + 1];
        for (int k = 0; k <= count; k++)
        {
            double[] column = k < count ? columns[k] : columns[^1];
            double factor = k < count ? factors[k] : dataFactor;
            double* target =
                k == count ? data
                : byRows ? table[0] + k
                : table[k];
            int step = byRows && k < count ? table.Stride : 1;
            *target = factor * extraFactor * (k < count ? extraRow[k] : extraRow[^1]);
            foreach (double entry in column)
                *(target += step) = factor * entry;
            lengths[k] = column.Length + 1;
        }

        return byRows ? ByRows(table, data, rows, count) : ByColumns(table, lengths);
    }

    /// <summary>Factorises I + X Xᵀ, and whitens the data as it goes.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static double ByRows(Matrix table, double* data, int rows, int count)
    {
        int padded = (count + 3) & -4;
        double sum = 0;
        for (int i = 0; i < rows; i++)
        {
            double* pivot = table[i];
            double length = Math.Sqrt(1 + Rows.Dot(pivot, pivot, padded));
            var (whitened, reflected) = (data[i] / length, -1 / (length * (length + 1)));
            sum += whitened * whitened + 2 * Math.Log(length);
            for (int later = i + 1; later < rows; later += Rows.Together)
            {
                Vector256<double> overlaps = Rows.Reflect(pivot, reflected, table[later], table.Stride, padded);
                (Vector256.Load(data + later) - overlaps * (whitened / length)).Store(data + later);
            }
        }

        return sum;
    }

    /// <summary>Factorises I + Xᵀ X, as <see cref="RidgeQr"/> does.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static double ByColumns(Matrix table, ReadOnlySpan<int> lengths)
    {
        int count = lengths.Length - 1;
        double sum = 0;
        for (int k = 0; k < count; k++)
        {
            double* pivot = table[k];
            int padded = (lengths[k] + 3) & -4;
            double length = Math.Sqrt(1 + Rows.Dot(pivot, pivot, padded));
            sum += 2 * Math.Log(length);
            for (int later = k + 1; later <= count; later += Rows.Together)
                Rows.Reflect(pivot, -1 / (length * (length + 1)), table[later], table.Stride, padded);
        }

        return sum + Rows.Dot(table[count], table[count], lengths[count]);
    }
}
