using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers.MatrixFree;

/// <summary>
/// Finds a block of neighbouring eigenvalues of a <see cref="SincMatrix"/>. It starts from the eigenvectors of the band, and corrects
/// each by its residual with the shifted band as the preconditioner. A Rayleigh-Ritz step in between sorts out close levels.
/// </summary>
internal readonly unsafe struct BlockIteration<T>
    where T : unmanaged, ILanes<T>
{
    private const int Row = SincMatrix.Columns;
    private const int Padding = DifferenceBand<T>.HalfWidth;

    /// <summary>Each gains about two digits on the band's eigenvectors.</summary>
    private const int InverseIterations = 4;

    private const int MostCorrections = 30;

    /// <summary>It is given up when so many corrections in a row have not halved the residual.</summary>
    private const int Patience = 4;

    /// <summary>Rounding in the Ritz values grows as one over the vectors' independence, and the residuals do not show it.</summary>
    private const double IndependenceToAccept = 0.1;

    private readonly SincMatrix matrix;
    private readonly SincProduct<T> product;
    private readonly double* x;
    private readonly double* residuals;
    private readonly double* ones;

    [MethodImpl(AggressiveOptimization)]
    public BlockIteration(SincMatrix matrix, Scratch scratch)
    {
        long rows = matrix.Size + 2 * Padding;
        (this.matrix, product) = (matrix, new SincProduct<T>(matrix, scratch));
        x = scratch.Take(rows * Row) + Padding * Row;
        residuals = scratch.Take(rows * Row) + Padding * Row;
        Factors = scratch.Take(rows * DifferenceBand<T>.FactorRow) + Padding * DifferenceBand<T>.FactorRow;
        ones = scratch.Take(rows);
        new Span<double>(ones, matrix.Size).Fill(1);
    }

    /// <summary>Room for the band's factors, which is free between blocks.</summary>
    public double* Factors { get; }

    /// <summary>The band is up to 1.4 times too soft for the shortest waves, so these weights damp them in turn with the longest.</summary>
    private static ReadOnlySpan<double> Weights => [1, 0.78, 0.92];

    /// <summary>
    /// Finds as many eigenvalues between two bounds as there are shifts, and proves that they lie there. If the matrix has no others
    /// between the bounds, each is within the tolerance: its error is at most the squared residual over the gap to the rest.
    /// </summary>
    /// <param name="shifts">Each a little below an eigenvalue of the band, ascending.</param>
    /// <returns>False if they were not found.</returns>
    [MethodImpl(AggressiveOptimization)]
    public bool Find(ReadOnlySpan<double> shifts, double lower, double upper, double tolerance, Span<double> values)
    {
        Start(shifts);
        double centre = shifts[shifts.Length / 2],
            best = double.PositiveInfinity;
        for (int step = 0, lastGain = 0; step <= MostCorrections && step <= lastGain + Patience; step++)
        {
            product.Multiply(x, centre, residuals);
            (double residual, double independence) = RayleighRitz(values);
            double gap = Math.Min(values[0] + centre - lower, upper - centre - values[^1]);
            if (!double.IsFinite(residual))
                return false;
            if (independence > IndependenceToAccept && gap > 4 * residual && 2 * residual * residual <= tolerance * gap)
            {
                foreach (ref double value in values)
                    value += centre;
                return true;
            }

            if (residual < 0.5 * best)
                (best, lastGain) = (residual, step);
            DifferenceBand<T>.Solve(Factors, matrix.Size, residuals);
            Rows<T>.AddScaled(x, -Weights[step % Weights.Length], residuals, 0, matrix.Size * Row);
        }

        return false;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Start(ReadOnlySpan<double> shifts)
    {
        double* lanes = stackalloc double[Row];
        for (int k = 0; k < Row; k++)
            lanes[k] = shifts[Math.Min(k, shifts.Length - 1)];
        for (int k = 0; k < Row; k += T.Count)
            DifferenceBand<T>.Factorise(matrix, lanes + k, lanes + k, Factors + k);

        // Any numbers will do that favour no eigenvector. These are Knuth's 64-bit linear congruence.
        long random = 1;
        for (double* row = x; row < x + (long)matrix.Size * Row; row += Row)
        {
            for (int k = 0; k < Row; k++)
                row[k] = k < shifts.Length ? (random = unchecked(random * 6364136223846793005 + 1442695040888963407)) : 0;
        }

        for (int step = 0; step < InverseIterations; step++)
            DifferenceBand<T>.Solve(Factors, matrix.Size, x);
    }

    /// <summary>Turns x into Ritz vectors and their products into residuals, and gives the norm of those; NaN if x is dependent.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private (double Residual, double Independence) RayleighRitz(Span<double> values)
    {
        using var scratch = Scratch.Open();
        Matrix vectors = new(x, matrix.Size, Row),
            gram = scratch.Matrix(Row),
            projected = scratch.Matrix(Row),
            rotation = scratch.Matrix(Row);
        Products<T>.AddWeighted(vectors, Row, ones, vectors, Row, gram);
        Products<T>.AddWeighted(vectors, Row, ones, new Matrix(residuals, matrix.Size, Row), Row, projected);
        double independence = RitzPairs.Find(projected, gram, values.Length, values, rotation);
        if (independence == 0)
            return (double.NaN, 0);
        double* energies = scratch.Take(Row);
        values.CopyTo(new Span<double>(energies, Row));
        Rotate(x, rotation, values.Length);
        Rotate(residuals, rotation, values.Length);

        T squares = default;
        for (nint j = 0; j < (nint)matrix.Size * Row; j += T.Count)
        {
            T residual = T.Load(residuals + j) - T.Load(energies + (j & (Row - 1))) * T.Load(x + j);
            T.Store(residual, residuals + j);
            squares = T.MultiplyAdd(residual, residual, squares);
        }

        return (Math.Sqrt(T.Sum(squares)), independence);
    }

    /// <summary>Multiplies a block by a small matrix in place, four rows at a time. It may run into the padding of zeros.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Rotate(double* block, Matrix rotation, int size)
    {
        double* old = stackalloc double[4 * Row];
        for (double* row = block; row < block + (long)matrix.Size * Row; row += 4 * Row)
        {
            for (int j = 0; j < 4 * Row; j += T.Count)
                T.Store(T.Load(row + j), old + j);
            for (int j = 0; j < Row; j += 2 * T.Count)
            {
                Pair<T> s0 = default,
                    s1 = default,
                    s2 = default,
                    s3 = default;
                for (int k = 0; k < size; k++)
                {
                    Pair<T> weights = Pair<T>.Load(rotation[k] + j);
                    s0.Add(old[k], weights);
                    s1.Add(old[Row + k], weights);
                    s2.Add(old[2 * Row + k], weights);
                    s3.Add(old[3 * Row + k], weights);
                }

                s0.Store(row + j);
                s1.Store(row + Row + j);
                s2.Store(row + 2 * Row + j);
                s3.Store(row + 3 * Row + j);
            }
        }
    }
}
