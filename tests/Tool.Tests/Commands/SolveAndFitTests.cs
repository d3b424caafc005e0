using System.Text.Json.Nodes;
using System.Xml.Linq;
using Sweep.Coordinator.Commands;

namespace Sweep.Tool.Tests.Commands;

public sealed class SolveAndFitTests : IDisposable
{
    private static readonly string Hydrogen = Repository.PathOf("studies/data/H2-fci.csv"),
        Oxygen = Repository.PathOf("studies/data/O2-etgp-samples.csv");

    private readonly Workspace laptop = new();

    public void Dispose() => laptop.Dispose();

    [Fact]
    public async Task Solve_prints_every_level_with_its_estimate_in_any_locale_and_touches_no_database()
    {
        laptop.Environment["LC_ALL"] = laptop.Environment["LANG"] = "de_DE.UTF-8";
        JsonNode json = (await laptop.Sweep("solve", "F2", "--format", "json")).Json;
        Assert.Equal(("F2", "auto", 13340.9907), ((string)json["molecule"], (string)json["method"], (double)json["de"]));
        AssertClose(Repository.ConvergedLevels("F2"), json, "energy", 1e-6);
        Assert.All(json["levels"].AsArray(), level => Assert.InRange((double)level["error_estimate"], 1e-12, 1e-6));
        Assert.Empty(json["warnings"].AsArray());

        Assert.Contains($"\n0,0,{json["levels"][0]["energy"]},", (await laptop.Sweep("solve", "F2", "--format", "csv")).Output);
        Assert.Contains("475.655748", (await laptop.Sweep("solve", "f2")).Output);
        Assert.Empty(Directory.GetFileSystemEntries(laptop.Folder));
    }

    [Fact]
    public async Task Solve_takes_a_method_and_warns_of_missing_and_spurious_states()
    {
        AssertClose(
            Repository.PaperColumn("O2", "gmp_lpm"),
            (await laptop.Sweep("solve", "O2", "--method", "lpm", "--format", "json")).Json,
            "energy",
            0.025
        );
        Assert.Contains("found only 52 of 53", (await laptop.Sweep("solve", "model", "--method", "dvr")).Succeeded().Errors);
        Assert.Contains(
            "spurious states",
            (await laptop.Sweep("solve", "F2", "--method", "slpm", "--size", "250", "--beta", "auto")).Succeeded().Errors
        );
        Assert.Contains("could not meet the tolerance", (await laptop.Sweep("solve", "F2", "--tolerance", "1e-15")).Succeeded().Errors);
        Assert.Contains("no bound level", (await laptop.Sweep("solve", "F2", "--j", "500")).Succeeded().Errors);
    }

    [Fact]
    public async Task Solve_reads_a_molecule_file_with_several_J()
    {
        laptop.Write("lj.toml", "[[molecule]]\npotential = \"lj\"\nde = 1000\nre = \"100 pm\"\nreduced_mass = 15.17186628\nj = [0, 18]");
        JsonNode json = (await laptop.Sweep("solve", "lj.toml", "--properties", "--format", "json")).Json;
        AssertClose([811.5192, 507.1696, 287.8379, 141.5034, 54.8902, 13.3368, 0.7725, 456.1672, 195.8156, 26.4472], json, "binding", 5e-5);
        Assert.Equal(18, (int)json["levels"][7]["j"]);
        Assert.Equal(811.5192, (double)json["constants"]["d0"], 5e-5);
    }

    [Fact]
    public async Task Points_give_levels_rotational_constants_and_wavefunctions()
    {
        JsonNode json = (await laptop.Sweep("solve", Hydrogen, "--atoms", "H,H", "--j", "0,1", "--properties", "--format", "json")).Json;
        JsonArray levels = json["levels"].AsArray();
        Assert.Equal(15, levels.Count(level => (int)level["j"] == 0));
        Assert.Equal(4157.9, (double)levels[1]["energy"] - (double)levels[0]["energy"], 0.5);

        // E(J = 1) - E(J = 0) = 2 B - 4 D, and H2's D is 0.046 cm-1.
        Assert.Equal(2 * (double)levels[0]["b_v"] - 4 * 0.046, (double)levels[15]["energy"] - (double)levels[0]["energy"], 0.01);

        (
            await laptop.Sweep(
                "solve",
                Hydrogen,
                "--atoms",
                "H,H",
                "--wavefunctions",
                "psi.csv",
                "--wavefunctions",
                "psi.svg",
                "--v",
                "0,14"
            )
        ).Succeeded();
        double[][] grid =
        [
            .. File.ReadLines(laptop.PathOf("psi.csv")).Skip(1).Select(line => line.Split(',').Select(double.Parse).ToArray()),
        ];
        Assert.All([1, 2], column =>
            Assert.Equal(
                1,
                grid.Zip(grid.Skip(1), (a, b) => (b[0] - a[0]) * (a[column] * a[column] + b[column] * b[column]) / 2).Sum(),
                1e-4
            )
        );
        Assert.Equal(
            3,
            XDocument
                .Load(laptop.PathOf("psi.svg"))
                .Descendants()
                .Count(element => element.Name.LocalName == "polyline" && element.Attribute("points").Value.Length > 500)
        );
    }

    [Fact]
    public async Task Franck_Condon_factors_of_a_curve_with_itself_are_the_identity() =>
        Assert.All((await laptop.Sweep("franck-condon", "F2", "F2", "--format", "json")).Json.AsArray(), row =>
            Assert.Equal((int)row["v_upper"] == (int)row["v_lower"] ? 1 : 0, (double)row["factor"], 1e-9)
        );

    [Theory]
    [InlineData("morse")]
    [InlineData("gmp")]
    [InlineData("etgp")]
    [InlineData("emo")]
    public async Task The_block_from_a_fit_is_accepted_unchanged_by_solve_and_run(string form)
    {
        JsonNode fit = (await laptop.Sweep("fit", Oxygen, "--form", form, "--atoms", "O,O", "--out", "fit", "--format", "json")).Json;
        Assert.Equal(27, fit["residuals"].AsArray().Count);
        Assert.Equal(
            Math.Sqrt(fit["residuals"].AsArray().Average(point => Math.Pow((double)point["residual"], 2))),
            (double)fit["rmsd"],
            1e-6
        );
        Assert.Equal(2, XDocument.Load(laptop.PathOf("fit/fit.svg")).Root.Descendants().Count(element => element.Name.LocalName == "svg"));

        JsonNode solved = (await laptop.Sweep("solve", "fit/molecule.toml", "--format", "json")).Json;
        Assert.Equal((double)fit["parameters"]["de"], (double)solved["de"]);
        (await laptop.Sweep("run", "fit/molecule.toml")).Succeeded();
        Assert.Equal(solved["levels"].AsArray().Count, laptop.Count("levels"));
    }

    [Fact]
    public async Task H2_in_bohr_and_eV_shuffled_gives_the_same_fit()
    {
        string[] rows =
        [
            .. Repository
                .Csv("studies/data/H2-fci.csv")
                .Select(row => $"{double.Parse(row.Values.First()) / 0.529177210903}\t{double.Parse(row.Values.Last()) * 27.211386245988}"),
        ];
        new Random(8).Shuffle(rows);
        laptop.Write("h2.dat", string.Join("\r\n", rows));
        (await laptop.Sweep("fit", "h2.dat", "--form", "gmp")).Complained(2, "h2.dat", "--r-unit");

        JsonNode clean = (await laptop.Sweep("fit", Hydrogen, "--form", "gmp", "--format", "json")).Json;
        JsonNode other = (
            await laptop.Sweep("fit", "h2.dat", "--form", "gmp", "--r-unit", "bohr", "--energy-unit", "eV", "--format", "json")
        ).Json;
        Assert.All(clean["parameters"].AsObject(), pair =>
            Assert.Equal(1, (double)other["parameters"][pair.Key] / (double)pair.Value, 1e-6)
        );
        Assert.Contains("absurd molecule", (await laptop.Sweep("fit", "h2.dat", "--r-unit", "bohr", "--energy-unit", "hartree")).Errors);
    }

    [Fact]
    public async Task Measured_levels_can_be_fitted()
    {
        JsonNode fit = (
            await laptop.Sweep(
                "fit",
                "--levels",
                Repository.PathOf("studies/data/F2-measured.csv"),
                "--atoms",
                "F,F",
                "--fix",
                "re=1.411",
                "--format",
                "json"
            )
        ).Json;
        Assert.InRange((double)fit["rmsd"], 0, 50);
        Assert.Equal(["de", "alpha", "eta"], fit["uncertainties"].AsObject().Select(pair => pair.Key));
    }

    [Theory]
    [InlineData("solve Cl2", "unknown molecule 'Cl2'")]
    [InlineData("solve absent.toml", "no such file")]
    [InlineData("solve F2 --method lmp", "unknown method")]
    [InlineData("solve F2 --method lpm --j 2", "needs J = 0")]
    [InlineData("solve F2 --method dvr --size 100001", "from 2 to 100000")]
    [InlineData("solve F2 --size 100", "--size")]
    [InlineData("solve F2 --potential etgp", "no built-in etgp")]
    [InlineData("solve F2 --sise 3", "--sise")]
    [InlineData("run absent.toml", "no such file")]
    [InlineData("run absent.toml --no-report --out here", "not both")]
    [InlineData("status", "no database")]
    [InlineData("worker", "needs a broker")]
    [InlineData("fit", "give a file of points")]
    public async Task An_ordinary_mistake_gets_a_line_or_two(string arguments, string words)
    {
        (await laptop.Sweep(arguments.Split(' '))).Complained(2, words);
        Assert.Empty(Directory.GetFileSystemEntries(laptop.Folder));
    }

    [Fact]
    public async Task Every_command_has_help_with_examples_that_parse_and_the_version_is_printed()
    {
        foreach (
            CommandWithExamples command in SweepCommand.Create().Subcommands.Where(command => !command.Hidden).Cast<CommandWithExamples>()
        )
        {
            Assert.Contains($"Examples:\n  sweep {command.Name}", (await laptop.Sweep(command.Name, "--help")).Succeeded().Output);
            Assert.All(command.Examples, example => Assert.Empty(SweepCommand.Create().Parse(example["sweep ".Length..]).Errors));
        }

        Assert.Matches(@"^\d+\.\d+\.\d+", (await laptop.Sweep("--version")).Succeeded().Output);
    }

    [Fact]
    public async Task Init_leaves_existing_files_alone()
    {
        laptop.Write("paper.toml", "mine");
        (await laptop.Sweep("init")).Succeeded();
        Assert.Equal("mine", laptop.Read("paper.toml"));
        Assert.Equal(File.ReadAllText(Hydrogen), laptop.Read("data/H2-fci.csv"));
    }

    private static void AssertClose(double[] expected, JsonNode json, string key, double tolerance) =>
        Assert.Equal(expected, json["levels"].AsArray().Select(level => (double)level[key]), (a, b) => Math.Abs(a - b) <= tolerance);
}
