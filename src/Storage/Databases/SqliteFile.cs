using System.Runtime.InteropServices;
using System.Text;

namespace Sweep.Storage.Databases;

/// <summary>What the disk under a SQLite file allows.</summary>
internal sealed class SqliteFile(string path)
{
    private const string JournalVariable = "SWEEP_SQLITE_JOURNAL";

    /// <summary>The mode that access(2) tests for writing.</summary>
    private const int WriteAccess = 2;

    /// <summary>The byte of a file's header that is 2 in write-ahead mode.</summary>
    private const int JournalByte = 18;

    /// <summary>How the names begin of file systems that several machines share, or that a program in user space provides.</summary>
    private static readonly string[] SharedFormats =
    [
        .. "nfs lustre gpfs beegfs fhgfs ceph cifs smb afs panfs wekafs gluster gfs2 ocfs2 dvs 9p virtiofs vboxsf fuse".Split(' '),
    ];

    private bool? usesLog;

    /// <summary>With any link followed, as SQLite follows it.</summary>
    public string FullPath =>
        field ??= new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(true)!.FullName : Path.GetFullPath(path);

    public bool IsWritable => CanWrite(Folder) && (!File.Exists(FullPath) || CanWrite(FullPath));

    /// <summary>
    /// Why a write-ahead log is not to be used; null if it is. Its index is in shared memory, which two machines do not share, so
    /// a second one can corrupt the file.
    /// </summary>
    public string? WhyNoLog =>
        Environment.GetEnvironmentVariable(JournalVariable)?.ToLowerInvariant() switch
        {
            null or "" => SharedFormat is { Length: > 0 } format ? $"it is on a shared file system ({format})" : null,
            "wal" => null,
            "rollback" => $"{JournalVariable} says so",
            _ => throw new StorageException($"{JournalVariable} must be wal or rollback"),
        };

    /// <summary>Whether it is in write-ahead mode with no log beside it, as a run leaves it. Any connection would make a log.</summary>
    public bool IsAtRest => !(new FileInfo(FullPath + "-wal") is { Exists: true } log && (log.Length > 0 || HasIndex)) && UsesLog;

    /// <summary>Changes when the file is written.</summary>
    public (DateTime, long) Stamp => new FileInfo(FullPath) is { Exists: true } file ? (file.LastWriteTimeUtc, file.Length) : default;

    private bool HasIndex => File.Exists(FullPath + "-shm");

    private string Folder => Path.GetDirectoryName(FullPath)!;

    /// <summary>Read once, since closing a file drops every lock that the process holds on it.</summary>
    private bool UsesLog
    {
        get
        {
            if (usesLog is not null || !File.Exists(FullPath))
                return usesLog ?? false;
            using var stream = new FileStream(FullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            stream.Position = JournalByte;
            return (usesLog = stream.ReadByte() == 2).Value;
        }
    }

    /// <summary>Empty for a local disk.</summary>
    private string SharedFormat => field ??= FindSharedFormat();

    private static bool CanWrite(string path) =>
        OperatingSystem.IsWindows()
            ? !File.Exists(path) || !new FileInfo(path).IsReadOnly
            : Access(Encoding.UTF8.GetBytes(path + '\0'), WriteAccess) == 0;

    [DllImport("libc", EntryPoint = "access")]
    private static extern int Access(byte[] path, int mode);

    private string FindSharedFormat()
    {
        if (OperatingSystem.IsWindows() && Folder.StartsWith(@"\\", StringComparison.Ordinal))
            return "a network share";
        try
        {
            var drive = new DriveInfo(Folder);
            string format = drive.DriveFormat;
            bool isShared = OperatingSystem.IsWindows()
                ? drive.DriveType == DriveType.Network
                : Array.Exists(SharedFormats, name => format.StartsWith(name, StringComparison.Ordinal));
            return isShared ? format : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return ""; // opening the file will say what is wrong
        }
    }
}
