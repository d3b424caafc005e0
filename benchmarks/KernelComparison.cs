using System.Text.Json;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using Sweep.Engine;
using Sweep.Engine.Molecules;
using Sweep.Harness;
using Sweep.Reporting.Text;
using Sweep.Worker.Hosting;

namespace Sweep.Benchmarks;

/// <summary>Sweep beside NumPy and SciPy on OpenBLAS, one thread, in one run, with the levels checked against each other.</summary>
internal static class KernelComparison
{
    /// <summary>Measures in a process of its own, since the instruction set is chosen when the runtime starts.</summary>
    public const string ChildCommand = "measure-kernels";

    public static Task MeasureAsync()
    {
        Job job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(3)
            .WithIterationCount(8)
            .WithIterationTime(TimeInterval.FromMilliseconds(50))
            .WithMinInvokeCount(1)
            .WithUnrollFactor(1);
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .WithOptions(ConfigOptions.DisableLogFile)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "artifacts"));
        Console.WriteLine(
            JsonSerializer.Serialize(
                BenchmarkRunner
                    .Run<KernelBenchmarks>(config)
                    .Reports.ToDictionary(
                        report => (string)report.BenchmarkCase.Parameters["Work"],
                        report => new Timing(
                            report.ResultStatistics!.Min * 1e-9,
                            $"{Kernels.Best.Bits}-bit",
                            KernelBenchmarks.Prepare((string)report.BenchmarkCase.Parameters["Work"])()
                        )
                    )
            )
        );
        return Task.CompletedTask;
    }

    public static async Task PrintAsync()
    {
        Console.WriteLine(Machine.Cpu);
        string python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
        string script = Path.Combine(AppContext.BaseDirectory, "baseline.py");
        Dictionary<string, Timing> baseline = [],
            widest = [],
            narrower = [];

        // Other tenants of a shared machine only ever slow a run, so the sides take turns and each keeps its best.
        for (int round = 0; round < 3; round++)
        {
            await KeepBest(baseline, "-u", "OPENBLAS_CORETYPE", "-u", "OPENBLAS_L2_SIZE", "OPENBLAS_NUM_THREADS=1", python, script);
            await KeepBest(widest, Environment.ProcessPath!, ChildCommand);
            await KeepBest(narrower, "DOTNET_EnableAVX512=0", Environment.ProcessPath!, ChildCommand);
        }

        Markdown.Head(
            "work",
            "baseline",
            "its driver",
            $"Sweep, {widest.First().Value.Driver}",
            "times faster",
            "target",
            $"{narrower.First().Value.Driver}",
            "times faster",
            "largest difference, cm-1"
        );
        foreach (var (work, target) in KernelBenchmarks.Cases)
        {
            string[] words = work.Split(' ');
            Timing theirs = baseline[words[0] == "auto" ? $"dvr {words[1]} 500" : work];
            double difference = Math.Max(Difference(words, theirs, widest[work]), Difference(words, theirs, narrower[work]));
            Markdown.Row(
                work,
                Words.Duration(theirs.Seconds),
                theirs.Driver,
                Words.Duration(widest[work].Seconds),
                $"{theirs.Seconds / widest[work].Seconds:F1}",
                $"{target}",
                Words.Duration(narrower[work].Seconds),
                $"{theirs.Seconds / narrower[work].Seconds:F1}",
                $"{difference:0e0}"
            );
        }

        Reduction.Print();
        await PrintStoredTimingsAsync(widest);
    }

    private static double Difference(string[] work, Timing theirs, Timing ours)
    {
        // The 500-point grid has not converged the last level, which auto has.
        int compared = ours.Levels.Length - (work[0] == "auto" ? 1 : 0);
        double origin = work[0] == "symmetric" ? 0 : Molecule.BuiltIn(work[1]).Potential.De;
        double difference = ours.Levels.Zip(theirs.Levels, (a, b) => Math.Abs(origin + a - b)).Take(compared).Max();
        return ours.Levels.Length == theirs.Levels.Length && difference < 1e-6
            ? difference
            : throw new InvalidOperationException($"{string.Join(' ', work)}: the two sides' levels differ");
    }

    /// <summary>Each stored time is that of the very first solve of a new process, with one repeat.</summary>
    private static async Task PrintStoredTimingsAsync(Dictionary<string, Timing> measured)
    {
        Markdown.Head("first solve of a new worker", "BenchmarkDotNet", "stored, median of 7 runs", "ratio", "least and greatest ratio");
        foreach (string[] work in KernelBenchmarks.Names.Select(name => name.Split(' ')).Where(work => work[1] == "O2"))
        {
            using var workspace = new Workspace();
            string study = workspace.Write("first.toml", "[[molecule]]\nbuiltin = \"O2\"\n" + MethodBlock(work));
            var stored = new List<double>();
            for (int run = 0; run < 7; run++)
            {
                (await workspace.Compute(study, "--fresh")).Succeeded();
                stored.Add(workspace.Peek(session => session.FirstOrDefault<double>("SELECT seconds FROM solves")));
            }

            stored.Sort();
            double truth = measured[string.Join(' ', work)].Seconds;
            Markdown.Row(
                string.Join(' ', work),
                Words.Duration(truth),
                Words.Duration(stored[3]),
                $"{stored[3] / truth:F2}",
                $"{stored[0] / truth:F2}, {stored[^1] / truth:F2}"
            );
        }

        await PrintSteadyTimingsAsync(measured);
    }

    /// <summary>The same solves in the middle of a study that keeps every core busy, on near twins of O2.</summary>
    private static async Task PrintSteadyTimingsAsync(Dictionary<string, Timing> measured)
    {
        using var workspace = new Workspace();
        string[][] works = [.. KernelBenchmarks.Names.Select(name => name.Split(' ')).Where(work => work[1] == "O2")];
        string study =
            "[[molecule]]\nbuiltin = \"O2\"\neta = { from = 2.329, to = 2.33, count = 1500 }\n" + string.Concat(works.Select(MethodBlock));
        (await workspace.Compute(workspace.Write("steady.toml", study))).Succeeded();
        Markdown.Head("in a running study", "stored, median of 1,500", "ratio");
        foreach (string[] work in works)
        {
            double median = workspace.Peek(session =>
                session.FirstOrDefault<double>(
                    "SELECT seconds FROM solves WHERE method = @method ORDER BY seconds LIMIT 1 OFFSET 750",
                    new { method = work[0] }
                )
            );
            Markdown.Row(string.Join(' ', work), Words.Duration(median), $"{median / measured[string.Join(' ', work)].Seconds:F2}");
        }
    }

    private static string MethodBlock(string[] work) =>
        $"[[method]]\nname = \"{work[0]}\"\n{(work.Length > 2 ? $"size = {work[2]}" : "")}\n";

    private static async Task KeepBest(Dictionary<string, Timing> best, params string[] environmentAndCommand)
    {
        using var child = new Running(["env", .. environmentAndCommand]);
        string json = (await child.End(seconds: 1200)).Succeeded().Output;
        foreach (var (work, timing) in JsonSerializer.Deserialize<Dictionary<string, Timing>>(json)!)
            best[work] = best.GetValueOrDefault(work)?.Seconds < timing.Seconds ? best[work] : timing;
    }

    private sealed record Timing(double Seconds, string Driver, double[] Levels);
}
