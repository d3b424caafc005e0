using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Results;

/// <summary>A series as one study sees it: at that study's sizes, and with where its sweep stopped, if it steers itself.</summary>
public sealed record PlannedSeries(StudyMethod Method, SolveSeries Series, SweepStop? Stop)
{
    /// <summary>The size of a failure that its sweep stopped on, if another study has solved it since. The sweep can then go on.</summary>
    public int? MendedSize { get; init; }
}

/// <summary>What is stored of some molecules by a study's methods. The planner and the report both read results through it.</summary>
public sealed class PlannedResults
{
    private readonly IReadOnlyList<StudyMethod> methods;
    private readonly Dictionary<(string Problem, string Method, long Rule), SweepStop> stops;
    private readonly Dictionary<(string Problem, string Method), SolveSeries> stored;

    /// <param name="withLevels">Whether to read the energies too, which are nine tenths of a series.</param>
    public PlannedResults(Session session, IReadOnlyList<StudyMolecule> molecules, IReadOnlyList<StudyMethod> methods, bool withLevels)
    {
        this.methods = methods;
        string[] problems = [.. molecules.Select(molecule => molecule.ProblemKey)];
        ResultStore store = ResultStore.Of(session);

        // Stops are read first, so that none is seen without the solves that led to it.
        stops = methods.Any(method => method.UntilConverged) ? store.StopsOf(problems) : [];
        stored = store.SeriesOf(problems, methods.Select(method => method.MethodKey), withLevels);
    }

    /// <summary>A molecule's series in the order of the methods, leaving out those of which nothing is stored.</summary>
    public IReadOnlyList<PlannedSeries> Of(StudyMolecule molecule)
    {
        if (stored.Count == 0)
            return [];
        List<PlannedSeries> planned = [];
        foreach (StudyMethod method in methods)
        {
            if (!stored.TryGetValue((molecule.ProblemKey, method.MethodKey), out SolveSeries? series))
                continue;
            SweepStop? stop = method.UntilConverged
                ? stops.GetValueOrDefault((molecule.ProblemKey, method.MethodKey, method.RuleKey))
                : null;
            int? mended = stop is { Reason: StopReason.Failed } && series.At(stop.Size)?.Status != SolveStatus.Failed ? stop.Size : null;
            stop = mended is null ? stop : null;

            // A failure past the stop is another study's, since this one never needed that size.
            bool IsPlanned(Result solve) =>
                Array.BinarySearch(method.Sizes, solve.RequestedSize) >= 0
                && !(solve.Status == SolveStatus.Failed && solve.RequestedSize > stop?.Size);
            planned.Add(
                new PlannedSeries(method, series with { Solves = Array.FindAll(series.Solves, IsPlanned) }, stop) { MendedSize = mended }
            );
        }

        return planned;
    }
}
