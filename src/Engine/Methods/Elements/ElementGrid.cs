namespace Sweep.Engine.Methods.Elements;

/// <summary>A mesh filled with Gauss-Lobatto points of one order, and the potential at each.</summary>
internal sealed class ElementGrid
{
    private double[]? floors;

    /// <param name="mesh">The elements.</param>
    /// <param name="order">The polynomial degree in each.</param>
    /// <param name="pieces">How many equal pieces each is cut into.</param>
    [MethodImpl(AggressiveOptimization)]
    public ElementGrid(Mesh mesh, int order, int pieces)
    {
        (Mesh, Rule, Centre) = (mesh, LobattoRule.OfOrder(order), mesh.Centre * pieces);
        Edges = new double[(mesh.Edges.Length - 1) * pieces + 1];
        for (int e = 0; e < Edges.Length; e++)
            Edges[e] =
                e % pieces == 0
                    ? mesh.Edges[e / pieces]
                    : double.Lerp(mesh.Edges[e / pieces], mesh.Edges[e / pieces + 1], e % pieces / (double)pieces);

        // The first point, where psi is zero, may be r = 0; its value is never felt.
        Heights = new double[PointCount + 1];
        for (int point = 1; point <= PointCount; point++)
            Heights[point] = (mesh.Molecule.Effective(Radius(point)) - mesh.Ceiling) / mesh.Molecule.KineticScale;
    }

    /// <summary>The points of another grid, with other heights.</summary>
    public ElementGrid(ElementGrid points, Mesh mesh, double[] heights) =>
        (Mesh, Rule, Edges, Centre, Heights) = (mesh, points.Rule, points.Edges, mesh.Centre, heights);

    public Mesh Mesh { get; }

    public LobattoRule Rule { get; }

    public double[] Edges { get; }

    /// <summary>The index of the edge where the solutions from inside and outside meet.</summary>
    public int Centre { get; }

    /// <summary>The potential above the ceiling at each point, in 1/angstrom².</summary>
    public double[] Heights { get; }

    public int ElementCount => Edges.Length - 1;

    /// <summary>The points where psi is free: all but the first.</summary>
    public int PointCount => ElementCount * Rule.Order;

    /// <summary>The edges beyond which psi only decays, and has fallen by e to the given power, for any depth from this one on.</summary>
    /// <param name="depth">The ceiling less the energy, in 1/angstrom².</param>
    [MethodImpl(AggressiveOptimization)]
    public (int Inner, int Outer) Reach(double depth, double decay)
    {
        double[] lowest = floors ??= Floors();
        int inner = 0,
            outer = ElementCount;
        while (inner < Centre && lowest[inner] + depth > 0)
            inner++;
        while (outer > Centre && lowest[outer - 1] + depth > 0)
            outer--;
        for (double left = decay; left > 0 && inner > 0; inner--)
            left -= 2 * HalfWidth(inner - 1) * Math.Sqrt(lowest[inner - 1] + depth);
        for (double left = decay; left > 0 && outer < ElementCount; outer++)
            left -= 2 * HalfWidth(outer) * Math.Sqrt(lowest[outer] + depth);
        return (inner, outer);
    }

    [MethodImpl(AggressiveInlining)]
    public double HalfWidth(int element) => 0.5 * (Edges[element + 1] - Edges[element]);

    /// <summary>Of every point, the first included.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double[] Radii()
    {
        var radii = new double[PointCount + 1];
        for (int point = 0; point < radii.Length; point++)
            radii[point] = Radius(point);
        return radii;
    }

    [MethodImpl(AggressiveInlining)]
    public double Radius(int point)
    {
        var (element, node) = Math.DivRem(point, Rule.Order);
        return node == 0 ? Edges[element] : Edges[element] + HalfWidth(element) * (1 + Rule.Nodes[node]);
    }

    /// <summary>The least height in each element. One that is not a number hides no element from the check for it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double[] Floors()
    {
        var (lowest, heights, order) = (new double[ElementCount], Heights, Rule.Order);
        for (int element = 0; element < lowest.Length; element++)
        {
            double least = heights[(element + 1) * order];
            for (int point = Math.Max(1, element * order); point < (element + 1) * order; point++)
                least = Math.Min(least, heights[point]);
            lowest[element] = least;
        }

        return lowest;
    }
}
