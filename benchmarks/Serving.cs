using System.Diagnostics;
using Sweep.Harness;

namespace Sweep.Benchmarks;

/// <summary>How quickly sweep serve answers on a million solves, and what open pages cost a running study.</summary>
internal static class Serving
{
    private const int Molecules = 50_000;
    private const int Visitors = 5;

    private static readonly string[] Pages =
    [
        "",
        "study?name=wells",
        "molecule?study=wells&n=31234",
        "study?name=wells&sort=-seconds&page=900",
        "study?name=wells&search=slpm+7",
        "compare?molecule=5:wells&molecule=40000:wells",
    ];

    public static async Task PrintAsync(int rounds)
    {
        await using var servers = new Servers();
        await servers.StartAsync();
        Markdown.Head(
            "database",
            "study alone",
            $"with {Visitors} visitors",
            "slower by",
            "the visits' share of the CPU",
            "slowest page meanwhile",
            "slowest page of a new server",
            "whole answer after",
            "slowest page from then on"
        );
        foreach (bool isServer in (bool[])[false, true])
        {
            List<double> alone = [],
                watched = [],
                meanwhile = [],
                unvisited = [],
                visited = [];
            for (int run = 0; run < 2 * rounds; run++)
            {
                using Workspace site = isServer ? servers.NewWorkspace(withBroker: false) : new Workspace();
                site.Write("wells.toml", Centre.Study(Molecules, "name = \"slpm\"\nsize = { from = 45, to = 140, step = 5 }"));
                using HttpClient? web = run % 2 == 1 ? await OpenAsync(site) : null;
                double Used() =>
                    (isServer ? CpuTimes.Now(servers).Database : 0) + (site.Server is { } server ? CpuTimes.OfTree(server.Id) : 0);
                double before = Used();
                long start = Stopwatch.GetTimestamp();
                Task<Finished> study = site.StartStudy("wells.toml").End(seconds: 1200);
                Task<double[]> watching = Task.WhenAll(
                    Enumerable.Range(0, web is null ? 0 : Visitors).Select(visitor => WatchAsync(web!, visitor, study))
                );
                (await study).Succeeded();
                (web is null ? alone : watched).Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
                (web is null ? unvisited : visited).Add(Used() - before);
                meanwhile.AddRange(await watching);
                if (run == 2 * rounds - 1)
                    Markdown.Row([
                        isServer ? "PostgreSQL" : "SQLite",
                        $"{alone.Min():F1} s",
                        $"{watched.Min():F1} s",
                        $"{watched.Min() / alone.Min() - 1:0.0%}",
                        $"{(visited.Min() - unvisited.Min()) / (Environment.ProcessorCount * watched.Min()):0.0%}",
                        $"{meanwhile.Max():F2} s",
                        .. await FinishedAsync(site),
                    ]);
                if (isServer)
                    servers.Administer($"DROP DATABASE {site.DatabaseName} WITH (FORCE)");
            }
        }
    }

    /// <summary>A server that has shown each page before, and so compiled its code.</summary>
    private static async Task<HttpClient> OpenAsync(Workspace site)
    {
        (await site.Compute(site.Write("few.toml", Centre.Study(200, "name = \"slpm\"\nsize = [45, 50, 55]")))).Succeeded();
        HttpClient web = await site.Serve();
        await web.GetStringAsync("api/study?name=wells");
        foreach (string page in Pages)
            await TimeAsync(web, page.Replace("31234", "3").Replace("40000", "4"));
        (await site.Sweep("delete", "wells")).Succeeded();
        return web;
    }

    private static async Task<double> TimeAsync(HttpClient web, string page)
    {
        long start = Stopwatch.GetTimestamp();
        using HttpResponseMessage answer = await web.GetAsync(page);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>A visitor keeps a page open, which polls every two seconds, and goes to another every half minute.</summary>
    private static async Task<double> WatchAsync(HttpClient web, int visitor, Task study)
    {
        double slowest = 0;
        for (int tick = 0; await Task.WhenAny(study, Task.Delay(2000)) != study; tick++)
        {
            string page =
                tick % 15 == 3 * visitor
                    ? Pages[(visitor + tick / 15) % Pages.Length]
                    : Pages[visitor % 2] + (visitor % 2 == 1 ? "&shown=0" : "");
            slowest = Math.Max(slowest, await TimeAsync(web, page));
        }

        return slowest;
    }

    /// <summary>The slowest page of a new server, the time until its answer is whole, and the slowest page from then on.</summary>
    public static async Task<string[]> FinishedAsync(Workspace site)
    {
        using HttpClient web = await site.Serve();
        web.Timeout = TimeSpan.FromHours(1);
        await Task.Delay(2000); // as long as it takes to open a browser
        async Task<double> SlowestAsync()
        {
            double slowest = 0;
            foreach (string page in Pages)
                slowest = Math.Max(slowest, await TimeAsync(web, page));
            return slowest;
        }

        long start = Stopwatch.GetTimestamp();
        double first = await SlowestAsync();
        await web.GetStringAsync("api/study?name=wells");
        return [$"{first:F2} s", $"{Stopwatch.GetElapsedTime(start).TotalSeconds:F1} s", $"{await SlowestAsync():F2} s"];
    }
}
