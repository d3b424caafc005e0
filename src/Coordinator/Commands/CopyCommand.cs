using System.CommandLine;
using System.Diagnostics;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Planning;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Servers;
using Sweep.Reporting.Text;
using Sweep.Storage;
using Sweep.Storage.Copying;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Work;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class CopyCommand : DatabaseCommand
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

    public CopyCommand()
        : base(
            "copy",
            "Copy a study and its results to another database, adding only what that lacks.",
            "sweep copy scan --cluster cluster/scan --to scan.db",
            "sweep copy paper --to postgresql://me@group/sweep --as paper-laptop"
        )
    {
        Argument<string> operand = StudyOperand();
        Option<string> to = Text(
                "--to",
                "FILE|URL|DIR",
                "A SQLite file, a PostgreSQL address, or the folder of running servers. SWEEP_TO_PASSWORD may hold its password."
            ),
            rename = Text("--as", "NAME", "The copy's name. Default: the study's.");
        to.Required = true;
        Option<bool> replace = Flag("--replace", "Take the place of a different study of that name. No result is deleted.");
        SetAction(
            (parsed, cancellation) =>
                Task.Run(
                    () =>
                    {
                        using Database source = OpenDatabase(parsed);
                        Study study = FindStudy(source, parsed.GetRequiredValue(operand));
                        string name = parsed.GetValue(rename) is { } given
                            ? new Entry("name", given, new Place(rename.Name)).Label()
                            : study.Name;
                        string address = parsed.GetRequiredValue(to);
                        using Database target = Watched(
                            ClusterFolder.IsOne(address)
                                ? new ClusterFolder(address).Connect().Database()
                                : Database.At(address, Setting("SWEEP_TO_PASSWORD"))
                        );
                        Copy(source, study, target, name, parsed.GetValue(replace), cancellation);
                    },
                    cancellation
                )
        );
    }

    /// <summary>Sets up the database that is to get a copy. What is wrong with it is put down to the option that named it.</summary>
    public static void Prepare(Database target, string option)
    {
        try
        {
            target.Prepare(create: true);
        }
        catch (StorageException error)
        {
            throw new InputException(
                error
                    .Message.Replace("--db", option, StringComparison.Ordinal)
                    .Replace("SWEEP_DB", "SWEEP_TO_PASSWORD", StringComparison.Ordinal)
            );
        }
    }

    public static void Copy(Database source, Study study, Database target, string name, bool replaces, CancellationToken cancellation)
    {
        string Identity(Database database) => database.IsServer ? database.Description : Files.RealPath(database.Description);
        if (Identity(source) == Identity(target))
            throw new InputException($"{source.Description} is where the study is now; name another database to copy it to");
        bool isNewFile = !target.IsServer && !File.Exists(target.Description);
        Prepare(target, "--to");
        if (isNewFile) // which a mistyped folder of servers also gives
            Terminal.Say($"made the new SQLite file {target.Description}");

        var sinceLine = Stopwatch.StartNew();
        void Show(long seen)
        {
            cancellation.ThrowIfCancellationRequested();
            if (sinceLine.Elapsed < BetweenLines)
                return;
            Terminal.Say($"{seen:N0} results copied");
            sinceLine.Restart();
        }

        CopyOutcome outcome;
        try
        {
            outcome = new StudyCopy(source, target) { Replaces = replaces, OnProgress = Show }.Run(study.Id, name);
        }
        catch (OperationCanceledException)
        {
            throw new IncompleteException(
                "interrupted; the same command carries on, "
                    + $"and until it has ended sweep status does not count what {target.Description} has got"
            );
        }

        var (copy, results, added, isRunning) = outcome;
        Terminal.Say(
            $"copied {study.Name} to {target.Description}{(name == study.Name ? "" : $" as {name}")}: "
                + $"{Words.Count(results, "result")}, {added:N0} of them new there"
        );

        // Status counts by rounds, so the copy gets one in which nothing is queued.
        IJob job = Jobs.Of(target, copy);
        IBacklog backlog = job.Backlog(withFailures: false, first: 0, cancellation);
        if (isRunning)
            Terminal.Warn([$"{name} is being computed there too, and its status counts only that work until it ends"]);
        else
            new BatchLedger(target).BeginRound(copy, backlog.Start);
        if (backlog.Missing + backlog.Start.Failed is > 0 and var lacking)
            Terminal.Warn([
                $"the copy lacks {lacking:N0} of its {Words.Count(copy.Total, job.Unit)}; {Shell.Command("retry", copy)} computes them",
            ]);
    }
}
