using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Planning;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Servers;
using Sweep.Coordinator.Slurm;
using Sweep.Infrastructure.Brokers;
using Sweep.Reporting.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Studies;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class SlurmCommand : DatabaseCommand
{
    private const int MostWorkers = 1000;
    private const string UsualIdle = "5m";

    private readonly Argument<string> file;
    private readonly Option<string> workers,
        report,
        copy,
        idle;
    private readonly Option<string[]> headOptions = new("--coordinator-option")
    {
        Description = "An option of sbatch for the servers' job alone, such as --coordinator-option=--mem=32G. May be repeated.",
        HelpName = "OPTION",
    };
    private readonly Option<bool> fresh,
        wait,
        dryRun;

    public SlurmCommand()
        : base(
            "slurm",
            "Run a study on a Slurm cluster, servers and all. Any option that is not listed here goes to sbatch.",
            "sweep slurm scan.toml --workers 50 --cpus-per-task=16 --time=8:00:00",
            "sweep slurm scan.toml --workers 4 --copy-to scan.db --dry-run"
        )
    {
        TreatUnmatchedTokensAsErrors = false;
        file = Operand("STUDY.toml", "The study file.");
        workers = Text("--workers", "N", "How many workers. Each is one task of a job array, and uses all of its cores.");
        workers.Required = true;
        report = Text("--out", "DIR", "Where the report goes. Default: report/NAME.");
        copy = Text("--copy-to", "FILE", "At the end, also copy the study to this SQLite file.");
        idle = Text("--exit-when-idle", "DURATION", $"A worker gives up its cores after this long without work. Default: {UsualIdle}.");
        Options.Add(headOptions);
        fresh = Flag("--fresh", "Compute every solve again, replacing stored results and timings. If interrupted, it carries on.");
        wait = Flag("--wait", "Return only when the jobs have ended, with the study's exit code.");
        dryRun = Flag("--dry-run", "Check the study and print the scripts. Nothing is submitted, so sbatch checks no option.");
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        int count = new Block(default).WithOption("workers", parsed.GetValue(workers))["workers"]!.Integer(1, MostWorkers);
        string patience = parsed.GetValue(idle) ?? UsualIdle;
        WorkerCommand.ReadDuration(patience, new Place(idle.Name));
        string[] options = SbatchOptions.Check(parsed.UnmatchedTokens),
            ofHead = SbatchOptions.Check(parsed.GetValue(headOptions) ?? []);
        var plan = new Plan(StudyFile.Read(parsed.GetRequiredValue(file)), Terminal.Warn);
        string name = plan.Study.Name,
            output = Path.GetFullPath(parsed.GetValue(report) ?? ReportFolder.UsualFor(name));
        Terminal.Say(
            $"{name}: {Words.Count(plan.Inventory.Solves, "solve")}, about {Words.Duration(plan.Inventory.CoreSeconds)} on one core"
        );

        ClusterFolder folder = Cluster(parsed) ?? new ClusterFolder(Path.Combine("cluster", FileNames.Safe(name)));
        folder.RequireUsable();
        var scripts = new SlurmScripts(folder, name, count, patience, Coordinating(parsed, name, output), options);
        Dictionary<string, string> settings = GivenServers(parsed);
        scripts = scripts with { Settings = settings.Keys };
        var servers = new PrivateServers(folder, Terminal.Say);
        bool AreGiven() => settings.Count > 0 || (ClusterFolder.IsOne(folder.Name) && servers.MayBeRunning && !WasStartedByHead(folder));
        if (parsed.GetValue(dryRun))
            return Print(
                AreGiven() ? [scripts.ArrayAlone()] : [scripts.Head(ProgramsIfAny(folder), ofHead), scripts.ArrayAfter("COORDINATOR")]
            );

        var submission = new SlurmSubmission(folder, Terminal.Say);
        await submission.ClearAsync(cancellation);
        SlurmScript? head = null;
        if (AreGiven())
        {
            await CheckServersAsync(parsed, settings.Count > 0 ? null : folder, ofHead, cancellation);
            folder.Create();
        }
        else
        {
            head = scripts.Head(servers.FindPrograms(), ofHead);
            folder.Create();
            await servers.StopAsync(force: false); // or the workers would take a killed job's address for the new one
        }

        SlurmRecord record;
        using (await folder.LockAsync(cancellation))
        {
            await submission.ClearAsync(cancellation);
            foreach (var (variable, value) in settings)
                ClusterFolder.WritePrivate(scripts.FileOf(variable), value);
            record = submission.Submit(head, id => id is null ? scripts.ArrayAlone() : scripts.ArrayAfter(id), count);
        }

        Terminal.Say($"{parsed.GetRequiredValue(file)} and its data files are read again when the job starts; leave them until then");
        Describe(record, folder, isOwn: settings.Count == 0, output);
        return parsed.GetValue(wait) ? await AwaitAsync(submission, record, output, cancellation) : ExitCode.Done;
    }

    private static bool WasStartedByHead(ClusterFolder folder) => folder.Record.Job is { } job && job == SlurmRecord.Of(folder)?.Head;

    /// <summary>Returns the full path of a file that can take the copy. A dry run leaves one that exists unopened.</summary>
    private string CheckCopy(ParseResult parsed, string target, string study)
    {
        using Database database = Watched(Database.At(target));
        if (database.IsServer || Database.IsFolder(target))
            throw new Place(copy.Name).Error("give a file name; sweep copy can take the study on from there");
        Files.RequireWritable(Path.GetDirectoryName(Path.GetFullPath(target))!, new Place(copy.Name));
        if (File.Exists(target) && !parsed.GetValue(dryRun))
        {
            CopyCommand.Prepare(database, copy.Name);
            if (new StudyStore(database).Find(study) is not null)
                Terminal.Warn([$"{target} has a study called {study}, whose place this one will take; no result is deleted"]);
        }

        return Path.GetFullPath(target);
    }

    /// <summary>What cannot be written is better found now than after the study.</summary>
    private string[] Coordinating(ParseResult parsed, string study, string output)
    {
        Files.RequireWritable(output, new Place(report.Name));
        string[] copying = parsed.GetValue(copy) is { } target ? [copy.Name, CheckCopy(parsed, target, study)] : [];
        return
        [
            Path.GetFullPath(parsed.GetRequiredValue(file)),
            report.Name,
            output,
            .. copying,
            .. parsed.GetValue(fresh) ? [fresh.Name] : (string[])[],
        ];
    }

    /// <summary>The variables that name servers of the user's own; empty if a folder does.</summary>
    private Dictionary<string, string> GivenServers(ParseResult parsed)
    {
        if (Cluster(parsed) is not null || (DatabaseAddress(parsed) is null && BrokerUrl(parsed) is null or ""))
            return [];
        using Database database = NameDatabase(parsed);
        if (!database.IsServer || BrokerUrl(parsed) is null or "")
            throw new InputException(
                "workers need both PostgreSQL and RabbitMQ: give --db and --broker, or give neither (and unset SWEEP_DB and SWEEP_BROKER) "
                    + "to have them started for you. --copy-to FILE leaves the results in a SQLite file"
            );
        (string Name, string? Value)[] all =
        [
            ("SWEEP_DB", DatabaseAddress(parsed)),
            ("SWEEP_DB_PASSWORD", Setting("SWEEP_DB_PASSWORD")),
            ("SWEEP_BROKER", BrokerUrl(parsed)),
            ("SWEEP_BROKER_PASSWORD", Setting("SWEEP_BROKER_PASSWORD")),
        ];
        return all.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Name, pair => pair.Value!);
    }

    /// <summary>A wrong address is better found now than after hours in the queue.</summary>
    /// <param name="folder">Null unless they are that folder's.</param>
    private async Task CheckServersAsync(ParseResult parsed, ClusterFolder? folder, string[] ofHead, CancellationToken cancellation)
    {
        if (ofHead.Length > 0)
            Terminal.Warn([$"{headOptions.Name} has no effect, since the servers run already and need no job"]);
        if (folder is { Record.UsesTls: false })
            throw new InputException(
                $"the servers of {folder.Name} are running for one machine alone, where no other node can reach them; "
                    + $"first run: sweep servers stop {folder.Word}"
            );
        using Database database = folder?.Connect().Database() ?? NameDatabase(parsed);
        database.Prepare(create: true);
        BrokerAddress broker = folder?.Connect().Broker() ?? ReadWorkerOptions(parsed, database).Broker!;
        await new BrokerConsole(broker, WorkQueueName.Of(database)).DeclareAsync(cancellation);
    }

    private static ServerPrograms? ProgramsIfAny(ClusterFolder folder)
    {
        try
        {
            return ServerPrograms.Find(new PostgresServer(folder).Major);
        }
        catch (InputException missing)
        {
            Terminal.Warn([missing.Message]);
            return null;
        }
    }

    private static int Print(SlurmScript[] scripts)
    {
        using TextWriter output = Terminal.OpenOutput();
        output.Write(
            string.Join('\n', scripts.Select(script => $"# {string.Join(' ', script.Command.Select(Shell.Word))}\n{script.Text}"))
        );
        return ExitCode.Done;
    }

    private static void Describe(SlurmRecord record, ClusterFolder folder, bool isOwn, string output)
    {
        string array = $"array {record.Array} for {Words.Count(record.Workers, "worker")}";
        Terminal.Say(
            record.Head is null
                ? $"submitted {array}, of which the first also coordinates"
                : $"submitted job {record.Head} for the servers and the coordinator, and {array}"
        );
        Terminal.Say($"progress: sweep status{(isOwn ? $" --cluster {folder.Word}" : "")}");
        Terminal.Say($"logs:     {folder["logs"]}");
        Terminal.Say($"report:   {Path.Combine(output, ReportFolder.PageName)}");
        Terminal.Say($"to stop:  scancel {record.Head ?? record.Array}; the same sweep slurm then carries on");
    }

    private static async Task<int> AwaitAsync(SlurmSubmission submission, SlurmRecord record, string output, CancellationToken cancellation)
    {
        try
        {
            var (code, message) = await submission.AwaitAsync(record, cancellation);
            if (message is null)
                Console.WriteLine(Path.Combine(output, ReportFolder.PageName));
            else
                Terminal.Say($"error: {message}");
            return code;
        }
        catch (OperationCanceledException)
        {
            throw new IncompleteException($"no longer waiting; the jobs go on, unless you run: scancel {record.Head ?? record.Array}");
        }
    }
}
