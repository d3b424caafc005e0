using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Planning;
using Sweep.Coordinator.Running;
using Sweep.Infrastructure;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;
using Sweep.Storage.Work;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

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
        Option<bool> fresh = Flag(
            "--fresh",
            "Compute every solve again, replacing stored results and timings. If interrupted, it carries on."
        );
        Option<bool> noReport = Flag("--no-report", "Only store the results. sweep report writes the report at any time.");
        AddWorkerOptions();
        SetAction(
            async (parsed, cancellation) =>
            {
                if (parsed.GetValue(noReport) && parsed.GetValue(folder) is not null)
                    throw new InputException("give --out or --no-report, not both");

                using Database database = NameDatabase(parsed);
                WorkerOptions options = ReadWorkerOptions(parsed, database);
                var plan = new Plan(StudyFile.Read(parsed.GetRequiredValue(file)), Terminal.Warn);
                database.Prepare(create: true);
                Redo redo = parsed.GetValue(fresh) ? Redo.Everything : Redo.Nothing;
                StudyProgress end = await RunWithProgressAsync(database, display =>
                    new StudyRunner(database, options).RunAsync(plan, redo, display, cancellation)
                );
                string? report = parsed.GetValue(noReport) ? null : parsed.GetValue(folder) ?? ReportFolder.UsualFor(end.Study.Name);
                await ConcludeAsync(database, end.Study, report, cancellation);
                return ExitCodeOf(end);
            }
        );
    }

    /// <summary>Says what the workers warned of, and writes the report.</summary>
    /// <param name="folder">Null for no report.</param>
    public static async Task ConcludeAsync(Database database, Study study, string? folder, CancellationToken cancellation)
    {
        Outages.WaitOut(SayWaiting).Execute(_ => ResultWarnings.Say(database, study), cancellation);
        if (folder is null)
            return;
        using StartupProfile? profile = StartupProfile.Begin("run");
        void WriteReport(CancellationToken _) => ReportFolder.Write(database, study, folder, new MoleculeFilter());
        await Task.Run(() => Outages.WaitOut(SayWaiting).Execute(WriteReport, cancellation), cancellation).WaitAsync(cancellation);
    }
}
