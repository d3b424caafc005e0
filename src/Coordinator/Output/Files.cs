using System.Text.RegularExpressions;
using Sweep.Storage.Model;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Output;

/// <summary>Writes files whole or not at all, and never over a database or anything that was read.</summary>
internal static class Files
{
    private const int MostLinks = 40;

    private static readonly Dictionary<string, string> Protected = [];

    /// <param name="role">What they are, in words.</param>
    public static void Protect(IEnumerable<string> paths, string role)
    {
        foreach (string path in paths)
            Protected[RealPath(path)] = role;
    }

    /// <summary>For a process that goes on to run another command.</summary>
    public static void ForgetProtected() => Protected.Clear();

    /// <summary>A stored study does not say where its files were, so a file is taken for one of them by its name.</summary>
    public static void ProtectInputsOf(Study study, string path)
    {
        string name = Path.GetFileName(RealPath(path));
        if (File.Exists(path) && (name == study.FileName || Regex.IsMatch(study.Source, $@"(?m)^[^#\n]*[""'/\\]{Regex.Escape(name)}[""']")))
            Protect([path], $"an input of {study.Name}");
    }

    /// <summary>Tries the folder, or the nearest one above it that exists, and leaves nothing there.</summary>
    /// <exception cref="InputException">No file can be made in it.</exception>
    public static void RequireWritable(string folder, Place option)
    {
        string nearest = Path.GetFullPath(folder);
        while (!Path.Exists(nearest))
            nearest = Path.GetDirectoryName(nearest)!;
        try
        {
            File.Create(Path.Combine(nearest, $".{Path.GetRandomFileName()}"), 0, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw option.Error($"you cannot write files in {nearest}");
        }
    }

    /// <summary>Removes an output that is no longer wanted.</summary>
    public static void Delete(string path)
    {
        if (RoleOf(RealPath(path)) is null)
            File.Delete(path);
    }

    /// <summary>Writes beside the file and then renames, so that a failure leaves any earlier file as it was.</summary>
    /// <exception cref="InputException">The file is a database or an input.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        var target = new FileInfo(RealPath(path));
        if (RoleOf(target.FullName) is { } role)
            throw new InputException($"{path} is {role} and was left untouched; name another file to write");

        // A pipe or a device, which has no length, must be written through rather than replaced.
        bool inPlace = Path.GetFullPath(path).Split('/') is ["", "dev" or "proc", not "shm", ..] || target is { Exists: true, Length: 0 };
        string draft = inPlace ? path : $"{target.FullName}.{Environment.ProcessId}.tmp";
        try
        {
            if (!inPlace)
                target.Directory!.Create();
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
                write(stream);
            if (!inPlace)
                File.Move(draft, target.FullName, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"cannot write {path}: {(error is UnauthorizedAccessException ? "permission denied" : error.Message.Split(" : ")[0])}",
                error
            );
        }
        finally
        {
            if (!inPlace && File.Exists(draft))
                File.Delete(draft);
        }
    }

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
        {
            using TextWriter text = Terminal.Text(stream);
            write(text);
        });

    private static string? RoleOf(string realPath) =>
        Protected.GetValueOrDefault(realPath)
        ?? (
            TextFile.PathsRead.Any(read => RealPath(read) == realPath) && new FileInfo(realPath) is { Exists: true, Length: > 0 }
                ? "an input"
                : null
        )
        ?? (IsSqlite(realPath) ? "a database" : null);

    private static bool IsSqlite(string path)
    {
        ReadOnlySpan<byte> signature = "SQLite format 3\0"u8;
        if (new FileInfo(path) is not { Exists: true } file || file.Length < signature.Length)
            return false;
        try
        {
            using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var start = new byte[signature.Length];
            stream.ReadExactly(start);
            return signature.SequenceEqual(start);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false; // the write will say what is wrong
        }
    }

    /// <summary>With every link followed, in the folders too.</summary>
    public static string RealPath(string path, int links = 0)
    {
        string full = Path.GetFullPath(path.Length > 0 ? path : ".");
        if (Path.GetDirectoryName(full) is not { } parent || links > MostLinks)
            return full;
        string folder = RealPath(parent, links),
            inFolder = Path.Combine(folder, Path.GetFileName(full));
        return new FileInfo(inFolder).LinkTarget is { } link ? RealPath(Path.Combine(folder, link), links + 1) : inFolder;
    }
}
