using Sweep.Engine.Functions;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Lines;

/// <summary>The dipole's matrix elements between two sets of levels, with their errors.</summary>
/// <param name="UpperOutside">Each upper level's probability beyond the dipole's points; null if it has none.</param>
internal readonly unsafe record struct Moments(Matrix Values, Matrix Errors, double[]? UpperOutside, double[]? LowerOutside)
{
    private bool IsTransposed { get; init; }

    /// <summary>With the two sets exchanged.</summary>
    public Moments Transposed => new(Values, Errors, LowerOutside, UpperOutside) { IsTransposed = !IsTransposed };

    [MethodImpl(AggressiveInlining)]
    public (double Moment, double Error) At(int upper, int lower) =>
        IsTransposed ? (Values[lower][upper], Errors[lower][upper]) : (Values[upper][lower], Errors[upper][lower]);
}

/// <summary>Computes the moments of one run of J, and everything that makes them uncertain. It lasts as long as its scratch.</summary>
internal sealed unsafe class MomentSource
{
    /// <summary>The check on finer elements is made at a run's first J alone, so the difference that it shows is widened by this.</summary>
    private const double CheckMargin = 3;

    /// <summary>Three standard deviations of the scatter of a dipole's points, which is given as a median, 0.67 of one.</summary>
    private const double Coverage = 4.5;

    /// <summary>The root mean square of a few random errors of the curve may be small by chance, and is widened by this.</summary>
    private const double DrawMargin = 1.5;

    /// <summary>Quasibound levels grow more sensitive as J rises, so their errors from the curve are found again after so many J.</summary>
    private const int QuasiboundStride = 4;

    /// <summary>So do all levels as the well closes: their errors are found again when only this share of them is left.</summary>
    private const double LeastShareOfLevels = 0.85;

    private readonly LineList list;
    private readonly GridLayout layout;
    private readonly MomentGrid grid;
    private readonly MomentGrid finer;
    private readonly double[] dipole;
    private readonly double[]? rivalLessDipole;
    private readonly DipoleReach? reach;

    /// <summary>For each branch, the errors that change slowly with J, as found at its first.</summary>
    private readonly Dictionary<int, double[,]> slowErrors = [];

    /// <summary>For each branch, the part of those that the curves give, and the J at which it was last found.</summary>
    private readonly Dictionary<int, (int J, double[,] Errors)> curveErrors = [];

    /// <exception cref="InvalidInputException">The dipole is not finite.</exception>
    public MomentSource(Scratch scratch, LineList list, GridLayout layout)
    {
        (this.list, this.layout, grid, finer) = (list, layout, new(scratch, layout, isFiner: false), new(scratch, layout, isFiner: true));
        dipole = grid.Sample(list.DipoleAt);
        if (!Array.TrueForAll(dipole, double.IsFinite))
            throw new InvalidInputException("the dipole is not finite everywhere that the levels reach", "dipole");
        RadialFunction given = list.Dipole!;
        rivalLessDipole = given.Rival is { } rival ? grid.Sample(r => rival.At(r) - given.At(r)) : null;
        reach = given.Ends is var (inner, outer) ? new DipoleReach(grid, inner, outer) : null;
    }

    /// <summary>The largest numerical error seen in a level, in cm-1.</summary>
    public double EnergyError => finer.LargestShift;

    private bool HasDraws => layout.States.Any(state => list.UncertaintyOf(state).Draws.Length > 0);

    /// <summary>The mean square of the dipole in each level, which is the sum of all its squared moments.</summary>
    public double[] MeanSquares(LevelSet levels) => grid.MeanSquares(levels, dipole);

    [MethodImpl(AggressiveOptimization)]
    public Moments Between(Scratch scratch, LevelSet upper, LevelSet lower)
    {
        Matrix values = grid.Between(scratch, upper, dipole, lower);
        Matrix errors = rivalLessDipole is null
            ? scratch.Matrix(upper.Count, lower.Count)
            : grid.Between(scratch, upper, rivalLessDipole, lower);

        double[,] slow = SlowErrorsAt(upper, lower, values);
        for (int v = 0; v < upper.Count; v++)
        {
            double* row = errors[v];
            for (int w = 0; w < lower.Count; w++)
                row[w] = Math.Abs(row[w]) + slow[v, w];
        }

        var moments = new Moments(values, errors, reach?.Probabilities(upper), reach?.Probabilities(lower));
        reach?.AddErrors(upper, moments.UpperOutside!, lower, moments.LowerOutside!, errors);
        return moments;
    }

    /// <summary>Adds a multiple of the largest of each value and its neighbours, which guard against its vanishing by chance.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void AddEnvelope(double[,] errors, double factor, Matrix values)
    {
        int last = errors.GetLength(1) - 1;
        for (int v = 0; v < errors.GetLength(0); v++)
        {
            double* row = values[v];
            for (int w = 0; w <= last; w++)
                errors[v, w] += factor * Math.Max(row[w], Math.Max(row[Math.Max(0, w - 1)], row[Math.Min(last, w + 1)]));
        }
    }

    /// <summary>The share of its moments that a level's width leaves undefined.</summary>
    private static double[] Indefiniteness(LevelSet levels) =>
        [
            .. new double[levels.State.BoundCount(levels.J)],
            .. levels.HasQuasibound
                ? levels.State.Quasibound!.Wells(levels.J).SelectMany(well => well.Levels.Select(well.Indefiniteness))
                : [],
        ];

    /// <summary>Those of an earlier J serve, unless the well has since lost many of its levels, or some are quasibound.</summary>
    private double[,] SlowErrorsAt(LevelSet upper, LevelSet lower, Matrix moments)
    {
        if (upper.HasQuasibound || lower.HasQuasibound)
            return SlowErrors(upper, lower, moments);
        return slowErrors.TryGetValue(upper.J - lower.J, out double[,]? known) && !(HasDraws && HasShrunk(upper, known))
            ? known
            : slowErrors[upper.J - lower.J] = SlowErrors(upper, lower, moments);
    }

    private static bool HasShrunk(LevelSet levels, double[,] errors) => levels.Count < LeastShareOfLevels * errors.GetLength(0);

    /// <summary>From the numerics, the scatter of the dipole's points, the uncertainty of the curves, and the levels' widths.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double[,] SlowErrors(LevelSet a, LevelSet b, Matrix moments)
    {
        using var scratch = Scratch.Open();
        Matrix changes = finer.Between(scratch, a, finer.Sample(list.DipoleAt), b);
        Matrix? variances = rivalLessDipole is null ? null : grid.Between(scratch, a, grid.NoiseWeights(list.Dipole!), b, squared: true);
        var (errors, ofA, ofB) = (new double[a.Count, b.Count], Indefiniteness(a), Indefiniteness(b));
        double[,] ofCurves = CurveErrors(a, b, moments);
        for (int v = 0; v < a.Count; v++)
        {
            for (int w = 0; w < b.Count; w++)
            {
                changes[v][w] = Math.Abs(changes[v][w] - moments[v][w]);
                errors[v, w] = ofCurves[v, w] + (ofA[v] + ofB[w]) * Math.Abs(moments[v][w]);
                errors[v, w] += variances is { } scatter ? Coverage * Math.Sqrt(scatter[v][w]) : 0;
            }
        }

        AddEnvelope(errors, CheckMargin, changes);
        return errors;
    }

    /// <summary>It may have more rows and columns than there are levels.</summary>
    private double[,] CurveErrors(LevelSet a, LevelSet b, Matrix moments)
    {
        bool isKnown = curveErrors.TryGetValue(a.J - b.J, out var last) && a.J < last.J + QuasiboundStride && !HasShrunk(a, last.Errors);
        if (isKnown && a.Count <= last.Errors.GetLength(0) && b.Count <= last.Errors.GetLength(1))
            return last.Errors;
        using var scratch = Scratch.Open();
        var errors = new double[a.Count, b.Count];
        foreach (RovibrationalLevels state in layout.States.Where(state => list.UncertaintyOf(state).Draws.Length > 0))
            AddEnvelope(errors, DrawMargin, ChangesOverDraws(scratch, state, a, b, moments));
        curveErrors[a.J - b.J] = (a.J, errors);
        return errors;
    }

    /// <summary>The root mean square change of each moment over the random errors of one state's curve.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Matrix ChangesOverDraws(Scratch scratch, RovibrationalLevels state, LevelSet a, LevelSet b, Matrix moments)
    {
        Matrix sums = scratch.Matrix(a.Count, b.Count);
        PerturbedCurve[] draws = list.UncertaintyOf(state).Draws;
        foreach (PerturbedCurve draw in draws)
        {
            using var inner = Scratch.Open();
            Matrix moved = new MomentGrid(inner, layout, grid, state, draw).Between(inner, a, dipole, b);
            for (int v = 0; v < a.Count; v++)
            {
                for (int w = 0; w < b.Count; w++)
                {
                    // Sizes are compared, since a wavefunction's sign means nothing.
                    double change = (Math.Abs(moved[v][w]) - Math.Abs(moments[v][w])) / draw.Scale;
                    sums[v][w] += draw.Weight * change * change;
                }
            }
        }

        for (int v = 0; v < a.Count; v++)
        {
            for (int w = 0; w < b.Count; w++)
                sums[v][w] = Math.Sqrt(sums[v][w]);
        }

        return sums;
    }
}
