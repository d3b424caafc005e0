using System.Security.Cryptography;
using System.Text.Json;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Slurm;
using Sweep.Reporting.Text;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Servers;

/// <summary>The folder of two private servers: their data, passwords, logs and addresses. Only its owner can read it.</summary>
internal sealed class ClusterFolder(string path)
{
    private const string RecordFile = "servers.json";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private static readonly JsonSerializerOptions Format = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    /// <summary>As the user gave it.</summary>
    public string Name => path;

    /// <summary>For a command that the user can paste.</summary>
    public string Word => Shell.Word(path);

    /// <exception cref="InputException">It is no such folder.</exception>
    public ServerRecord Record
    {
        get =>
            Read<ServerRecord>(RecordFile)
            ?? throw new InputException($"{path} holds no servers of yours; make some with: sweep servers start {Word}");
        set => Write(RecordFile, value);
    }

    public string Certificate => this["server.crt"];

    public string Key => this["server.key"];

    public string DatabasePasswordFile => this["database-password"];

    public string BrokerPasswordFile => this["broker-password"];

    /// <summary>The full path of something inside it.</summary>
    public string this[string name] => Path.GetFullPath(Path.Combine(path, name));

    public static bool IsOne(string path) => File.Exists(Path.Combine(path, RecordFile));

    /// <exception cref="InputException">It cannot become such a folder.</exception>
    public void RequireUsable()
    {
        if (OperatingSystem.IsWindows())
            throw new InputException("Sweep cannot run servers on Windows; use WSL, or give --db and --broker");
        if (
            path.Length == 0
            || File.Exists(path)
            || (Directory.Exists(path) && !IsOne(path) && Directory.EnumerateFileSystemEntries(path).Any())
        )
            throw new InputException($"'{path}' is not an empty folder, and was left untouched; name a new one for the servers");

        // RabbitMQ's scripts and settings have no way to quote these.
        if (this["."].FirstOrDefault(c => char.IsControl(c) || !char.IsAscii(c) || "#$`\\\"'*?[{".Contains(c)) is not '\0' and var odd)
            throw new InputException(
                $"RabbitMQ cannot work in {this["."]}, whose path has the character {odd} in it; name another folder for the servers"
            );
    }

    public void Create()
    {
        RequireUsable();
        Directory.CreateDirectory(path);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, OwnerOnly | UnixFileMode.UserExecute);
        if (!IsOne(path))
            Record = new ServerRecord();
        Directory.CreateDirectory(this["logs"]);
    }

    /// <summary>Keeps other commands from starting or stopping anything here, until disposed.</summary>
    public async Task<IDisposable> LockAsync(CancellationToken cancellation)
    {
        const int Busy = 11,
            BusyOnMac = 35;
        for (; ; await Task.Delay(200, cancellation))
        {
            try
            {
                return new FileStream(this["lock"], FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (error.HResult is Busy or BusyOnMac)
            {
                // Another command has it, and the system frees it even if that is killed.
            }
        }
    }

    /// <summary>The secret in a file, which is made if there is none.</summary>
    public static string Secret(string file)
    {
        if (!File.Exists(file))
            WritePrivate(file, RandomNumberGenerator.GetHexString(48, lowercase: true));
        return File.ReadAllText(file).Trim();
    }

    /// <summary>Whole or not at all, and never for a moment readable by others.</summary>
    public static void WritePrivate(string file, string text)
    {
        string draft = $"{file}.{Environment.ProcessId}.tmp";
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = OwnerOnly;
        using (var writer = new StreamWriter(draft, options))
            writer.Write(text);
        File.Move(draft, file, overwrite: true);
    }

    /// <summary>Null if there is no such file.</summary>
    public T? Read<T>(string name)
        where T : class
    {
        try
        {
            return File.Exists(this[name]) ? JsonSerializer.Deserialize<T>(File.ReadAllText(this[name]), Format) : null;
        }
        catch (JsonException)
        {
            throw new InputException($"{this[name]} is damaged; make sure that nothing of it runs, and replace its text with {{}}");
        }
    }

    public void Write<T>(string name, T value) => WritePrivate(this[name], JsonSerializer.Serialize(value, Format));

    /// <exception cref="IncompleteException">The servers are not running, or cannot be reached from this machine.</exception>
    public ClusterAddress Connect()
    {
        ServerRecord record = Record;
        if (!record.IsReady || (record.IsHere && !record.Processes.Any(process => process.IsRunning)))
            throw new IncompleteException(
                SlurmRecord.HeadOf(this) is { } job
                    ? $"the servers of {path} come with Slurm job {job.Id}, "
                        + $"which is {(job.State == "RUNNING" ? "starting them" : "still in the queue")}; try again later"
                    : $"the servers of {path} are not running; start them with: sweep servers start {Word}"
            );
        return record.IsHere || record.UsesTls
            ? new ClusterAddress(this, record)
            : throw new IncompleteException(
                $"the servers of {path} take connections from {record.Machine} alone; there, stop them and start them with --listen all"
            );
    }
}
