using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Servers;
using Sweep.Infrastructure;
using Sweep.Infrastructure.Brokers;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

/// <summary>A command that uses the database, and perhaps the broker. Options come first, then the environment.</summary>
internal abstract class DatabaseCommand : CommandWithExamples
{
    private const int MostStudiesNamed = 20;

    private readonly Option<string> db,
        broker,
        cluster;
    private Option<string>? slots,
        memory;

    protected DatabaseCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        db = Text("--db", "FILE|URL", "A SQLite file or postgresql://user:password@host/database. Default: SWEEP_DB, or sweep.db.");

        // Every such command accepts it, so that one set of options serves a whole script.
        broker = Text("--broker", "URL", "RabbitMQ, as amqp://user:password@host/vhost. Default: SWEEP_BROKER, or none.");
        broker.Hidden = name is "query" or "export" or "report" or "cancel" or "copy";
        cluster = Text("--cluster", "DIR", "The folder of sweep servers, which gives both addresses. Default: SWEEP_CLUSTER.");
    }

    protected Argument<string> StudyOperand(bool optional = false) => Operand("STUDY", "The study's name, or its file.", optional);

    protected void AddWorkerOptions()
    {
        slots = Text("--slots", "N", "How many solves this process runs at once. Default: one a core.");
        memory = Text("--memory", "MB", "The most memory for matrices at once. Default: half of the machine's.");
    }

    /// <summary>The database, not yet opened.</summary>
    /// <param name="workerSlots">Only for a cluster's worker.</param>
    protected Database NameDatabase(ParseResult parsed, int? workerSlots = null) =>
        Watched(
            Cluster(parsed)?.Connect().Database(workerSlots)
                ?? Database.At(DatabaseAddress(parsed) ?? "sweep.db", Setting("SWEEP_DB_PASSWORD"), workerSlots)
        );

    /// <summary>The folder that gives both addresses; null if there is none, or if the database is named in another way.</summary>
    protected ClusterFolder? Cluster(ParseResult parsed) =>
        parsed.GetValue(cluster) is { } given
            ? parsed.GetValue(db) is null
                ? new ClusterFolder(given)
                : throw new InputException("give --cluster or --db, not both")
            : DatabaseAddress(parsed) is null && Setting("SWEEP_CLUSTER") is { } set
                ? new ClusterFolder(set)
                : null;

    protected string? DatabaseAddress(ParseResult parsed) => parsed.GetValue(db) ?? Setting("SWEEP_DB");

    protected string? BrokerUrl(ParseResult parsed) => parsed.GetValue(broker) ?? Setting("SWEEP_BROKER");

    /// <summary>Shows its notices, and keeps any output from replacing it.</summary>
    protected static Database Watched(Database database)
    {
        var said = new System.Collections.Concurrent.ConcurrentDictionary<string, bool>();
        database.OnBlocked = notice => Terminal.Warn(said.TryAdd(notice, true) ? [notice] : []);
        database.OnUpgrading = Terminal.Say;
        Files.Protect(database.Files, "the database");
        return database;
    }

    protected Database OpenDatabase(ParseResult parsed)
    {
        Database database = NameDatabase(parsed);
        database.Prepare(create: false);
        return database;
    }

    /// <exception cref="InputException">There is a broker, but no database that other processes could share.</exception>
    protected WorkerOptions ReadWorkerOptions(ParseResult parsed, Database database)
    {
        BrokerAddress? address =
            parsed.GetValue(broker) is null && Cluster(parsed) is { } folder ? folder.Connect().Broker()
            : BrokerUrl(parsed) is { Length: > 0 } url ? new BrokerAddress(url, Setting("SWEEP_BROKER_PASSWORD"))
            : null;
        if (address is not null && !database.IsServer)
            throw new InputException(
                "a broker needs PostgreSQL, which every worker can reach: give --db postgresql://... or set SWEEP_DB; "
                    + "or use no broker, with --broker \"\""
            );

        Block given = new Block(default)
            .WithOption("slots", slots is null ? null : parsed.GetValue(slots))
            .WithOption("memory", memory is null ? null : parsed.GetValue(memory));
        return new WorkerOptions(
            address,
            given["slots"]?.Integer(1, 1024) ?? Environment.ProcessorCount,
            (long?)given["memory"]?.Integer(1, int.MaxValue) << 20 ?? WorkerOptions.DefaultMemoryBytes
        );
    }

    protected static Study FindStudy(Database database, string nameOrFile)
    {
        var store = new StudyStore(database);
        if (store.Find(nameOrFile) is { } study)
            return study;

        string name = NameOf(nameOrFile);
        string Known() => string.Join(", ", store.All().Take(MostStudiesNamed).Select(other => other.Name).DefaultIfEmpty("none"));
        return store.Find(name) ?? throw new InputException($"{database.Description} has no study '{name}'; it has {Known()}");
    }

    protected static string NameOf(string nameOrFile) =>
        File.Exists(nameOrFile) || TextFile.InMemory.ContainsKey(nameOrFile)
            ? StudyFile.NameOf(StudyFile.Open(TextFile.Read(nameOrFile), []))
            : nameOrFile;

    /// <summary>Runs a study with progress on the terminal, and says what failed.</summary>
    protected static async Task<StudyProgress> RunWithProgressAsync(Database database, Func<IProgressDisplay, Task<StudyProgress>> run)
    {
        StudyProgress end = await ProgressDisplay.During(run);
        foreach (string line in Outages.WaitOut(SayWaiting).Execute(() => new StatusBoard(database).Failures(end).ToList()))
            Terminal.Say(line);
        return end;
    }

    protected static int ExitCodeOf(StudyProgress end) => end.Failed > 0 ? ExitCode.Incomplete : ExitCode.Done;

    protected static void SayWaiting(Exception outage) => Terminal.Say(Supervisor.Waiting(outage));

    /// <summary>An environment variable, or the content of the file that its _FILE twin names.</summary>
    public static string? Setting(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value ? value
        : Environment.GetEnvironmentVariable(variable + "_FILE") is { Length: > 0 } file
            ? TextFile.Read(file, new Place(variable + "_FILE")).Text.TrimEnd('\n')
        : null;
}
