namespace Sweep.Engine.Eigensolvers.MatrixFree;

/// <summary>
/// The matrix of a uniform DVR, in units of ħ²/2μh²: a diagonal, plus the Toeplitz matrix whose symbol is the square of the
/// wavenumber. Its eigenvectors are handled in blocks of <see cref="Columns"/>, with one row for each point.
/// </summary>
/// <param name="FromOrigin">Whether the first point is one step from r = 0, about which every vector is continued oddly.</param>
internal readonly record struct SincMatrix(double[] Potential, bool FromOrigin)
{
    public const int Columns = 16;

    public int Size => Potential.Length;
}
