using System.Diagnostics;
using Sweep.Harness;

namespace Sweep.Benchmarks;

/// <summary>The wall time and peak memory of a command, from the start of its process until it ends.</summary>
internal sealed record TimedRun(double Seconds, double Megabytes)
{
    public static Task<TimedRun> OfCommand(Workspace workspace, params string[] arguments) => Measure(() => workspace.Start(arguments));

    /// <summary>Computes and stores a study, with no report.</summary>
    public static Task<TimedRun> OfStudy(Workspace workspace, string study, params string[] options) =>
        Measure(() => workspace.StartStudy(study, options));

    private static async Task<TimedRun> Measure(Func<Running> start)
    {
        var clock = Stopwatch.StartNew();
        Running run = start();
        Task<Finished> end = run.End(seconds: 3600);
        long peak = 0;
        while (await Task.WhenAny(end, Task.Delay(100)) != end)
            peak = Math.Max(peak, run.PeakMemory);

        var timed = new TimedRun(clock.Elapsed.TotalSeconds, peak / 1e6);
        (await end).Succeeded();
        return timed;
    }
}
