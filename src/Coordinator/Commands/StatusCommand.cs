using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Running;
using Sweep.Infrastructure;
using Sweep.Infrastructure.Brokers;
using Sweep.Reporting.Text;
using Sweep.Storage;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Work;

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
                Task<BrokerStatus> asking = BrokerStatus.AskAsync(broker, cancellation);
                database.Prepare(create: false);
                naming.SetResult(WorkQueueName.Of(database));
                Study? only = parsed.GetValue(name) is { } given ? FindStudy(database, given) : null;
                for (; ; asking = BrokerStatus.AskAsync(broker, cancellation))
                {
                    try
                    {
                        List<StudyStatus> statuses = await new StatusBoard(database).ReadConfirmedAsync(only, asking, cancellation);
                        Show(statuses, await asking, parsed.GetRequiredValue(format));
                        Terminal.Warn(statuses.Exists(status => status.Progress.Remaining > 0) ? database.Blockers() : []);
                        Terminal.Warn(new StatusBoard(database).OutdatedWorkers());
                        List<StudyProgress> studies = statuses.ConvertAll(status => status.Progress);
                        if (!parsed.GetValue(watch))
                            return ExitCode.Done;
                        if (studies.All(study => study.Remaining == 0 || study.Study.Cancelled))
                            return studies.All(study => study.Done == study.Study.Total) ? ExitCode.Done : ExitCode.Incomplete;
                    }
                    catch (Exception error) when (parsed.GetValue(watch) && Outages.IsOutage(error))
                    {
                        SayWaiting(error);
                    }

                    await Task.Delay(Intervals.Current.StatusRefresh, cancellation);
                }
            }
        );
    }

    private static void Show(List<StudyStatus> studies, BrokerStatus broker, string format)
    {
        using (TextWriter output = Terminal.OpenOutput())
            Write(studies, broker.Queue, format, output);
        Terminal.Warn(studies.SelectMany(study => study.Advice.Select(line => $"{study.Progress.Study.Name}: {line}")));
        Terminal.Warn(new[] { broker.Warning, broker.Alarm }.OfType<string>());
    }

    private static void Write(List<StudyStatus> studies, QueueState? queue, string format, TextWriter output)
    {
        List<Fields> rows = studies.ConvertAll(StatusRows.Of);
        List<List<Fields>> shares = studies.ConvertAll(status => StatusRows.Workers(status)),
            analyses = studies.ConvertAll(StatusRows.Analyses);
        if (format == "json")
        {
            foreach (var (row, workers, kinds) in rows.Zip(shares, analyses))
                (row["workers"], row["error_queue"], row["analyses"]) = (workers, queue?.Errors, kinds);
            output.WriteLine(Json.Text(rows, indented: true));
            return;
        }

        string[] spared = studies.Exists(status => status.Progress.Spared > 0) ? ["spared"] : [];
        Rows table = rows.ToRows(["study", "state", "total", "done", "failed", "remaining", "rate", "seconds_left", .. spared]);
        Formats.Write(
            format == "table" ? new([.. table.Columns.Select(name => name == "spared" ? "not_needed" : name)], table.Values) : table,
            format,
            output,
            _ => "F0"
        );
        if (format == "table" && analyses.SelectMany(kinds => kinds).ToList() is [_, ..] parts)
        {
            output.WriteLine();
            TextTable.Write(parts.ToRows(), output);
        }

        Fields[] shown =
        [
            .. shares.Where((_, i) => studies.Count == 1 || studies[i].Progress.Remaining > 0).SelectMany(workers => workers),
        ];
        if (format == "table" && shown.Length > 0)
        {
            output.WriteLine();
            TextTable.Write(shown.ToRows(), output, _ => "0%");
            output.WriteLine();
        }
    }
}
