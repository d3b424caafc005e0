using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers;

/// <summary>Eigenvalues of a real symmetric matrix, given by its lower triangle, which is destroyed.</summary>
internal static unsafe class SymmetricEigensolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <exception cref="BreakdownException">An element is not finite.</exception>
    [MethodImpl(AggressiveOptimization)]
    public static Eigenvalues Solve(Matrix a, Window window, Observable? observable)
    {
        int n = a.Rows;
        using var scratch = Scratch.Open();
        double* diagonal = scratch.Take(n),
            offDiagonal = scratch.Take(n + 1),
            tau = scratch.Take(n);
        double scale = Rows<T>.BringIntoRange(a, lowerOnly: true);
        Tridiagonalisation<T>.Reduce(a, diagonal, offDiagonal, tau);
        window = window with { Lower = window.Lower * scale, Upper = window.Upper * scale };
        double[] values = TridiagonalEigenvalues<T>.Find(diagonal, offDiagonal, n, window, out int below);
        double[]? means = observable is null ? null : Means(a, diagonal, offDiagonal, tau, values, observable);
        for (int k = 0; k < values.Length; k++)
            values[k] /= scale;
        return new Eigenvalues(values, null, means, below);
    }

    [MethodImpl(AggressiveOptimization)]
    private static double[] Means(
        Matrix reflectors,
        double* diagonal,
        double* offDiagonal,
        double* tau,
        double[] values,
        Observable observable
    )
    {
        int n = reflectors.Rows,
            count = values.Length;
        using var scratch = Scratch.Open();
        Matrix band = scratch.Matrix(n, 3),
            rows = scratch.Matrix(count, n),
            columns = scratch.Matrix(n, count);
        for (int i = 0; i < n; i++)
            (band[i][0], band[i][1], band[i][2]) = (offDiagonal[i], diagonal[i], offDiagonal[i + 1]);
        BandInverseIteration.Find(band, 1, values, iterations: 1, rows);
        for (int k = 0; k < count; k++)
        {
            for (int i = 0; i < n; i++)
                columns[i][k] = rows[k][i];
        }

        for (int k = 1; k < n; k++)
            Householder<T>.ApplyLeft(columns, reflectors[k], tau[k], 0, k, 0, count);

        var means = new double[count];
        for (int k = 0; k < count; k++)
            means[k] = observable.Mean(columns, k, 1);
        return means;
    }
}
