using Sweep.Engine.Eigensolvers.MatrixFree;
using Sweep.Engine.Methods.Ranges;
using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Methods;

/// <summary>
/// Colbert and Miller's discrete variable representation on a uniform grid, J. Chem. Phys. 96, 1982. On a fine grid it finds the
/// eigenvalues without forming the matrix.
/// </summary>
public sealed class Dvr : Method
{
    /// <summary>In units of the depth. A wall any higher stops psi no better, and its rounding error would swamp the levels.</summary>
    internal const double HighestWall = 1e6;

    private const int MaxSize = 100_000;
    private const int MaxDenseSize = 10_000;

    /// <summary>The paper's size. Up to it the matrix is always formed, which takes a few milliseconds at most.</summary>
    private const int UsualSize = 500;

    private const string Dense = "dense";

    private readonly int size;
    private readonly GridEnds ends;
    private readonly AccuracyGoal? goal;
    private readonly bool isDense;

    /// <summary>Sets up a DVR on a grid of the given size and range.</summary>
    /// <param name="size">The number of grid points, ends included; 500 by default.</param>
    /// <param name="from">The first point, in units of re.</param>
    /// <param name="to">The last point, in units of re.</param>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public Dvr(int? size = null, double from = 0.5, double to = 5)
        : this(size, GridEnds.Checked(from, to), null, isDense: false) { }

    /// <summary>A DVR that chooses its range for each molecule.</summary>
    internal Dvr(int? size, AccuracyGoal goal)
        : this(size, default, goal, isDense: false) { }

    private Dvr(int? size, GridEnds ends, AccuracyGoal? goal, bool isDense)
    {
        this.size = (isDense ? RequireSize(size, MaxDenseSize, "dvr with the dense solver") : RequireSize(size, MaxSize, "dvr"))
            ?? UsualSize;
        (this.ends, this.goal, this.isDense) = (ends, goal, isDense);
    }

    internal static MethodForm Form { get; } =
        new("dvr", [GridEnds.Option(new[] { 0.5, 5 }), SolverOption, .. AccuracyGoal.Options], (size, options) =>
            GridEnds.Read(options) is { } ends
                ? new Dvr(size, ends, null, options.Word("solver") == Dense)
                : new Dvr(size, default, AccuracyGoal.From(options), options.Word("solver") == Dense)
        )
        {
            GoalNeedsAuto = "range",
        };

    internal override bool HasFixedRange => goal is null;

    private static Parameter SolverOption =>
        new("solver", Shape: Shape.Word)
        {
            Optional = true,
            Words = ["auto", Dense],
            Implied = "auto",
        };

    /// <summary>The same DVR, which always forms its matrix and diagonalises it, as the paper does.</summary>
    /// <exception cref="InvalidInputException">It has more than 10,000 points.</exception>
    public Dvr WithDenseSolver() => new(size, ends, goal, isDense: true);

    internal override int SizeFor(Molecule molecule) => size;

    internal override double EstimateSeconds(Molecule molecule)
    {
        double seconds = SymmetricSeconds(size);
        try
        {
            if (!isDense && size > UsualSize)
                seconds =
                    Lay(molecule) is not var (grid, _) ? 0
                    : PrefersMatrixFree(grid) ? grid.MatrixFreeSeconds
                    : seconds;
        }
        catch (BreakdownException)
        {
            seconds = 0;
        }

        return seconds + (goal is null ? 0 : ChoosingSeconds(molecule));
    }

    /// <summary>Up to its limit the dense solver may have to step in. The other holds a block's vectors, factors and transform.</summary>
    internal override long EstimateBytes(Molecule molecule) => size > MaxDenseSize ? 8L * 18 * SincMatrix.Columns * size : 8L * size * size;

    /// <summary>Null if the curve has no well.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal (UniformGrid Grid, ChosenRange? Chosen)? Lay(Molecule molecule)
    {
        double re = molecule.Potential.Re;
        if (goal is null)
            return (new(molecule, size, ends.From * re, (ends.To - ends.From) * re / (size - 1), false, int.MaxValue), null);
        if (WellProfile.Of(molecule, goal) is not { } well)
            return null;

        // Spread over too long a range, the points would give no level at all. So the range gives way, and with it the last levels.
        double from = well.InnerEnd(),
            whole = well.OuterEnd(0, decaysBeyond: false),
            least = well.OuterEnd(well.AlwaysCovered, decaysBeyond: false),
            widestStep = (size > MaxDenseSize ? UniformGrid.FinePhase : Math.PI) / well.WavenumberToResolve(),
            to = Math.Min(whole, Math.Max(least, from + (size - 1) * widestStep));
        bool fromOrigin = from < to / size;
        double step = fromOrigin ? to / size : (to - from) / (size - 1);
        return (
            new(molecule, size, fromOrigin ? step : from, step, fromOrigin, well.MostListed),
            new(goal, fromOrigin ? 0 : from, to) { SizeForWhole = to < whole ? SizeToCover(whole - from, well) : null }
        );
    }

    [MethodImpl(AggressiveOptimization)]
    private protected override Spectrum Compute(Molecule molecule, int threads)
    {
        if (Lay(molecule) is not var (grid, chosen))
            return new Spectrum(molecule, size, []);
        if (PrefersMatrixFree(grid) && grid.MatrixFreeLevels(Kernels.Best) is { } levels)
            return new Spectrum(molecule, size, levels) { Chosen = chosen, IsMatrixFree = true };
        return size <= MaxDenseSize
            ? new Spectrum(molecule, size, grid.DenseLevels(threads)) { Chosen = chosen }
            : new Spectrum(molecule, size, []) { IsMatrixFree = true, Breakdown = WhyUnsolved(grid) };
    }

    private static double SizeToCover(double length, WellProfile well)
    {
        double phase = length * well.WavenumberToResolve();
        return phase / Math.PI + 1 <= MaxDenseSize ? phase / Math.PI + 1 : phase / UniformGrid.FinePhase + 1;
    }

    private static string WhyUnsolved(UniformGrid grid) =>
        Invariant($"the levels could not be verified without forming the matrix, and the dense solver stops at {MaxDenseSize} points; ")
        + (grid.Phase > UniformGrid.FinePhase ? "the grid is too coarse, so give more points or a shorter range" : "try another size");

    [MethodImpl(AggressiveOptimization)]
    private bool PrefersMatrixFree(UniformGrid grid) =>
        size > MaxDenseSize
        || (!isDense && size > UsualSize && grid.Phase < UniformGrid.FinePhase && grid.MatrixFreeSeconds < SymmetricSeconds(size));
}
