using System.Text.Json.Nodes;

namespace Sweep.Tool.Tests.Commands;

/// <summary>A user's own formula is swept, drawn and fitted as a built-in form is.</summary>
public sealed class FormulaTests : IDisposable
{
    private const string Morse = "d * (1 - exp(-a * (r - r0)))^2";

    private const string Block = $"""
        [[molecule]]
        name = "mine"
        reduced_mass = 8
        formula = "{Morse}"

        """;

    private readonly Workspace laptop = new();

    public void Dispose() => laptop.Dispose();

    [Theory]
    [InlineData("parameters = { d = '5 eV', r0 = 1.2, a = [2.5, 3.0] }", 2)]
    [InlineData("samples = 5\nparameters = { d = { mean = '5 eV', sd = '0.1 eV' }, r0 = '2.3 bohr', a = [2.5, 3.0] }", 10)]
    [InlineData("rows = 'rows.csv'\nparameters = { r0 = 1.2 }", 3)]
    public async Task Each_molecule_of_a_study_has_the_levels_of_its_own_parameters(string keys, int count)
    {
        laptop.Write("rows.csv", "d (eV),a\n4,2\n5,2.2\n6,2.4\n");
        (await laptop.Compute(laptop.Write("study.toml", Block + keys))).Succeeded();
        var rows = await laptop.Query(
            "SELECT energy, d.value AS d, a.value AS a FROM reference_levels JOIN molecule_parameters d USING (variant) "
                + "JOIN molecule_parameters a USING (variant) WHERE v = 0 AND d.name = 'd' AND a.name = 'a'"
        );
        Assert.Equal(count, rows.Select(row => (double)row["energy"]).Distinct().Count());
        Assert.All(rows, row => Assert.InRange((double)row["d"], 32_000, 49_000));
        Assert.All(rows, row => Assert.Equal(Level(0, (double)row["d"], (double)row["a"]), (double)row["energy"], 1e-6));
        Assert.Contains(Morse, File.ReadAllText((await laptop.Sweep("report", "study")).Succeeded().Output.Trim()));
    }

    [Theory]
    [InlineData("parameters = { d = 1e4, a = 2 }", 4, "at character 24: r0 has no value")]
    [InlineData("parameters = { d = 1e4, a = 2, r0 = 1, b = 1 }", 5, "no parameter b")]
    [InlineData("parameters = { d = '0.2 au', a = 2, r0 = 1 }", 5, "write hartree or bohr")]
    [InlineData("parameters = { d = -1e4, a = 2, r0 = 1 }", 4, "no minimum")]
    [InlineData("parameters = { d = 1e4, a = 2, r0 = { from = 1, to = 2, count = 2000000 } }", 5, "limit")]
    [InlineData("parameters = { d = 1e4, a = 2, r0 = 1 }\nde = 5", 6, "unknown key 'de'")]
    public async Task A_mistake_names_its_line(string keys, int line, string cause) =>
        Assert.Matches($"study.toml:{line}: .*{cause}", (await laptop.Compute(laptop.Write("study.toml", Block + keys))).Exited(2).Errors);

    [Theory]
    [InlineData("")]
    [InlineData("--limit=-60000")]
    [InlineData("--fix=d=40000")]
    public async Task A_fit_to_points_finds_the_curve_that_they_came_from(string option)
    {
        IEnumerable<double> radii = Enumerable.Range(0, 25).Select(i => Math.Round(0.9 * Math.Pow(1.07, i), 3));
        IEnumerable<string> rows = radii.Select(r => $"{r},{40_000 * Math.Pow(1 - Math.Exp(-2.6 * (r - 1.2)), 2) - 1e5}\n");
        laptop.Write("points.csv", "r (angstrom),energy (cm-1)\n" + string.Concat(rows));
        string[] asked = ["fit", "points.csv", "--reduced-mass=8", "--format=json", "--formula", $"c + {Morse}"];
        JsonNode fit = (
            await laptop.Sweep([.. asked, "--parameters=d=2 eV,a=1,r0=1.5,c=7", .. option.Length > 0 ? (string[])[option] : []])
        ).Json;
        Assert.All(
            new Dictionary<string, double>
            {
                ["d"] = 40_000,
                ["a"] = 2.6,
                ["r0"] = 1.2,
                ["c"] = 7,
                ["minimum"] = -1e5,
            },
            exact => Assert.Equal(1, (double)fit["parameters"][exact.Key] / exact.Value, 1e-8)
        );
        Assert.Contains("cannot determine c", fit["warnings"].ToJsonString());

        JsonNode solved = (await laptop.Sweep("solve", laptop.Write("fit.toml", (string)fit["molecule_toml"]), "--format=json")).Json;
        Assert.Equal(Level(20, 40_000, 2.6), (double)solved["levels"][20]["energy"], 1e-3);
    }

    [Fact]
    public async Task A_fit_to_levels_keeps_the_distance_that_they_cannot_show()
    {
        laptop.Write("levels.csv", "v,energy (cm-1)\n" + string.Concat(Enumerable.Range(0, 12).Select(v => $"{v},{Level(v, 2e4, 2.6)}\n")));
        string[] asked = ["fit", "--levels=levels.csv", "--reduced-mass=8", "--format=json", "--formula", Morse];
        JsonNode found = (await laptop.Sweep([.. asked, "--parameters=d=25000,a=2,r0=1.7"])).Json["parameters"];
        Assert.Equal(1.7, (double)found["r0"]);
        Assert.Equal(2e4, (double)found["d"], 1e-3);
        Assert.Equal(2.6, (double)found["a"], 1e-7);
    }

    private static double Level(int v, double depth, double range)
    {
        double anharmonicity = 16.857629191640175 / 8 * range * range;
        return 2 * Math.Sqrt(depth * anharmonicity) * (v + 0.5) - anharmonicity * (v + 0.5) * (v + 0.5);
    }
}
