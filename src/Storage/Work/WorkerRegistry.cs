using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Work;

/// <summary>Who is working, by their heartbeats.</summary>
public sealed class WorkerRegistry(Database database)
{
    private const int MissedHeartbeats = 4;

    /// <summary>SQL that is true of a worker w that has missed no more than a few heartbeats.</summary>
    internal string IsAlive => $"w.seen_at > {database.Now} - {MissedHeartbeats * Intervals.Current.Heartbeat.TotalSeconds}";

    public string InstallationId() => database.Read(session => session.FirstOrDefault<string>("SELECT id FROM installation"))!;

    public int Register(WorkerProcess worker) =>
        database.Write(session =>
            session.FirstOrDefault<int>(
                $"""
                INSERT INTO worker (host, cpu, process_id, slots, sweep_version, numerics_version, embedded, seen_at)
                VALUES (@Host, @Cpu, @ProcessId, @Slots, @SweepVersion, @NumericsVersion, @Embedded, {database.Now}) RETURNING id
                """,
                worker
            )
        );

    /// <summary>Shows that the worker lives, and renews the leases of the batches that it really holds.</summary>
    public void Beat(int id, string[] inHand) =>
        database.WriteAtOnce(session =>
        {
            // A row that another session has locked is being finished or taken over, and is not worth waiting for.
            string held = database.IsServer
                ? "SELECT id FROM batch WHERE id = ANY (@inHand) AND worker_id = @id FOR UPDATE SKIP LOCKED"
                : "SELECT id FROM batch WHERE id IN @inHand AND worker_id = @id";
            session.Execute(
                $"UPDATE worker SET seen_at = {database.Now} WHERE id = @id"
                    + (
                        inHand.Length == 0
                            ? ""
                            : $"; UPDATE batch SET lease_ends = {database.Now} + {BatchLedger.LeaseSeconds} WHERE id IN ({held})"
                    ),
                new { id, inHand }
            );
        });

    /// <summary>Checks that this role has every right that a worker needs, and changes nothing.</summary>
    /// <exception cref="StorageException">This role may not do some of it.</exception>
    public void CheckRights() => database.RequireWorkerRights();

    /// <summary>Marks the worker as gone and gives back whatever it still holds.</summary>
    public void Retire(int id) =>
        database.Write(session =>
            session.Execute(
                """
                UPDATE worker SET seen_at = 0 WHERE id = @id;
                UPDATE batch SET attempts = attempts - 1, worker_id = NULL WHERE worker_id = @id AND finished_at IS NULL
                """,
                new { id }
            )
        );

    public List<WorkerProcess> Alive() => database.Read(session => session.List<WorkerProcess>($"SELECT * FROM worker w WHERE {IsAlive}"));

    /// <summary>The live workers, with no count of their solves.</summary>
    public List<WorkerShare> Listening() =>
        database.Read(session =>
            session.List<WorkerShare>(
                $"SELECT host, process_id, true AS alive, {database.Now} - seen_at AS seconds_silent "
                    + $"FROM worker w WHERE {IsAlive} ORDER BY id"
            )
        );

    /// <summary>
    /// Whether a live worker holds an unfinished batch of the study, or, if asked, a cluster's worker holds one of any study.
    /// </summary>
    public bool AnyBusy(Study study, bool orAnyClusterWorker) =>
        database.Read(session =>
            session.FirstOrDefault<int?>(
                $"""
                SELECT 1 FROM batch b JOIN worker w ON w.id = b.worker_id
                WHERE b.finished_at IS NULL AND {IsAlive} AND coalesce(b.lease_ends > {database.Now}, true)
                  AND (b.study_id = @Id OR (@orAnyClusterWorker AND NOT w.embedded)) LIMIT 1
                """,
                new { study.Id, orAnyClusterWorker }
            )
        )
            is not null;
}
