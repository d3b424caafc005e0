using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Work;

/// <summary>What one worker has done in the current round.</summary>
public sealed class WorkerShare
{
    public required string Host { get; init; }

    public int ProcessId { get; init; }

    public bool Alive { get; init; }

    public long Solves { get; init; }

    /// <summary>Since its last heartbeat; null once it has stopped in good order.</summary>
    public double? SecondsSilent { get; init; }
}

/// <summary>How far a study is. It is summed from the batch ledger, so it is quick however many solves there are.</summary>
/// <param name="Done">Solves with a result other than a failure, and those that were spared.</param>
/// <param name="Queued">Remaining solves that have been sent to a queue.</param>
/// <param name="Rate">Solves a second, lately.</param>
/// <param name="Error">Why a batch went to the error queue, if any did.</param>
public sealed record StudyProgress(Study Study, long Done, long Failed, long Queued, double Rate, double? SecondsLeft, string? Error)
{
    private const double RecentSeconds = 20;

    /// <summary>A run asks again and again, so it must not wait for ever on a connection that has died unnoticed.</summary>
    private const int AnswerSeconds = 60;

    /// <summary>Solves past the size where their sweep stopped.</summary>
    public long Spared { get; init; }

    public long Remaining => Study.Total - Done - Failed;

    /// <summary>Null if there is no such study.</summary>
    public static StudyProgress? Of(Database database, int studyId) =>
        database.Read(session =>
        {
            // One statement, so that a new round cannot start between the study's counts and the batches'.
            string recent = "b.finished_at > clock.now - @RecentSeconds",
                held = "b.finished_at IS NULL AND b.lease_ends > clock.now AND b.worker_id IS NOT NULL";
            var (study, sums) = Dapper
                .SqlMapper.Query<Study, Sums, (Study, Sums)?>(
                    session.Connection,
                    $"""
                    SELECT s.*, sums.* FROM study s, (
                        SELECT max(clock.now) AS now, max(b.error) AS error,
                               coalesce(sum(b.solves) FILTER (WHERE b.finished_at IS NOT NULL), 0) AS finished,
                               coalesce(sum(b.solves) FILTER (WHERE b.finished_at IS NULL), 0) AS queued,
                               coalesce(sum(b.failed), 0) AS failed, coalesce(sum(b.spared), 0) AS spared,
                               coalesce(sum(b.cost) FILTER (WHERE b.finished_at IS NOT NULL), 0.0) AS finished_cost,
                               coalesce(sum(b.solves - b.spared) FILTER (WHERE {recent}), 0) AS recent,
                               coalesce(sum(b.cost) FILTER (WHERE {recent}), 0.0) AS recent_cost,
                               coalesce(max(b.cost) FILTER (WHERE {held}), 0.0) AS dearest_held,
                               (SELECT coalesce(sum(w.slots), 0) FROM worker w WHERE {new WorkerRegistry(database).IsAlive}) AS slots
                        FROM (SELECT {database.Now} AS now) clock
                        LEFT JOIN batch b ON b.study_id = @studyId AND b.round = (SELECT round FROM study WHERE id = @studyId)) sums
                    WHERE s.id = @studyId
                    """,
                    (study, sums) => (study, sums),
                    new { studyId, RecentSeconds },
                    splitOn: "now",
                    commandTimeout: AnswerSeconds
                )
                .FirstOrDefault()
                ?? default;
            if (study is null)
                return null;

            long failed = study.FailedBefore + sums.Failed,
                done = study.StoredBefore + sums.Finished - failed;
            bool moving = sums.Recent > 0 && !study.Cancelled && done + failed < study.Total;
            double window = Math.Clamp(sums.Now - study.RoundStartedAt, 0.01, RecentSeconds);
            return new StudyProgress(
                study,
                done,
                failed,
                study.Cancelled ? 0 : sums.Queued,
                moving ? sums.Recent / window : 0,
                moving ? sums.SecondsFor(Math.Max(0, study.RoundCost - sums.FinishedCost), window) : null,
                sums.Error
            )
            {
                Spared = study.SparedBefore + sums.Spared,
            };
        });

    public List<WorkerShare> Shares(Database database) =>
        database.Read(session =>
            session.List<WorkerShare>(
                $"""
                SELECT w.host, w.process_id, {new WorkerRegistry(database).IsAlive} AS alive, sum(b.solves - b.spared) AS solves,
                       {database.Now} - nullif(w.seen_at, 0) AS seconds_silent
                FROM batch b JOIN worker w ON w.id = b.worker_id
                WHERE b.study_id = @Id AND b.round = @Round AND b.finished_at IS NOT NULL AND b.error IS NULL
                GROUP BY w.id, w.host, w.process_id, w.seen_at ORDER BY solves DESC
                """,
                Study
            )
        );

    private sealed class Sums
    {
        public double Now { get; init; }

        public string? Error { get; init; }

        public long Finished { get; init; }

        public long Queued { get; init; }

        public long Failed { get; init; }

        public long Spared { get; init; }

        public double FinishedCost { get; init; }

        public long Recent { get; init; }

        public double RecentCost { get; init; }

        /// <summary>The cost of the dearest batch that a worker holds.</summary>
        public double DearestHeld { get; init; }

        public long Slots { get; init; }

        /// <summary>At the recent pace, unless what has finished is too little beside what is under way to show the pace.</summary>
        public double SecondsFor(double cost, double window)
        {
            double atRecentPace = cost * window / RecentCost;
            return DearestHeld > RecentCost ? Math.Min(atRecentPace, Math.Max(DearestHeld, cost / Math.Max(1, Slots))) : atRecentPace;
        }
    }
}
