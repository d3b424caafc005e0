using Sweep.Engine.Molecules;

namespace Sweep.Engine.Methods.Elements;

/// <summary>One grid for a run of J, on which the curve is evaluated once. Each J's levels start from those before it.</summary>
internal sealed class RotatingGrid
{
    private readonly Molecule molecule;
    private readonly double[] rotor;

    /// <param name="molecule">At the lowest J that will be asked for.</param>
    public RotatingGrid(Molecule molecule, double[] edges, int order)
    {
        this.molecule = molecule;
        Points = new ElementGrid(new Mesh(molecule, edges, 0, molecule.Potential.Ceiling, 0), order, 1);
        rotor = new double[Points.Heights.Length];
        for (int point = 1; point < rotor.Length; point++)
            rotor[point] = molecule.Rotor(Points.Radius(point)) / molecule.KineticScale;
    }

    public ElementGrid Points { get; }

    /// <summary>The molecule at the first of each run of J. Low runs are short, since there the tail changes most from one J to the next.</summary>
    public static List<(int First, int Last)> Runs(int first, int last, int longest)
    {
        List<(int, int)> runs = [];
        for (int j = first, length = 1; j <= last; j += length, length = Math.Min(2 * length, longest))
            runs.Add((j, Math.Min(last, j + length - 1)));
        return runs;
    }

    /// <summary>Null if the curve is nowhere below its ceiling at this J.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ElementGrid? At(int j)
    {
        Molecule turning = molecule.AtJ(j);
        double added = turning.Strength - molecule.Strength;
        double[] heights = new double[rotor.Length],
            still = Points.Heights;
        int lowest = 1;
        for (int point = 1; point < heights.Length; point++)
        {
            heights[point] = still[point] + added * rotor[point];
            lowest = heights[point] < heights[lowest] ? point : lowest;
        }

        int order = Points.Rule.Order,
            centre = Math.Clamp((lowest + order / 2) / order, 1, Points.ElementCount - 1);
        return heights[lowest] < 0
            ? new ElementGrid(
                Points,
                new Mesh(turning, Points.Edges, centre, Points.Mesh.Ceiling, -heights[lowest] * molecule.KineticScale),
                heights
            )
            : null;
    }

    /// <summary>The levels of consecutive J; null for a J with no well.</summary>
    /// <param name="resolution">In cm-1.</param>
    [MethodImpl(AggressiveOptimization)]
    public Solution?[] Solve(int first, int last, double resolution)
    {
        var solutions = new Solution?[last - first + 1];
        for (int i = 0; i < solutions.Length && At(first + i) is { } grid; i++)
            solutions[i] = LevelSearch.Solve(grid, resolution, Foreseen(solutions.AsSpan(0, i), grid));
        return solutions;
    }

    /// <summary>Each level's depth, by a polynomial in the centrifugal strength through its last ones; null with fewer than two.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Solution? Foreseen(ReadOnlySpan<Solution?> before, ElementGrid grid)
    {
        const int MostUsed = 6;
        if (before.Length < 2)
            return null;
        before = before[Math.Max(0, before.Length - MostUsed)..];
        Solution last = before[^1]!;
        var decays = new double[last.Count];
        foreach (Solution? one in before)
        {
            double weight = 1;
            foreach (Solution? other in before)
            {
                double strength = other!.Grid.Mesh.Molecule.Strength;
                weight *= ReferenceEquals(other, one)
                    ? 1
                    : (grid.Mesh.Molecule.Strength - strength) / (one!.Grid.Mesh.Molecule.Strength - strength);
            }

            for (int v = 0; v < decays.Length && v < one!.Count; v++)
                decays[v] += weight * one.Decays[v] * one.Decays[v];
        }

        int count = 0;
        for (; count < decays.Length && decays[count] > 0; count++)
            decays[count] = Math.Sqrt(decays[count]);
        return new Solution(grid, decays[..count], last.Slopes);
    }
}
