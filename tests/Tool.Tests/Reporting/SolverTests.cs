using Sweep.Tool.Tests.Cluster;

namespace Sweep.Tool.Tests.Reporting;

/// <summary>A DVR's two solvers give the same levels in very different times, so each time names its solver.</summary>
public sealed class SolverTests(ServersFixture servers) : IDisposable
{
    private const string Study = """
        tolerance = 1e-5
        [[molecule]]
        builtin = "B2"
        [[method]]
        name = "dvr"
        size = [200, 400, 1800, 2000]
        range = [0.5, 14]
        solver = ["auto", "dense"]
        [[method]]
        name = "slpm"
        """;

    private readonly Workspace laptop = new();

    public void Dispose() => laptop.Dispose();

    [Fact]
    public async Task Both_databases_the_answer_and_the_figures_name_the_solver()
    {
        Finished run = (await laptop.Sweep("run", laptop.Write("s.toml", Study))).Succeeded();
        using Workspace group = servers.NewWorkspace(withBroker: false);
        (await laptop.Sweep("copy", "s", "--to", group.Environment["SWEEP_DB"])).Succeeded();
        foreach (Workspace where in (Workspace[])[laptop, group])
        {
            Assert.Equal(2, where.Count("solves WHERE solver = 'matrix-free'"));
            Assert.Equal(2, where.Count("solves WHERE solver = 'matrix-free' AND size > 1000 AND options NOT LIKE '%dense%'"));
            Assert.Equal(6, where.Count("solves WHERE solver = 'dense'"));
            Assert.Equal(1, where.Count("solves WHERE solver IS NULL AND method = 'slpm'"));
            Assert.True(where.Count("convergence WHERE solver = 'matrix-free'") > 30);
            Assert.Equal(0, where.Count("convergence WHERE solver = 'matrix-free' AND (size < 1000 OR options LIKE '%dense%')"));
        }

        const string pairs = "levels a JOIN levels b ON a.v = b.v AND a.size = b.size AND a.options < b.options WHERE a.size > 1000";
        Assert.Equal(2 * laptop.Count("reference_levels"), laptop.Count($"{pairs} AND abs(a.energy - b.energy) < 1e-7"));

        string report = run.Output.Trim();
        Assert.Contains("In 2 solves the DVR did without its matrix", File.ReadAllText(report));
        Assert.Matches("<text[^>]*>[^<]*, matrix-free<", File.ReadAllText(report));
        Assert.EndsWith(",matrix-free", File.ReadAllLines(Path.Combine(Path.GetDirectoryName(report)!, "answers.csv"))[1]);
    }

    [Fact]
    public async Task Only_the_dense_solver_stops_at_10000_points()
    {
        string[] solve = ["solve", "F2", "--method", "dvr", "--size", "100000", "--range", "0.5,20", "--format", "json"];
        double[] errors = [.. (await laptop.Sweep(solve)).Json["levels"]!.AsArray().Select(level => Math.Abs((double)level!["error"]!))];
        Assert.Equal(Repository.ConvergedLevels("F2").Length, errors.Length);
        Assert.InRange(errors.Max(), 0, 1e-6);
        (await laptop.Sweep([.. solve, "--solver", "dense"])).Complained(2, "dense solver", "10000");
    }
}
