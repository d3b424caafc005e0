using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers.MatrixFree;

/// <summary>Brackets the lowest eigenvalues of a <see cref="DifferenceBand{T}"/> by multisection.</summary>
internal sealed unsafe class BandSpectrum<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A level's spacing is a mean over so many gaps, so that close pairs and triples need not be told apart.</summary>
    public const int Neighbours = 3;

    /// <summary>The width that a bracket is brought to, as a share of its level's spacing.</summary>
    private const double Resolution = 0.01;

    /// <summary>Counts cannot tell apart what is closer than this, the norm of the band being about 7.</summary>
    private const double LeastWidth = 1e3 * Numerics.Epsilon;

    private const int MostPasses = 100;

    private readonly SincMatrix matrix;

    /// <param name="floor">The least of the potential.</param>
    /// <param name="ceiling">An energy near the last of the levels.</param>
    [MethodImpl(AggressiveOptimization)]
    public BandSpectrum(SincMatrix matrix, int count, double floor, double ceiling)
    {
        (this.matrix, Lower, Upper) = (matrix, new double[count], new double[count]);
        Lower.AsSpan().Fill(floor);
        Upper.AsSpan().Fill(double.PositiveInfinity);

        using var scratch = Scratch.Open();
        double* points = scratch.Take(count + SincMatrix.Columns);
        double rise = Math.Pow(Math.PI / matrix.Size, 2); // that of the lowest wave in an empty range
        for (int pass = 0; pass < MostPasses && double.IsInfinity(Upper[^1]); pass++)
        {
            for (int j = 0; j < T.Count; j++, rise *= 4)
                points[j] = ceiling + (pass + j == 0 ? 0 : rise);
            Narrow(points, T.Count);
        }

        for (int pass = 0; pass < MostPasses && Propose(points) is > 0 and var proposed; pass++)
            Narrow(points, proposed);
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    [MethodImpl(AggressiveOptimization)]
    public static int CountBelow(SincMatrix matrix, double energy, double* factors = null)
    {
        double* lanes = stackalloc double[T.Count];
        T.Store(T.Broadcast(energy), lanes);
        DifferenceBand<T>.Factorise(matrix, lanes, lanes, factors);
        return (int)lanes[0];
    }

    /// <summary>The width that level k's bracket is brought to.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double WidthFor(int k)
    {
        double below = k >= Neighbours ? Lower[k] - Upper[k - Neighbours] : double.PositiveInfinity,
            above = k + Neighbours < Lower.Length ? Lower[k + Neighbours] - Upper[k] : double.PositiveInfinity;
        return Math.Max(LeastWidth, Resolution * Math.Min(below, above) / Neighbours);
    }

    /// <summary>A point in each bracket that is too wide; levels that share a bracket divide it evenly.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Propose(double* points)
    {
        int proposed = 0;
        for (int first = 0, end; first < Lower.Length; first = end)
        {
            end = first + 1;
            while (end < Lower.Length && Upper[end] == Upper[first])
                end++;
            double width = Upper[first] - Lower[first];
            for (int k = first; k < end; k++)
            {
                if (width > WidthFor(k))
                    points[proposed++] = Lower[first] + width * (k - first + 1) / (end - first + 1);
            }
        }

        return proposed;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Narrow(double* points, int count)
    {
        double* counts = stackalloc double[T.Count];
        for (int start = 0; start < count; start += T.Count)
        {
            DifferenceBand<T>.Factorise(matrix, points + start, counts, null);
            for (int j = 0; j < Math.Min(T.Count, count - start); j++)
            {
                double x = points[start + j];
                int below = Math.Min((int)counts[j], Lower.Length);
                for (int k = below; k < Lower.Length && Lower[k] < x && x < Upper[k]; k++)
                    Lower[k] = x;
                for (int k = below - 1; k >= 0 && Lower[k] < x && x < Upper[k]; k--)
                    Upper[k] = x;
            }
        }
    }
}
