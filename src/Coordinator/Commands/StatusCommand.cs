using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Running;
using Sweep.Engine;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;
using Sweep.Worker.Brokers;
using Sweep.Worker.Hosting;

namespace Sweep.Coordinator.Commands;

internal sealed class StatusCommand : DatabaseCommand
{
    public StatusCommand()
        : base(
            "status",
            "Show how far each study is, who is working on it, and what holds it up.",
            "sweep status",
            "sweep status paper --watch"
        )
    {
        Argument<string> name = StudyOperand(optional: true);
        Option<bool> watch = Flag(
            "--watch",
            "Repeat every two seconds until nothing remains; exit with 1 if anything failed or was cancelled."
        );
        Option<string> format = Format();
        SetAction(
            async (parsed, cancellation) =>
            {
                using Database database = NameDatabase(parsed);
                var naming = new TaskCompletionSource<WorkQueueName>(TaskCreationOptions.RunContinuationsAsynchronously);
                BrokerConsole? broker = ReadWorkerOptions(parsed, database).Broker is { } address
                    ? new BrokerConsole(address, naming.Task)
                    : null;
                Task<(QueueState?, string?)> asking = AskAsync(broker, cancellation);
                database.Prepare(create: false);
                naming.SetResult(WorkQueueName.Of(database));
                Study? only = parsed.GetValue(name) is { } given ? FindStudy(database, given) : null;
                for (; ; asking = AskAsync(broker, cancellation))
                {
                    try
                    {
                        List<StudyProgress> studies = await ShowAsync(database, asking, only, parsed.GetRequiredValue(format));
                        if (!parsed.GetValue(watch))
                            return ExitCode.Done;
                        if (studies.All(study => study.Remaining == 0 || study.Study.Cancelled))
                            return studies.All(study => study.Done == study.Study.Total) ? ExitCode.Done : ExitCode.Incomplete;
                    }
                    catch (Exception error) when (parsed.GetValue(watch) && Patience.IsOutage(error))
                    {
                        Terminal.Say("waiting for the database to come back");
                    }

                    await Task.Delay(TimeSpan.FromSeconds(2), cancellation);
                }
            }
        );
    }

    private static async Task<List<StudyProgress>> ShowAsync(
        Database database,
        Task<(QueueState?, string?)> asking,
        Study? only,
        string format
    )
    {
        List<StudyProgress> studies =
        [
            .. (only is null ? new StudyStore(database).All() : [only])
                .Select(study => StudyProgress.Of(database, study.Id))
                .OfType<StudyProgress>(),
        ];
        List<WorkerProcess> workers = new WorkerRegistry(database).Alive();
        var (queue, trouble) = await asking;

        using (TextWriter output = Terminal.OpenOutput())
            Write(database, studies, queue, format, output);
        Terminal.Warn(studies.SelectMany(study => Advice(database, study, workers, queue).Select(line => $"{study.Study.Name}: {line}")));
        Terminal.Warn(
            trouble is not null ? [trouble]
            : queue is { Errors: > 0 }
                ?
                [
                    $"the error queue holds {Words.Count(queue.Errors, "message")}; sweep retry clears a study's own and any that are unreadable",
                ]
            : []
        );
        return studies;
    }

    private static async Task<(QueueState?, string?)> AskAsync(BrokerConsole? broker, CancellationToken cancellation)
    {
        try
        {
            return (broker is null ? null : await Task.Run(() => broker.DeclareAsync(cancellation)), null);
        }
        catch (BrokerException error) when (error.IsTransient)
        {
            return (null, error.Message);
        }
    }

    private static void Write(Database database, List<StudyProgress> studies, QueueState? queue, string format, TextWriter output)
    {
        List<Fields> rows = studies.ConvertAll(progress => new Fields
        {
            ["study"] = progress.Study.Name,
            ["state"] =
                progress.Remaining == 0 ? (progress.Failed > 0 ? "failed" : "done")
                : progress.Study.Cancelled ? "cancelled"
                : "unfinished",
            ["total"] = progress.Study.Total,
            ["done"] = progress.Done,
            ["failed"] = progress.Failed,
            ["remaining"] = progress.Remaining,
            ["rate"] = progress.Rate,
            ["seconds_left"] = progress.SecondsLeft,
        });
        List<List<Fields>> shares = studies.ConvertAll(progress => Shares(database, progress));
        if (format == "json")
        {
            foreach (var (row, workers) in rows.Zip(shares))
                (row["workers"], row["error_queue"]) = (workers, queue?.Errors);
            output.WriteLine(Json.Text(rows, indented: true));
            return;
        }

        Formats.Write(rows.ToRows("study", "state", "total", "done", "failed", "remaining", "rate", "seconds_left"), format, output, _ =>
            "F0"
        );
        Fields[] shown = [.. shares.Where((_, i) => studies.Count == 1 || studies[i].Remaining > 0).SelectMany(workers => workers)];
        if (format == "table" && shown.Length > 0)
        {
            output.WriteLine();
            TextTable.Write(shown.ToRows(), output, _ => "0%");
            output.WriteLine();
        }
    }

    private static List<Fields> Shares(Database database, StudyProgress progress)
    {
        List<WorkerShare> shares = progress.Shares(database);
        double total = shares.Sum(share => share.Solves);
        return shares.ConvertAll(share => new Fields
        {
            ["study"] = progress.Study.Name,
            ["host"] = share.Host,
            ["process"] = share.ProcessId,
            ["alive"] = share.Alive,
            ["solves"] = share.Solves,
            ["share"] = share.Solves / total,
        });
    }

    private static IEnumerable<string> Advice(Database database, StudyProgress progress, List<WorkerProcess> workers, QueueState? queue)
    {
        foreach (string line in Diagnosis.OfFailures(database, progress))
            yield return line;
        if (
            progress.Remaining == 0
            || progress.Study.Cancelled
            || new WorkerRegistry(database).AnyBusy(progress.Study, orAnyClusterWorker: false)
        )
            yield break;

        string retry = Diagnosis.Command("retry", progress.Study);
        if (queue?.Consumers == 0 || (queue is null && !workers.Any(worker => worker.NumericsVersion == progress.Study.NumericsVersion)))
            yield return database.IsServer
                ? $"no worker is listening; start one with sweep worker, or with no broker use {retry}"
                : $"no worker is running; {retry} carries on";
        if (
            workers.Any(worker => worker.NumericsVersion != progress.Study.NumericsVersion)
            || progress.Study.NumericsVersion != Numerics.Version
        )
            yield return $"only workers of numerics version {progress.Study.NumericsVersion} can take it";
        if (
            queue is not null
            && (
                progress.Queued < progress.Remaining
                || (queue.Waiting == 0 && !new WorkerRegistry(database).AnyBusy(progress.Study, orAnyClusterWorker: true))
            )
        )
            yield return $"solves are missing from the queue; unless a coordinator is still at work, {retry} queues them";
    }
}
