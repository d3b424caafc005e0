using Sweep.Engine.Molecules;

namespace Sweep.Engine.Methods.Elements;

/// <summary>One grid for a run of J, on which the curve is evaluated once.</summary>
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

    /// <summary>The same points on a curve that differs by known amounts, which saves evaluating it.</summary>
    /// <param name="changes">In cm-1, at each point but the first.</param>
    [MethodImpl(AggressiveOptimization)]
    public RotatingGrid(RotatingGrid other, Molecule changed, double[] changes)
    {
        (molecule, rotor) = (changed, other.rotor);
        double[] heights = [.. other.Points.Heights];
        for (int point = 1; point < heights.Length; point++)
            heights[point] += changes[point - 1] / changed.KineticScale;
        Points = new ElementGrid(other.Points, other.Points.Mesh with { Molecule = changed }, heights);
    }

    public ElementGrid Points { get; }

    /// <summary>Null if the curve is nowhere below its ceiling at this J.</summary>
    /// <param name="turning">The same molecule at any J.</param>
    [MethodImpl(AggressiveOptimization)]
    public ElementGrid? At(Molecule turning)
    {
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
}
