using System.Diagnostics;
using Sweep.Harness;

namespace Sweep.Benchmarks;

/// <summary>The wall time and peak memory of a command.</summary>
internal sealed record TimedRun(double Seconds, double Megabytes)
{
    /// <summary>From the start of the process until it ends.</summary>
    public static Task<TimedRun> OfCommand(Workspace workspace, params string[] arguments) => Measure(workspace, arguments, _ => false);

    /// <summary>From the start of sweep run until every solve is stored. The report is cut short.</summary>
    public static Task<TimedRun> OfStudy(Workspace workspace, string study, long solves, params string[] options) =>
        Measure(workspace, ["run", study, .. options], run => run.Errors.Contains($"{solves:N0} of {solves:N0} done"));

    private static async Task<TimedRun> Measure(Workspace workspace, string[] arguments, Func<Running, bool> isDone)
    {
        var clock = Stopwatch.StartNew();
        Running run = workspace.Start(arguments);
        Task<Finished> end = run.End(seconds: 3600);
        long peak = 0;
        while (!isDone(run) && await Task.WhenAny(end, Task.Delay(100)) != end)
            peak = Math.Max(peak, run.PeakMemory);

        var timed = new TimedRun(clock.Elapsed.TotalSeconds, peak / 1e6);
        if (end.IsCompleted)
            (await end).Succeeded();
        else
            await run.Signal("TERM");
        await end;
        return timed;
    }
}
