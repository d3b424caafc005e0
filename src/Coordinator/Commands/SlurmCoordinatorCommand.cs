using System.CommandLine;
using System.Data.Common;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Planning;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Servers;
using Sweep.Coordinator.Slurm;
using Sweep.Storage;
using Sweep.Storage.Databases;
using Sweep.Storage.Work;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

/// <summary>What the coordinating job of <see cref="SlurmCommand"/> runs; not for users.</summary>
internal sealed class SlurmCoordinatorCommand : DatabaseCommand
{
    public const string Verb = "slurm-coordinator";

    /// <summary>Beside the two that a worker may hold, for the coordinator and the user.</summary>
    private const int SpareConnections = 100;

    private readonly Argument<string> file;
    private readonly Option<string> path,
        report,
        copy;
    private readonly Option<int?> workers = new("--start-servers") { Description = "Run the folder's servers, for so many workers." };
    private readonly Option<bool> fresh;

    public SlurmCoordinatorCommand()
        : base(Verb, "See a study through, inside a Slurm job.")
    {
        Hidden = true;
        file = Operand("STUDY.toml", "The study file.");
        path = Text("--folder", "DIR", "Where the jobs are recorded.");
        path.Required = true;
        report = Text("--out", "DIR", "Where the report goes.");
        copy = Text("--copy-to", "FILE", "Where a copy of the study goes.");
        fresh = Flag("--fresh", "Compute every solve again.");
        Options.Add(workers);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = new ClusterFolder(parsed.GetRequiredValue(path));
        PrivateServers? servers = parsed.GetValue(workers) is null ? null : new PrivateServers(folder, warning => Terminal.Warn([warning]));
        try
        {
            int connections = 2 * parsed.GetValue(workers) + SpareConnections ?? 0;
            if (servers is not null && !await StartAsync(servers, connections, cancellation))
            {
                servers = null;
                throw new IncompleteException(
                    $"the servers of {folder.Name} were started by another command meanwhile; stop them, and submit again"
                );
            }

            StudyProgress end = await CoordinateAsync(parsed, folder, servers, cancellation);
            string? failures = end.Failed > 0 ? $"{end.Failed:N0} of {end.Study.Total:N0} failed; the report says why" : null;
            folder.Write(SlurmOutcome.FileName, new SlurmOutcome(ExitCodeOf(end), failures));
            return ExitCodeOf(end);
        }
        catch (Exception error)
        {
            var (code, message) = ExitCode.Describe(cancellation.IsCancellationRequested ? new OperationCanceledException() : error);
            folder.Write(SlurmOutcome.FileName, new SlurmOutcome(code, Terminal.WithoutPasswords(message)));
            throw;
        }
        finally
        {
            // A first worker that is only preempted comes back, and the others can go on meanwhile.
            if (parsed.GetValue(workers) is not null || !cancellation.IsCancellationRequested)
                SlurmRecord.Of(folder)?.CancelWorkers();
            await (servers?.StopAsync(force: false) ?? Task.CompletedTask);
        }
    }

    private static async Task<bool> StartAsync(PrivateServers servers, int connections, CancellationToken cancellation)
    {
        Terminal.Say($"starting the servers on {Listening.Everywhere.Host}");
        return await servers.StartAsync(Listening.Everywhere, connections, cancellation);
    }

    private async Task<StudyProgress> CoordinateAsync(
        ParseResult parsed,
        ClusterFolder folder,
        PrivateServers? servers,
        CancellationToken cancellation
    )
    {
        using Database database = NameDatabase(parsed);
        var runner = new StudyRunner(database, ReadWorkerOptions(parsed, database));
        var plan = new Plan(StudyFile.Read(parsed.GetRequiredValue(file)), Terminal.Warn);
        database.Prepare(create: true);
        Redo redo = parsed.GetValue(fresh) ? Redo.Everything : Redo.Nothing;
        StudyProgress end = await RunWithProgressAsync(database, display =>
        {
            var watch = new WorkerWatch(folder, database, servers, display);
            return watch.DuringAsync(stop => runner.RunAsync(plan, redo, watch, stop), cancellation);
        });

        // The report of a large study takes a while, and needs no worker.
        SlurmRecord.Of(folder)?.CancelWorkers();
        await RunCommand.ConcludeAsync(database, end.Study, parsed.GetValue(report) ?? ReportFolder.UsualFor(end.Study.Name), cancellation);
        try
        {
            using Database? target = parsed.GetValue(copy) is { } name ? Watched(Database.At(name)) : null;
            if (target is not null)
                CopyCommand.Copy(database, end.Study, target, end.Study.Name, replaces: true, cancellation);
            return end;
        }
        catch (Exception error) when (error is InputException or StorageException or IOException or DbException)
        {
            throw new IncompleteException(
                $"the study is done and its results are kept, but they could not be copied: {ExitCode.Describe(error).Message}. "
                    + "The same sweep slurm, with another --copy-to, only copies them"
            );
        }
    }
}
