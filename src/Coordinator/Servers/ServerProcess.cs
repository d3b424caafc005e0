using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Sweep.Coordinator.Servers;

/// <summary>A server's process, which outlives the command that started it.</summary>
/// <param name="Birth">Tells it from a later process with the same id.</param>
/// <param name="StopSignal">The signal that shuts it down in good order.</param>
internal sealed record ServerProcess(string Name, int Id, string Birth, int StopSignal)
{
    public const int Interrupt = 2;
    public const int Terminate = 15;

    private const int Kill = 9;

    /// <summary>Each worker takes file descriptors, and a shell allows few. A new process session keeps Ctrl-C away.</summary>
    private const string Launcher = """
        log=$1; shift; umask 077
        ulimit -S -n 16384 2>/dev/null || ulimit -S -n "$(ulimit -H -n)" 2>/dev/null
        command -v setsid >/dev/null && detach=setsid || detach=nohup
        exec $detach "$@" </dev/null >>"$log" 2>&1
        """;

    private static readonly TimeSpan LongestStop = TimeSpan.FromMinutes(2);

    internal bool IsRunning => BirthOf(Id) == Birth;

    /// <param name="configure">Sets its folder and its environment.</param>
    public static ServerProcess Start(string name, string[] command, string log, int stopSignal, Action<ProcessStartInfo> configure)
    {
        var start = new ProcessStartInfo("/bin/sh", ["-c", Launcher, "sh", log, .. command]);
        configure(start);
        using Process process = Process.Start(start)!;
        return new ServerProcess(name, process.Id, BirthOf(process.Id) ?? "", stopSignal);
    }

    /// <summary>Returns once it has ended. One that takes too long is killed, which both servers recover from.</summary>
    public async Task StopAsync()
    {
        if (IsRunning)
            _ = Send(Id, StopSignal);
        for (var waited = Stopwatch.StartNew(); IsRunning; await Task.Delay(50))
        {
            if (waited.Elapsed > LongestStop)
                _ = Send(Id, Kill);
        }
    }

    /// <summary>Null if there is no such process, or if it has ended and only waits to be reaped.</summary>
    private static string? BirthOf(int id)
    {
        const int StartTimeField = 19;
        try
        {
            if (!OperatingSystem.IsLinux())
            {
                using var process = Process.GetProcessById(id);
                return $"{process.StartTime.ToUniversalTime():s}";
            }

            string stat = File.ReadAllText($"/proc/{id}/stat");
            string[] fields = stat[(stat.LastIndexOf(')') + 2)..].Split(' ');
            return fields[0] is "Z" or "X"
                ? null
                : $"{File.ReadAllText("/proc/sys/kernel/random/boot_id").Trim()}/{fields[StartTimeField]}";
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException or Win32Exception)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Send(int id, int signal);
}
