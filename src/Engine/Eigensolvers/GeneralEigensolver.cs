using System.Numerics;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers;

/// <summary>Eigenvalues of a real square matrix, which is destroyed: Hessenberg reduction, then <see cref="FrancisQr{T}"/>.</summary>
internal static unsafe class GeneralEigensolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The window applies to real parts.</summary>
    /// <exception cref="BreakdownException">An element is not finite, or the iteration did not converge.</exception>
    [MethodImpl(AggressiveOptimization)]
    public static Eigenvalues Solve(Matrix a, Window window, Observable? observable)
    {
        int n = a.Rows;
        using var scratch = Scratch.Open();
        double scale = Rows<T>.BringIntoRange(a, lowerOnly: false);
        Matrix reflectors = scratch.Matrix(n);
        double* tau = scratch.Take(n);
        HessenbergReduction<T>.Reduce(a, reflectors, tau);

        double[] real = new double[n],
            imaginary = new double[n];
        FrancisQr<T>.Solve(observable is null ? a : a.CopyIn(scratch), real, imaginary);
        for (int k = 0; k < n; k++)
        {
            (real[k], imaginary[k]) = (real[k] / scale, imaginary[k] / scale);
            if (!double.IsFinite(real[k] + imaginary[k]))
                throw new BreakdownException("the QR iteration overflowed");
        }

        Array.Sort(real, imaginary);
        int first = 0;
        while (first < n && real[first] < window.Lower)
            first++;
        int end = first;
        while (end < n && real[end] < window.Upper && end - first < window.MaxCount)
            end++;

        var found = new Eigenvalues(real[first..end], imaginary[first..end], null, first);
        return observable is null ? found : found with { Means = Means(a, reflectors, tau, found, scale, observable) };
    }

    [MethodImpl(AggressiveOptimization)]
    private static double[] Means(Matrix hessenberg, Matrix reflectors, double* tau, Eigenvalues found, double scale, Observable observable)
    {
        int n = hessenberg.Rows,
            count = found.Real.Length;
        using var scratch = Scratch.Open();
        Matrix work = scratch.Matrix(n),
            vectors = scratch.Matrix(n, 3 * count);
        double* values = scratch.Take(count);
        for (int k = 0; k < count; k++)
            values[k] = scale * found.Real[k];
        for (int i = 0; i < n; i++)
        {
            double* row = hessenberg[i];
            for (int j = Math.Max(0, i - 1); j < n; j++)
                work[j][i] = row[j];
        }

        // Every value is first taken as real. A complex one then gets two further columns.
        RealInverseIteration<T>.Find(work, values, count, vectors);
        var columns = new int[count];
        int used = count;
        Matrix? imaginary = null;
        for (int k = 0; k < count; k++)
        {
            columns[k] = found.Imaginary![k] == 0 ? k : used;
            if (columns[k] == k)
                continue;
            ComplexInverseIteration<T>.Find(
                hessenberg,
                new Complex(values[k], scale * found.Imaginary[k]),
                work,
                imaginary ??= scratch.Matrix(n),
                vectors,
                used
            );
            used += 2;
        }

        for (int k = n - 3; k >= 0; k--)
            Householder<T>.ApplyLeft(vectors, reflectors[k], tau[k], k + 1, n, 0, used);

        var means = new double[count];
        for (int k = 0; k < count; k++)
            means[k] = observable.Mean(vectors, columns[k], columns[k] == k ? 1 : 2);
        return means;
    }
}
