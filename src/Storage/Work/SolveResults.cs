using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Results;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Work;

/// <summary>A batch's solves by the series, the reference levels of their molecules, and where sweeps stopped.</summary>
public sealed class SolveResults(IReadOnlyList<SolveSeries> series, IReadOnlyList<Reference> references, IReadOnlyList<SweepStop> stops)
    : BatchResults
{
    public IEnumerable<Result> Results => series.SelectMany(one => one.Solves);

    public override int Count => series.Sum(one => one.Solves.Length);

    /// <summary>The study's rule for each method, by its key, where the message gave them.</summary>
    public IReadOnlyDictionary<string, ConvergenceRule> Rules { get; init; } = new Dictionary<string, ConvergenceRule>();

    /// <summary>Whether they replace sound results that are stored already.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Whether the references are the best that the arithmetic allows, and so take the place of rougher ones.</summary>
    public bool FinestReference { get; init; }

    /// <summary>Whether some of these molecules have results already. If not, the first attempt writes without reading them.</summary>
    public bool Continues { get; init; }

    internal override void Write(Session session, int workerId, double? now)
    {
        bool awaited = now is not null;
        if (series.Count == 0 || (!awaited && !AreWanted(session)))
            return;

        new SeriesMerge(session, Rules) { Overwrite = Overwrite && awaited, MayBeFiner = FinestReference }.Write(
            series.Select(one =>
                one with
                {
                    Solves = Array.ConvertAll(one.Solves, solve => solve with { WorkerId = workerId, StoredAt = now ?? 0 }),
                }
            ),
            references,
            readFirst: Continues || !awaited || !session.Database.IsServer
        );
        if (stops.Count > 0)
            ResultStore
                .Of(session)
                .Record(
                    stops
                        .OrderBy(stop => stop.ProblemKey + stop.MethodKey, StringComparer.Ordinal)
                        .Select(stop => stop with { StoredAt = now ?? 0 })
                );
    }

    /// <summary>Results that nobody awaits are still right, and are kept unless their study is gone.</summary>
    private bool AreWanted(Session session) =>
        StudyId is null
            ? session.FirstOrDefault<int?>(
                "SELECT 1 FROM study_molecule WHERE problem_key = @ProblemKey LIMIT 1",
                new { series[0].ProblemKey }
            )
                is not null
            : StudyStore.Exists(session, StudyId);
}
