using System.Runtime.InteropServices;
using Sweep.Engine.Methods.Elements;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Sweep.Engine.Resonances;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Transitions;

/// <summary>Finds the listed levels of every isotopologue and J on one grid of finite elements, which ends where they do.</summary>
internal sealed unsafe class LevelSolver
{
    private const int Order = 9;

    /// <summary>A level's bracket, in cm-1. Interpolation within it gives several more digits.</summary>
    private const double Resolution = 1e-5;

    /// <summary>A share of probability below this is dropped from the ends of a density.</summary>
    private const double Negligible = 1e-18;

    /// <summary>A quasibound level with more than this share beyond its barrier's top is moved to its pole.</summary>
    private const double Leaking = 1e-10;

    /// <summary>In 1/angstrom: the grid holds the whole tail of a level that decays at least so fast.</summary>
    private const double LeastDecay = 1e-2;

    private readonly TrialCurve curve;
    private readonly LevelList levels;
    private readonly ElementGrid points;
    private readonly Molecule[] molecules;
    private readonly double[] radii,
        rootWeights,
        energies;
    private readonly GridCurve onGrid;
    private readonly LevelDensity?[] densities;
    private readonly List<Solution> before = [];
    private readonly Dictionary<LevelLabel, double> widths = [];

    private LevelSolver(TrialCurve curve, LevelList levels, double ceiling)
    {
        (this.curve, this.levels) = (curve, levels);
        var lowered = new LoweredCeiling(curve.Potential, ceiling);
        molecules = Array.ConvertAll(curve.Data.Masses, mass => new Molecule(lowered, mass));
        points = new ElementGrid(CommonMesh(molecules), Order, 1);
        radii = points.Radii()[1..];
        rootWeights = Array.ConvertAll(Wavefunctions.Weights(points)[1..], Math.Sqrt);
        onGrid = curve.On(radii);
        Array.Fill(energies = new double[levels.Count], double.NaN);
        densities = new LevelDensity?[levels.Count];
    }

    /// <param name="mostV">Higher levels are not looked for.</param>
    /// <exception cref="BreakdownException">The curve could not be resolved.</exception>
    /// <exception cref="InvalidInputException">It holds too many levels.</exception>
    public static SolvedLevels Solve(TrialCurve curve, LevelList levels, int mostV = int.MaxValue)
    {
        const double NearLimit = 0.1; // of De: a grid that ends this near the limit would save little
        Potential potential = curve.Potential;
        double enough = LikelyHeight(curve, levels, mostV) - potential.De;
        if (enough < potential.Ceiling - NearLimit * potential.De)
        {
            var solver = new LevelSolver(curve, levels, enough);
            if (solver.FindAll(mostV))
                return solver.Result;
        }

        var whole = new LevelSolver(curve, levels, potential.Ceiling);
        whole.FindAll(mostV);
        return whole.Result;
    }

    private SolvedLevels Result => new(curve, levels, radii, onGrid, energies, densities) { Widths = widths };

    /// <summary>A little above the highest level of the Morse curve with the same depth and curvature.</summary>
    private static double LikelyHeight(TrialCurve curve, LevelList levels, int mostV)
    {
        const double Margin = 1.12;
        double curvature = curve.Potential.Curvature,
            de = curve.Potential.De,
            re = curve.Potential.Re,
            highest = 0;
        foreach (LevelLabel level in levels.Labels)
        {
            double scale = Units.HalfHbarSquared / curve.Data.Masses[level.Isotopologue],
                harmonic = Math.Min(2 * de, Math.Sqrt(2 * scale * curvature) * (level.V + 1));
            if (level.V <= mostV)
                highest = Math.Max(highest, harmonic * (1 - harmonic / (4 * de)) + curve.Data.Strength(level.J) * scale / (re * re));
        }

        return highest > 0 ? Margin * highest : de;
    }

    /// <summary>The heaviest isotopologue needs the finest elements, and the lightest reaches furthest into the walls.</summary>
    private static Mesh CommonMesh(Molecule[] molecules)
    {
        const double Alike = 1.3; // masses within this ratio decay alike
        const double Sliver = 1e-3; // of r
        static Mesh Over(Molecule molecule) => Mesh.Over(molecule) ?? throw new BreakdownException("the curve has no well");
        Molecule heaviest = molecules.MaxBy(one => one.ReducedMass)!,
            lightest = molecules.MinBy(one => one.ReducedMass)!;
        Mesh fine = Over(heaviest);
        double[] wide = heaviest.ReducedMass > Alike * lightest.ReducedMass ? Over(lightest).Edges : [],
            inner = Array.FindAll(wide, r => r < (1 - Sliver) * fine.Edges[0]),
            outer = Array.FindAll(wide, r => r > (1 + Sliver) * fine.Edges[^1]);
        Mesh mesh = fine with { Edges = [.. inner, .. fine.Edges, .. outer], Centre = fine.Centre + inner.Length };
        return mesh.Ceiling < 0 ? mesh : mesh with { Edges = Wavefunctions.CoverTail(mesh, LeastDecay) };
    }

    /// <returns>Whether none is missing.</returns>
    private bool FindAll(int mostV)
    {
        bool whole = true;
        for (int first = 0; first < levels.Count; first = levels.EndOfRun(first))
        {
            int end = levels.EndOfRun(first);
            while (end > first && levels.Labels[end - 1].V > mostV)
                end--;
            if (first == 0 || levels.Labels[first].Isotopologue != levels.Labels[first - 1].Isotopologue)
                before.Clear();
            whole &= Find(first, end);
        }

        return whole;
    }

    /// <summary>Those of one isotopologue and J: first the bound levels, then any that a barrier holds above the limit.</summary>
    private bool Find(int first, int end)
    {
        if (first == end)
            return true;
        var (isotopologue, _, j) = levels.Labels[first];
        Molecule molecule = Molecule.Of(
            molecules[isotopologue].Potential,
            molecules[isotopologue].ReducedMass,
            j,
            null,
            new Rotation(curve.Data.Omega, 0, null)
        );
        double[] effective = Effective(molecule, isotopologue);
        int most = levels.Labels[end - 1].V + 1;
        if (GridBelow(points.Mesh.Ceiling, effective, effective.Length, molecule) is { } grid)
        {
            before.Add(LevelSearch.Solve(grid, Resolution, RotationalRun.Foreseen(CollectionsMarshal.AsSpan(before), grid), most));
            first = Record(before[^1], first, end);
        }

        if (first == end || points.Mesh.Ceiling < 0 || !curve.Potential.HasLimit || Barrier(effective) is not (> 0 and var peak))
            return first == end;
        if (GridBelow(Math.Min(effective[peak], effective[0]), effective, peak, molecule) is not { } enclosed)
            return false;
        int found = Record(LevelSearch.Solve(enclosed, Resolution, null, most), first, end);
        MoveToPoles(first, found, peak);
        return found == end;
    }

    [MethodImpl(AggressiveOptimization)]
    private double[] Effective(Molecule molecule, int isotopologue)
    {
        double[] effective = [.. onGrid.Still[isotopologue]!];
        double[]? correction = onGrid.Rotor[isotopologue];
        for (int i = 0; i < effective.Length; i++)
            effective[i] += molecule.Strength * (molecule.KineticScale / (radii[i] * radii[i]) + (correction?[i] ?? 0));
        return effective;
    }

    /// <summary>The highest point outside the outermost well, if it is above the limit; else zero.</summary>
    private static int Barrier(double[] effective)
    {
        int bottom = 1;
        while (bottom < effective.Length && effective[bottom] <= effective[bottom - 1])
            bottom++;
        int peak = 0;
        for (int i = bottom; i < effective.Length; i++)
            peak = effective[i] > (peak == 0 ? 0 : effective[peak]) ? i : peak;
        return peak;
    }

    /// <summary>Null if the curve is nowhere below the ceiling.</summary>
    /// <param name="end">From this point on the curve is held at the ceiling.</param>
    [MethodImpl(AggressiveOptimization)]
    private ElementGrid? GridBelow(double ceiling, double[] effective, int end, Molecule molecule)
    {
        var heights = new double[effective.Length + 1];
        int lowest = 1;
        for (int point = 1; point <= end; point++)
        {
            heights[point] = (effective[point - 1] - ceiling) / molecule.KineticScale;
            lowest = heights[point] < heights[lowest] ? point : lowest;
        }

        int centre = Math.Clamp((lowest + Order / 2) / Order, 1, points.ElementCount - 1);
        return heights[lowest] < 0
            ? new ElementGrid(points, new Mesh(molecule, points.Edges, centre, ceiling, ceiling - effective[lowest - 1]), heights)
            : null;
    }

    /// <returns>The first of these levels that the solution lacks.</returns>
    [MethodImpl(AggressiveOptimization)]
    private int Record(Solution solution, int first, int end)
    {
        int count = 0;
        var decays = new double[end - first];
        for (; count < decays.Length && levels.Labels[first + count].V < solution.Count; count++)
            decays[count] = solution.Decays[levels.Labels[first + count].V];
        if (count == 0)
            return first;

        using var scratch = Scratch.Open();
        Matrix psi = scratch.Matrix(radii.Length, count);
        fixed (double* roots = rootWeights)
            Kernels.Best.Recover(solution.Grid, decays.AsSpan(0, count), roots, psi);
        for (int k = 0; k < count; k++)
        {
            int from = 0,
                to = radii.Length;
            while (from < to - 1 && psi[from][k] * psi[from][k] < Negligible)
                from++;
            while (to > from + 1 && psi[to - 1][k] * psi[to - 1][k] < Negligible)
                to--;
            double[] shares = GC.AllocateUninitializedArray<double>(to - from);
            for (int i = 0; i < shares.Length; i++)
                shares[i] = psi[from + i][k] * psi[from + i][k];
            (energies[first + k], densities[first + k]) = (solution.FromLimit(levels.Labels[first + k].V), new(from, shares));
        }

        return first + count;
    }

    /// <summary>Holding the curve at its top moves a broad level, whose true place is its pole.</summary>
    private void MoveToPoles(int first, int end, int peak)
    {
        IReadOnlyList<Resonance>? poles = null;
        for (int level = first; level < end; level++)
        {
            var ((isotopologue, v, j), (from, shares)) = (levels.Labels[level], densities[level]!);
            if (shares.Skip(peak - from).Sum() < Leaking)
                continue;
            poles ??= new Quasibound(curve.MoleculeOf(isotopologue, j)).Levels;
            if (poles.FirstOrDefault(pole => pole.V == v) is { } own)
                (energies[level], widths[levels.Labels[level]]) = (own.AboveLimit, own.Width);
        }
    }

    /// <summary>The same curve, whose levels are wanted only up to some energy.</summary>
    private sealed class LoweredCeiling(Potential whole, double ceiling) : Potential
    {
        public override double De => whole.De;

        public override double Re => whole.Re;

        public override double? Turnover => whole.Turnover;

        public override IReadOnlyList<double> Kinks => whole.Kinks;

        internal override double Ceiling => ceiling;

        internal override bool HasShortTail => true;

        public override double FromLimit(double r) => whole.FromLimit(r);
    }
}
