namespace Sweep.Tool.Tests.Commands;

/// <summary>A warning, an answer or a figure names the right cause, and leaves nothing out unsaid.</summary>
public sealed class PlainWordsTests : IDisposable
{
    private readonly Workspace laptop = new();

    public void Dispose() => laptop.Dispose();

    [Theory]
    [InlineData(1, 12, false)]
    [InlineData(1, 25, false)]
    [InlineData(349.755, -1, true)] // kcal/mol
    public async Task A_wrong_unit_is_told_from_a_wrong_point(double unit, int failed, bool doubtsUnit)
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 40)
            .Select(i => (R: 0.55 * Math.Pow(1.055, i), IsFailed: i == failed))
            .Select(point =>
                $"{point.R},{(point.IsFailed ? -5000 : 49380 * Math.Pow(1 - Math.Exp(-2.2186 * (point.R - 0.9168)), 2) / unit)}"
            );
        string file = laptop.Write("HF.csv", $"r (angstrom),energy (cm-1)\n{string.Join('\n', rows)}");
        Assert.Equal(doubtsUnit, (await laptop.Sweep("solve", file, "--atoms", "H,F")).Succeeded().Errors.Contains(" unit"));
    }

    [Fact]
    public async Task A_figure_names_a_method_that_it_cannot_draw_and_the_answer_names_a_few_molecules()
    {
        const string Study = """
            [[molecule]]
            builtin = "F2"
            [[molecule]]
            builtin = "O2"
            [[method]]
            name = "slpm"
            size = 44
            beta = "auto"
            [[method]]
            name = "dvr"
            size = 10
            """;
        Finished run = (await laptop.Sweep("run", laptop.Write("few.toml", $"tolerance = 1\n{Study}"))).Succeeded();
        Assert.Contains("slpm beta=auto for 1 of 2 molecules (F2)", run.Errors);
        Assert.Contains("dvr: never finds v = 25", File.ReadAllText(laptop.PathOf("report/few/figures/F2-gmp-error-time-26-levels.svg")));
    }

    [Fact]
    public async Task Line_lists_that_name_too_many_values_are_refused()
    {
        string lists = string.Concat(Enumerable.Repeat("[[lines]]\nv = \"0..10000\"\nj = \"0..10000\"\n", 5000));
        string file = laptop.Write("many.toml", $"[[molecule]]\nbuiltin = \"F2\"\ndipole = [1, 1]\n{lists}");
        (await laptop.Sweep("submit", file, "--dry-run")).Complained(2, "more than 3,000,000 values");
    }
}
