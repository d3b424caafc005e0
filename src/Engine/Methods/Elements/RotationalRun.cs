using System.Runtime.InteropServices;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;

namespace Sweep.Engine.Methods.Elements;

/// <summary>
/// Solves one molecule at rising J. For each of its curves, neighbouring J share a mesh, on which the curve is evaluated once,
/// and each J's levels start from those before it.
/// </summary>
/// <param name="mostOnOneMesh">A mesh for a lower J serves, but has more elements than are needed.</param>
internal sealed class RotationalRun(int mostOnOneMesh = 12)
{
    /// <summary>The most J in a run of <see cref="Auto"/>'s, so that threads have several runs to share.</summary>
    public const int Longest = 48;

    /// <summary>A coarse level's bracket is this many times as wide. Its error becomes part of the error estimate.</summary>
    private const double Looser = 1e4;

    /// <summary>A level is foreseen from its values at so many J; a higher degree gains nothing.</summary>
    private const int MostForeseenFrom = 6;

    private readonly Dictionary<Potential, Shared> curves = new(ReferenceEqualityComparer.Instance);

    /// <summary>The ranges of J that can share a mesh. Low ones are short, since there the tail changes most with J.</summary>
    public static List<(int First, int Last)> Ranges(int first, int last, int longest)
    {
        List<(int, int)> ranges = [];
        for (int j = first, length = 1; j <= last; j += length, length = Math.Min(2 * length, longest))
            ranges.Add((j, Math.Min(last, j + length - 1)));
        return ranges;
    }

    /// <summary>Every level on the grids of a run that found only the lowest. Those keep their values, to the last bit.</summary>
    public static Solution[] Completed(Solution[] lowest, double resolution)
    {
        var all = new Solution[lowest.Length];
        for (int i = 0; i < all.Length; i++)
        {
            Solution known = lowest[i];
            all[i] = known.Unsought == 0 ? known : LevelSearch.Solve(known.Grid, resolution, Foreseen(all.AsSpan(0, i), known.Grid));
            double[] decays = all[i].Decays;
            known.Decays.CopyTo(decays, 0);

            // A degenerate pair may have one member from each search.
            for (int v = Math.Max(1, known.Count); v < decays.Length; v++)
                decays[v] = Math.Min(decays[v], decays[v - 1]);
        }

        return all;
    }

    /// <summary>The levels at one order; null if the shared grid sees no well.</summary>
    /// <param name="resolution">In cm-1.</param>
    /// <param name="most">Only so many of the lowest are found, and the rest are counted.</param>
    public Solution? Solve(Molecule molecule, int order, double resolution, int most = int.MaxValue)
    {
        if (SharedFor(molecule) is not { } shared || shared.Grid(molecule, order) is not { } grid)
            return null;
        shared.Before.Add(LevelSearch.Solve(grid, resolution, Foreseen(CollectionsMarshal.AsSpan(shared.Before), grid), most));
        return shared.Before[^1];
    }

    /// <summary>The levels at two orders, the finer by one Newton's step; null if the shared grids see no well.</summary>
    public (Solution Coarse, Solution Fine)? Solve(Molecule molecule, int coarseOrder, int fineOrder, double resolution)
    {
        if (SharedFor(molecule) is not { } shared || shared.Grid(molecule, fineOrder) is not { } fineGrid)
            return null;
        return Solve(molecule, coarseOrder, Looser * resolution) is { } coarse
            ? (coarse, shared.Before[^1] = LevelSearch.Step(fineGrid, coarse))
            : null;
    }

    /// <summary>The mesh that a curve was last solved on, as it was laid.</summary>
    public Mesh? MeshOf(Potential curve) => curves.GetValueOrDefault(curve)?.Mesh;

    /// <summary>Each level's depth, by a polynomial in the centrifugal strength through its last ones; null with fewer than two.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Solution? Foreseen(ReadOnlySpan<Solution> before, ElementGrid grid)
    {
        if (before.Length < 2)
            return null;
        before = before[Math.Max(0, before.Length - MostForeseenFrom)..];
        Solution last = before[^1];
        var decays = new double[last.Count];
        foreach (Solution one in before)
        {
            double weight = 1;
            foreach (Solution other in before)
            {
                double strength = other.Grid.Mesh.Molecule.Strength;
                weight *= ReferenceEquals(other, one)
                    ? 1
                    : (grid.Mesh.Molecule.Strength - strength) / (one.Grid.Mesh.Molecule.Strength - strength);
            }

            for (int v = 0; v < decays.Length && v < one.Count; v++)
                decays[v] += weight * one.Decays[v] * one.Decays[v];
        }

        int count = 0;
        for (; count < decays.Length && decays[count] > 0; count++)
            decays[count] = Math.Sqrt(decays[count]);
        return new Solution(grid, decays[..count], last.Slopes);
    }

    /// <summary>Between the lowest J the tail changes so much that a mesh lasts only until J has doubled.</summary>
    private Shared? SharedFor(Molecule molecule)
    {
        Shared? shared = curves.GetValueOrDefault(molecule.Potential);
        if (shared?.Mesh.Molecule.J is { } laidAt && molecule.J - laidAt <= Math.Min(mostOnOneMesh - 1, laidAt - molecule.Omega))
            return shared;
        return Mesh.Over(molecule) is { } mesh ? curves[molecule.Potential] = new Shared(mesh, shared?.Before ?? []) : null;
    }

    private sealed record Shared(Mesh Mesh, List<Solution> Before)
    {
        private readonly Dictionary<int, RotatingGrid> byOrder = [];

        public ElementGrid? Grid(Molecule molecule, int order) =>
            (byOrder.GetValueOrDefault(order) ?? (byOrder[order] = new RotatingGrid(Mesh.Molecule, Mesh.Edges, order))).At(molecule);
    }
}
