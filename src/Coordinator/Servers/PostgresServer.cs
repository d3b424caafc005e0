using System.Diagnostics;
using Sweep.Coordinator.Running;
using Sweep.Infrastructure;
using Sweep.Storage.Databases;

namespace Sweep.Coordinator.Servers;

/// <summary>Sets up and starts a folder's PostgreSQL.</summary>
internal sealed class PostgresServer(ClusterFolder folder)
{
    public const string Name = "PostgreSQL";

    /// <summary>Rewritten at each start. It is read before postgresql.auto.conf, which so can hold the user's own settings.</summary>
    private const string SettingsFile = "sweep.conf";

    /// <summary>The version that made the data; null if there is none yet.</summary>
    public int? Major =>
        File.Exists($"{Data}/PG_VERSION") && int.TryParse(File.ReadAllText($"{Data}/PG_VERSION"), out int major) ? major : null;

    public string Log => folder["logs/postgresql.log"];

    private string Data => folder["postgresql"];

    /// <summary>Removes the lock of a server that died on another machine, whose process id means nothing on this one.</summary>
    public void ForgetLock()
    {
        if (Major is not null)
            File.Delete($"{Data}/postmaster.pid");
    }

    public ServerProcess Start(ServerPrograms programs, ServerRecord record, Listening listening, int connections)
    {
        if (Major is null)
            Initialise(programs.Postgres);
        ClusterFolder.WritePrivate($"{Data}/{SettingsFile}", Settings(record, listening, connections));

        // The superuser has no line here, and so cannot log in at all.
        string kind = record.UsesTls ? "hostssl" : "host";
        ClusterFolder.WritePrivate($"{Data}/pg_hba.conf", $"{kind} {ClusterAddress.User} {ClusterAddress.User} all scram-sha-256\n");
        return ServerProcess.Start(Name, [$"{programs.Postgres}/postgres", "-D", Data], Log, ServerProcess.Interrupt, Isolate);
    }

    /// <summary>Half of PostgreSQL's usual share of memory, since the machine also runs the broker and other work.</summary>
    private static string Settings(ServerRecord record, Listening listening, int connections)
    {
        long megabytes = Machine.MemoryBytes >> 20;
        return $"""
            listen_addresses = '{listening.Address?.ToString() ?? "*"}'
            port = {record.DatabasePort}
            unix_socket_directories = ''
            ssl = {(record.UsesTls ? "on" : "off")}
            ssl_cert_file = '../server.crt'
            ssl_key_file = '../server.key'
            max_connections = {connections}
            shared_buffers = {Math.Clamp(megabytes / 8, 32, 8192)}MB
            effective_cache_size = {Math.Max(megabytes / 2, 32)}MB
            work_mem = {Math.Clamp(megabytes / 512, 4, 64)}MB
            maintenance_work_mem = {Math.Clamp(megabytes / 32, 32, 1024)}MB
            max_parallel_workers_per_gather = {Math.Min(Environment.ProcessorCount / 2, 4)}
            wal_level = minimal
            max_wal_senders = 0
            max_wal_size = 4GB
            checkpoint_timeout = 15min

            """;
    }

    /// <summary>In another folder first, so that an interrupted start leaves no half-made database.</summary>
    private void Initialise(string programs)
    {
        string draft = $"{Data}.new";
        if (Directory.Exists(draft))
            Directory.Delete(draft, recursive: true);
        Run([$"{programs}/initdb", "--pgdata", draft, "--username=postgres", "--auth=reject", "--encoding=UTF8", "--no-locale"], "");
        File.AppendAllText($"{draft}/postgresql.conf", $"\ninclude_if_exists = '{SettingsFile}'\n");

        // A statement that fails must not be logged, since one holds the password.
        Run(
            [$"{programs}/postgres", "--single", "-D", draft, "-c", "exit_on_error=on", "-c", "log_min_error_statement=panic", "postgres"],
            PostgresOwner.Script(ClusterAddress.User, ClusterFolder.Secret(folder.DatabasePasswordFile))
        );
        Directory.Move(draft, Data);
    }

    private void Run(string[] command, string input)
    {
        if (Programs.Run(command, input, Isolate) is (not 0, _, var errors))
            throw new IncompleteException($"cannot set up PostgreSQL in {folder.Name}: {errors}");
    }

    private void Isolate(ProcessStartInfo start)
    {
        start.WorkingDirectory = folder["."];
        start.Forget("PG", "SWEEP_");
        start.Environment["LC_ALL"] = "C"; // a locale that the node lacks would stop it
    }
}
