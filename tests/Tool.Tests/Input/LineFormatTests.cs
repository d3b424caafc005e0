using Sweep.Engine.Transitions;
using Sweep.Studies.Input;
using Sweep.Studies.Transitions;

namespace Sweep.Tool.Tests.Input;

/// <summary>Files of measured lines in each format. The numbers are invented.</summary>
public sealed class LineFormatTests : IDisposable
{
    private const string Header = "isotopologue,v_upper,j_upper,v_lower,j_lower,wavenumber,uncertainty\n";
    private const double MegahertzInWavenumbers = 1 / 29979.2458;

    private readonly Workspace site = new();
    private readonly List<string> warnings = [];

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData(Header + "69Ga-1H,1,4,0,3,1590.25,0.002")]
    [InlineData("\uFEFFIsotopologue;v';J';v\";J\";Wavenumber / cm-1;Unc.\r\n69GaH;1;4;0;3;1590,25;0,002\r\n;;;;;;\r\n")]
    [InlineData("# measured in a furnace\n# iso vu ju vl jl obs err\n69Ga1H  1  4  0  3  1590.25  2e-3\n")]
    [InlineData("species\tv'\tJ'\tv''\tJ''\twavenumber\n69Ga-H\t1.0\t4.0\t0.0\t3.0\t1590.250(2)\n")]
    [InlineData("iso,v_upper,j_upper,v_lower,j_lower,frequency (THz),uncertainty (MHz)\n69Ga-1H,1,4,0,3,47.67449563345,59.9584916")]
    [InlineData("iso,v_upper,j_upper,v_lower,j_lower,position,sigma,unit\n69Ga-1H,1,4,0,3,47674.49563345,0.0599584916,GHz")]
    public void A_table_is_read_as_people_save_it(string text)
    {
        TransitionSet set = Read(text).Set;
        Transition line = Assert.Single(set.Lines);
        Assert.Equal("69Ga,1H", $"{set.Reference}");
        Assert.Equal((LineKind.Within, 1, 4, 0, 3), (line.Kind, line.VUpper, line.JUpper, line.VLower, line.JLower));
        Assert.Equal(1590.25, line.Wavenumber, 1e-8);
        Assert.Equal(0.002, line.Uncertainty, 1e-10);
    }

    [Fact]
    public void A_cell_may_have_its_own_unit_and_every_skipped_line_is_named()
    {
        MeasuredLines lines = Read(
            Header
                + "12C-16O,0,1,0,0,115000.5 MHz,5 kHz\n12C-16O,1,1,0,0,,0.001\nsecond band\n12C-16O,2,1,0,0,4260,900\n"
                + "13C-16O,1,1,0,0,2100,0.001"
        );
        Assert.Equal(115000.5 * MegahertzInWavenumbers, lines.Set.Lines[0].Wavenumber, 1e-12);
        Assert.Equal(0.005 * MegahertzInWavenumbers, lines.Set.Lines[0].Uncertainty, 1e-15);
        Assert.Equal([(2, 0), (6, 1)], lines.Set.Lines.Select(line => (line.Line, line.Isotopologue)));
        Assert.Equal([3, 4, 5], lines.Skipped.Select(line => line.Line));
        Assert.Equal(3, warnings.Count(warning => warning.Contains("skipped 1 line")));
    }

    [Fact]
    public void Lines_share_a_free_level_by_their_series_or_by_its_labels()
    {
        MeasuredLines lines = Read(
            """
            isotopologue,state_upper,v_upper,j_upper,state_lower,v_lower,j_lower,wavenumber,uncertainty,series
            7Li-7Li,A,2,5,X,0,4,14500,0.01,
            7Li-7Li,A,2,5,X,1,6,14140,0.01,
            7Li-7Li,A,2,5,X,1,5,14150,0.01,
            7Li-7Li,,,,X,3,9,13000,0.01,green
            7Li-7Li,,,,X,4,9,12700,0.01,green
            7Li-7Li,limit,,,X,40,0,3.1,0.01,
            7Li-7Li,B,0,1,A,0,0,6000,0.01,
            """
        );
        Assert.Equal([0, 0, 1, 2, 2, -1], lines.Set.Lines.Select(line => line.FreeLevel));
        Assert.Equal(LineKind.Binding, lines.Set.Lines[^1].Kind);
        Assert.Equal(new SkippedLine(8, "with no level in the state X"), Assert.Single(lines.Skipped));
    }

    [Fact]
    public void A_data_file_of_dPotFit_is_read()
    {
        MeasuredLines lines = Read(
            """
              1  0 'X0' 'X0' 14 15   a band
                3 1  1 1  2310,5  1.d-3   with a decimal comma
               -1 -1 -1 -1 -1 -1
              0  0 'FLS' 'X0' 14 14
                2 1  7 1  15000.0  0.01
                3 1  7 1  12800.0  0.01
               -1 -1 -1 -1 -1 -1
              0  0 'WID' 'X0' 14 14
                2 1  7 1  0.3  0.01
               -1 -1 -1 -1 -1 -1
             -1 -1 'X0' 'X0' 14 14
            """,
            ("atoms", "N,N")
        );
        Assert.Equal(["14N,15N", "14N,14N"], lines.Set.Isotopologues.Select(atoms => $"{atoms}"));
        Assert.Equal(new Transition(2, 0, LineKind.Within, 1, 3, 0, 1, 2310.5, 0.001), lines.Set.Lines[0]);
        Assert.Equal(new Transition(6, 1, LineKind.FreeUpper, -1, -1, 3, 7, 12800, 0.01) { FreeLevel = 0 }, lines.Set.Lines[2]);
        Assert.Equal(9, Assert.Single(lines.Skipped).Line);
        Assert.Contains(warnings, warning => warning.Contains("decimal point"));
    }

    [Theory]
    [InlineData("")]
    [InlineData(" 0.5")]
    public void MARVELs_transitions_are_read_with_one_uncertainty_or_two(string first)
    {
        MeasuredLines lines = Read(
            $"""
            2740.5{first} 0.002 X 1 1 e X 0 0 e 99AbCd.1
            2765.1{first} 0.002 X 1 2 e X 0 1 e 99AbCd.2
            -2790.0{first} 0.002 X 1 3 e X 0 2 e 99AbCd.3
            23600.0{first} 0.01 A 0 4 f X 0 4 e 01EfGh.1
            """,
            ("atoms", "C,H")
        );
        Assert.Equal(new Transition(2, 0, LineKind.Within, 1, 2, 0, 1, 2765.1, 0.002), lines.Set.Lines[1]);
        Assert.Equal((LineKind.FreeUpper, "01EfGh"), (lines.Set.Lines[2].Kind, lines.Listed[2].Source));
        Assert.Contains("rejected", Assert.Single(lines.Skipped).Reason);
    }

    [Fact]
    public void HITRANs_records_are_read()
    {
        static string Record(string kind, string position, string branch, int code) =>
            (
                $"{kind}{position.PadLeft(12)} 1.000E-20 1.000E+01.05000.050  100.00000.70-.002000"
                + "1".PadLeft(15)
                + "0".PadLeft(15)
                + $"{new string(' ', 20)}{branch}      {code}"
            ).PadRight(160, '0');
        MeasuredLines lines = Read(
            string.Join(
                '\n',
                Record(" 52", "2100.100000", "R  0", 4),
                Record(" 51", "2100.200000", "P 11", 3),
                Record(" 21", "2100.3", "P  2", 3)
            )
        );
        Assert.Equal(["12C,16O", "13C,16O"], lines.Set.Isotopologues.Select(atoms => $"{atoms}"));
        Assert.Equal(
            [
                new Transition(1, 1, LineKind.Within, 1, 1, 0, 0, 2100.1, 1e-4),
                new Transition(2, 0, LineKind.Within, 1, 10, 0, 11, 2100.2, 1e-3),
            ],
            lines.Set.Lines
        );
        Assert.Equal(3, Assert.Single(lines.Skipped).Line);
    }

    [Fact]
    public void A_line_may_be_named_by_its_branch_and_a_repeated_one_is_named()
    {
        MeasuredLines lines = Read(
            "v',v\",line,wavenumber,uncertainty\n1,0,R(3),2963.29,0.01\n1,0,P 2,2843.62,0.01\n1,0,s0,2950.1,0.01\n1,0,R(3),2963.29,0.01",
            ("atoms", "1H,35Cl")
        );
        Assert.Equal([(4, 3), (1, 2), (2, 0), (4, 3)], lines.Set.Lines.Select(line => (line.JUpper, line.JLower)));
        Assert.Contains(warnings, warning => warning.Contains("1 line (at 5 in the file)") && warning.Contains("repeat"));
        string impossible = "v',v\",branch,wavenumber,uncertainty\n1,0,P(0),2963.29,0.01";
        Assert.Contains("names no line", Assert.Throws<InputException>(() => Read(impossible, ("atoms", "1H,35Cl"))).Message);
    }

    [Theory]
    [InlineData("69Ga-1H,1,4,0,3,1590.2*,0.002", "a mark after it")]
    [InlineData("69Ga-1H,1,4,0,3,15x0,0.002", "wavenumber", "line's position")]
    [InlineData("69Ga-1H,1,4.5,0,3,1590,0.002", "j_upper")]
    [InlineData("69Ga-1H,1,4,0,3,1590,0", "uncertainty must be")]
    [InlineData("69Ga-1H,1,4,1,4,1590,0.002", "to itself")]
    [InlineData("69Ga-1H,1,4,0,3,1590,25,0,002", "9 cells")]
    [InlineData("69Xx-1H,1,4,0,3,1590,0.002", "Xx")]
    [InlineData("27Al-1H,1,4,0,3,1590,0.002", "Al")]
    public void A_bad_row_is_refused_by_its_line(string row, params string[] anyOf)
    {
        string message = Assert.Throws<InputException>(() => Read($"{Header}69Ga-1H,1,1,0,0,1560,0.002\n{row}")).Message;
        Assert.Contains("lines.txt:3", message);
        Assert.True(anyOf.Any(message.Contains), message);
    }

    private MeasuredLines Read(string text, params (string Key, string Value)[] keys)
    {
        var block = new Block(new Place("options"), fromCommandLine: true);
        foreach (var (key, value) in keys.Append((MeasuredLines.Key, site.Write("lines.txt", text))))
        {
            Entry Of(object given) => new(key, given, block.Place);
            block.Set(Of(key == "atoms" ? value.Split(',').Select(Of).ToList() : value));
        }

        return MeasuredLines.Read(block, warnings);
    }
}
