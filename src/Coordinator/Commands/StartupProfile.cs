using System.Numerics;
using System.Runtime;

namespace Sweep.Coordinator.Commands;

/// <summary>
/// A short command spends most of its time compiling. The runtime notes what it compiled, and the next time a second core
/// compiles that ahead of need. The notes name only methods, and without them a command is merely slower.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string kept;

    /// <summary>The runtime writes in place, so each process has a file of its own, and never reads one that is half written.</summary>
    private readonly string own;

    private StartupProfile(string folder, string name)
    {
        (kept, own) = (Path.Combine(folder, $"{name}.profile"), Path.Combine(folder, $"{name}.{Guid.NewGuid():N}"));
        Directory.CreateDirectory(folder);
        byte[] notes = File.Exists(kept) ? File.ReadAllBytes(kept) : [];
        if (IsKnown = notes.Length > sizeof(uint) && Checksum(notes.AsSpan(sizeof(uint))) == BitConverter.ToUInt32(notes))
            File.WriteAllBytes(own, notes.AsSpan(sizeof(uint)));
        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(own));
        File.Delete(own);
    }

    /// <summary>Only a process that runs one command has a start worth noting.</summary>
    public static bool IsEnabled { get; set; }

    /// <summary>Whether an earlier run left notes.</summary>
    public bool IsKnown { get; }

    /// <summary>Null with one core, or no folder to keep it in.</summary>
    public static StartupProfile? Begin(string name)
    {
        try
        {
            return IsEnabled && Environment.ProcessorCount > 1 && CacheFolder() is { } cache
                ? new(Path.Combine(cache, "sweep"), name)
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        try
        {
            try
            {
                byte[] notes = File.ReadAllBytes(own);
                File.WriteAllBytes(own, [.. BitConverter.GetBytes(Checksum(notes)), .. notes]);
                File.Move(own, kept, overwrite: true);
            }
            finally
            {
                File.Delete(own);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next start is as slow as this one.
        }
    }

    /// <summary>The runtime trusts the notes, and can crash on those that are damaged. Another build's are of no use.</summary>
    private static uint Checksum(ReadOnlySpan<byte> notes)
    {
        uint sum = (uint)typeof(StartupProfile).Module.ModuleVersionId.GetHashCode();
        foreach (byte one in notes)
            sum = BitOperations.Crc32C(sum, one);
        return sum;
    }

    private static string? CacheFolder() =>
        Environment.GetEnvironmentVariable(OperatingSystem.IsWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME") is { } named
        && Path.IsPathRooted(named)
            ? named
        : Environment.GetEnvironmentVariable("HOME") is { Length: > 0 } home ? Path.Combine(home, ".cache")
        : null;
}
