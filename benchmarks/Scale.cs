using Sweep.Harness;
using Sweep.Infrastructure;

namespace Sweep.Benchmarks;

/// <summary>
/// Studies of 100,000 and 1,000,000 solves of some 20 µs each. They are near free but store full rows of 47 levels,
/// so their rate is the ceiling of the coordinator, the broker and the database together.
/// </summary>
internal static class Scale
{
    public static async Task PrintAsync()
    {
        Console.WriteLine($"{Machine.Cpu}; {Environment.ProcessorCount} cores");
        await using var servers = new Servers();
        await servers.StartAsync();
        Markdown.Head(
            "mode",
            "solves",
            "time",
            "solves/s",
            "coordinator",
            "worker",
            "bytes a solve",
            "status",
            "one molecule's levels",
            "one size's levels",
            "that query alone",
            "all of convergence",
            "report",
            "export of solves"
        );
        foreach (bool clustered in (bool[])[true, false])
        {
            foreach (int molecules in (int[])[1000, 10_000])
            {
                using Workspace workspace = clustered ? servers.NewWorkspace() : new Workspace();
                await MeasureAsync(workspace, clustered, molecules);
            }
        }
    }

    /// <summary>A million molecules make the largest study that is allowed, of solves so small that it takes minutes.</summary>
    public static async Task PrintLimitAsync(int molecules)
    {
        await using var servers = new Servers();
        await servers.StartAsync();
        using Workspace cluster = Centre.NewCluster(servers);
        cluster.Write(
            "limit.toml",
            Centre
                .Study(molecules, "name = \"slpm\"\nsize = { from = 2, to = 21 }\nbeta = [0.6, 0.8, 1, 1.2, 1.4]")
                .Replace("reduced_mass = 8", "reduced_mass = 0.05")
        );
        Running worker = await cluster.StartWorker("--slots", $"{Environment.ProcessorCount}");
        TimedRun run = await TimedRun.OfStudy(cluster, "limit.toml"),
            status = await TimedRun.OfCommand(cluster, "status", "wells");
        long bytes = (long)servers.Administer("SELECT pg_database_size(current_database())", cluster.DatabaseName);
        Markdown.Head("solves stored", "time", "coordinator", "worker", "database", "status");
        Markdown.Row(
            $"{cluster.StoredSolves():N0}",
            $"{run.Seconds / 60:F1} min",
            $"{run.Megabytes:F0} MB",
            $"{worker.PeakMemory / 1e6:F0} MB",
            $"{bytes / 1e9:F1} GB",
            $"{status.Seconds:F1} s"
        );

        TimedRun report = await TimedRun.OfCommand(cluster, "report", "wells");
        Markdown.Head("report", "slowest page of a new server", "whole answer after", "slowest page from then on", "server");
        Markdown.Row([
            $"{report.Seconds:F0} s, {report.Megabytes:F0} MB",
            .. await Serving.FinishedAsync(cluster),
            $"{cluster.Server!.PeakMemory / 1e6:F0} MB",
        ]);
    }

    private static async Task MeasureAsync(Workspace workspace, bool clustered, int molecules)
    {
        long solves = 100L * molecules;
        workspace.Write(
            "scale.toml",
            "[[method]]\nname = \"slpm\"\nsize = { from = 51, to = 60 }\nbeta = { from = 0.5, to = 1.4, count = 10 }\n"
                + string.Concat(
                    Enumerable
                        .Range(0, molecules)
                        .Select(i =>
                            $"[[molecule]]\nname = \"m{i}\"\nreduced_mass = 8\nde = {42_000 + 0.01 * i}\n"
                            + "re = 1.2\nalpha = 3.2\neta = 2.33\n"
                        )
                )
        );
        Running? worker = clustered ? await workspace.StartWorker("--slots", $"{Environment.ProcessorCount}") : null;
        TimedRun run = await TimedRun.OfStudy(workspace, "scale.toml");

        long bytes = clustered
            ? workspace.Peek(session => session.FirstOrDefault<long>("SELECT pg_database_size(current_database())"))
            : new FileInfo(workspace.PathOf("sweep.db")).Length;
        TimedRun status = await TimedRun.OfCommand(workspace, "status", "scale");
        TimedRun select = await TimedRun.OfCommand(
            workspace,
            "query",
            "SELECT * FROM levels WHERE molecule = 'm777' AND method = 'slpm'",
            "--format",
            "csv"
        );
        const string OneSize = "SELECT count(*), avg(error) FROM levels WHERE size = 55";
        TimedRun size = await TimedRun.OfCommand(workspace, "query", OneSize);
        double alone = Turns.Least(4, () => workspace.Peek(session => session.FirstOrDefault<long>(OneSize)))[0];
        TimedRun convergence = await TimedRun.OfCommand(workspace, "query", "SELECT count(*), avg(size) FROM convergence");
        TimedRun report = await TimedRun.OfCommand(workspace, "report", "scale");
        TimedRun export = await TimedRun.OfCommand(workspace, "export", "scale", "--view", "solves", "--out", "solves.parquet");
        Markdown.Row(
            clustered ? "cluster" : "embedded",
            $"{solves:N0}",
            $"{run.Seconds:F1} s",
            $"{solves / run.Seconds:N0}",
            $"{run.Megabytes:F0} MB",
            worker is null ? "within it" : $"{worker.PeakMemory / 1e6:F0} MB",
            $"{bytes / solves:N0}",
            $"{status.Seconds:F2} s",
            $"{select.Seconds:F2} s",
            $"{size.Seconds:F1} s",
            $"{alone:F2} s",
            $"{convergence.Seconds:F1} s",
            $"{report.Seconds:F1} s, {report.Megabytes:F0} MB",
            $"{export.Seconds:F1} s, {export.Megabytes:F0} MB"
        );
    }
}
