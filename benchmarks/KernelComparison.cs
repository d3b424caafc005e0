using System.Text.Json;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Sweep.Engine;
using Sweep.Infrastructure;
using Sweep.Reporting.Text;
using Timings = System.Collections.Generic.Dictionary<string, Sweep.Benchmarks.Timing>;

namespace Sweep.Benchmarks;

/// <summary>Sweep beside NumPy and SciPy on OpenBLAS, one thread, in one run, with every level checked against the other's.</summary>
internal static class KernelComparison
{
    /// <summary>Measures in a process of its own, since the instruction set is chosen when the runtime starts.</summary>
    public const string ChildCommand = "measure-kernels";

    private const string Script = "baseline.py";

    /// <summary>What auto promises, in cm-1, and so what a DVR must reach to stand beside it.</summary>
    private const double Tolerance = 1e-6;

    private static readonly string[] Usual =
    [
        .. ((int[])[47, 88, 150, 250, 500, 1000, 2000]).Select(n => $"symmetric {n}"),
        "slpm O2 88",
        "lpm O2 88",
        "pem O2 250",
        "dvr O2 500",
    ];

    private static readonly string[] Large = ["symmetric 4000"];

    private static readonly string[] Grids = ["dvr O2 1000", "dvr O2 2000", "dvr model 10000 0.4 25"];

    public static Task MeasureAsync(string[] works)
    {
        KernelBenchmarks.Names = [.. works.Except(Large)];
        Job job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(2)
            .WithIterationCount(6)
            .WithIterationTime(TimeInterval.FromMilliseconds(40))
            .WithMinInvokeCount(1)
            .WithUnrollFactor(1)
            .WithEvaluateOverhead(false);
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .WithOptions(ConfigOptions.DisableLogFile)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "artifacts"));
        Dictionary<string, double> seconds = KernelBenchmarks.Names.Any()
            ? BenchmarkRunner
                .Run<KernelBenchmarks>(config)
                .Reports.ToDictionary(
                    report => (string)report.BenchmarkCase.Parameters["Work"],
                    report => report.ResultStatistics!.Min * 1e-9
                )
            : [];
        Timing Of(string name)
        {
            Func<double[]> work = KernelBenchmarks.Prepare(name);
            double[] levels = [];
            double least = Turns.Least(seconds.ContainsKey(name) ? 0 : 3, () => levels = work())[0];
            return new Timing(seconds.GetValueOrDefault(name, least), $"{Kernels.Best.Bits}-bit", levels);
        }

        Console.WriteLine(JsonSerializer.Serialize(works.ToDictionary(name => name, Of)));
        return Task.CompletedTask;
    }

    public static async Task PrintUsualAsync()
    {
        var grids = await Baseline.JsonOf<Dictionary<string, string?>>(Baseline.Command(false, Script, "grids", $"{Tolerance}"));
        foreach (string molecule in grids.Keys.Where(name => grids[name] is null))
            Console.WriteLine($"No DVR gives every level of {molecule} to {Tolerance} cm-1.");
        await PrintAsync(
            3,
            [
                .. Usual.Select(work => (work, work)),
                ("lpm O2 250", "lpm O2 250 vectors"),
                ("lpm O2 250", "lpm O2 250"),
                .. grids.Where(grid => grid.Value is not null).Select(grid => ($"auto {grid.Key}", $"dvr {grid.Key} {grid.Value}")),
            ]
        );
        Reduction.Print();
        await StoredTimings.PrintAsync();
    }

    public static Task PrintLargeAsync() =>
        PrintAsync(
            1,
            [
                .. ((string[])[.. Grids[..^1], .. Large]).Select(work => (work, work)),
                .. ((string[])[.. Grids, .. Large]).Select(work => (work, $"{work} two-stage")),
                .. Grids.Select(work => (work, $"{work} matrix-free")),
            ]
        );

    private static async Task PrintAsync(int rounds, (string Ours, string Theirs)[] works)
    {
        Console.WriteLine(Machine.Cpu);
        bool[] widths = Kernels.Best.Bits == 512 ? [false, true] : [false];
        (Timings Ours, Timings Theirs)[] sides = Array.ConvertAll(widths, _ => (new Timings(), new Timings()));
        foreach (bool narrow in widths)
            Console.WriteLine(await Baseline.OutputOf(Baseline.Command(narrow, Script, "versions")));

        // Other tenants of a shared machine only ever slow a run, so the sides take turns and each keeps its best.
        for (int round = 0; round < rounds; round++)
        {
            foreach (var (narrow, side) in widths.Zip(sides))
            {
                await KeepBest(side.Theirs, Baseline.Command(narrow, Script, [.. works.Select(work => work.Theirs)]));
                await KeepBest(
                    side.Ours,
                    [
                        $"DOTNET_EnableAVX512={(narrow ? 0 : 1)}",
                        Environment.ProcessPath!,
                        ChildCommand,
                        .. works.Select(work => work.Ours).Distinct(),
                    ]
                );
            }
        }

        Markdown.Head([
            "work",
            "baseline's way",
            .. sides.SelectMany(side => (string[])[$"baseline, {side.Ours.First().Value.Driver}", "Sweep", "times faster"]),
            "largest difference, cm-1",
        ]);
        foreach (var (ours, theirs) in works)
        {
            Markdown.Row([
                ours,
                ours.StartsWith("auto", StringComparison.Ordinal) && theirs.Split(' ') is [_, _, var n, var from, var to]
                    ? $"{n} points, {from} to {to} re"
                    : sides[0].Theirs[theirs].Driver,
                .. sides.SelectMany(side =>
                    (string[])
                        [
                            Words.Duration(side.Theirs[theirs].Seconds),
                            Words.Duration(side.Ours[ours].Seconds),
                            $"{side.Theirs[theirs].Seconds / side.Ours[ours].Seconds:F1}",
                        ]
                ),
                $"{sides.Max(side => Difference(ours.Split(' '), side.Theirs[theirs].Levels, side.Ours[ours].Levels)):0e0}",
            ]);
        }
    }

    /// <summary>The baseline's LPM keeps its spurious states, so each level is compared with the nearest there.</summary>
    private static double Difference(string[] work, double[] theirs, double[] ours)
    {
        if (work[0] == "lpm" && ours.Length == new Engine.Methods.Auto().Solve(Molecule.BuiltIn(work[1])).Levels.Count)
            theirs = Array.ConvertAll(ours, level => theirs.MinBy(other => Math.Abs(other - level)));
        double difference = ours.Zip(theirs, (a, b) => Math.Abs(a - b)).Max();
        return ours.Length == theirs.Length && difference < 1.1 * Tolerance
            ? difference
            : throw new InvalidOperationException($"{string.Join(' ', work)}: the two sides' levels differ, by {difference}");
    }

    private static async Task KeepBest(Timings best, string[] environmentAndCommand)
    {
        foreach (var (work, timing) in await Baseline.JsonOf<Timings>(environmentAndCommand))
            best[work] = best.GetValueOrDefault(work)?.Seconds < timing.Seconds ? best[work] : timing;
    }
}
