using System.Runtime.InteropServices;
using Sweep.Engine.Lines;
using Sweep.Engine.Molecules;
using Sweep.Harness;
using Sweep.Reporting.Text;
using Sweep.Tests;

namespace Sweep.Benchmarks;

/// <summary>CO's lines beside line_baseline.py, on the same curve and dipole, and the whole command.</summary>
internal static class LineComparison
{
    private const int Levels = 42,
        LastJ = 150;

    /// <summary>Strengths are compared up to this overtone. Far beyond it both sides are rounding error.</summary>
    private const int HighestOvertone = 5;

    public static async Task PrintAsync()
    {
        using var workspace = new Workspace();
        Molecule co = CarbonMonoxide.Table;
        IEnumerable<double> distances = Enumerable.Range(0, 5500).Select(i => 0.55 + 0.001 * i);
        string curves = workspace.Write(
                "curves.txt",
                string.Join('\n', distances.Select(r => $"{r} {co.Potential.FromLimit(r)} {CarbonMonoxide.Dipole.At(r)}"))
            ),
            output = workspace.Write("lines.bin", "");
        Timing theirs = await Baseline.JsonOf<Timing>(
            Baseline.Command(false, "line_baseline.py", curves, $"{co.ReducedMass}", $"{Levels}", $"{LastJ}", output)
        );

        int[] vs = [.. Enumerable.Range(0, Levels)];
        var options = new LineOptions
        {
            UpperV = vs,
            LowerV = vs,
            J = [.. Enumerable.Range(0, LastJ + 1)],
        };
        Line[] lines = [];
        void Compute(int? threads) => lines = LineList.Of(co, CarbonMonoxide.Dipole, options with { Threads = threads }).ToArray(out _);
        double[] ours = Turns.Least(5, () => Compute(1), () => Compute(null));

        var expected = MemoryMarshal
            .Cast<byte, double>(File.ReadAllBytes(output))
            .ToArray()
            .Chunk(7)
            .ToDictionary(row => (new LevelLabel((short)row[0], (short)row[1]), new LevelLabel((short)row[2], (short)row[3])));
        if (expected.Count != lines.Length)
            throw new InvalidOperationException($"the baseline has {expected.Count} lines and Sweep {lines.Length}");
        double wavenumbers = lines.Max(line => Math.Abs(line.Wavenumber - expected[(line.Upper, line.Lower)][4]));
        double[] strengths =
        [
            .. lines
                .Where(line => Math.Abs(line.Upper.V - line.Lower.V) <= HighestOvertone)
                .Select(line => Math.Abs(line.EinsteinA / expected[(line.Upper, line.Lower)][5] - 1))
                .Order(),
        ];

        Console.WriteLine(
            $"{lines.Length:N0} lines. Wavenumbers differ by {wavenumbers:0e0} cm-1 at most, and 99% of the A up to Δv = {HighestOvertone} by {strengths[strengths.Length * 99 / 100]:0e0}."
        );
        Markdown.Head("what", "time", "times faster");
        Markdown.Row($"baseline: {theirs.Driver}", Words.Duration(theirs.Seconds), "");
        Markdown.Row("Sweep, one thread", Words.Duration(ours[0]), $"{theirs.Seconds / ours[0]:F1}");
        Markdown.Row($"Sweep, {Environment.ProcessorCount} threads", Words.Duration(ours[1]), $"{theirs.Seconds / ours[1]:F1}");
        string table = workspace.Write("CO.csv", File.ReadAllText(Repository.PathOf(CarbonMonoxide.File)));
        double command = double.PositiveInfinity;
        for (int run = 0; run < 5; run++)
            command = Math.Min(
                command,
                (
                    await TimedRun.OfCommand(
                        workspace,
                        "lines",
                        table,
                        "--atoms",
                        "C,O",
                        "--v",
                        $"0-{Levels - 1}",
                        "--j",
                        $"0-{LastJ}",
                        "--format",
                        "exomol",
                        "--out",
                        "lists"
                    )
                ).Seconds
            );
        Markdown.Row("the whole command, from the table to ExoMol's files", Words.Duration(command), "");
    }
}
