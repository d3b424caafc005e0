using System.Text.Json.Nodes;
using Sweep.Coordinator.Output;
using Sweep.Engine.Lines;

namespace Sweep.Tool.Tests.Commands;

public sealed class LinesTests : IDisposable
{
    private static readonly string[] Hydride =
        "lines --atoms H,35Cl --potential morse --de 37000 --re 1.27 --alpha 1.9 --dipole 1.09,0.95".Split(' ');

    private const string UpperState = """
        [[molecule]]
        potential = "morse"
        de = 15000
        re = 1.4
        alpha = 1.9
        omega = 1
        term_energy = "6 eV"

        """;

    private readonly Workspace laptop = new();

    public void Dispose() => laptop.Dispose();

    [Fact]
    public async Task Every_format_holds_the_same_lines_and_astroquery_reads_the_par_file()
    {
        string[] asked = [.. Hydride, "--v", "0-12"];
        JsonNode list = (await laptop.Sweep([.. asked, "--format", "json", "--plot", "sticks.svg"])).Json;
        JsonNode[] lines = [.. list["lines"].AsArray()];
        Assert.Equal(lines.Length, (int)list["line_count"]);
        Assert.True((int)list["removed"]["v"] > 0);
        Assert.Contains("<polyline", laptop.Read("sticks.svg"));

        (await laptop.Sweep([.. asked, "--format", "exomol", "--out", "lists", "--keep-noise"])).Succeeded();
        string[] Records(string ending) => File.ReadAllLines(laptop.PathOf($"lists/1H-35Cl__H35Cl.{ending}"));
        string[] states = Records("states"),
            transitions = Records("trans");
        Assert.Equal(
            (double)list["partition_function"],
            states.Sum(state => int.Parse(state[26..32]) * Math.Exp(-1.438776877 * double.Parse(state[13..25]) / 296)),
            1e-6
        );
        Assert.Equal("   296.0 " + ((double)list["partition_function"]).ToString("F4").PadLeft(15), Records("pf")[295]);
        Assert.Equal(lines.Length, transitions.Length);
        foreach (var (line, record) in lines.Zip(transitions))
        {
            var (upper, lower) = (states[int.Parse(record[..12]) - 1], states[int.Parse(record[13..25]) - 1]);
            Assert.Equal((double)line["wavenumber"], double.Parse(upper[13..25]) - double.Parse(lower[13..25]), 2e-6);
            Assert.Equal(((int)line["j_upper"], $"{(double)line["einstein_a"]:0.0000E+00}"), (int.Parse(upper[33..40]), record[26..36]));
        }

        (await laptop.Sweep([.. asked, "--format", "hitran", "--out", "list.par", "--keep-noise"])).Succeeded();
        Assert.All(File.ReadLines(laptop.PathOf("list.par")), record => Assert.Equal(160, record.Length));
        const string reader = """
            import json, types
            from astroquery.hitran import Hitran
            table = Hitran._parse_result(types.SimpleNamespace(text=open("list.par").read()))
            print(json.dumps([[float(row[key]) for key in ("molec_id", "local_iso_id", "nu", "sw", "a", "elower", "gp")] for row in table]))
            """;
        JsonArray read = (
            await laptop.Launch(File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3", "-c", reader).End()
        ).Json.AsArray();
        Assert.Equal(lines.Length, read.Count);
        foreach (var (line, row) in lines.Zip(read))
        {
            double[] expected =
            [
                15,
                1,
                (double)line["wavenumber"],
                0.757587 * (double)line["intensity"],
                (double)line["einstein_a"],
                (double)line["e_lower"],
                8 * (2 * (int)line["j_upper"] + 1),
            ];
            Assert.All(expected.Zip(row.AsArray()), pair => Assert.Equal(pair.First, (double)pair.Second, 1e-3 * pair.First + 1e-37));
        }
    }

    [Fact]
    public async Task A_dipole_reads_the_same_from_a_column_a_file_in_other_units_and_a_series()
    {
        double[] r = [.. Enumerable.Range(0, 60).Select(i => 0.7 * Math.Pow(1.04, i))];
        laptop.Write(
            "scan.csv",
            "R/Å;E (cm-1);Dipole (D)\n"
                + string.Join(
                    '\n',
                    r.Select(x => $"{x};{37_000 * Math.Pow(1 - Math.Exp(-1.9 * (x - 1.27)), 2)};{1.09 + 0.95 * (x - 1.27)}")
                )
        );
        laptop.Write(
            "dipole.dat",
            string.Join('\n', r.Reverse().Select(x => $"{x / 0.529177210903} {(1.09 + 0.95 * (x - 1.27)) / 2.541746473}"))
        );
        string[][] ways =
        [
            Hydride,
            ["lines", "scan.csv", "--atoms", "H,Cl"],
            [.. Hydride[..^2], "--dipole-file", "dipole.dat", "--dipole-unit", "au", "--dipole-r-unit", "bohr"],
        ];
        JsonNode[] lists =
        [
            .. (await Task.WhenAll(ways.Select(way => laptop.Sweep([.. way, "--v", "0-2", "--j", "0-3", "--format", "json"])))).Select(
                end => end.Json
            ),
        ];
        Assert.All(lists, list =>
            Assert.Equal(
                lists[0]["lines"].AsArray().Select(line => (double)line["einstein_a"]),
                list["lines"].AsArray().Select(line => (double)line["einstein_a"]),
                (a, b) => Math.Abs(a / b - 1) < 1e-5
            )
        );
    }

    [Fact]
    public async Task Two_states_give_bands_and_a_cross_section_with_its_numbers()
    {
        laptop.Write("upper.toml", UpperState + "transition_dipole = [0.5]");
        JsonNode list = (
            await laptop.Sweep([
                .. Hydride[..^2],
                .. "--upper upper.toml --j 0-30 --wavenumber 45000..60000 --lorentz 1 --plot band.svg --format json".Split(' '),
            ])
        ).Json;
        JsonNode[] lines = [.. list["lines"].AsArray()];
        Assert.All(lines, line => Assert.Equal((int)line["j_upper"] == (int)line["j_lower"] ? "f" : "e", (string)line["parity_upper"]));
        double[][] points =
        [
            .. File.ReadLines(laptop.PathOf("band.cross-section.csv")).Skip(1).Select(row => row.Split(',').Select(double.Parse).ToArray()),
        ];
        Assert.Equal(1, points.Sum(point => point[1]) * (points[1][0] - points[0][0]) / lines.Sum(line => (double)line["intensity"]), 1e-3);
    }

    /// <summary>With a constant moment, every strength goes as its square.</summary>
    [Theory]
    [InlineData("dipole = [3]\ntransition_dipole = [2]", "", 2, "transition_dipole")]
    [InlineData("dipole = [3]", "", 3, "dipole")]
    [InlineData("dipole = [3]\ntransition_dipole = [2]", "--transition-dipole 5", 5, "transition_dipole")]
    [InlineData("transition_dipole = [2]", "--dipole-unit au", 2 * 2.541746473, "transition_dipole")]
    [InlineData("transition_dipole_r = [1, 2, 3, 4, 5]\ntransition_dipole = [4, 4, 4, 4, 4]", "", 4, "transition_dipole")]
    [InlineData("transition_dipole_file = 'both.csv'\ntransition_dipole_r_column = 1", "", 7, "transition_dipole")]
    [InlineData("", "--upper both.csv --te 48000 --upper-omega 1", 7, "transition_dipole")]
    public async Task Bands_take_the_transition_dipole_and_say_so_if_there_is_none(string keys, string options, double debye, string used)
    {
        laptop.Write("upper.toml", UpperState + keys);
        IEnumerable<double> radii = Enumerable.Range(0, 30).Select(i => 0.8 * Math.Pow(1.07, i));
        laptop.Write(
            "both.csv",
            "r (angstrom),energy (cm-1),dipole (D),transition dipole (D)\n"
                + string.Join('\n', radii.Select(r => $"{r},{15000 * Math.Pow(1 - Math.Exp(-1.9 * (r - 1.4)), 2)},3,7"))
        );
        string[] given = (keys.Length > 0 ? $"--upper upper.toml {options}" : options).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] asked = [.. Hydride[..^2], .. "--v 0 --j 0-1 --format json".Split(' ')];
        JsonNode list = (await laptop.Sweep([.. asked, .. given])).Json;
        JsonNode unit = (await laptop.Sweep([.. asked, .. keys.Length > 0 ? given[..2] : given, "--dipole", "1"])).Json;
        Assert.Equal(debye, (double)list["lines"][0]["moment"] / (double)unit["lines"][0]["moment"], 1e-6);
        Assert.Equal(used, (string)list["dipole_used"]);
        Assert.Equal(used == "dipole", list["warnings"].ToJsonString().Contains("has no transition_dipole"));
    }

    [Fact]
    public async Task A_charge_in_the_options_is_that_of_both_states()
    {
        string state = UpperState + "atoms = ['H', '35Cl']\ntransition_dipole = [1]\n";
        laptop.Write("neutral.toml", state);
        laptop.Write("ion.toml", state + "charge = 1");
        string[] asked = "--v 0 --j 1-2 --format csv".Split(' ');
        Finished byFiles = await laptop.Sweep(["lines", "ion.toml", "--upper", "ion.toml", .. asked]);
        Finished byOption = await laptop.Sweep(["lines", "neutral.toml", "--upper", "neutral.toml", "--charge", "1", .. asked]);
        Assert.Equal(byFiles.Succeeded().Output, byOption.Succeeded().Output);
        Assert.Contains("atoms and charge", (await laptop.Sweep("lines", "ion.toml", "--upper", "neutral.toml")).Exited(2).Errors);
    }

    [Fact]
    public async Task Bands_say_whose_levels_are_listed_and_that_the_lower_states_transition_dipole_is_idle()
    {
        laptop.Write("lower.toml", UpperState + "atoms = ['H', '35Cl']\ntransition_dipole = [1]");
        laptop.Write("upper.toml", UpperState + "dipole = [2]");
        Finished run = await laptop.Sweep("lines lower.toml --upper upper.toml --v 0 --j 1 --levels".Split(' '));
        Assert.Contains("the upper state's levels", run.Succeeded().Output);
        Assert.Contains("the lower state's transition_dipole was not used", run.Errors);
    }

    /// <summary>HeH+'s dipole becomes HeD+'s by adding -4.80320 r (m2/M less its value for HeH+).</summary>
    [Fact]
    public async Task A_study_and_the_command_give_an_ion_the_same_lines_with_every_option()
    {
        const string curve = "--charge 1 --potential morse --de 16000 --re 0.78 --alpha 2.7";
        laptop.Write(
            "ion.toml",
            """
            [[molecule]]
            name = "ion"
            atoms = ["He", "D"]
            reference_atoms = ["He", "H"]
            charge = 1
            potential = "morse"
            de = 16000
            re = 0.78
            alpha = 2.7
            dipole = [1.5, 4]
            [[lines]]
            delta_v = "-1..0"
            quasibound = true
            max_width = 0.5
            """
        );
        (await laptop.Compute("ion.toml")).Succeeded();
        JsonArray stored = await laptop.Query("SELECT einstein_a FROM lines ORDER BY wavenumber");
        double slope = -4.80320 * (2.014102 / 6.016705 - 1.007825 / 5.010428);
        string options = $"--dipole {1.5 + 0.78 * slope},{4 + slope} --delta-v=-1..0 --quasibound --max-width 0.5 --format json";
        JsonArray lines = (await laptop.Sweep($"lines --atoms He,D {curve} {options}".Split(' '))).Json["lines"].AsArray();
        Assert.Equal(lines.Count, stored.Count);
        Assert.All(lines.Zip(stored), pair => Assert.Equal(1, (double)pair.First["einstein_a"] / (double)pair.Second["einstein_a"], 1e-5));
        Assert.Contains(lines, line => line["width"] is not null);
    }

    [Theory]
    [InlineData("F2 --max-width 1", 2, "--max-width needs --quasibound")]
    [InlineData("F2 --quasibound --max-width 0", 2, "--max-width")]
    [InlineData("F2 --air-width 0.1", 2, "hitran and exomol-database")]
    [InlineData("F2 --air-width 1.5 --format hitran", 2, "from 0 to 0.9999")]
    [InlineData("F2 --reduced-mass 9 --dipole 1 --format exomol-database", 2, "give atoms")]
    [InlineData("F2 --upper F2 --te 9000", 2, "no transition dipole")]
    [InlineData("F2 --atoms H,F", 2, "has no dipole")]
    [InlineData("F2 --format csv", 0, "identical nuclei have no dipole lines")]
    [InlineData("F2 --atoms O,H --dipole 1 --v 0 --j 0-1", 0, "9 electrons")]
    [InlineData("F2 --multiplicity 3", 2, "spin structure")]
    [InlineData("F2 --upper F2 --dipole 1", 2, "--term-energy")]
    [InlineData("F2 --upper F2 --upper-omega 2 --te 9000 --dipole 1", 2, "--upper-omega: omega changes by more than one")]
    [InlineData("F2 --upper F2 --te 9000 --dipole 1 --transition-dipole=2", 2, "give --transition-dipole alone")]
    [InlineData("F2 --atoms H,F --transition-dipole 2", 2, "--transition-dipole: this option needs --upper")]
    [InlineData("F2 --atoms H,F --dipole 2 --transition-dipole-unit au", 2, "--transition-dipole-unit: this option needs --upper")]
    [InlineData("F2 --atoms H,F --dipole 1 --j 0-1 --delta-v 1 --format csv", 0, " of other delta_v")]
    [InlineData("F2 --atoms H,F --dipole 1 --j 0-1 --v 0-2 --delta-v 1 --format csv", 0, " of other v or delta_v")]
    [InlineData("F2 --atoms H,D --charge 1 --dipole 1 --v 0 --j 0-1", 0, "with 1 electron this")]
    [InlineData("F2 --wavenumber 30..20", 2, "--wavenumber")]
    [InlineData("F2 --temperature 0", 2, "--temperature")]
    [InlineData("F2 --dipole-column mu", 2, "needs a dipole")]
    [InlineData("F2 --doppler", 2, "--plot")]
    public async Task What_has_no_list_is_told_so(string arguments, int code, string words) =>
        Assert.Contains(words, (await laptop.Sweep(["lines", .. arguments.Split(' ')])).Exited(code).Errors);

    [Fact]
    public void More_lines_than_are_held_still_come_in_order()
    {
        var random = new Random(16);
        Line[] lines = [.. Enumerable.Range(0, 9000).Select(i => new Line(default, default, random.NextDouble(), i, 0, 0, 0, 0))];
        using var sorted = new SortedLines(mostHeld: 2000);
        foreach (Line[] run in lines.Chunk(700))
            sorted.Add(run);
        Assert.Equal(lines.OrderBy(line => line.Wavenumber), sorted);
        Assert.Equal(9000, sorted.Count());
    }

    [Fact]
    public async Task A_study_stores_what_the_command_prints_and_reuses_replaces_and_deletes_it()
    {
        const string molecules = """
            [[molecule]]
            name = "HCl"
            atoms = ["H", "35Cl"]
            potential = "morse"
            de = 37000
            re = 1.27
            alpha = 1.9
            dipole = [1.09, 0.95]
            [[molecule]]
            builtin = "model"

            """;
        string first = laptop.Write("first.toml", molecules + "[[lines]]\nv = \"0..3\"\n"),
            second = laptop.Write(
                "second.toml",
                molecules + "[[lines]]\nv = \"0..3\"\n[[lines]]\nname = \"hot\"\ntemperature = 2000\nthreshold = 1e-24\n"
            );
        Assert.Contains("no line list for model", (await laptop.Compute(first)).Succeeded().Errors);
        JsonNode printed = (await laptop.Sweep([.. Hydride, "--v", "0-3", "--format", "json"])).Json;
        Assert.Equal(
            printed["lines"].AsArray().Select(line => (double)line["intensity"]),
            (await laptop.Query("SELECT intensity FROM lines ORDER BY wavenumber")).Select(row => (double)row["intensity"])
        );
        Assert.Contains("1 result to compute, 3 already stored", (await laptop.Sweep("run", second)).Succeeded().Errors);
        Assert.Contains("Partition functions", laptop.Read("report/second/report.html"));
        Assert.Equal(2, (int)(await laptop.Status("second"))["analyses"][0]["done"]);

        long stored = laptop.Count("line");
        Assert.Contains("4 results to compute", (await laptop.Compute(second, "--fresh")).Succeeded().Errors);
        Assert.Equal(stored, laptop.Count("line"));
        laptop.Peek(session => session.Execute("UPDATE analysis SET failed = true, message = 'no memory'"));
        Assert.Contains("no memory", (await laptop.Compute(first)).Exited(1).Errors);
        (await laptop.Sweep("retry", "first")).Succeeded();
        (await laptop.Sweep("delete", "second")).Succeeded();
        Assert.Equal((printed["lines"].AsArray().Count, 1), (laptop.Count("line"), laptop.Count("analysis WHERE NOT failed")));
    }
}
