using Sweep.Engine.Methods;
using Sweep.Engine.Methods.Elements;
using Sweep.Engine.Molecules;
using Sweep.Engine.Resonances;

namespace Sweep.Engine.Lines;

/// <summary>
/// The levels of one electronic state at every J: all the bound ones, and then any sharp quasibound ones that were asked for.
/// A level's index at its J is its v, unless a broader level below it was left out. The levels that lines will need are found at
/// once. The rest are counted, and found when first asked for, which changes none of the others.
/// </summary>
internal sealed class RovibrationalLevels
{
    /// <summary>The order of the elements.</summary>
    public const int Order = 9;

    /// <summary>The most J that share a mesh.</summary>
    public const int LongestRun = 16;

    public const int MaxLevels = 2_000_000;

    /// <summary>At least so many levels above the wanted ones are found with them.</summary>
    private const int SpareLevels = 2;

    /// <summary>Where psi has fallen by e to this power, it is below any rounding error.</summary>
    private const double FullDecay = 36;

    private readonly double limitAboveLowerMinimum;
    private readonly int? threads;
    private readonly Mesh?[] meshes;

    /// <summary>At each J: the levels that were found at once, and all of them.</summary>
    private readonly Solution?[] lowest;
    private readonly Lazy<Solution>?[] all;

    /// <summary>The energies of each, kept from their first use.</summary>
    private readonly double[]?[] lowestEnergies;
    private readonly double[]?[] allEnergies;

    private readonly Lazy<Solution[]>[] completions;
    private double origin;

    /// <param name="minimum">The energy of its minimum above the lower state's.</param>
    /// <param name="wanted">Its lines decide which levels are found at once. Null for all, as quasibound levels need.</param>
    public RovibrationalLevels(Molecule molecule, double minimum, bool isExcited, LineOptions options, LineFilter? wanted = null)
    {
        (Molecule, IsExcited, IsUngerade, threads) = (molecule, isExcited, options.IsUngerade != isExcited, options.Threads);
        (limitAboveLowerMinimum, Resolution) = (minimum + molecule.Potential.De, Auto.LeastError(molecule.Potential) / 4);
        int lastBound = LastWithinLimit(molecule);
        Quasibound = options.QuasiboundWidth is { } width ? new QuasiboundLevels(molecule, width, threads) : null;
        LastJ = Math.Max(lastBound, Quasibound?.LastJ ?? 0);
        (meshes, lowest, all) = (new Mesh?[LastJ + 1], new Solution?[LastJ + 1], new Lazy<Solution>?[LastJ + 1]);
        (lowestEnergies, allEnergies) = (new double[]?[LastJ + 1], new double[]?[LastJ + 1]);
        completions = AllCores.Map(
            RotationalRun.Ranges(molecule.Omega, lastBound, LongestRun),
            range => SolveRange(range.First, range.Last, Needed(wanted, range.First, range.Last)),
            threads
        );
    }

    public Molecule Molecule { get; }

    public bool IsExcited { get; }

    public bool IsUngerade { get; }

    public int LastJ { get; }

    /// <summary>To which the levels are bracketed, in cm-1.</summary>
    public double Resolution { get; }

    /// <summary>The dissociation limit, on the scale of the levels.</summary>
    public double Limit => limitAboveLowerMinimum - origin;

    /// <summary>Null unless they were asked for.</summary>
    public QuasiboundLevels? Quasibound { get; }

    /// <exception cref="InvalidInputException">It has too many levels.</exception>
    public static int LastWithinLimit(Molecule molecule)
    {
        int last = RotationalRange.LastJ(molecule);
        double levels = LevelSearch.Count(molecule.AtJ(molecule.Omega)) * (last + 1.0) / 2;
        return levels <= MaxLevels
            ? last
            : throw new InvalidInputException(
                Invariant($"this state has some {levels:N0} levels at all J, past the limit of {MaxLevels:N0} for a line list")
            );
    }

    /// <summary>The energies, ascending.</summary>
    public double[] At(int j) => Lowest(j, int.MaxValue);

    /// <summary>At least so many of the energies, if there are so many.</summary>
    public double[] Lowest(int j, int count) =>
        j < 0 || j > LastJ ? []
        : WereFoundAtOnce(j, count) ? lowestEnergies[j] ??= EnergiesOf(j, lowest[j])
        : allEnergies[j] ??= EnergiesOf(j, all[j]!.Value);

    /// <summary>At least those of the energies that lie below one.</summary>
    public double[] Below(int j, double energy) => Lowest(j, 0) is [.., var last] found && last >= energy ? found : At(j);

    /// <summary>Finds on all threads what <see cref="At"/> would find on one.</summary>
    public void FindAll() => AllCores.Map(completions, run => run.Value, threads);

    public int Count(int j) => BoundCount(j) + (Quasibound?.At(j).Length ?? 0);

    public int BoundCount(int j) => j >= 0 && j <= LastJ && lowest[j] is { } found ? found.Count + found.Unsought : 0;

    /// <summary>With at least so many levels, if there are so many.</summary>
    public Solution SolutionAt(int j, int count) => WereFoundAtOnce(j, count) ? lowest[j]! : all[j]!.Value;

    /// <summary>Null for a bound level.</summary>
    public Resonance? ResonanceAt(int j, int index) => index < BoundCount(j) ? null : Quasibound!.At(j)[index - BoundCount(j)];

    /// <summary>The v of each level at a J.</summary>
    public short[] Labels(int j)
    {
        var labels = new short[Count(j)];
        for (int index = 0, bound = BoundCount(j); index < labels.Length; index++)
            labels[index] = (short)(index < bound ? index : ResonanceAt(j, index)!.V);
        return labels;
    }

    /// <summary>-1 if there is no such level.</summary>
    public int IndexOf(int j, int v)
    {
        int bound = BoundCount(j);
        return v < bound ? v
            : IndexAmong(Quasibound?.At(j) ?? [], v) is >= 0 and var found ? bound + found
            : -1;
    }

    /// <summary>Makes the energies count from the list's lowest level, once that is known.</summary>
    public void MoveOrigin(double lowestLevel)
    {
        origin = lowestLevel;
        Array.Clear(lowestEnergies);
        Array.Clear(allEnergies);
    }

    /// <summary>Meshes that between them serve a range of J, to the end of so many wavefunctions at each.</summary>
    public IEnumerable<double[]> EdgesFor(int first, int last, int count)
    {
        first = Math.Max(first, Molecule.Omega);
        int[] js = [.. Enumerable.Range(first, Math.Max(0, last - first + 1))];
        Solution[] held = [.. js.Where(j => BoundCount(j) > 0).Select(j => SolutionAt(j, Math.Max(1, count)))];
        if (held.Length > 0 && meshes[first] is { } mesh)
        {
            double[] edges = Wavefunctions.CoverTail(mesh, held.Min(solution => solution.Decays[^1]));
            double reach = held.Max(solution => Reach(solution, Math.Clamp(count, 1, solution.Count) - 1));
            yield return edges[..Math.Min(edges.Length, edges.Count(edge => edge < reach) + 1)];
        }

        foreach (double[] edges in Quasibound?.EdgesFor(js.Where(j => count > BoundCount(j))) ?? [])
            yield return edges;
    }

    /// <summary>The upper levels, and a few more, since at the J before theirs a higher v may lie below them.</summary>
    private static int Needed(LineFilter? wanted, int first, int last) =>
        wanted is null ? int.MaxValue
        : Enumerable.Range(first - 1, last - first + 3).Any(wanted.HasJ) ? LevelSearch.FillingLanes(wanted.LastUpperV + 1 + SpareLevels)
        : 0;

    private static int IndexAmong(Resonance[] levels, int v) => Array.FindIndex(levels, level => level.V == v);

    /// <summary>Where a level's psi has fully decayed; infinite if that is past its grid.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double Reach(Solution solution, int v)
    {
        ElementGrid grid = solution.Grid;
        var (depth, decay) = (solution.Decays[v] * solution.Decays[v], 0.0);
        var (order, point) = (grid.Rule.Order, grid.PointCount);
        while (point > 1 && grid.Heights[point] + depth > 0)
            point--;
        for (int element = point / order + 1; element < grid.ElementCount; element++)
        {
            decay +=
                (grid.Edges[element + 1] - grid.Edges[element])
                * Math.Sqrt(depth + Math.Min(grid.Heights[element * order], grid.Heights[(element + 1) * order]));
            if (decay > FullDecay)
                return grid.Edges[element + 1];
        }

        return double.PositiveInfinity;
    }

    private bool WereFoundAtOnce(int j, int count) => lowest[j] is not { Unsought: > 0 } found || count <= found.Count;

    private double[] EnergiesOf(int j, Solution? bound)
    {
        double[] energies = bound?.Energies() ?? [];
        if (Quasibound is not null)
            energies = [.. energies, .. Quasibound.At(j).Select(level => level.AboveLimit)];
        for (int index = 0; index < energies.Length; index++)
            energies[index] = energies[index] + limitAboveLowerMinimum - origin;
        return energies;
    }

    /// <summary>Finds so many levels at each J, and gives the search for the rest.</summary>
    private Lazy<Solution[]> SolveRange(int first, int last, int most)
    {
        var (run, found) = (new RotationalRun(LongestRun), new List<Solution>());
        var completion = new Lazy<Solution[]>(() => RotationalRun.Completed([.. found], Resolution));
        for (int j = first; j <= last && run.Solve(Molecule.AtJ(j), Order, Resolution, most) is { } solution; j++)
        {
            int place = found.Count;
            found.Add(solution);
            (meshes[j], lowest[j], all[j]) = (run.MeshOf(Molecule.Potential), solution, new(() => completion.Value[place]));
        }

        return completion;
    }
}
