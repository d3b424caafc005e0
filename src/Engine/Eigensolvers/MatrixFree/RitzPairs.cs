using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers.MatrixFree;

/// <summary>The small problem A q = θ G q of the Rayleigh-Ritz method. It is nearly diagonal, which suits Jacobi's rotations.</summary>
internal static unsafe class RitzPairs
{
    /// <summary>A vector with less than this share of its squared norm outside the span of those before it is of no use.</summary>
    private const double LeastIndependence = 1e-10;

    private const int MostSweeps = 30;

    /// <summary>Finds the ascending values, and the vectors as columns that are orthonormal under G. Both matrices are destroyed.</summary>
    /// <returns>The least share of a vector's squared norm that lay outside the span of those before it; 0 if G is singular.</returns>
    [MethodImpl(AggressiveOptimization)]
    public static double Find(Matrix a, Matrix gram, int size, Span<double> values, Matrix vectors)
    {
        for (int i = 0; i < size; i++)
        {
            new Span<double>(vectors[i], size).Clear();
            vectors[i][i] = 1;
            for (int j = 0; j < i; j++)
                a[i][j] = a[j][i] = 0.5 * (a[i][j] + a[j][i]);
            values[i] = gram[i][i];
        }

        // Gram-Schmidt, as a change of basis of all three.
        double independence = 1;
        for (int k = 0; k < size; k++)
        {
            independence = Math.Min(independence, gram[k][k] / values[k]);
            if (!(independence > LeastIndependence))
                return 0;
            Change(a, vectors, size, k, k, 1 / Math.Sqrt(gram[k][k]), 0, 1 / Math.Sqrt(gram[k][k]));
            for (int j = k + 1; j < size; j++)
            {
                double overlap = gram[j][k] / Math.Sqrt(gram[k][k]);
                Change(a, vectors, size, k, j, 1, 0, 1, -overlap);
                for (int i = j; i < size; i++)
                    gram[i][j] -= gram[i][k] * gram[j][k] / gram[k][k];
            }
        }

        for (int sweep = 0; sweep < MostSweeps && Rotate(a, vectors, size); sweep++) { }

        for (int k = 0; k < size; k++)
        {
            for (int j = k + 1; j < size; j++)
            {
                if (a[j][j] < a[k][k])
                    Change(a, vectors, size, k, j, 0, 1, 0, 1);
            }

            values[k] = a[k][k];
        }

        return independence;
    }

    /// <summary>One sweep; false if nothing was left to rotate.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static bool Rotate(Matrix a, Matrix vectors, int size)
    {
        double negligible = 0;
        for (int k = 0; k < size; k++)
            negligible = Math.Max(negligible, Numerics.Epsilon * Math.Abs(a[k][k]));
        bool rotated = false;
        for (int p = 0; p < size; p++)
        {
            for (int q = p + 1; q < size; q++)
            {
                if (!(Math.Abs(a[p][q]) > negligible))
                    continue;
                double half = 0.5 * (a[q][q] - a[p][p]),
                    tangent = a[p][q] / (half + Math.CopySign(Math.Sqrt(half * half + a[p][q] * a[p][q]), half)),
                    cosine = 1 / Math.Sqrt(1 + tangent * tangent);
                Change(a, vectors, size, p, q, cosine, -tangent * cosine, cosine, tangent * cosine);
                a[p][q] = a[q][p] = 0;
                rotated = true;
            }
        }

        return rotated;
    }

    /// <summary>Replaces the basis vectors p and q by pp p + pq q and qq q + qp p.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Change(Matrix a, Matrix vectors, int size, int p, int q, double pp, double pq, double qq, double qp = 0)
    {
        void Mix(double* x, double* y) => (*x, *y) = (pp * *x + pq * *y, qq * *y + qp * *x);
        for (int i = 0; i < size; i++)
        {
            Mix(a[i] + p, a[i] + q);
            Mix(vectors[i] + p, vectors[i] + q);
        }

        for (int j = 0; j < size; j++)
            Mix(a[p] + j, a[q] + j);
    }
}
