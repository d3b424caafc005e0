using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers;

/// <summary>
/// Eigenvalues of A x = λ B x for symmetric A and positive definite B, through L⁻¹ A L⁻ᵀ with B = L Lᵀ (Golub and
/// Van Loan, Matrix Computations, 8.7.2). Work follows B's bandwidth, which MathNet's dense Cholesky cannot do.
/// </summary>
internal static unsafe class DefiniteEigensolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// A is given in full. Row i of <paramref name="band"/> holds B's columns i - halfWidth to i. Both are destroyed.
    /// </summary>
    /// <exception cref="BreakdownException">B is not positive definite, or an element is not finite.</exception>
    [MethodImpl(AggressiveOptimization)]
    public static Eigenvalues Solve(Matrix a, Matrix band, int halfWidth, Window window, int threads)
    {
        Factorise(band, halfWidth);
        Substitute(a, band, halfWidth);
        for (int i = 0; i < a.Rows; i++)
        {
            double* row = a[i],
                column = a[0] + i;
            for (int j = 0; j < i; j++, column += a.Stride)
                (row[j], *column) = (*column, row[j]);
        }

        Substitute(a, band, halfWidth);
        return SymmetricEigensolver<T>.Solve(a, window, null, threads);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Factorise(Matrix band, int halfWidth)
    {
        for (int i = 0; i < band.Rows; i++)
        {
            double* row = band[i] + halfWidth - i;
            int first = Math.Max(0, i - halfWidth);
            for (int j = first; j <= i; j++)
            {
                double* other = band[j] + halfWidth - j;
                double sum = row[j];
                for (int k = first; k < j; k++)
                    sum -= row[k] * other[k];
                if (j == i && !(sum > 0))
                    throw new BreakdownException("the overlap matrix is not positive definite");
                row[j] = j == i ? Math.Sqrt(sum) : sum / other[j];
            }
        }
    }

    /// <summary>A becomes L⁻¹ A.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Substitute(Matrix a, Matrix band, int halfWidth)
    {
        for (int i = 0; i < a.Rows; i++)
        {
            double* factor = band[i] + halfWidth - i;
            for (int k = Math.Max(0, i - halfWidth); k < i; k++)
                Rows<T>.AddScaled(a[i], -factor[k], a[k], 0, a.Rows);
            Rows<T>.Scale(a[i], 1 / factor[i], a.Rows);
        }
    }
}
