using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Sweep.Storage.Model;

namespace Sweep.Storage.Studies;

/// <summary>
/// What "converged" means: within the tolerance, even if the reference is off, at one size and at the next two sizes swept,
/// as many as exist. The convergence view says the same in SQL, so a change here needs a migration that replaces it.
/// </summary>
/// <param name="sizes">Ascending. Zero, the method's own choice, has no place in the order of the others and stands alone.</param>
public sealed class ConvergenceRule(double tolerance, int[] sizes)
{
    /// <summary>A study whose tolerance is below this, in cm-1, is measured against the finest reference that there is.</summary>
    public const double StrictTolerance = 1e-6;

    /// <summary>No usual reference is as good as this, in cm-1, and the finest always is unless its curve is rough.</summary>
    public const double FinestReferenceError = 5e-9;

    /// <summary>How many sizes in a row must be within the tolerance.</summary>
    public const int Run = 3;

    public double Tolerance => tolerance;

    public int[] Sizes => sizes;

    /// <summary>This is stored data.</summary>
    public long Key { get; } =
        BitConverter.ToInt64(SHA256.HashData([.. BitConverter.GetBytes(tolerance), .. MemoryMarshal.AsBytes(sizes.AsSpan())]));

    /// <summary>Whether every level is there and within the tolerance.</summary>
    public bool IsMetBy(Result? solve, double referenceError) =>
        solve is { Status: SolveStatus.Ok } && solve.MaxError + referenceError <= tolerance;

    /// <summary>Whether a series was measured against too coarse a reference to be judged by this rule.</summary>
    public bool IsTooCoarse(SolveSeries series) =>
        tolerance < StrictTolerance && series.ReferenceError > Math.Max(FinestReferenceError, tolerance / 10);

    /// <summary>The first solve at which all levels are converged at once, if there is one.</summary>
    public Result? FirstForAll(SolveSeries series) =>
        First(i => IsMetBy(series.At(sizes[i]), series.ReferenceError)) is >= 0 and var first ? series.At(sizes[first]) : null;

    /// <summary>The size at which each level converges, or -1.</summary>
    internal short[] FirstForEach(SolveSeries series)
    {
        double[][] energies = Array.ConvertAll(sizes, size => series.At(size)?.Energies ?? []);
        var converged = new short[series.Reference.Length];
        int v = 0;
        Func<int, bool> isWithin = i =>
            v < energies[i].Length && Math.Abs(energies[i][v] - series.Reference[v]) + series.ReferenceError <= tolerance;
        for (; v < converged.Length; v++)
            converged[v] = (short)(First(isWithin) is >= 0 and var first ? sizes[first] : -1);
        return converged;
    }

    private int First(Func<int, bool> isWithin)
    {
        int run = 0;
        for (int i = 0; i < sizes.Length; i++)
        {
            run = isWithin(i) ? run + 1 : 0;
            if (run == Run || (run > 0 && (i == sizes.Length - 1 || sizes[i] == 0)))
                return i + 1 - run;
        }

        return -1;
    }
}
