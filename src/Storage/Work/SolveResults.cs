using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Work;

/// <summary>A batch's solves, and the reference levels of their molecules.</summary>
/// <param name="overwrite">Whether they replace sound results that are stored already.</param>
public sealed class SolveResults(IReadOnlyList<Result> results, IReadOnlyList<Reference> references, bool overwrite) : BatchResults
{
    private const string ResultColumns =
        "size, status, message, level_count, expected_count, spurious_count, max_error, seconds, repeats, worker_id, energies, errors, reference_error, stored_at";

    public IReadOnlyList<Result> Results => results;

    public override int Count => results.Count;

    public override int Failed => results.Count(result => result.Status == SolveStatus.Failed);

    internal override void Write(Session session, int workerId, double? finishedAt)
    {
        bool awaited = finishedAt is not null;

        // Results that nobody awaits are still right, and are kept as long as some study has their molecule.
        const string planned = "SELECT 1 FROM study_molecule WHERE problem_key = @ProblemKey LIMIT 1";
        if (!awaited && session.FirstOrDefault<int?>(planned, new { results[0].ProblemKey }) is null)
            return;

        // Every writer takes its rows in key order, so that overlapping batches cannot deadlock.
        session.BulkInsert(
            "reference",
            "problem_key, de, level_count, message, energies, error_estimates, uncertainties, de_is_unknown",
            references
                .DistinctBy(f => f.ProblemKey)
                .OrderBy(f => f.ProblemKey, StringComparer.Ordinal)
                .Select(f =>
                    new object?[]
                    {
                        f.ProblemKey,
                        f.De,
                        f.LevelCount,
                        f.Message,
                        f.Energies,
                        f.ErrorEstimates,
                        f.Uncertainties,
                        f.DeIsUnknown,
                    }
                ),
            new OnConflict("ON CONFLICT DO NOTHING", IsLikely: true)
        );
        session.BulkInsert(
            "result",
            "problem_key, method_key, requested_size, " + ResultColumns,
            results
                .DistinctBy(r => (r.ProblemKey, r.MethodKey, r.RequestedSize))
                .OrderBy(r => r.ProblemKey, StringComparer.Ordinal)
                .ThenBy(r => r.MethodKey, StringComparer.Ordinal)
                .ThenBy(r => r.RequestedSize)
                .Select(r =>
                    new object?[]
                    {
                        r.ProblemKey,
                        r.MethodKey,
                        r.RequestedSize,
                        r.Size,
                        r.Status,
                        r.Message,
                        r.LevelCount,
                        r.ExpectedCount,
                        r.SpuriousCount,
                        r.MaxError,
                        r.Seconds,
                        r.Repeats,
                        workerId,
                        r.Energies,
                        r.Errors,
                        r.ReferenceError,
                        finishedAt,
                    }
                ),
            new OnConflict(Replacing(evenSound: overwrite && awaited), IsLikely: overwrite || !awaited)
        );
    }

    /// <summary>A stored failure always gives way. A sound result does so only if asked, and never to a failure.</summary>
    private static string Replacing(bool evenSound) =>
        "ON CONFLICT (problem_key, method_key, requested_size) DO UPDATE SET "
        + string.Join(", ", ResultColumns.Split(", ").Select(column => $"{column} = excluded.{column}"))
        + $" WHERE result.status = '{SolveStatus.Failed}'"
        + (evenSound ? $" OR excluded.status <> '{SolveStatus.Failed}'" : "");
}
