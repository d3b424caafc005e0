using Sweep.Coordinator.Output;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Servers;
using Sweep.Storage;
using Sweep.Storage.Databases;
using Sweep.Storage.Work;

namespace Sweep.Coordinator.Slurm;

/// <summary>Ends a coordinator's job that can get no further, where <c>sweep run</c> would wait until its time limit.</summary>
/// <param name="servers">Null unless this job runs them.</param>
internal sealed class WorkerWatch(ClusterFolder folder, Database database, PrivateServers? servers, IProgressDisplay display)
    : IProgressDisplay
{
    /// <summary>A worker that is starting has no heartbeat yet, and Slurm may be about to requeue one.</summary>
    private const int LooksInARow = 3;

    private readonly HashSet<string> reasonsTold = ["None"];
    private volatile bool isDone;

    private static TimeSpan BetweenLooks => Intervals.Current.Lease / LooksInARow;

    public void Show(StudyProgress progress)
    {
        isDone = progress.Remaining == 0;
        display.Show(progress);
    }

    public void Notice(string notice) => display.Notice(notice);

    /// <exception cref="IncompleteException">A server has died, or no worker is left and none is coming.</exception>
    public async Task<StudyProgress> DuringAsync(Func<CancellationToken, Task<StudyProgress>> run, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task<string> watching = Task.Run(() => WatchAsync(stop.Token), stop.Token);
        Task<StudyProgress> running = Task.Run(() => run(stop.Token), stop.Token);
        bool isStuck = await Task.WhenAny(running, watching) == watching && watching.IsCompletedSuccessfully;
        if (!isStuck)
            await ((Task)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await stop.CancelAsync();
        return isStuck
            ? throw new IncompleteException($"{await watching}. What is stored is kept, and the same command carries on")
            : await running;
    }

    private async Task<string> WatchAsync(CancellationToken cancellation)
    {
        for (int looks = 0; looks < LooksInARow; looks = isDone || HasWorkers() ? 0 : looks + 1)
        {
            await Task.Delay(BetweenLooks, cancellation);
            if (servers is { AreAllRunning: false })
                return $"a server has stopped, perhaps for want of memory; see {folder["logs"]}";
        }

        return $"every worker has ended, and the study is not done; see {folder["logs"]}";
    }

    /// <summary>Slurm is asked only while no worker shows in the database.</summary>
    private bool HasWorkers()
    {
        try
        {
            if (new WorkerRegistry(database).Alive().Count > 0)
                return true;
        }
        catch (Exception error) when (error is System.Data.Common.DbException || Database.IsTransient(error))
        {
            // The workers see the outage too, and end once it has lasted.
        }

        if (SlurmRecord.Of(folder) is not { Array: not null } record || SlurmQueue.Jobs()?.FindAll(record.IsWorker) is not { } workers)
            return true;
        if (workers is [var first, ..] && workers.TrueForAll(job => job.IsWaiting) && reasonsTold.Add(first.Reason))
            Terminal.Warn([WhyWaiting(first)]);
        return workers.Count > 0;
    }

    /// <summary>Slurm may accept a job that no node can ever run, and then only the user can end the wait.</summary>
    private static string WhyWaiting(QueuedJob workers) =>
        $"the workers (job {workers.Id}) are waiting in Slurm's queue, which gives the reason {workers.Reason}"
        + (
            workers.Reason.StartsWith("Partition", StringComparison.Ordinal)
                ? $"; if they ask for more cores, memory or time than the partition has, "
                    + $"run scancel {workers.Id} and submit again with less"
                : ""
        );
}
