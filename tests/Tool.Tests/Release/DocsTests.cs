using System.Text.RegularExpressions;
using Sweep.Tool.Tests.Cluster;

namespace Sweep.Tool.Tests.Release;

public sealed class DocsTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            "docs/algorithms.md",
            "docs/basis-sets.md",
            "docs/commands.md",
            "docs/fitting.md",
            "docs/formulas.md",
            "docs/lines.md",
            "docs/measured-lines.md",
            "docs/methods.md",
            "docs/potentials.md",
            "docs/points.md",
            "docs/study-files.md",
            "docs/sweeps.md",
            "docs/tutorial.md",
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task The_examples_run(string page)
    {
        using var laptop = new Workspace();
        Assert.True(await Manual.Run(laptop, page) > 0);
    }

    [Fact]
    public void Every_link_leads_somewhere_and_the_README_lists_every_page()
    {
        string[] pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md");
        Assert.All(pages, page => Assert.Contains($"(docs/{Path.GetFileName(page)})", File.ReadAllText(Repository.PathOf("README.md"))));
        foreach (string page in pages.Append(Repository.PathOf("README.md")))
        {
            foreach (Match link in Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]*)#?([^)]*)\)"))
            {
                string target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
                Assert.Matches(
                    $"(?im)^{(link.Groups[2].Length == 0 ? "" : $"#+ `?{link.Groups[2].Value.Replace("-", "`?[- ]`?")}`?$")}",
                    File.ReadAllText(target)
                );
            }
        }
    }
}

public sealed class ServerDocsTests(ServersFixture servers)
{
    [Fact]
    public async Task The_cluster_examples_run()
    {
        using Workspace cluster = servers.NewWorkspace();
        await cluster.StartWorker("--slots", "2");
        Assert.Equal(3, await Manual.Run(cluster, "docs/cluster.md"));
    }

    [Fact]
    public async Task The_ten_queries_give_the_same_answers_on_both_databases()
    {
        const string page = "docs/database.md";
        using Workspace laptop = new(),
            server = servers.NewWorkspace(withBroker: false);
        string paper = File.ReadAllText(Repository.PathOf("studies/paper.toml")).Replace("repeats = 3", "");
        foreach (Workspace workspace in new[] { laptop, server })
        {
            (await workspace.Compute(workspace.Write("quick.toml", paper))).Succeeded();
            Assert.Equal(workspace == server ? 3 : 2, await Manual.Run(workspace, page));
        }

        string[] queries = Manual.Blocks(page, "sql").Single().Split(";\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(10, queries.Length);
        foreach (string query in queries)
        {
            async Task<string[]> Answer(Workspace workspace) =>
                [
                    .. (await workspace.Query(query.Trim()))
                        .Select(row => string.Join('|', row.AsObject().Where(cell => cell.Key != "seconds").Select(cell => cell.Value)))
                        .Order(StringComparer.Ordinal),
                ];
            string[][] answers = await Task.WhenAll(Answer(laptop), Answer(server));
            Assert.NotEmpty(answers[0]);
            Assert.Equal(answers[0], answers[1]);
        }

        string python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
        Assert.Contains("[26 rows x", (await laptop.Launch(python, "-c", Manual.Blocks(page, "python").Single()).End()).Succeeded().Output);
    }
}
