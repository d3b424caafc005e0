using Sweep.Storage.Reports;
using Sweep.Tool.Tests.Cluster;

namespace Sweep.Tool.Tests.Commands;

public sealed class CopyTests(ServersFixture servers) : IDisposable
{
    private readonly Workspace laptop = new(),
        home = new();

    public void Dispose()
    {
        laptop.Dispose();
        home.Dispose();
    }

    [Fact]
    public async Task A_study_goes_to_PostgreSQL_and_back_with_every_view_and_its_report_unchanged()
    {
        using Workspace group = servers.NewWorkspace(withBroker: false);
        string fit = $"\n[[fit]]\ntransitions = '{Repository.PathOf("studies/data/GaH-lines.csv")}'\nterms = [4, 5]\nr_ref = 2.1";
        Finished run = (await laptop.Sweep("run", laptop.Write("lists.toml", Studies.WithAnalyses + fit))).Succeeded();
        Assert.True(laptop.Count("line_lists WHERE line_count > 8192") * laptop.Count("curve") > 0);

        (await laptop.Sweep("copy", "lists", "--to", group.Environment["SWEEP_DB"])).Succeeded();
        Assert.Contains(
            ", 0 of them new",
            (await laptop.Sweep("copy", "lists.toml", "--to", group.Environment["SWEEP_DB"])).Succeeded().Errors
        );
        (await group.Sweep("copy", "lists", "--to", home.PathOf("sweep.db"))).Succeeded();

        foreach (string view in ViewExport.Views)
        {
            string[] rows = laptop.Rows(view, withTimings: true);
            Assert.NotEmpty(rows);
            Assert.Equal(rows, group.Rows(view, withTimings: true));
            Assert.Equal(rows, home.Rows(view, withTimings: true));
        }

        Assert.Equal(
            File.ReadAllText(run.Output.Trim()),
            File.ReadAllText((await home.Sweep("report", "lists")).Succeeded().Output.Trim())
        );
        Assert.Equal(
            (await laptop.Status("lists")).ToString().Split("\"rate\"")[0],
            (await home.Status("lists")).ToString().Split("\"rate\"")[0]
        );
        Assert.Contains("0 results to compute", (await home.Compute(home.Write("lists.toml", Studies.WithAnalyses))).Succeeded().Errors);
    }

    [Fact]
    public async Task Results_merge_by_identity_and_a_different_study_of_that_name_is_kept()
    {
        (await laptop.Compute(laptop.Write("s.toml", Studies.Small("s", "[30, 40]")))).Succeeded();
        (await laptop.Compute(laptop.Write("private.toml", Studies.Small("private", "90")))).Succeeded();
        (await home.Compute(home.Write("s.toml", Studies.Small("s", "[40, 50]")))).Succeeded();
        string[] own = home.Rows("solves", withTimings: true),
            to = ["copy", "s", "--to", home.PathOf("sweep.db")];

        (await laptop.Sweep(to)).Complained(2, "a different study called s", "--as");
        Assert.Contains("2 results, 1 of them new", (await laptop.Sweep([.. to, "--as", "laptop"])).Succeeded().Errors);
        Assert.Equal(own, home.Rows("solves WHERE study = 's'", withTimings: true));
        Assert.Equal(3, home.StoredSolves());
        Assert.Equal(laptop.Fingerprint("s"), home.Fingerprint("laptop"));

        (await laptop.Sweep([.. to, "--replace"])).Succeeded();
        Assert.Equal(laptop.Fingerprint("s"), home.Fingerprint("s"));
        (await laptop.Sweep("copy", "s", "--to", "./sweep.db")).Complained(2, "is where the study is now");
    }

    [Fact]
    public async Task A_new_file_is_announced_and_a_wrong_password_names_its_own_variable()
    {
        (await laptop.Compute(laptop.Write("s.toml", Studies.Small("s", "30")))).Succeeded();
        (await laptop.Sweep("copy", "s", "--to", "new/")).Complained(2, "new/ is a folder; --to takes a file name");
        Assert.False(Directory.Exists(laptop.PathOf("new")));
        Assert.Contains("made the new SQLite file clustr", (await laptop.Sweep("copy", "s", "--to", "clustr")).Succeeded().Errors);
        Assert.DoesNotContain("new SQLite file", (await laptop.Sweep("copy", "s", "--to", "clustr")).Succeeded().Errors);

        using Workspace group = servers.NewWorkspace(withBroker: false);
        var address = new UriBuilder(group.Environment["SWEEP_DB"]) { Password = "mistyped" };
        (await laptop.Sweep("copy", "s", "--to", address.ToString())).Complained(2, "check --to or SWEEP_TO_PASSWORD");
    }

    [Fact]
    public async Task An_unfinished_study_says_so_and_can_be_finished_where_it_lands()
    {
        using Workspace cluster = servers.NewWorkspace();
        (await cluster.Sweep("submit", cluster.Write("s.toml", Studies.Small("s", "[30, 40]")))).Succeeded();
        Assert.Contains("lacks 2 of its 2 solves", (await cluster.Sweep("copy", "s", "--to", home.PathOf("sweep.db"))).Succeeded().Errors);
        Assert.Contains("2 of 2 done", (await home.Sweep("retry", "s")).Succeeded().Errors);
        (await home.Sweep("copy", "s", "--to", cluster.Environment["SWEEP_DB"])).Succeeded();
        Assert.Equal("done", (string)(await cluster.Status("s"))["state"]);
    }

    [Theory]
    [InlineData("release-1.0", "released")]
    [InlineData("release-1.1-analyses", "analyses")]
    public async Task A_study_of_an_earlier_release_is_copied_whole(string fixture, string study)
    {
        File.Copy(Repository.PathOf($"tests/data/{fixture}/sweep.db"), laptop.PathOf("sweep.db"));
        for (int time = 0; time < 2; time++)
            (await laptop.Sweep("copy", study, "--to", home.PathOf("sweep.db"))).Succeeded();
        Assert.NotEqual(0, home.Count("levels"));
        Assert.All(ViewExport.Views, view => Assert.Equal(laptop.Rows(view, withTimings: true), home.Rows(view, withTimings: true)));
    }
}
