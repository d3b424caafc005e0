namespace Sweep.Tool.Tests.Cluster;

public sealed class AnalysisTests(ServersFixture servers)
{
    [Fact]
    public async Task Two_workers_with_one_killed_store_what_an_embedded_run_does()
    {
        string study = StudyOfLineLists();
        using Workspace cluster = servers.NewWorkspace(),
            laptop = new();
        Running victim = await cluster.StartWorker(),
            run = cluster.StartStudy(cluster.Write("study.toml", study));
        await Running.Until(() => cluster.Count("analysis") > 0, () => "the first results");
        await victim.Signal("KILL");
        Assert.InRange(cluster.Count("analysis"), 1, 159);
        await cluster.StartWorker();
        Task<Finished> embedded = laptop.Compute(laptop.Write("study.toml", study));
        (await run.End()).Succeeded();
        (await embedded).Succeeded();

        foreach (
            string view in (string[])
                ["lines", "lifetimes", "partition_functions", "quasibound", "level_properties", "constants", "line_lists"]
        )
        {
            string[] rows = cluster.Rows(view);
            Assert.NotEmpty(rows);
            Assert.Equal(laptop.Rows(view), rows);
        }

        (await cluster.Sweep("report", "lists")).Succeeded();
        Assert.Equal(200, (int)(await cluster.Status("lists"))["done"]);
        (await cluster.Sweep("export", "lists", "--view", "lines", "--out", "lines.parquet")).Succeeded();
        (await cluster.Sweep("delete", "lists")).Succeeded();
        Assert.Equal((0, 0), (cluster.Count("line"), cluster.Count("curve")));
    }

    [Fact]
    public async Task A_search_among_models_is_the_same_on_two_workers_with_one_killed()
    {
        string study = Repository.PathOf("studies/fit.toml");
        using Workspace cluster = servers.NewWorkspace(),
            laptop = new();
        Running victim = await cluster.StartWorker(),
            run = cluster.Start("run", study);
        await Running.Until(() => cluster.Count("analysis") > 0, () => "the first fits");
        await victim.Signal("KILL");
        Assert.InRange(cluster.Count("analysis"), 1, 44);
        await cluster.StartWorker();
        Finished[] ends = await Task.WhenAll(run.End(), laptop.Sweep("run", study));

        Assert.All(ends, end => Assert.Contains("terms=5 q=3 r_ref=2.1", end.Succeeded().Errors));
        Assert.All(["fits", "fit_residuals", "fit_levels"], view => Assert.Equal(laptop.Rows(view), cluster.Rows(view)));
        Assert.Equal(45, (int)(await cluster.Status("fit"))["done"]);
    }

    private static string StudyOfLineLists()
    {
        string points = string.Join(", ", Enumerable.Range(0, 80).Select(i => 0.5 * Math.Pow(1.04, i))),
            dipoles = string.Join(
                ", ",
                Enumerable.Range(0, 80).Select(i => 0.5 * Math.Pow(1.04, i)).Select(r => Math.Pow(r, 3) * Math.Exp(-r * r / 2))
            );
        return $$"""
            name = "lists"
            quasibound = true
            properties = true
            [[molecule]]
            name = "hydride"
            atoms = ["H", "35Cl"]
            potential = "morse"
            de = { from = 30000, to = 40000, count = 40 }
            re = 1.27
            alpha = 1.9
            j = 30
            omega = 1
            dipole_r = [{{points}}]
            dipole = [{{dipoles}}]
            [[lines]]
            v = "0..4"
            """;
    }
}
