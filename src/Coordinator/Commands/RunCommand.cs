using System.CommandLine;
using Sweep.Coordinator.Input;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Planning;
using Sweep.Coordinator.Reporting;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Studies;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;
using Sweep.Worker.Hosting;

namespace Sweep.Coordinator.Commands;

internal sealed class RunCommand : DatabaseCommand
{
    public RunCommand()
        : base(
            "run",
            "Compute what a study lacks, wait for it, and write its report.",
            "sweep run paper.toml",
            "sweep run scan.toml --out results --fresh"
        )
    {
        Argument<string> file = Operand("STUDY.toml", "The study file.");
        Option<string> folder = Text("--out", "DIR", "Where the report goes. Default: report/NAME.");
        Option<bool> fresh = Flag("--fresh", "Compute every solve again, replacing stored results and timings.");
        Option<bool> noReport = Flag("--no-report", "Only store the results. sweep report writes the report at any time.");
        AddWorkerOptions();
        SetAction(
            async (parsed, cancellation) =>
            {
                if (parsed.GetValue(noReport) && parsed.GetValue(folder) is not null)
                    throw new InputException("give --out or --no-report, not both");

                using Database database = NameDatabase(parsed);
                WorkerOptions options = ReadWorkerOptions(parsed, database);
                var plan = new Plan(StudyFile.Read(parsed.GetRequiredValue(file)));
                Terminal.Warn(plan.Notes);
                database.Prepare(create: true);
                int code = await SeeThroughAsync(
                    database,
                    options,
                    () => plan.Save(new StudyStore(database)),
                    parsed.GetValue(fresh) ? Redo.Everything : Redo.Nothing,
                    cancellation
                );
                if (parsed.GetValue(noReport))
                    return code;

                Study study = FindStudy(database, plan.Study.Name);
                await Task.Run(() => ReportCommand.Write(database, study, parsed.GetValue(folder), new MoleculeFilter()), cancellation)
                    .WaitAsync(cancellation);
                return code;
            }
        );
    }

    /// <summary>Runs a study to its end with progress, and says what failed.</summary>
    /// <param name="save">Gives the study, once the broker is known to answer.</param>
    public static async Task<int> SeeThroughAsync(
        Database database,
        WorkerOptions options,
        Func<Study> save,
        Redo redo,
        CancellationToken cancellation
    )
    {
        await using var queue = new WorkQueue(database, options);
        await queue.InspectAsync(cancellation);
        Study study = save();
        StudyProgress end = await ProgressDisplay.During(display =>
            new Supervisor(database, queue, study, display).RunAsync(redo, cancellation)
        );
        if (end.Study.Cancelled && end.Remaining > 0)
            throw new IncompleteException(
                $"{study.Name} was cancelled with {Words.Count(end.Remaining, "solve")} to go; {Diagnosis.Command("retry", study)} resumes it"
            );
        foreach (string line in Diagnosis.OfFailures(database, end))
            Terminal.Say(line);
        return end.Failed > 0 ? ExitCode.Incomplete : ExitCode.Done;
    }
}
