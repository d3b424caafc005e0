using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Work;

/// <summary>The life of a batch of any kind of job: recorded, claimed by a worker, then finished, released or given up.</summary>
public sealed class BatchLedger(Database database)
{
    /// <summary>A claim lasts this long, unless its worker's heartbeat renews it.</summary>
    internal const int LeaseSeconds = 30;

    /// <summary>From now on, the study's stored results count as missing until they are computed again.</summary>
    public Study StartAfresh(Study study) =>
        database.Write(session =>
            session.FirstOrDefault<Study>($"UPDATE study SET fresh_since = {database.Now} WHERE id = @Id RETURNING *", study)
        ) ?? study;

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

    /// <summary>Takes a batch and returns which attempt this is, or null if it is done or no longer wanted. Asking again adds none.</summary>
    public int? Claim(string id, int workerId) =>
        database.Write(session =>
            session.FirstOrDefault<int?>(
                $"""
                UPDATE batch SET attempts = attempts + CASE WHEN worker_id = @workerId THEN 0 ELSE 1 END, worker_id = @workerId,
                                 lease_ends = {database.Now} + {LeaseSeconds}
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

    /// <summary>Counts every solve of a batch as failed, unless another worker has taken it since.</summary>
    public void GiveUp(string id, int workerId, string error) =>
        database.Write(session =>
            session.Execute(
                $"UPDATE batch SET finished_at = {database.Now}, failed = solves, error = @error "
                    + $"WHERE id = @id AND finished_at IS NULL AND (worker_id IS NULL OR worker_id = @workerId OR coalesce(lease_ends, 0) < {database.Now})",
                new
                {
                    id,
                    workerId,
                    error,
                }
            )
        );

    /// <summary>Stores a batch's results and marks it done, in one transaction; doing so twice changes nothing.</summary>
    public void Finish(string id, int workerId, BatchResults results) =>
        database.Write(session =>
        {
            double? finishedAt = session.FirstOrDefault<double?>(
                $"UPDATE batch SET finished_at = {database.Now}, worker_id = @workerId, failed = @Failed WHERE id = @id AND finished_at IS NULL RETURNING finished_at",
                new
                {
                    id,
                    workerId,
                    results.Failed,
                }
            );
            results.Write(session, workerId, finishedAt);
            return finishedAt;
        });
}
