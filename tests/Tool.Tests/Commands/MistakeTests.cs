using Sweep.Coordinator.Output;

namespace Sweep.Tool.Tests.Commands;

/// <summary>Slips that must cost nothing, and never pass for success.</summary>
public sealed class MistakeTests : IDisposable
{
    private readonly Workspace laptop = new();

    public void Dispose() => laptop.Dispose();

    [Fact]
    public async Task No_output_replaces_a_database_or_an_input_by_any_name()
    {
        laptop.Write("levels.csv", "v,E (cm-1)\n0,500\n1,1500\n");
        string study = laptop.Write("s.toml", Studies.Small("s", "40").Replace("[[method]]", "measured = 'levels.csv'\n[[method]]"));
        (await laptop.Compute(study)).Succeeded();
        File.Copy(laptop.PathOf("sweep.db"), laptop.PathOf("other.db"));
        File.CreateSymbolicLink(laptop.PathOf("link.csv"), "sweep.db");
        Directory.CreateSymbolicLink(laptop.PathOf("here"), ".");
        foreach (string target in new[] { "sweep.db", "link.csv", "here/sweep.db-wal", "other.db", "s.toml", "levels.csv" })
            (await laptop.Sweep("export", "s", "--out", target)).Complained(2, "left untouched");
        Assert.Equal(1, laptop.Count("solves"));

        File.Copy(Repository.PathOf("studies/data/H2-fci.csv"), laptop.PathOf("residuals.csv"));
        string points = laptop.Read("residuals.csv");
        (await laptop.Sweep("solve", "residuals.csv", "--atoms", "H,H", "--wavefunctions", "here/residuals.csv")).Complained(2, "an input");
        (await laptop.Sweep("fit", "residuals.csv", "--out", ".")).Complained(2, "an input");
        Assert.Equal(points, laptop.Read("residuals.csv"));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_through_a_link_too()
    {
        laptop.Write("old.csv", "old");
        string link = File.CreateSymbolicLink(laptop.PathOf("link.csv"), "old.csv").FullName;
        Assert.Throws<IOException>(() => Files.WriteText(link, output =>
            {
                output.Write("half");
                throw new IOException("the disk is full");
            }));
        Assert.Equal("old", laptop.Read("old.csv"));
        Files.WriteText(link, output => output.Write("new"));
        Assert.Equal(("new", "old.csv"), (laptop.Read("old.csv"), new FileInfo(link).LinkTarget));
    }

    [Fact]
    public async Task A_run_whose_study_is_replaced_says_so_and_fails()
    {
        Running first = laptop.Start("run", laptop.Write("one.toml", Studies.Repeated(Studies.Brief, 300)), "--slots", "1");
        await first.Says("to compute");
        (await laptop.Compute(laptop.Write("two.toml", Studies.Small("lengthy", "40")))).Succeeded();
        Finished end = (await first.End()).Exited(1);
        Assert.Contains("was replaced", end.Errors);
        Assert.Empty(end.Output);
    }

    [Fact]
    public async Task An_interrupted_fresh_run_carries_on_and_a_finished_one_starts_again()
    {
        (await laptop.Compute(laptop.Write("study.toml", Studies.Brief))).Succeeded();
        string study = laptop.Write("study.toml", Studies.Lengthy);
        long Redone() => laptop.Count("solve WHERE worker_id > 1");
        Running fresh = laptop.StartStudy(study, "--fresh", "--slots", "1");
        await Running.Until(() => Redone() > 0, () => "the first new results");
        await fresh.Signal("KILL");
        await fresh.End();
        long done = Redone();

        Assert.Contains($"{Studies.LengthySolves - done} solves to compute", (await laptop.Compute(study, "--fresh")).Succeeded().Errors);
        Assert.Equal(Studies.LengthySolves, Redone());
        Assert.Contains("0 solves to compute, 820", (await laptop.Compute(study)).Succeeded().Errors);
        Assert.Contains("820 solves to compute", (await laptop.Compute(study, "--fresh")).Succeeded().Errors);
    }

    [Fact]
    public async Task The_reference_is_tightened_to_suit_a_tolerance_and_what_it_cannot_show_is_not_claimed()
    {
        string Study(string tolerance) =>
            laptop.Write(
                "s.toml",
                $"tolerance = {tolerance}\n[[molecule]]\nbuiltin = 'F2'\npotential = 'morse'\n[[method]]\nname = ['auto', 'analytic']"
            );
        long Converged(string method) => laptop.Count($"convergence WHERE size IS NOT NULL AND method = '{method}'");
        (await laptop.Compute(Study("0.01"))).Succeeded();

        // The closed form is exact, so all that separates it from the reference is the reference's own error.
        Assert.Contains("2 solves to compute", (await laptop.Compute(Study("2e-9"))).Succeeded().Errors);
        Assert.Equal(laptop.Count("reference_levels"), Converged("analytic"));

        Finished run = (await laptop.Sweep("run", Study("1e-13"))).Succeeded();
        Assert.Contains("finer than the reference", run.Errors);
        Assert.Contains("0 solves to compute", run.Errors);
        Assert.Equal(0, Converged("auto") + Converged("analytic"));
        string report = File.ReadAllText(run.Output.Trim());
        Assert.Contains("cannot be shown", report);
        Assert.DoesNotContain("all converge", report);
    }

    [Fact]
    public async Task Values_that_coincide_are_never_merged_or_confused_in_silence()
    {
        string Study(string line) => laptop.Write("s.toml", $"[[molecule]]\nbuiltin = 'F2'\n{line}");
        (await laptop.Compute(Study("eta = { from = 2, to = 2.0000000000001, count = 50 }"))).Complained(2, "s.toml:3", "too fine");
        Assert.Contains("only 4 different J", (await laptop.Compute(Study("j = { from = 0, to = 3, count = 10 }"))).Succeeded().Errors);
        (await laptop.Compute(Study("eta = [2.2, 2.2000000000000006, 2.3]"))).Succeeded();
        Assert.Equal(
            ["eta=2.2", "eta=2.2000000000000006", "eta=2.3"],
            (await laptop.Query("SELECT variant FROM solves ORDER BY variant")).Select(row => (string)row["variant"])
        );
    }

    [Fact]
    public async Task A_comma_can_be_part_of_a_file_name_and_an_image_is_not_written_as_CSV()
    {
        (await laptop.Sweep("solve", "F2", "--v", "0", "--wavefunctions", "a,b.jpg")).Complained(2, "a,b.jpg", ".svg");
        (await laptop.Sweep("solve", "F2", "--v", "0", "--wavefunctions", "a,b.csv", "--wavefunctions", "c.csv,d.svg")).Succeeded();
        Assert.Equal(["a,b.csv", "c.csv", "d.svg"], Directory.GetFiles(laptop.Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task Control_characters_from_files_do_not_reach_the_terminal()
    {
        Finished run = await laptop.Sweep("solve", laptop.Write("p.csv", "r (A),E (eV)\n1,2\n2,\e[2J\a\n3,1\n"), "--atoms", "H,H");
        run.Complained(2, "\\u001b[2J\\u0007");
        (await laptop.Compute(laptop.Write("s.toml", "# \u202e\n" + Studies.Small("s", "20")))).Succeeded();
        Assert.Contains("\\u202e", (await laptop.Sweep("query", "SELECT source FROM study")).Succeeded().Output);
    }
}
