using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers;

/// <summary>A symmetric tridiagonal operator, such as position, whose mean says where an eigenvector lives.</summary>
/// <param name="Diagonal">The diagonal.</param>
/// <param name="OffDiagonal">Element i joins rows i and i + 1.</param>
internal sealed unsafe record Observable(double[] Diagonal, double[] OffDiagonal)
{
    /// <summary>The mean in a vector held in one column, or two if it is complex.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Mean(Matrix vectors, int firstColumn, int columns)
    {
        double sum = 0,
            norm = 0;
        for (int k = firstColumn; k < firstColumn + columns; k++)
        {
            for (int i = 0; i < vectors.Rows; i++)
            {
                double x = vectors[i][k],
                    next = i + 1 < vectors.Rows ? vectors[i + 1][k] : 0;
                sum += x * (Diagonal[i] * x + 2 * OffDiagonal[i] * next);
                norm += x * x;
            }
        }

        return double.IsFinite(sum / norm) ? sum / norm : throw new BreakdownException("an eigenvector overflowed");
    }
}
