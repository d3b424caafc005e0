using Sweep.Engine.Functions;
using Sweep.Engine.Methods.Elements;
using Sweep.Engine.Molecules;
using Sweep.Engine.Resonances;

namespace Sweep.Engine.Lines;

/// <summary>
/// The electric dipole lines between the levels of one singlet state, or of two. Making it finds the levels that its lines
/// and its partition function need; the lines, and any other levels, are computed as they are asked for.
/// </summary>
public sealed class LineList
{
    /// <summary>hc/k in cm K.</summary>
    internal const double SecondRadiation = 1.438776877;

    /// <summary>In cm/s.</summary>
    internal const double LightSpeed = 2.99792458e10;

    /// <summary>A run of J holds about this many lines at most, which bounds the memory.</summary>
    private const int LinesPerRun = 200_000;

    /// <summary>So many runs for each thread are computed before any is handed over, so that threads seldom wait.</summary>
    private const int RunsPerThread = 4;

    /// <summary>The partition function is called incomplete if a level at the ceiling would have this Boltzmann factor.</summary>
    private const double Populated = 1e-6;

    private readonly Lazy<WeightedLevel[]> levels;
    private readonly LineFilter filter;
    private readonly double dipoleSlope;
    private readonly StateUncertainty[] uncertainties;
    private readonly Lazy<LevelLabel[][]> leftOut;
    private readonly Lazy<string[]> warnings;

    private LineList(Molecule lower, Molecule? upper, double termEnergy, RadialFunction? dipole, LineOptions? options)
    {
        ArgumentNullException.ThrowIfNull(lower);
        (Options, Weights) = (options ??= new(), new NuclearWeights(lower.Atoms));
        options.Check();
        filter = new LineFilter(options);
        Dipole =
            upper is null && Weights.AreIdentical
                ? null
                : dipole ?? throw new InvalidInputException("this molecule has no dipole, and so no lines", "dipole");

        // A transition dipole does not depend on its origin, since the two states are orthogonal.
        IonDipole ion = upper is null && Dipole is not null ? IonDipole.Of(lower, options.ReferenceAtoms) : default;
        dipoleSlope = ion.Slope;

        // Between two states, even counting the lines takes every energy.
        bool needsEveryLevel = upper is not null || options.QuasiboundWidth is not null;
        Lower = new RovibrationalLevels(lower, 0, isExcited: false, options, needsEveryLevel ? null : filter);
        Upper = upper is null ? Lower : new RovibrationalLevels(upper, termEnergy, isExcited: true, options);
        States = upper is null ? [Lower] : [Lower, Upper];
        if (Array.Find(States, state => state.Count(state.Molecule.Omega) == 0) is { } empty)
            throw new InvalidInputException($"the {(empty.IsExcited ? "upper " : "")}curve holds no bound level, and so no lines");
        Origin = States.Min(LowestAllowed);
        Array.ForEach(States, state => state.MoveOrigin(Origin));
        levels = new(() => [.. States.SelectMany(LevelsOf)]);
        PartitionFunction = PartitionFunctionAt(options.Temperature);
        uncertainties = Array.ConvertAll(States, state => new StateUncertainty(state));
        leftOut = new(() => Array.ConvertAll(States, QuasiboundLeftOutOf));
        warnings = new(() => [.. LineWarnings.Of(this, ion)]);
    }

    /// <summary>What was asked for.</summary>
    public LineOptions Options { get; }

    /// <summary>Every level that the nuclei allow, whatever the filters on v and J: by state, J, parity and v.</summary>
    public IReadOnlyList<WeightedLevel> Levels => levels.Value;

    /// <summary>At the list's temperature, with nuclear spin, and with energies from the lowest level.</summary>
    public double PartitionFunction { get; }

    /// <summary>
    /// How many quasibound levels with the v and J asked for are not listed, an e and f pair counting as one. It is a
    /// semiclassical estimate unless <see cref="LineOptions.QuasiboundWidth"/> is given.
    /// </summary>
    public int QuasiboundLeftOut => leftOut.Value.Sum(ofState => ofState.Length);

    /// <summary>What to know before using the lines. <see cref="LineSummary.Warnings"/> has more, once they are computed.</summary>
    public IReadOnlyList<string> Warnings => warnings.Value;

    internal RovibrationalLevels Lower { get; }

    internal RovibrationalLevels Upper { get; }

    /// <summary>The lower, and then the upper if it is another.</summary>
    internal RovibrationalLevels[] States { get; }

    /// <summary>As it was given.</summary>
    internal RadialFunction? Dipole { get; }

    internal NuclearWeights Weights { get; }

    /// <summary>The lowest level, above the lower curve's minimum.</summary>
    internal double Origin { get; }

    /// <summary>Whether any level is an e and an f.</summary>
    internal bool HasDoublets => Upper.Molecule.Omega + Lower.Molecule.Omega > 0;

    /// <summary>Whether any curve came from points.</summary>
    internal bool HasUncertainties => Array.Exists(uncertainties, state => state.IsKnown);

    /// <summary>The rotational and vibrational lines of one state.</summary>
    /// <param name="molecule">The problem; its J is ignored.</param>
    /// <param name="dipole">In debye. Identical nuclei need none, and have levels but no lines.</param>
    /// <param name="options">By default every line, at 296 K.</param>
    /// <exception cref="InvalidInputException">There is no dipole or no level, or an option is out of range.</exception>
    public static LineList Of(Molecule molecule, RadialFunction? dipole, LineOptions? options = null) =>
        new(molecule, null, 0, dipole, options);

    /// <summary>The bands between two states.</summary>
    /// <param name="upper">The upper state.</param>
    /// <param name="lower">The lower state, of the same atoms.</param>
    /// <param name="termEnergy">The upper minimum above the lower, in cm-1.</param>
    /// <param name="transitionDipole">
    /// In debye. Between omegas that differ it is |⟨Λ + 1| (μx + i μy)/√2 |Λ⟩|, which for Π-Σ is ⟨Πx|μx|Σ⟩.
    /// </param>
    /// <param name="options">By default every line, at 296 K.</param>
    /// <exception cref="InvalidInputException">The states cannot be joined by a dipole, or an option is out of range.</exception>
    public static LineList Between(
        Molecule upper,
        Molecule lower,
        double termEnergy,
        RadialFunction? transitionDipole,
        LineOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(upper);
        ArgumentNullException.ThrowIfNull(lower);
        return Math.Abs(upper.Omega - lower.Omega) > 1
                ? throw new InvalidInputException("omega changes by more than one, so these states have no dipole lines", "omega")
            : Math.Abs(upper.ReducedMass / lower.ReducedMass - 1) > 1e-6
                ? throw new InvalidInputException("the two states must have the same atoms and charge", "atoms")
            : new(lower, upper, InvalidInputException.RequirePositive(termEnergy, "term_energy"), transitionDipole, options);
    }

    /// <summary>The sum over <see cref="Levels"/>.</summary>
    /// <param name="temperature">In kelvin.</param>
    /// <exception cref="InvalidInputException">It is not positive.</exception>
    public double PartitionFunctionAt(double temperature) =>
        PartitionTable.Sum(this, InvalidInputException.RequirePositive(temperature, "temperature"));

    /// <summary>Computes the lines and hands them over in runs of J, so that few are held at once.</summary>
    /// <param name="take">Called on this thread, in order of J, with each run and the share of the work that is done.</param>
    /// <exception cref="InvalidInputException">The dipole is not finite.</exception>
    public LineSummary Stream(Action<IReadOnlyList<Line>, double> take)
    {
        ArgumentNullException.ThrowIfNull(take);
        return new LineSummary(this, filter, Stream(filter, take));
    }

    /// <summary>A bound on the error of a level's energy above the lowest, in cm-1, from the curve's points; null for a formula.</summary>
    /// <param name="level">One of <see cref="Levels"/>.</param>
    /// <exception cref="InvalidInputException">There is no such level.</exception>
    public double? Uncertainty(LevelLabel level) => OwnUncertainty(level) + (uncertainties[0].OfLowest ?? 0);

    /// <summary>The full width that tunnelling gives a level, in cm-1; null for a bound one.</summary>
    /// <param name="level">One of <see cref="Levels"/>.</param>
    /// <exception cref="InvalidInputException">There is no such level.</exception>
    public double? Width(LevelLabel level) => StateOf(level).ResonanceAt(level.J, IndexOf(level))?.Width;

    /// <summary>All the lines at once, in order of wavenumber.</summary>
    /// <param name="summary">What became of the rest, and the lifetimes.</param>
    /// <exception cref="InvalidInputException">The dipole is not finite.</exception>
    public Line[] ToArray(out LineSummary summary)
    {
        List<IReadOnlyList<Line>> runs = [];
        summary = Stream((run, _) => runs.Add(run));
        var lines = new List<Line>(runs.Sum(run => run.Count));
        runs.ForEach(lines.AddRange);
        return Sorted(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(lines));
    }

    /// <summary>The same lines, and a second summary that has the lifetime of every level, for which all lines are computed.</summary>
    internal (LineSummary Own, LineSummary All) StreamWithEveryLifetime(Action<IReadOnlyList<Line>, double> take)
    {
        Lower.FindAll();
        var every = new LineFilter(Options) { WithEveryLifetime = true };
        LineTally tally = Stream(every, take);
        var own = new LineSummary(this, filter, tally);
        return (own, filter.HasEveryUpperLevel ? own : new LineSummary(this, every, tally));
    }

    /// <summary>With another filter than the list's own.</summary>
    internal LineTally Stream(LineFilter wanted, Action<IReadOnlyList<Line>, double> take)
    {
        double Pairs(int j) => (Upper.Count(j) + 1.0) * (Lower.Count(j) + 1.0);
        int first = Math.Min(Lower.Molecule.Omega, Upper.Molecule.Omega);
        int last = Dipole is null ? -1 : Math.Min(Lower.LastJ, Upper.LastJ);
        int longest = RovibrationalLevels.LongestRun;
        while (longest > 1 && longest * Pairs(first + 1) > LinesPerRun)
            longest /= 2;
        var (tally, all, done) = (new LineTally(), Enumerable.Range(0, last + 1).Sum(Pairs), 0.0);
        int atOnce = RunsPerThread * (Options.Threads ?? Environment.ProcessorCount);
        foreach (var ranges in RotationalRun.Ranges(first, last, longest).Chunk(atOnce))
        {
            LineRun[] runs = AllCores.Map(ranges, range => new LineRun(this, wanted, range.First, range.Last).Compute(), Options.Threads);
            foreach (var (run, (from, to)) in runs.Zip(ranges))
            {
                tally.Add(run.Tally);
                take(run.Lines, (done += Enumerable.Range(from, to - from + 1).Sum(Pairs)) / all);
            }
        }

        return tally;
    }

    /// <summary>Among them are all the levels that a filter lets emit.</summary>
    internal List<WeightedLevel> UpperLevels(LineFilter wanted) => LevelsOf(Upper, j => wanted.EmitsAt(j) ? wanted.LastEmittingV + 1 : 0);

    /// <summary>The sum of its levels' widths; null if both are bound.</summary>
    internal double? Width(in Line line) => Width(line.Upper) is { } upper ? upper + (Width(line.Lower) ?? 0) : Width(line.Lower);

    /// <summary>The dipole about this isotopologue's centre of mass.</summary>
    internal double DipoleAt(double r) => Dipole!.At(r) + dipoleSlope * r;

    internal RovibrationalLevels StateOf(LevelLabel level) => level.IsExcited ? Upper : Lower;

    /// <summary>A level's place among those of its state, J and parity.</summary>
    internal int IndexOf(LevelLabel level) =>
        StateOf(level).IndexOf(level.J, level.V) is >= 0 and var index
            ? index
            : throw new InvalidInputException(Invariant($"this list has no level with v = {level.V} and J = {level.J}"), "level");

    /// <summary>Null for any but a listed quasibound level.</summary>
    internal Resonance? ResonanceOf(LevelLabel level) =>
        StateOf(level).IndexOf(level.J, level.V) is >= 0 and var index ? StateOf(level).ResonanceAt(level.J, index) : null;

    /// <summary>Of a level's energy above the minimum of its own curve.</summary>
    internal double? OwnUncertainty(LevelLabel level) => UncertaintyOf(StateOf(level)).Of(level.J, IndexOf(level));

    internal StateUncertainty UncertaintyOf(RovibrationalLevels state) => uncertainties[state.IsExcited ? 1 : 0];

    /// <summary>The quasibound levels that <see cref="QuasiboundLeftOut"/> counts, by J.</summary>
    internal IReadOnlyList<LevelLabel> LeftOut(RovibrationalLevels state) => leftOut.Value[state.IsExcited ? 1 : 0];

    /// <summary>Whether the nuclei allow a level, and the filters allow it at either end of a line.</summary>
    internal bool IsAskedFor(RovibrationalLevels state, LevelLabel level) =>
        filter.HasJ(level.J)
        && (state.Molecule.Omega > 0 || Weights.Of(level.J, isF: false, state.IsUngerade) > 0)
        && ((state == Upper && filter.HasUpperV(level.V)) || (state == Lower && filter.HasLowerV(level.V)));

    /// <summary>False where the curve is known only so far up that the partition function lacks levels which count.</summary>
    internal bool IsCompleteAt(double temperature) => IsComplete(Lower, temperature) && IsComplete(Upper, temperature);

    /// <summary>By wavenumber. Only the keys and places move while they are sorted, since a line is large.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal static Line[] Sorted(ReadOnlySpan<Line> lines)
    {
        var (keys, places, sorted) = (new double[lines.Length], new int[lines.Length], GC.AllocateUninitializedArray<Line>(lines.Length));
        for (int i = 0; i < keys.Length; i++)
            (keys[i], places[i]) = (lines[i].Wavenumber, i);
        Array.Sort(keys, places);
        for (int i = 0; i < keys.Length; i++)
            sorted[i] = lines[places[i]];
        return sorted;
    }

    internal static bool IsComplete(RovibrationalLevels state, double temperature) =>
        state.Molecule.Potential.Ceiling == 0 || Math.Exp(-SecondRadiation * state.At(state.Molecule.Omega)[^1] / temperature) <= Populated;

    /// <summary>Identical nuclei with no spin lack every other J, which may be the first.</summary>
    private double LowestAllowed(RovibrationalLevels state) =>
        state.Molecule.Omega == 0 && Weights.Of(0, false, state.IsUngerade) == 0 && state.Lowest(1, 1) is [var next, ..]
            ? next
            : state.Lowest(state.Molecule.Omega, 1)[0];

    private LevelLabel[] QuasiboundLeftOutOf(RovibrationalLevels state) =>
        [.. (state.Quasibound?.Broad ?? QuasiboundEstimate.Levels(state)).Where(level => IsAskedFor(state, level))];

    private List<WeightedLevel> LevelsOf(RovibrationalLevels state)
    {
        state.FindAll();
        return LevelsOf(state, _ => int.MaxValue);
    }

    /// <summary>At least so many at each J, in the order of <see cref="Levels"/>.</summary>
    private List<WeightedLevel> LevelsOf(RovibrationalLevels state, Func<int, int> countAt)
    {
        List<WeightedLevel> found = [];
        for (int j = 0; j <= state.LastJ; j++)
        {
            var (energies, labels) = (state.Lowest(j, countAt(j)), state.Labels(j));
            for (int parity = 0; parity < (state.Molecule.Omega > 0 ? 2 : 1); parity++)
            {
                int weight = Weights.Of(j, parity == 1, state.IsUngerade);
                for (int index = 0; index < energies.Length && weight > 0; index++)
                    found.Add(new WeightedLevel(new(labels[index], (short)j, parity == 1, state.IsExcited), energies[index], weight));
            }
        }

        return found;
    }
}
