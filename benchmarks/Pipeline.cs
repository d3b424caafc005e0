using System.Collections.Concurrent;
using System.Diagnostics;
using Sweep.Engine.Methods;
using Sweep.Harness;
using Sweep.Infrastructure;
using Sweep.Studies.Blocks;
using Sweep.Studies.Definitions;
using Sweep.Worker.Solving;

namespace Sweep.Benchmarks;

/// <summary>What planning, queueing, checking and storing cost, against a bare parallel loop over the same solves.</summary>
internal static class Pipeline
{
    public static async Task PrintAsync()
    {
        Console.WriteLine($"{Machine.Cpu}; {Environment.ProcessorCount} cores");
        await using var servers = new Servers();
        await servers.StartAsync();

        Markdown.Head(
            "study, sizes 40 to 200",
            "solves",
            "bare loop, solves/s",
            "embedded",
            "RabbitMQ and PostgreSQL",
            "two slots over one, embedded",
            "the same, cluster",
            "most allocated by a solve"
        );
        await CompareAsync(servers, "the four methods", "\"lpm\", \"slpm\", \"pem\", \"dvr\"", molecules: 800, withOneSlot: true);
        await CompareAsync(servers, "SLPM alone", "\"slpm\"", molecules: 4000, withOneSlot: false);
    }

    private static async Task CompareAsync(Servers servers, string title, string methods, int molecules, bool withOneSlot)
    {
        string text = $$"""
            [[molecule]]
            builtin = "O2"
            eta = { from = 2.1, to = 2.3, count = {{molecules}} }
            [[method]]
            name = [{{methods}}]
            size = { from = 40, to = 200, step = 5 }
            """;
        using var laptop = new Workspace();
        StudyDefinition study = StudyFile.Read(laptop.Write("study.toml", text));
        Molecule[] all = [.. study.Grids[0].Molecules.Select(member => member.Molecule)];
        Method[] settings = [.. study.Methods.Select(choice => choice.Method)];
        long solves = (long)all.Length * settings.Length,
            allocated = MostAllocated(all[0], settings);

        double before = BareLoop(all, settings);
        double embedded = (await TimedRun.OfStudy(laptop, "study.toml")).Seconds;
        double shared = await OnCluster(servers, text, Environment.ProcessorCount);
        double bare = (before + BareLoop(all, settings)) / 2;

        async Task<double> Embedded(int slots)
        {
            using var fresh = new Workspace();
            return (await TimedRun.OfStudy(fresh, fresh.Write("study.toml", text), "--slots", $"{slots}")).Seconds;
        }

        bool twoCores = Environment.ProcessorCount == 2;
        double? embeddedGain = withOneSlot ? await Embedded(1) / (twoCores ? embedded : await Embedded(2)) : null;
        double? clusterGain = withOneSlot
            ? await OnCluster(servers, text, 1) / (twoCores ? shared : await OnCluster(servers, text, 2))
            : null;
        Markdown.Row(
            title,
            $"{solves:N0}",
            $"{solves / bare:N0}",
            $"{100 * bare / embedded:F0}%",
            $"{100 * bare / shared:F0}%",
            $"{embeddedGain:F2}",
            $"{clusterGain:F2}",
            $"{allocated / 1e3:F0} kB"
        );
    }

    private static async Task<double> OnCluster(Servers servers, string study, int slots)
    {
        using Workspace cluster = servers.NewWorkspace();
        Running worker = await cluster.StartWorker("--slots", $"{slots}");
        double seconds = (await TimedRun.OfStudy(cluster, cluster.Write("study.toml", study))).Seconds;
        await worker.Signal("TERM");
        await worker.End();
        return seconds;
    }

    /// <summary>The bare loop finds no reference levels, errors or timings, and stores nothing.</summary>
    private static double BareLoop(Molecule[] molecules, Method[] settings)
    {
        var clock = Stopwatch.StartNew();
        Parallel.ForEach(
            Partitioner.Create(molecules, loadBalance: true),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            molecule => Array.ForEach(settings, method => method.ComputeOrExplain(molecule))
        );
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>Measured once the code is warm. .NET counts an object as large from 85 kB.</summary>
    private static long MostAllocated(Molecule molecule, Method[] settings)
    {
        Array.ForEach(settings, method => SolveTimer.Run(method, molecule, 1));
        return settings.Max(method =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            SolveTimer.Run(method, molecule, 1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
    }
}
