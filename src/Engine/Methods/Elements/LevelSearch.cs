using Sweep.Engine.Molecules;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Methods.Elements;

/// <summary>
/// Finds every level on a grid. Level v is where Prüfer's phase at the centre equals vπ, so none can be skipped or
/// mislabelled, and the phase at the ceiling counts them. The variable is kappa, the rate at which psi decays at the ceiling.
/// In it the phase is nearly linear, and weakly bound levels keep their digits. A level is found only once it is bracketed.
/// </summary>
internal static unsafe class LevelSearch
{
    /// <summary>After this many passes only bisection is used, which bounds the search.</summary>
    private const int SecantPasses = 30;

    /// <summary>The digits of kappa that even the most weakly bound level keeps.</summary>
    private const double RelativeBracket = 1e-6;

    /// <summary>A change of phase below this is rounding error, and would only spoil the slope.</summary>
    private const double PhaseNoise = 1e-11;

    /// <summary>How far past the root to aim, in widths of the final bracket, so that the bracket closes from both sides.</summary>
    private const double Overshoot = 0.3;

    /// <summary>The least step, in widths of the final bracket: short enough still to close it.</summary>
    private const double LeastStep = 0.9;

    /// <summary>The orders of element that give a binding energy to a few digits, and a count of levels that can be relied on.</summary>
    private const int RoughOrder = 7;
    private const int CountingOrder = 12;

    /// <summary>The trials of a first scan: one pass of the widest kernel, which also pads every list of trials.</summary>
    private const int TrialsInPass = 16;

    /// <summary>The least squared wavenumber that scales the phase, as a share of the greatest; zero would flatten the phase.</summary>
    private const double LeastWavenumberSquared = 1e-6;

    /// <summary>The binding energy of the last level to a few digits, or null if there is no level.</summary>
    /// <param name="spacing">About the difference in kappa between the last levels.</param>
    [MethodImpl(AggressiveOptimization)]
    public static double? LastBinding(Mesh mesh, double spacing)
    {
        const double Bracket = 5e-3; // of kappa: interpolation within it then gives about six digits
        var grid = new ElementGrid(mesh, RoughOrder, 1);
        double deepest = Math.Sqrt(mesh.Depth / mesh.Molecule.KineticScale);
        using var scratch = Scratch.Open();
        var trials = new Trials(scratch, grid, Kernels.Best.Reduce(grid, scratch), TrialsInPass);
        for (int i = 0; i < TrialsInPass; i++)
            trials.Kappa[i] = Math.Min(1.2 * spacing, deepest) * i / TrialsInPass;
        trials.Evaluate(TrialsInPass, deepest);
        int v = trials.LevelCount - 1;
        if (v < 0)
            return null;

        var root = new Root(trials.Mismatch(0, v), deepest, -Math.PI * (v + 0.5));
        while (true)
        {
            for (int i = 0; i < TrialsInPass; i++)
                root.Narrow(trials.Kappa[i], trials.Mismatch(i, v));
            var ((lower, upper), best) = (root.Ends, root.Value);
            if (upper - lower <= Math.Max(Bracket * lower, PhaseNoise * deepest))
                return mesh.Molecule.KineticScale * best * best - mesh.Ceiling;

            // The trials crowd towards the best value from both ends.
            double share = 0.5;
            for (int i = 0; i < TrialsInPass; i += 2, share *= 0.35)
                (trials.Kappa[i], trials.Kappa[i + 1]) = (double.Lerp(best, lower, share), double.Lerp(best, upper, share));
            trials.Evaluate(TrialsInPass, deepest);
        }
    }

    /// <summary>The most levels whose search takes no more passes of the widest kernel than that of so many.</summary>
    public static int FillingLanes(int count) => count / TrialsInPass * TrialsInPass + TrialsInPass - 1;

    /// <summary>The number of levels, without finding them.</summary>
    public static int Count(Molecule molecule) =>
        Mesh.Over(molecule) is { } mesh ? CountBelow(new ElementGrid(mesh, CountingOrder, 1), 0) : 0;

    /// <summary>The number of levels that lie more than <paramref name="depth"/>, in cm-1, below the ceiling.</summary>
    public static int CountBelow(ElementGrid grid, double depth)
    {
        if (depth >= grid.Mesh.Depth)
            return 0;
        double scale = grid.Mesh.Molecule.KineticScale;
        using var scratch = Scratch.Open();
        var trial = new Trials(scratch, grid, Kernels.Best.Reduce(grid, scratch), 1);
        trial.Kappa[0] = Math.Sqrt(depth / scale);
        trial.Evaluate(1, Math.Sqrt(grid.Mesh.Depth / scale));
        return trial.LevelCount;
    }

    /// <summary>
    /// How many levels there are, less the last few and within 1 to <paramref name="most"/>, and the kappa of the highest of them
    /// to a few percent. Every pass fills all the lanes, so that two or three will do. Null if there is no level.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static (int Count, double Decay)? Highest(ElementGrid grid, int most, int exceptLast)
    {
        const double ShareOfDecay = 0.15, // of kappa, and of its distance from the bottom of the well
            ShareOfHeight = 0.03;
        double deepest = Math.Sqrt(grid.Mesh.Depth / grid.Mesh.Molecule.KineticScale);
        using var scratch = Scratch.Open();
        var trials = new Trials(scratch, grid, Kernels.Best.Reduce(grid, scratch), TrialsInPass);
        for (int i = 0; i < TrialsInPass; i++)
            trials.Kappa[i] = deepest * i * i / (TrialsInPass * TrialsInPass);
        trials.Evaluate(TrialsInPass, deepest);
        if (trials.LevelCount == 0)
            return null;

        int v = Math.Max(0, Math.Min(most, trials.LevelCount - exceptLast) - 1);
        var root = new Root(trials.Mismatch(0, v), deepest, -Math.PI * (v + 0.5));
        while (true)
        {
            for (int i = 0; i < TrialsInPass; i++)
                root.Narrow(trials.Kappa[i], trials.Mismatch(i, v));
            var (lower, upper) = root.Ends;
            if (upper - lower <= Math.Max(Math.Min(ShareOfDecay * lower, ShareOfHeight * (deepest - upper)), PhaseNoise * deepest))
                return (v + 1, root.Value);
            for (int i = 0; i < TrialsInPass; i++)
                trials.Kappa[i] = double.Lerp(lower, upper, (i + 1.0) / (TrialsInPass + 1));
            trials.Evaluate(TrialsInPass, deepest);
        }
    }

    /// <summary>Brackets each level to <paramref name="resolution"/> in cm-1, starting from a coarser solution if there is one.</summary>
    /// <param name="most">Only so many of the lowest are found.</param>
    [MethodImpl(AggressiveOptimization)]
    public static Solution Solve(ElementGrid grid, double resolution, Solution? coarse, int most = int.MaxValue)
    {
        double scale = grid.Mesh.Molecule.KineticScale,
            deepest = Math.Sqrt(grid.Mesh.Depth / scale);
        using var scratch = Scratch.Open();

        if (coarse?.Count > most)
            coarse = coarse with { Decays = coarse.Decays[..most] };

        // The first pass holds the ceiling, and either an even scan or the coarser levels.
        int scanned = coarse is null ? TrialsInPass : coarse.Count + 1;
        double* reduced = Kernels.Best.Reduce(grid, scratch);
        var scan = new Trials(scratch, grid, reduced, scanned);
        for (int i = 1; i < scanned; i++)
            scan.Kappa[i] = coarse is null ? deepest * i / (scanned - 0.5) : coarse.Decays[^i];
        scan.Evaluate(scanned, deepest);

        int count = Math.Min(most, scan.LevelCount);
        var roots = (Root*)scratch.Take((long)count * sizeof(Root) / sizeof(double));
        for (int v = 0; v < count; v++)
        {
            int above = scanned - 1 - v;
            roots[v] = new Root(scan.Mismatch(0, v), 1.001 * deepest, -Math.PI * (v + 0.5));
            if (v < coarse?.Count)
            {
                roots[v].Resume(scan.Kappa[above], scan.Mismatch(above, v), coarse.Slopes[v]);
                continue;
            }

            for (int i = 1; i < scanned; i++)
                roots[v].Narrow(scan.Kappa[i], scan.Mismatch(i, v));
            roots[v].StartFromBracket();
        }

        Refine(grid, reduced, roots, count, resolution / scale, deepest);

        var solution = new Solution(grid, new double[count], new double[count]) { Unsought = scan.LevelCount - count };
        for (int v = 0; v < count; v++)
        {
            // Members of a degenerate pair can swap within the resolution.
            solution.Decays[v] = v > 0 ? Math.Min(roots[v].Value, solution.Decays[v - 1]) : roots[v].Value;
            solution.Slopes[v] = roots[v].Slope;
        }

        return solution;
    }

    /// <summary>Narrows the brackets of the levels together, one trial of each in a pass.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Refine(ElementGrid grid, double* reduced, Root* roots, int count, double resolution, double deepest)
    {
        using var scratch = Scratch.Open();
        var trials = new Trials(scratch, grid, reduced, count);
        int* owners = (int*)scratch.Take(count);
        for (int pass = 0, active = 1; active > 0; pass++)
        {
            active = 0;
            for (int v = 0; v < count; v++)
            {
                if (roots[v].Propose(resolution, deepest, pass < SecantPasses, out trials.Kappa[active]))
                    owners[active++] = v;
            }

            trials.Evaluate(active, deepest);
            for (int i = 0; i < active; i++)
                roots[owners[i]].Accept(trials.Kappa[i], trials.Mismatch(i, owners[i]));
        }
    }

    /// <summary>Newton's step on this grid from each level that was bracketed on another. It holds only if it is small.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Solution Step(ElementGrid grid, Solution other)
    {
        using var scratch = Scratch.Open();
        var trials = new Trials(scratch, grid, Kernels.Best.Reduce(grid, scratch), other.Count + 1);
        other.Decays.CopyTo(new Span<double>(trials.Kappa + 1, other.Count));
        trials.Evaluate(other.Count + 1, Math.Sqrt(other.Grid.Mesh.Depth / grid.Mesh.Molecule.KineticScale));
        var decays = new double[trials.LevelCount];
        for (int v = 0; v < decays.Length && v < other.Count; v++)
            decays[v] = other.Decays[v] - trials.Mismatch(v + 1, v) / other.Slopes[v];
        return new Solution(grid, decays, other.Slopes);
    }

    /// <summary>Trial values of kappa and the phase at each, as whole half-turns and an angle so that no digits are lost.</summary>
    private readonly struct Trials(Scratch scratch, ElementGrid grid, double* reduced, int capacity)
    {
        public readonly double* Kappa = scratch.Take(capacity + TrialsInPass),
            Nodes = scratch.Take(capacity + TrialsInPass),
            Angle = scratch.Take(capacity + TrialsInPass);
        private readonly double* depths = scratch.Take(capacity + TrialsInPass),
            inside = scratch.Take(capacity + TrialsInPass),
            outside = scratch.Take(capacity + TrialsInPass);

        /// <summary>How many levels lie below the first trial, which is the ceiling wherever they are counted.</summary>
        public int LevelCount
        {
            [MethodImpl(AggressiveInlining)]
            get => (int)Nodes[0] + (Angle[0] > 0 ? 1 : 0);
        }

        /// <summary>Positive when trial i lies above level v in energy.</summary>
        [MethodImpl(AggressiveInlining)]
        public double Mismatch(int i, int v) => Math.PI * (Nodes[i] - v) + Angle[i];

        [MethodImpl(AggressiveOptimization)]
        public void Evaluate(int count, double deepest)
        {
            for (int i = 0; i < count; i++)
                depths[i] = Kappa[i] * Kappa[i];
            Kernels.Best.Shoot(grid, reduced, depths, count, Nodes, inside, outside);
            for (int i = 0; i < count; i++)
            {
                double wavenumberSquared = Math.Max(deepest * deepest - depths[i], LeastWavenumberSquared * deepest * deepest);
                Angle[i] = Math.Atan2(-Math.Sqrt(wavenumberSquared) * (inside[i] + outside[i]), wavenumberSquared - inside[i] * outside[i]);
                if (double.IsNaN(Angle[i]))
                    throw new BreakdownException("the curve is not finite everywhere");
            }
        }
    }

    /// <summary>A bracket on kappa, over which the mismatch falls through zero, narrowed by safeguarded secant steps.</summary>
    private struct Root(double atZero, double deepest, double atDeepest)
    {
        public double Slope = -1;

        private double lower = 0,
            atLower = atZero,
            upper = deepest,
            atUpper = atDeepest;
        private double last,
            atLast,
            stepBeforeLast = double.PositiveInfinity,
            lastStep = double.PositiveInfinity;

        public readonly (double Lower, double Upper) Ends => (lower, upper);

        public readonly double Value => lower + (upper - lower) * (atLower / (atLower - atUpper));

        [MethodImpl(AggressiveInlining)]
        public void Narrow(double kappa, double mismatch)
        {
            if (kappa <= lower || kappa >= upper)
                return;
            if (mismatch > 0)
                (lower, atLower) = (kappa, mismatch);
            else
                (upper, atUpper) = (kappa, mismatch);
        }

        [MethodImpl(AggressiveInlining)]
        public void Resume(double kappa, double mismatch, double slope)
        {
            Narrow(kappa, mismatch);
            (last, atLast, Slope) = (kappa, mismatch, slope);
        }

        [MethodImpl(AggressiveInlining)]
        public void StartFromBracket()
        {
            (last, atLast) = atLower < -atUpper ? (lower, atLower) : (upper, atUpper);
            Slope = (atUpper - atLower) / (upper - lower);
        }

        [MethodImpl(AggressiveInlining)]
        public void Accept(double kappa, double mismatch)
        {
            double slope = (mismatch - atLast) / (kappa - last);
            Resume(kappa, mismatch, slope < 0 && Math.Abs(mismatch - atLast) > PhaseNoise ? slope : Slope);
        }

        /// <summary>Gives the next trial, or false once the bracket is tight in energy and, for the last levels, in binding.</summary>
        [MethodImpl(AggressiveInlining)]
        public bool Propose(double resolution, double deepest, bool mayUseSecant, out double kappa)
        {
            double enough = Math.Max(Math.Min(resolution / (2 * last + 1e-300), RelativeBracket * last), 8 * Numerics.Epsilon * deepest);
            double step = -atLast / Slope;

            kappa = last + (atLast > 0 ? 1 : -1) * Math.Max(Math.Abs(step) + Overshoot * enough, LeastStep * enough);
            if (upper - lower <= enough)
                return false;

            bool gaining = mayUseSecant && Math.Abs(step) < 0.5 * stepBeforeLast && kappa > lower && kappa < upper;
            if (!gaining)
                kappa = 0.5 * (lower + upper);
            (stepBeforeLast, lastStep) = (lastStep, Math.Abs(kappa - last));
            return true;
        }
    }
}
