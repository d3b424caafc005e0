using Sweep.Contracts;
using Sweep.Storage.Model;
using Sweep.Storage.Work;

namespace Sweep.Worker.Solving;

/// <summary>Gathers a batch's outcomes into series.</summary>
/// <param name="continues">Whether the database may hold solves of these series already.</param>
internal sealed class SeriesBuilder(SolveBatch batch, bool continues)
{
    private readonly Dictionary<string, Reference> references = [];
    private readonly Dictionary<(string Problem, string Method), List<Result>> solves = [];
    private readonly Dictionary<(int Place, string Method), int> spared = [];
    private List<SweepStop> newStops = [];
    private int failed;

    public void Add(Outcome outcome)
    {
        var key = (outcome.ProblemKey, outcome.MethodKey);
        if (outcome.Reference is { } reference)
            references[outcome.ProblemKey] = reference;

        // A process that takes over from a dead one comes to the same stops again.
        if (outcome.Stop is { } stop && spared.TryAdd((outcome.Place, outcome.MethodKey), outcome.Spared))
            newStops.Add(stop);
        if (!solves.TryGetValue(key, out List<Result>? series))
            solves[key] = series = [];
        if (outcome.Result is { } result)
        {
            series.Add(result);
            failed += result.Status == SolveStatus.Failed ? 1 : 0;
        }
    }

    /// <summary>What has come since the last time, with the counts of the whole batch.</summary>
    public SolveResults Take()
    {
        var results = new SolveResults(
            [.. solves.Select(pair => ToSeries(pair.Key.Problem, pair.Key.Method, pair.Value))],
            [.. solves.Keys.Select(key => key.Problem).Distinct().Select(references.GetValueOrDefault).OfType<Reference>()],
            [.. newStops.DistinctBy(stop => (stop.ProblemKey, stop.MethodKey))]
        )
        {
            Rules = (batch.Sweeps ?? []).ToDictionary(sweep => sweep.Key(), sweep => sweep.ToRule()),
            StudyId = batch.StudyId,
            Overwrite = batch.Overwrite,
            FinestReference = batch.FinestReference,
            Continues = continues,
            Failed = failed,
            Spared = spared.Values.Sum(),
        };
        solves.Clear();
        (newStops, continues) = ([], true);
        return results;
    }

    private SolveSeries ToSeries(string problem, string method, List<Result> results)
    {
        Reference? reference = references.GetValueOrDefault(problem);

        // Two molecules of a study may be one problem under different names.
        Result[] distinct = [.. results.DistinctBy(result => result.RequestedSize).OrderBy(result => result.RequestedSize)];
        return new SolveSeries(problem, method, distinct, reference?.Energies ?? [], reference?.LargestEstimate() ?? 0);
    }
}
