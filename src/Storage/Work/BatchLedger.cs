using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Work;

/// <summary>The life of a batch in the database: recorded, claimed by a worker, then finished, released or given up.</summary>
public sealed class BatchLedger(Database database)
{
    private const string ResultColumns =
        "size, status, message, level_count, expected_count, spurious_count, max_error, seconds, repeats, worker_id, energies, errors";

    /// <summary>How many batches were in some worker's hands, unfinished, when the study was last queued.</summary>
    public int CountInterrupted(Study study) =>
        database.Read(session =>
            session.FirstOrDefault<int>("SELECT count(*) FROM batch WHERE study_id = @Id AND finished_at IS NULL AND attempts > 0", study)
        );

    /// <summary>Starts a round and returns its number, or null if another coordinator changed the study since it was read.</summary>
    public int? BeginRound(Study study, long stored, long failed, double cost) =>
        database.Write(session =>
        {
            int? round = session.FirstOrDefault<int?>(
                $"""
                UPDATE study SET round = round + 1, cancelled = false, round_started_at = {database.Now}, stored_before = @stored, failed_before = @failed, round_cost = @cost
                WHERE id = @Id AND round = @Round AND cancelled = @Cancelled RETURNING round
                """,
                new
                {
                    study.Id,
                    study.Round,
                    study.Cancelled,
                    stored,
                    failed,
                    cost,
                }
            );
            if (round is not null)
                session.Execute("DELETE FROM batch WHERE study_id = @Id", study);
            return round;
        });

    /// <summary>Records batches before they are sent. False if their round is over, through a cancellation say.</summary>
    public bool Record(IReadOnlyList<Batch> batches) =>
        database.Write(session =>
        {
            bool current =
                session.FirstOrDefault<int>(
                    "SELECT count(*) FROM study WHERE id = @StudyId AND round = @Round AND NOT cancelled",
                    batches[0]
                ) > 0;
            if (current)
                session.BulkInsert(
                    "batch",
                    "id, study_id, round, solves, cost, attempts, failed",
                    batches.Select(b => new object[] { b.Id, b.StudyId, b.Round, b.Solves, b.Cost, b.Attempts, 0 })
                );
            return current;
        });

    /// <summary>Takes a batch and returns which attempt this is, or null if it is done or no longer wanted.</summary>
    public int? Claim(string id, int workerId) =>
        database.Write(session =>
            session.FirstOrDefault<int?>(
                """
                UPDATE batch SET attempts = attempts + 1, worker_id = @workerId
                WHERE id = @id AND finished_at IS NULL AND EXISTS (SELECT 1 FROM study s WHERE s.id = batch.study_id AND s.round = batch.round AND NOT s.cancelled)
                RETURNING attempts
                """,
                new { id, workerId }
            )
        );

    /// <summary>Gives a batch back in good order, so that the attempt does not count against it.</summary>
    public void Release(string id, int workerId) =>
        database.Write(session =>
            session.Execute(
                "UPDATE batch SET attempts = attempts - 1, worker_id = NULL WHERE id = @id AND worker_id = @workerId AND finished_at IS NULL",
                new { id, workerId }
            )
        );

    /// <summary>Counts every solve of a batch as failed.</summary>
    public void GiveUp(string id, string error) =>
        database.Write(session =>
            session.Execute(
                $"UPDATE batch SET finished_at = {database.Now}, failed = solves, error = @error WHERE id = @id AND finished_at IS NULL",
                new { id, error }
            )
        );

    /// <summary>
    /// Stores a batch's results and marks it done, in one transaction; doing so twice changes nothing. The results of a
    /// batch that was queued anew meanwhile are still right, and are kept as long as some study has their molecule.
    /// </summary>
    public void Finish(string id, int workerId, IReadOnlyList<Result> results, IReadOnlyList<Reference> references, bool overwrite) =>
        database.Write(session =>
        {
            bool first =
                session.Execute(
                    $"UPDATE batch SET finished_at = {database.Now}, worker_id = @workerId, failed = @failed WHERE id = @id AND finished_at IS NULL",
                    new
                    {
                        id,
                        workerId,
                        failed = results.Count(result => result.Status == SolveStatus.Failed),
                    }
                ) > 0;
            if (
                !first
                && session.FirstOrDefault<int?>(
                    "SELECT 1 FROM study_molecule WHERE problem_key = @ProblemKey LIMIT 1",
                    new { results[0].ProblemKey }
                )
                    is null
            )
                return false;

            // Every writer takes its rows in key order, so that overlapping batches cannot deadlock.
            session.BulkInsert(
                "reference",
                "problem_key, de, level_count, message, energies, error_estimates",
                references
                    .DistinctBy(f => f.ProblemKey)
                    .OrderBy(f => f.ProblemKey, StringComparer.Ordinal)
                    .Select(f => new object?[] { f.ProblemKey, f.De, f.LevelCount, f.Message, f.Energies, f.ErrorEstimates }),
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
                        }
                    ),
                new OnConflict(Replacing(evenSound: overwrite && first), IsLikely: overwrite || !first)
            );
            return true;
        });

    /// <summary>A stored failure always gives way. A sound result does so only if asked, and never to a failure.</summary>
    private static string Replacing(bool evenSound) =>
        "ON CONFLICT (problem_key, method_key, requested_size) DO UPDATE SET "
        + string.Join(", ", ResultColumns.Split(", ").Select(column => $"{column} = excluded.{column}"))
        + $" WHERE result.status = '{SolveStatus.Failed}'"
        + (evenSound ? $" OR excluded.status <> '{SolveStatus.Failed}'" : "");
}
