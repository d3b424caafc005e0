using System.Diagnostics;
using Sweep.Coordinator.Planning;
using Sweep.Engine;
using Sweep.Infrastructure;
using Sweep.Infrastructure.Brokers;
using Sweep.Reporting.Text;
using Sweep.Storage;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;

namespace Sweep.Coordinator.Running;

/// <summary>How far one study is, who has worked on it, and what holds it up.</summary>
internal sealed record StudyStatus(StudyProgress Progress, List<WorkerShare> Workers, string[] Advice)
{
    /// <summary>The part of its work that is not solves.</summary>
    public List<AnalysisCount> Analyses { get; init; } = [];

    /// <summary>Work remains, but the queue is empty and no worker holds a batch.</summary>
    public bool LooksLost { get; init; }

    public string State =>
        Progress.Remaining == 0 ? (Progress.Failed > 0 ? "failed" : "done")
        : Progress.Study.Cancelled ? "cancelled"
        : "unfinished";
}

/// <summary>What the broker says of the work queue, or why it cannot be asked. Both are null with no broker.</summary>
internal sealed record BrokerStatus(QueueState? Queue, string? Trouble)
{
    public string? Alarm { get; init; }

    public string? Warning =>
        Queue is { Errors: > 0 }
            ? $"the error queue holds {Words.Count(Queue.Errors, "message")}; sweep retry clears a study's own and any that are unreadable"
            : Trouble;

    public static async Task<BrokerStatus> AskAsync(BrokerConsole? broker, CancellationToken cancellation)
    {
        try
        {
            if (broker is null)
                return new(null, null);
            Task<string?> alarm = Task.Run(() => broker.AlarmAsync(cancellation));
            return new(await Task.Run(() => broker.DeclareAsync(cancellation)), null) { Alarm = await alarm };
        }
        catch (BrokerException error) when (error.IsTransient)
        {
            return new(null, error.Message);
        }
    }
}

/// <summary>Says what studies lack, why, and what to do about it. It prints nothing.</summary>
internal sealed class StatusBoard(Database database)
{
    private const int FailuresShown = 5;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    private readonly WorkerRegistry registry = new(database);

    /// <param name="only">Null for every study.</param>
    /// <param name="asking">May still be under way, so that both servers are asked at once.</param>
    public async Task<List<StudyStatus>> ReadAsync(Study? only, Task<BrokerStatus> asking)
    {
        List<StudyProgress> studies =
        [
            .. (only is null ? new StudyStore(database).All() : [only])
                .Select(study => StudyProgress.Of(database, study.Id))
                .OfType<StudyProgress>(),
        ];
        List<WorkerProcess> workers = registry.Alive();
        QueueState? queue = (await asking).Queue;
        return studies.ConvertAll(study =>
        {
            bool looksLost =
                study is { Remaining: > 0, Study.Cancelled: false }
                && queue is { Waiting: 0 }
                && !registry.AnyBusy(study.Study, orAnyClusterWorker: true);
            return new StudyStatus(study, study.Shares(database), [.. Advice(study, workers, queue, looksLost)])
            {
                Analyses = new AnalysisStore(database).Counts(study.Study),
                LooksLost = looksLost,
            };
        });
    }

    /// <summary>
    /// Reads again for a while if work looks lost although a worker listens. It looks so for an instant when a batch is between the
    /// queue and its claim, or when the study ends in the middle of a reading.
    /// </summary>
    public async Task<List<StudyStatus>> ReadConfirmedAsync(Study? only, Task<BrokerStatus> asking, CancellationToken cancellation)
    {
        List<StudyStatus> studies = await ReadAsync(only, asking);
        bool isListening = (await asking).Queue is { Consumers: > 0 };
        var clock = Stopwatch.StartNew();
        while (isListening && studies.Exists(study => study.LooksLost) && clock.Elapsed < Intervals.Current.Standstill)
        {
            await Task.Delay(BetweenLooks, cancellation);
            studies = await ReadAsync(only, asking);
        }

        return studies;
    }

    /// <summary>Empty for a study in which nothing has failed.</summary>
    public IEnumerable<string> Failures(StudyProgress progress)
    {
        if (progress.Failed == 0)
            yield break;

        IJob job = Jobs.Of(database, progress.Study);
        yield return $"{Words.Count(progress.Failed, job.Unit)} failed; {Shell.Command("retry", progress.Study)} runs them again";
        if (progress.Error is not null)
            yield return $"a batch went to the error queue: {progress.Error}";
        foreach (string failure in job.Failures(FailuresShown))
            yield return failure;
    }

    /// <summary>Names the live workers of earlier releases, which get none of this release's work.</summary>
    public IEnumerable<string> OutdatedWorkers() =>
        from worker in registry.Alive()
        where !worker.Embedded && Machine.IsEarlierRelease(worker.SweepVersion)
        group $"{worker.Host} (process {worker.ProcessId})" by worker.SweepVersion into release
        select $"Sweep {release.Key} is too old for the work of {Machine.SweepVersion}, and gets none; "
            + $"restart the worker on {string.Join(", ", release)} with this release";

    private IEnumerable<string> Advice(StudyProgress progress, List<WorkerProcess> workers, QueueState? queue, bool looksLost)
    {
        foreach (string line in Failures(progress))
            yield return line;
        if (progress.Remaining == 0 || progress.Study.Cancelled || registry.AnyBusy(progress.Study, orAnyClusterWorker: false))
            yield break;

        string retry = Shell.Command("retry", progress.Study);
        bool IsOfItsVersion(WorkerProcess worker) => worker.NumericsVersion == progress.Study.NumericsVersion;
        bool CanTakeIt(WorkerProcess worker) => IsOfItsVersion(worker) && !Machine.IsEarlierRelease(worker.SweepVersion);
        if (queue is null ? !workers.Exists(CanTakeIt) : queue.Consumers == 0)
            yield return database.IsServer
                ? $"no worker is listening; start one with sweep worker, or with no broker use {retry}"
                : $"no worker is running; {retry} carries on";
        if (!workers.TrueForAll(IsOfItsVersion) || progress.Study.NumericsVersion != Numerics.Version)
            yield return $"only workers of numerics version {progress.Study.NumericsVersion} can take it";
        if (queue is not null && (progress.Queued < progress.Remaining || looksLost))
            yield return $"{Jobs.Of(database, progress.Study).Unit}s are missing from the queue; "
                + $"unless a coordinator is still at work, {retry} queues them";
    }
}
