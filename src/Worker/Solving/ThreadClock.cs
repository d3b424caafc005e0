using System.Runtime.InteropServices;

namespace Sweep.Worker.Solving;

/// <summary>The processor time of the calling thread, which stands still while the system runs something else.</summary>
internal static class ThreadClock
{
    private const int LinuxThreadClock = 3;

    [ThreadStatic]
    private static double lastReading;

    /// <summary>The seconds used since this thread last asked; null where the system has no fine clock for it.</summary>
    public static double? Lap()
    {
        if (!OperatingSystem.IsLinux() || GetTime(LinuxThreadClock, out Time time) != 0)
            return null;

        double before = lastReading;
        lastReading = time.Seconds + 1e-9 * time.Nanoseconds;
        return lastReading > before ? lastReading - before : null;
    }

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int GetTime(int clock, out Time time);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Time(nint Seconds, nint Nanoseconds);
}
