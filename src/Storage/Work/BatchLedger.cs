using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Work;

/// <summary>How a study stands as a round of queueing begins.</summary>
/// <param name="Stored">The work that need not be queued, including the failed and the spared.</param>
/// <param name="Spared">Solves past the size where their sweep stopped.</param>
/// <param name="Cost">The estimated core-seconds of the rest.</param>
public sealed record RoundStart(long Stored, long Failed, long Spared, double Cost)
{
    /// <summary>The provisional study of batches that were begun ahead of the plan, and now join the round.</summary>
    public int? Adopted { get; init; }

    /// <summary>How long ago the adopted batches began.</summary>
    public double SecondsAgo { get; init; }

    public RoundStart Plus(RoundStart other) => new(Stored + other.Stored, Failed + other.Failed, Spared + other.Spared, Cost + other.Cost);
}

/// <summary>The life of a batch of any kind of job: recorded, claimed by a worker, then finished, released or given up.</summary>
public sealed class BatchLedger(Database database)
{
    private const string IsWanted =
        "(batch.study_id < 0 OR EXISTS (SELECT 1 FROM study s WHERE s.id = batch.study_id AND s.round = batch.round AND NOT s.cancelled))";

    internal static double LeaseSeconds => Intervals.Current.Lease.TotalSeconds;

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
    public int? BeginRound(Study study, RoundStart start) =>
        database.Write(session =>
        {
            var values = new
            {
                study.Id,
                study.Round,
                study.Cancelled,
                start.Stored,
                start.Failed,
                start.Spared,
                start.Cost,
                start.Adopted,
                start.SecondsAgo,
            };
            StudyLock.ForWriting(session, study.Id);
            int? round = session.FirstOrDefault<int?>(
                $"""
                UPDATE study SET round = round + 1, cancelled = false, round_started_at = {database.Now} - @SecondsAgo,
                                 stored_before = @Stored, failed_before = @Failed, spared_before = @Spared, round_cost = @Cost
                WHERE id = @Id AND round = @Round AND cancelled = @Cancelled RETURNING round
                """,
                values
            );
            if (round is not null)
                session.Execute("DELETE FROM batch WHERE study_id = @Id", values);
            if (round is not null && start.Adopted is not null)
                session.Execute("UPDATE batch SET study_id = @Id, round = @Round + 1 WHERE study_id = @Adopted", values);
            return round;
        });

    /// <summary>Voids the batches that were begun ahead of a plan which did not come.</summary>
    public void Withdraw(int provisionalId) =>
        database.Write(session => session.Execute("DELETE FROM batch WHERE study_id = @provisionalId", new { provisionalId }));

    /// <summary>Removes the batches of head starts whose coordinator died, known by their having all been done a day ago.</summary>
    internal static void ForgetAbandoned(Session session) =>
        session.Execute(
            $"""
            DELETE FROM batch WHERE study_id IN (
                SELECT study_id FROM batch WHERE study_id < 0 GROUP BY study_id
                HAVING count(finished_at) = count(*) AND max(finished_at) < {session.Database.Now} - {TimeSpan.SecondsPerDay})
            """
        );

    /// <summary>How many batches of a round are unfinished, and how many slots the live workers have.</summary>
    public (int Batches, int Slots) Load(int studyId, int round) =>
        database.Read(session =>
            session.FirstOrDefault<(int, int)>(
                $"""
                SELECT (SELECT CAST(count(*) AS integer) FROM batch WHERE study_id = @studyId AND round = @round AND finished_at IS NULL),
                       (SELECT CAST(coalesce(sum(slots), 0) AS integer) FROM worker w WHERE {new WorkerRegistry(database).IsAlive})
                """,
                new { studyId, round }
            )
        );

    /// <summary>Records batches before they are sent. False if their round is over, through a cancellation say.</summary>
    public bool Record(IReadOnlyList<Batch> batches) =>
        database.Write(session =>
        {
            StudyLock.ForWriting(session, batches[0].StudyId);
            bool current =
                batches[0].StudyId < 0
                || session.FirstOrDefault<int>(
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

    /// <summary>
    /// Claims a batch and returns which attempt this is, or null if it is done or no longer wanted. The same worker claiming it again
    /// adds no attempt.
    /// </summary>
    public int? Claim(string id, int workerId) =>
        database.Write(session =>
        {
            string sql = $"""
                UPDATE batch SET attempts = attempts + CASE WHEN worker_id = @workerId THEN 0 ELSE 1 END, worker_id = @workerId,
                                 lease_ends = {database.Now} + {LeaseSeconds}
                WHERE id = @id AND finished_at IS NULL AND {IsWanted}
                RETURNING attempts
                """;

            // A statement that waited while the batch was adopted sees its new round, but the study as it was before.
            return session.FirstOrDefault<int?>(sql, new { id, workerId }) ?? session.FirstOrDefault<int?>(sql, new { id, workerId });
        });

    /// <summary>Gives a batch back in good order, so that the attempt does not count against it.</summary>
    public void Release(string id, int workerId) =>
        database.Write(session =>
            session.Execute(
                "UPDATE batch SET attempts = attempts - 1, worker_id = NULL "
                    + "WHERE id = @id AND worker_id = @workerId AND finished_at IS NULL",
                new { id, workerId }
            )
        );

    /// <summary>Counts every solve of a batch as failed, unless another worker has taken it since.</summary>
    public void GiveUp(string id, int workerId, string error) =>
        database.Write(session =>
            session.Execute(
                $"UPDATE batch SET finished_at = {database.Now}, failed = solves, error = @error "
                    + $"WHERE id = @id AND finished_at IS NULL "
                    + $"AND (worker_id IS NULL OR worker_id = @workerId OR coalesce(lease_ends, 0) < {database.Now})",
                new
                {
                    id,
                    workerId,
                    error,
                }
            )
        );

    /// <summary>Stores what a long batch has so far, and says whether the rest is still wanted.</summary>
    public bool Keep(string id, int workerId, BatchResults results) =>
        database.Write(session =>
        {
            StudyLock.ForWriting(session, results.StudyId);
            double? now = session.FirstOrDefault<double?>(
                $"SELECT {database.Now} FROM batch WHERE id = @id AND finished_at IS NULL AND {IsWanted}",
                new { id }
            );
            results.Write(session, workerId, now);
            return now is not null;
        });

    /// <summary>Stores a batch's results and marks it done, in one transaction; doing so twice changes nothing.</summary>
    public void Finish(string id, int workerId, BatchResults results) =>
        database.Write(session =>
        {
            StudyLock.ForWriting(session, results.StudyId);

            // The batch's row is locked last and briefly, or whoever updates a round's rows would wait for each write in turn.
            results.Write(
                session,
                workerId,
                session.FirstOrDefault<double?>($"SELECT {database.Now} FROM batch WHERE id = @id AND finished_at IS NULL", new { id })
            );
            return session.Execute(
                $"UPDATE batch SET finished_at = {database.Now}, worker_id = @workerId, failed = @Failed, spared = @Spared "
                    + "WHERE id = @id AND finished_at IS NULL",
                new
                {
                    id,
                    workerId,
                    results.Failed,
                    results.Spared,
                }
            );
        });
}
