using System.Diagnostics;
using Sweep.Coordinator.Planning;
using Sweep.Infrastructure;
using Sweep.Infrastructure.Brokers;
using Sweep.Reporting.Text;
using Sweep.Storage;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;

namespace Sweep.Coordinator.Running;

/// <summary>Sees a study through: queues it, shows progress, waits out outages, and queues again whatever gets lost.</summary>
internal sealed class Supervisor(Database database, WorkQueue queue, Study study, HeadStart? head, IProgressDisplay display)
{
    private const int MaxFruitlessRounds = 5;

    /// <summary>Until then, the time of a reading is mostly that of compiling its code.</summary>
    private const double WarmSeconds = 3;

    private readonly Dispatcher dispatcher = new(database, queue);
    private readonly StudyStore studies = new(database);
    private readonly Stopwatch sinceChange = Stopwatch.StartNew();
    private Task sending = Task.CompletedTask;
    private Outbox? outbox;
    private (int Round, long Remaining) lastSeen;
    private int fruitlessRounds;
    private double askingSeconds;
    private bool mustQueue = true,
        looksLost;
    private string? lastNotice;

    /// <summary>Made when first needed, where an outage is waited out.</summary>
    private IJob Job => field ??= Jobs.Of(database, study);

    public static string Waiting(Exception outage) => $"waiting for the {Outages.ServerOf(outage)} to come back: {Database.Cause(outage)}";

    /// <summary>Returns once all the work has a result or has failed, or the study is cancelled.</summary>
    public async Task<StudyProgress> RunAsync(Redo redo, CancellationToken cancellation)
    {
        using var stopSending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            for (var elapsed = Stopwatch.StartNew(); ; await Task.Delay(Pause(elapsed.Elapsed), cancellation))
            {
                try
                {
                    if (mustQueue)
                    {
                        await QueueAsync(redo, stopSending.Token);
                        redo = Redo.Nothing; // queueing again carries on; it does not start over
                    }

                    if (await PollAsync(cancellation) is { } end)
                        return end;
                }
                catch (Exception error) when (Outages.IsOutage(error) || error is BrokerException || Database.IsLoginRefused(error))
                {
                    // Both servers accepted these logins at the start, so a refusal now is taken to be temporary.
                    Notice(Waiting(error));
                    looksLost = false;
                    sinceChange.Restart();
                }
            }
        }
        finally
        {
            await stopSending.CancelAsync();
            await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>
    /// The pause between two readings of the progress. It is a fiftieth of the run so far, so that its end is noticed soon, and
    /// once the code is warm at least ten times as long as a reading takes, so that asking costs the database little.
    /// </summary>
    private TimeSpan Pause(TimeSpan elapsed)
    {
        double forLatency = Math.Clamp(elapsed.TotalSeconds / 50, 0.05, 1);
        double forLoad = elapsed.TotalSeconds > WarmSeconds ? Math.Min(10, 10 * askingSeconds) : 0;
        return TimeSpan.FromSeconds(Math.Max(forLatency, forLoad));
    }

    private async Task QueueAsync(Redo redo, CancellationToken cancellation)
    {
        Study current = studies.Find(study.Name) ?? throw Deleted();
        StudyRunner.RequireSamePlan(study, current);
        if (await dispatcher.BeginAsync(current, redo, head, cancellation) is { } round)
        {
            outbox = round.Outbox;
            display.Notice($"{Words.Count(round.Missing, Job.Unit)} to compute, {current.Total - round.Missing:N0} already stored");
            sending = Task.Run(() => round.SendAsync(paced: true, cancellation), cancellation);
        }

        (mustQueue, looksLost) = (false, false);
        sinceChange.Restart();
    }

    private async Task<StudyProgress?> PollAsync(CancellationToken cancellation)
    {
        if (queue.EmbeddedTrouble is { } trouble)
            throw new IncompleteException($"cannot go on: {trouble}. What is stored is kept, and the same command carries on from there");
        if (sending.IsFaulted)
        {
            (Task failed, sending, mustQueue) = (sending, Task.CompletedTask, true);
            if (failed.Exception!.InnerException is BrokerException)
                await queue.ResetAsync();
            await failed;
        }

        long asked = Stopwatch.GetTimestamp();
        StudyProgress progress = StudyProgress.Of(database, study.Id) ?? throw Deleted();
        askingSeconds = Stopwatch.GetElapsedTime(asked).TotalSeconds;
        StudyRunner.RequireSamePlan(study, progress.Study);
        display.Show(progress);
        if (progress.Study.Cancelled)
            return progress;
        if (progress.Remaining == 0)
        {
            // The ledger only counts; the results themselves have the last word.
            if (progress.Failed > 0 || Job.CountStored() == progress.Study.Total)
                return progress;
            QueueAgain("some results are missing from the database");
        }
        else if (lastSeen != (progress.Study.Round, progress.Remaining))
        {
            fruitlessRounds = progress.Remaining < lastSeen.Remaining ? 0 : fruitlessRounds;
            (lastSeen, looksLost, lastNotice) = ((progress.Study.Round, progress.Remaining), false, null);
            sinceChange.Restart();
        }
        else if (sinceChange.Elapsed > Intervals.Current.Standstill)
        {
            await InvestigateAsync(cancellation);
            sinceChange.Restart();
        }

        return null;
    }

    /// <summary>Nothing has moved for a while: a solve is long, no worker listens, or messages were lost.</summary>
    private async Task InvestigateAsync(CancellationToken cancellation)
    {
        QueueState state = await queue.InspectAsync(cancellation);
        string? alarm = queue.Broker is { } broker && !sending.IsCompleted ? await broker.AlarmAsync(cancellation) : null;
        string?[] obstacles =
        [
            alarm,
            state.Consumers == 0 ? "no worker is listening; start one with: sweep worker" : null,
            .. new StatusBoard(database).OutdatedWorkers(),
            .. database.Blockers(),
        ];
        if (string.Join('\n', obstacles.OfType<string>()) is { Length: > 0 } notice)
            Notice(notice);

        // Seen twice, since a batch between the queue and its claim looks lost for an instant.
        bool lost =
            (sending.IsCompleted || outbox!.IsHeldBack)
            && state.Waiting == 0
            && !new WorkerRegistry(database).AnyBusy(study, orAnyClusterWorker: queue.Broker is not null);
        if (lost && looksLost)
            QueueAgain($"the queue is empty but {Job.Unit}s are missing");
        looksLost = lost;
    }

    private void QueueAgain(string reason)
    {
        if (++fruitlessRounds > MaxFruitlessRounds)
            throw new IncompleteException(
                $"{reason}, and queueing them {MaxFruitlessRounds} more times brought nothing; see the workers' logs and sweep status"
            );
        display.Notice($"{reason}; queueing them again");
        mustQueue = true;
    }

    private void Notice(string notice)
    {
        if (notice != lastNotice)
            display.Notice(lastNotice = notice);
    }

    private IncompleteException Deleted() => new($"{study.Name} was deleted while it ran");
}
