using System.Diagnostics;
using Sweep.Harness;
using Sweep.Infrastructure;

namespace Sweep.Benchmarks;

/// <summary>What a solve costs the database, the broker and the coordinator, which no number of nodes can share out.</summary>
internal static class Centre
{
    public const string TwentySizes = "name = \"slpm\"\nsize = { from = 45, to = 140, step = 5 }";

    /// <summary>Wells of 43 levels, on a square grid or nearly so.</summary>
    public static string Study(int molecules, string method) =>
        $$"""
            name = "wells"
            [[molecule]]
            name = "well"
            reduced_mass = 8
            de = { from = 38000, to = 38500, count = {{molecules / 100}} }
            re = 1.2
            alpha = 3.22
            eta = { from = 2.2, to = 2.21, count = 100 }
            [[method]]
            {{method}}
            """;

    /// <summary>A cluster without TLS, as in the compose file.</summary>
    public static Workspace NewCluster(Servers servers)
    {
        Workspace cluster = servers.NewWorkspace();
        cluster.Environment["SWEEP_DB"] += "?sslmode=disable";
        return cluster;
    }

    public static async Task PrintAsync(int times)
    {
        Console.WriteLine($"{Machine.Cpu}; {Environment.ProcessorCount} cores");
        await using var servers = new Servers();
        await servers.StartAsync();
        Markdown.Head(
            "study",
            "solves",
            "solve, µs",
            "worker",
            "PostgreSQL",
            "broker",
            "coordinator",
            "solve over centre",
            "start-up's share of the centre",
            "worker's time in solves and references",
            "bytes a solve"
        );

        // Workers do not time references, but the first study's solves are those of the second's wells, under the same load.
        double reference = await MeasureAsync(servers, "one auto solve a molecule", Study(300_000 * times, "name = \"auto\""), 0);
        await MeasureAsync(servers, "20 sizes a molecule", Study(100_000 * times, TwentySizes), 100_000 * times * reference);
        if (times > 1)
            return;

        Markdown.Head("submit", "solves", "first batch claimed after", "submit returns after", "bytes in the broker");
        await SubmitAsync(servers, "1,000,000 molecules", Study(1_000_000, TwentySizes));
        await SubmitAsync(servers, "10,000 points, 101 J, 31 sizes", Table());
    }

    /// <summary>Returns the mean time of a solve.</summary>
    /// <param name="references">The seconds of reference levels that are no solve of the study.</param>
    private static async Task<double> MeasureAsync(Servers servers, string title, string text, double references)
    {
        using Workspace cluster = NewCluster(servers);
        string file = cluster.Write("study.toml", text);

        Running worker = await cluster.StartWorker("--slots", $"{Environment.ProcessorCount}");
        double startUp = await StartUpAsync(servers, cluster);
        servers.Administer("CHECKPOINT");
        long Bytes() => (long)servers.Administer("SELECT pg_database_size(current_database())", cluster.DatabaseName);
        var (empty, start, workerStart) = (Bytes(), CpuTimes.Now(servers), CpuTimes.OfTree(worker.Id));
        await TimedRun.OfStudy(cluster, file);
        servers.Administer("CHECKPOINT");
        var (used, working) = (CpuTimes.Now(servers).Since(start), CpuTimes.OfTree(worker.Id) - workerStart);

        var (solves, solving) = cluster.Peek(session =>
            session.FirstOrDefault<(long, double)>("SELECT count(*), sum(seconds) FROM solves")
        );
        string Each(double seconds) => $"{1e6 * seconds / solves:F1}";
        Markdown.Row(
            title,
            $"{solves:N0}",
            Each(solving),
            Each(working),
            Each(used.Database),
            Each(used.Broker),
            Each(used.Coordinator),
            $"{solving / used.Centre:F1}",
            $"{startUp:F1} s, {startUp / used.Centre:0%}",
            $"{(solving + references) / working:0%}",
            $"{(Bytes() - empty) / solves:N0}"
        );
        return solving / solves;
    }

    /// <summary>What a study of one solve costs the centre, once the database is set up. It leaves nothing stored.</summary>
    private static async Task<double> StartUpAsync(Servers servers, Workspace cluster)
    {
        CpuTimes start = CpuTimes.Now(servers);
        await TimedRun.OfStudy(cluster, cluster.Write("first.toml", "[[molecule]]\nbuiltin = \"F2\""));
        double seconds = CpuTimes.Now(servers).Since(start).Centre;
        (await cluster.Sweep("delete", "first")).Succeeded();
        return seconds;
    }

    private static string Table()
    {
        double[] r = [.. Enumerable.Range(0, 10_000).Select(i => 0.9 + 7e-4 * i)];
        IEnumerable<double> energies = r.Select(x => 40_000 * Math.Pow(1 - Math.Exp(-2.6 * (x - 1.2)), 2));
        return $$"""
            [[molecule]]
            name = "table"
            reduced_mass = 8
            potential = "table"
            r = [{{string.Join(", ", r)}}]
            energy = [{{string.Join(", ", energies)}}]
            j = "0..100"
            [[method]]
            name = "dvr"
            size = { from = 200, to = 500, step = 10 }
            """;
    }

    /// <summary>The worker is killed at its first claim, so that the broker is left with the whole study.</summary>
    private static async Task SubmitAsync(Servers servers, string title, string text)
    {
        using Workspace cluster = NewCluster(servers);
        string file = cluster.Write("study.toml", text);
        Running worker = await cluster.StartWorker();
        (await cluster.Compute(cluster.Write("first.toml", "[[molecule]]\nbuiltin = \"F2\""))).Succeeded();
        using Npgsql.NpgsqlConnection watcher = servers.Connect(cluster.DatabaseName);
        using var claims = new Npgsql.NpgsqlCommand("SELECT count(*) FROM batch WHERE attempts > 0 AND study_id <> 1", watcher);
        var clock = Stopwatch.StartNew();
        Running submit = cluster.Start("submit", file, "--format", "json");
        await Running.Until(() => (long)claims.ExecuteScalar()! > 0, () => $"a claim; {submit.Errors}");
        double first = clock.Elapsed.TotalSeconds;
        await worker.Signal("KILL");
        long solves = (long)(await submit.End()).Json["queued"]!;
        double returned = clock.Elapsed.TotalSeconds;
        long bytes = 0;
        await servers.OnQueue(cluster, async (channel, queue) =>
        {
            while (await channel.BasicGetAsync(queue, autoAck: true) is { } message)
                bytes += message.Body.Length;
        });
        Markdown.Row(title, $"{solves:N0}", $"{first:F1} s", $"{returned:F1} s", $"{bytes / 1e6:F1} MB");
    }
}
