using Sweep.Engine.Vectors;

namespace Sweep.Engine.Eigensolvers.MatrixFree;

/// <summary>
/// The lowest eigenvalues of a <see cref="SincMatrix"/>, in memory that grows as its order, and with their count proved. The band has
/// m eigenvalues below some energy, so the matrix has at most m; the blocks then show that it has m, and which they are.
/// </summary>
internal static unsafe class SincEigensolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A block ends at the widest of so many gaps.</summary>
    private const int GapsToChooseFrom = BandSpectrum<T>.Neighbours + 1;

    /// <summary>How far up a gap of the band one block gives way to the next. Each true level lies above the band's.</summary>
    private const double BoundaryInGap = 0.75;

    /// <summary>The eigenvalues in the window, ascending; null if they could not be proved, as on a coarse grid.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double[]? Solve(SincMatrix matrix, Window window, double tolerance)
    {
        double floor = double.PositiveInfinity;
        foreach (double potential in matrix.Potential)
            floor = Math.Min(floor, potential);
        if (!(floor >= window.Lower))
            return null;
        if (floor >= window.Upper)
            return [];

        // One more than the window holds, so that the count is taken above its end.
        int wanted = 1 + Math.Min(BandSpectrum<T>.CountBelow(matrix, window.Upper), window.MaxCount),
            located = wanted + GapsToChooseFrom + BandSpectrum<T>.Neighbours;
        if (located > matrix.Size)
            return null;
        var band = new BandSpectrum<T>(matrix, located, floor, window.Upper);
        var values = new double[WidestGap(band, wanted)];

        using var scratch = Scratch.Open();
        var blocks = new BlockIteration<T>(matrix, scratch);

        // The count is taken a little higher than it is needed, to allow for its rounding.
        double upper = Boundary(band, values.Length),
            spare = 0.5 * (band.Lower[values.Length] - upper);
        bool isCounted =
            BandSpectrum<T>.CountBelow(matrix, upper + spare, blocks.Factors) == values.Length
            && (upper > window.Upper || values.Length > window.MaxCount)
            && DifferenceBand<T>.RoundingOf(blocks.Factors, matrix.Size) < spare;
        if (!isCounted)
            return null;

        // From the top, where a grid that is too coarse shows first.
        double[] shifts = Shifts(band, values.Length);
        for (int end = values.Length, first; end > 0; end = first)
        {
            first = end <= SincMatrix.Columns ? 0 : WidestGap(band, end - SincMatrix.Columns);
            double lower = first == 0 ? double.NegativeInfinity : Boundary(band, first);
            if (!blocks.Find(shifts.AsSpan(first..end), lower, Boundary(band, end), tolerance, values.AsSpan(first..end)))
                return null;
        }

        int count = 0;
        while (count < Math.Min(values.Length, window.MaxCount) && values[count] < window.Upper)
            count++;
        return values[..count];
    }

    /// <summary>The level, from this one up, that has the widest gap beneath it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int WidestGap(BandSpectrum<T> band, int from)
    {
        int best = from;
        for (int k = from + 1; k < from + GapsToChooseFrom; k++)
        {
            if (band.Lower[k] - band.Upper[k - 1] > band.Lower[best] - band.Upper[best - 1])
                best = k;
        }

        return best;
    }

    /// <summary>An energy in the gap beneath level k.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double Boundary(BandSpectrum<T> band, int k) => double.Lerp(band.Upper[k - 1], band.Lower[k], BoundaryInGap);

    /// <summary>Each keeps clear of every eigenvalue, and so close levels share one.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double[] Shifts(BandSpectrum<T> band, int count)
    {
        var shifts = new double[count];
        for (int k = 0; k < count; k++)
        {
            double clearance = band.WidthFor(k);
            shifts[k] = k > 0 && band.Lower[k] - band.Upper[k - 1] < 2 * clearance ? shifts[k - 1] : band.Lower[k] - clearance;
        }

        return shifts;
    }
}
