using Sweep.Engine.Functions;
using Sweep.Engine.Methods.Elements;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.States;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Lines;

/// <summary>The lowest levels of one state at one J.</summary>
internal readonly record struct LevelSet(RovibrationalLevels State, int J, int Count)
{
    public bool HasQuasibound => Count > State.BoundCount(J);

    /// <summary>Theirs, and those of any higher levels that were found with them.</summary>
    public double[] Energies => State.Lowest(J, Count);
}

/// <summary>What the grids of a run of J have in common.</summary>
/// <param name="MostLevels">Of any one <see cref="LevelSet"/>.</param>
internal sealed record GridLayout(RovibrationalLevels[] States, int FirstJ, double[] Edges, int MostLevels);

/// <summary>The wavefunctions of a run of J on one grid, and matrix elements between them. It lasts as long as its scratch.</summary>
internal sealed unsafe class MomentGrid
{
    /// <summary>The product's kernel writes whole tiles, which may reach this many columns past the last.</summary>
    public const int Overhang = 16;

    /// <summary>The order of the elements that check the usual ones.</summary>
    private const int FinerOrder = 12;

    /// <summary>Two J of two states.</summary>
    private const int Slots = 4;

    private readonly Dictionary<RovibrationalLevels, (Molecule Molecule, RotatingGrid Grid)> grids = [];
    private readonly (LevelSet Levels, Matrix Psi)[] held = new (LevelSet, Matrix)[Slots];
    private readonly Dictionary<RovibrationalLevels, double[]> curveHeights = [];
    private readonly double* rootWeights;
    private readonly bool isFiner;

    /// <param name="isFiner">With finer elements, and quasibound levels confined in another way.</param>
    public MomentGrid(Scratch scratch, GridLayout layout, bool isFiner)
    {
        this.isFiner = isFiner;
        foreach (RovibrationalLevels state in layout.States)
        {
            Molecule first = state.Molecule.AtJ(Math.Max(layout.FirstJ, state.Molecule.Omega));
            grids[state] = (first, new RotatingGrid(first, layout.Edges, isFiner ? FinerOrder : RovibrationalLevels.Order));
        }

        ElementGrid points = grids[layout.States[0]].Grid.Points;
        double[] weights = Wavefunctions.Weights(points);
        rootWeights = scratch.Take(points.PointCount);
        Radii = new double[points.PointCount];
        for (int i = 0; i < Radii.Length; i++)
            (rootWeights[i], Radii[i]) = (Math.Sqrt(weights[i + 1]), points.Radius(i + 1));
        TakeSlots(scratch, layout);
    }

    /// <summary>The points of another grid, with one state's curve slightly changed.</summary>
    public MomentGrid(Scratch scratch, GridLayout layout, MomentGrid other, RovibrationalLevels state, PerturbedCurve curve)
    {
        (grids, Radii) = (new(other.grids), other.Radii);
        rootWeights = other.rootWeights;
        if (!other.curveHeights.TryGetValue(state, out double[]? heights))
            other.curveHeights[state] = heights = Sample(state.Molecule.Potential.Energy);
        Molecule changed = state.Molecule.With(curve).AtJ(grids[state].Molecule.J);
        grids[state] = (changed, new RotatingGrid(grids[state].Grid, changed, curve.ErrorsAt(Radii, heights)));
        TakeSlots(scratch, layout);
    }

    /// <summary>Ascending, in angstrom.</summary>
    public double[] Radii { get; }

    /// <summary>How far any bound level that it solved again has moved, in cm-1.</summary>
    public double LargestShift { get; private set; }

    /// <summary>A function at each point.</summary>
    public double[] Sample(Func<double, double> f) => Array.ConvertAll(Radii, r => f(r));

    /// <summary>Between squared wavefunctions, these give the variance of a moment from the scatter of a function's points.</summary>
    public double[] NoiseWeights(RadialFunction dipole)
    {
        double[] weights = Sample(dipole.NoiseDensity);
        for (int i = 0; i < weights.Length; i++)
            weights[i] /= rootWeights[i] * rootWeights[i];
        return weights;
    }

    /// <summary>The matrix of a sampled function, with a row for each level of the first set.</summary>
    /// <param name="squared">Whether it is between the squares of the wavefunctions.</param>
    public Matrix Between(Scratch scratch, LevelSet a, double[] f, LevelSet b, bool squared = false)
    {
        Matrix product = scratch.Matrix(a.Count, b.Count + Overhang);
        using var inner = Scratch.Open();
        Matrix left = squared ? Squares(inner, Psi(a)) : Psi(a);
        Matrix right = squared ? Squares(inner, Psi(b)) : Psi(b);
        fixed (double* weights = f)
            Kernels.Best.AddWeighted(left, a.Count, weights, right, b.Count, product);
        return product;
    }

    /// <summary>The mean of the square of a sampled function in each level.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double[] MeanSquares(LevelSet levels, double[] f)
    {
        Matrix psi = Psi(levels);
        var means = new double[levels.Count];
        for (int point = 0; point < f.Length; point++)
        {
            double* row = psi[point];
            for (int v = 0; v < means.Length && f[point] != 0; v++)
                means[v] += f[point] * f[point] * row[v] * row[v];
        }

        return means;
    }

    /// <summary>A row for each point and a column for each level, times the root of the point's weight.</summary>
    public Matrix Psi(LevelSet levels)
    {
        ref var slot = ref held[(levels.State.IsExcited ? 2 : 0) + levels.J % 2];
        if (slot.Levels == levels)
            return slot.Psi;
        int bound = Math.Min(levels.Count, levels.State.BoundCount(levels.J));
        if (bound > 0)
            WriteBound(levels with { Count = bound }, slot.Psi);
        if (levels.HasQuasibound)
            WriteQuasibound(levels, bound, slot.Psi);
        slot.Levels = levels;
        return slot.Psi;
    }

    [MethodImpl(AggressiveOptimization)]
    private static Matrix Squares(Scratch scratch, Matrix psi)
    {
        Matrix copy = psi.CopyIn(scratch);
        double* value = copy[0];
        for (long i = (long)copy.Rows * copy.Stride - 1; i >= 0; i--)
            value[i] *= value[i];
        return copy;
    }

    private void TakeSlots(Scratch scratch, GridLayout layout)
    {
        for (int slot = 0; slot < 2 * layout.States.Length; slot++)
            held[slot].Psi = scratch.Matrix(Radii.Length, layout.MostLevels);
    }

    private void WriteBound(LevelSet levels, Matrix psi)
    {
        var (molecule, rotating) = grids[levels.State];
        bool isPerturbed = molecule.Potential != levels.State.Molecule.Potential;
        if (rotating.At(molecule.AtJ(levels.J)) is not { } grid)
        {
            // A level that a perturbation removes keeps no wavefunction, so that its lines count as wholly uncertain.
            if (!isPerturbed)
                throw new BreakdownException("a well is too narrow to resolve");
            new Span<double>(psi[0], psi.Rows * psi.Stride).Clear();
            return;
        }

        Solution solution = levels.State.SolutionAt(levels.J, levels.Count);
        double[] decays = solution.Decays[..levels.Count];
        if (isFiner || isPerturbed)
        {
            Solution again = LevelSearch.Solve(grid, levels.State.Resolution, solution, most: levels.Count);
            for (int v = 0; v < decays.Length && v < again.Count; v++)
                (decays[v], LargestShift) = (again.Decays[v], Math.Max(LargestShift, Math.Abs(again.FromLimit(v) - solution.FromLimit(v))));
        }

        Kernels.Best.Recover(grid, decays, rootWeights, psi, withTails: grids.Count > 1);
    }

    private void WriteQuasibound(LevelSet levels, int column, Matrix psi)
    {
        Potential curve = grids[levels.State].Molecule.Potential;
        IEnumerable<BoundState?> states = levels.State.Quasibound!.Wells(levels.J).SelectMany(well => well.States(curve, atTop: isFiner));
        foreach (BoundState? state in states.Take(levels.Count - column))
        {
            for (int point = 0; point < Radii.Length; point++)
                psi[point][column] = rootWeights[point] * (state?.Amplitude(Radii[point]) ?? 0);
            column++;
        }
    }
}
