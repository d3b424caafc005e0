using System.Runtime.InteropServices;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;

namespace Sweep.Engine.Methods.Elements;

/// <summary>What solves of one molecule at rising J share, for each of its curves: two grids, and the levels so far.</summary>
internal sealed class RotationalRun
{
    /// <summary>The most J in a run, and on one mesh. A mesh for a lower J serves, but has more elements than are needed.</summary>
    public const int Longest = 48,
        OnOneMesh = 12;

    /// <summary>The coarse level is interpolated in a bracket this many times as wide. Any error of that joins the step to the fine one, and so the estimate.</summary>
    private const double Looser = 1e4;

    private readonly Dictionary<Potential, Shared> curves = new(ReferenceEqualityComparer.Instance);

    /// <summary>The levels at two orders; null if the shared grids see no well.</summary>
    public (Solution Coarse, Solution Fine)? Solve(Molecule molecule, int coarseOrder, int fineOrder, double resolution)
    {
        // Between the lowest J the tail changes so much that a mesh lasts only until J has doubled.
        if (
            !curves.TryGetValue(molecule.Potential, out Shared? shared)
            || molecule.J - shared.J > Math.Min(OnOneMesh - 1, shared.J - molecule.Omega)
        )
        {
            if (Mesh.Over(molecule) is not { } mesh)
                return null;
            curves[molecule.Potential] = shared = new Shared(
                molecule.J,
                new RotatingGrid(molecule, mesh.Edges, coarseOrder),
                new RotatingGrid(molecule, mesh.Edges, fineOrder),
                shared?.Before ?? []
            );
        }

        if (shared.Coarse.At(molecule.J) is not { } coarseGrid || shared.Fine.At(molecule.J) is not { } fineGrid)
            return null;
        Solution coarse = LevelSearch.Solve(
                coarseGrid,
                Looser * resolution,
                RotatingGrid.Foreseen(CollectionsMarshal.AsSpan(shared.Before), coarseGrid)
            ),
            fine = LevelSearch.Step(fineGrid, coarse);
        shared.Before.Add(fine);
        return (coarse, fine);
    }

    private sealed record Shared(int J, RotatingGrid Coarse, RotatingGrid Fine, List<Solution?> Before);
}
