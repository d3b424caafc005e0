using System.Runtime.InteropServices;

namespace Sweep.Worker.Solving;

/// <summary>The processor time of the calling thread, which stands still while the system runs something else.</summary>
internal static class ThreadClock
{
    private const int LinuxThreadClock = 3;

    /// <summary>Null where the system offers no such clock at a fine grain.</summary>
    public static double? Seconds => OperatingSystem.IsLinux() && GetTime(LinuxThreadClock, out Time time) == 0 ? time.Seconds + 1e-9 * time.Nanoseconds : null;

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int GetTime(int clock, out Time time);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Time(nint Seconds, nint Nanoseconds);
}
