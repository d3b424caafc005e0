namespace Sweep.Tool.Tests.Input;

/// <summary>Input past a limit, under a heap too small to hold what it asks for.</summary>
public sealed class LimitTests : IDisposable
{
    private const string Molecule = "[[molecule]]\nbuiltin = 'F2'\n";
    private const string Huge = "{ from = 1.1, to = 2.1, count = 999999 }";

    private readonly Workspace laptop = new() { Environment = { ["DOTNET_GCHeapHardLimit"] = "0x8000000" } };

    public void Dispose() => laptop.Dispose();

    [Fact]
    public async Task Many_huge_ranges_and_method_blocks_are_counted_before_they_are_made()
    {
        string[] studies =
        [
            Times(200, $"{Molecule}eta = {Huge}\n"),
            $"{Molecule}eta = [{Times(200, Huge + ",")}]",
            Molecule + Times(500, "[[method]]\nname = 'slpm'\nsize = { from = 2, to = 1001 }\nbeta = { from = 1, to = 2, count = 100 }\n"),
            $"{Molecule}[[method]]\nname = 'dvr'\nsize = [{Times(200, "'2..999999',")}]",
            $"levels = {{ v = [{Times(5000, "'0..999',")}] }}\n{Molecule}",
        ];
        foreach (string study in studies)
            await AssertRefused(laptop.Sweep("submit", laptop.Write("s.toml", study), "--dry-run"));
        await AssertRefused(laptop.Sweep("solve", laptop.Write("s.toml", studies[1])));
    }

    /// <summary>Making each of these values would take a quarter of an hour.</summary>
    [Fact]
    public async Task Ranges_that_round_to_a_few_values_cost_only_those()
    {
        string ranges = Times(1000, "{ from = 0, to = 3, count = 1000000 }, { from = 5, to = 6, count = 1000000, spacing = 'log' },");
        (await laptop.Compute(laptop.Write("s.toml", $"{Molecule}j = [{ranges}]"))).Succeeded();
        Assert.Equal([0, 1, 2, 3, 5, 6], laptop.Peek(session => session.List<int>("SELECT j FROM solves ORDER BY j")));
    }

    [Theory]
    [InlineData("a = ", "[")]
    [InlineData("a = ", "{b=")]
    [InlineData("a", ".a")]
    public Task Deep_nesting(string start, string level) =>
        AssertRefused(laptop.Sweep("run", laptop.Write("s.toml", start + Times(100_000, level))));

    [Theory]
    [InlineData(100_000)]
    [InlineData(50_000_000)]
    public Task One_very_long_cell(int length) =>
        AssertRefused(laptop.Sweep("solve", laptop.Write("p.csv", $"r (A),E (eV)\n1,2\n2,{new string('1', length)}x\n"), "--atoms", "H,H"));

    [Theory]
    [InlineData("-")]
    [InlineData("/dev/stdin")]
    public Task An_endless_pipe(string name) =>
        AssertRefused(laptop.Launch("bash", "-c", $"yes '1 2' | '{Workspace.Executable}' solve {name} --atoms H,H").End());

    private static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));

    private static async Task AssertRefused(Task<Finished> run)
    {
        Finished end = await run;
        end.Complained(2, "limit");
        Assert.InRange(end.Errors.Length, 1, 400);
    }
}
