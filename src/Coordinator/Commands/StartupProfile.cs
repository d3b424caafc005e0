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
        if (IsKnown = File.Exists(kept))
            File.Copy(kept, own);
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
            File.Move(own, kept, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next start is as slow as this one.
        }
    }

    private static string? CacheFolder() =>
        Environment.GetEnvironmentVariable(OperatingSystem.IsWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME") is { Length: > 0 } named ? named
        : Environment.GetEnvironmentVariable("HOME") is { Length: > 0 } home ? Path.Combine(home, ".cache")
        : null;
}
