using System.Diagnostics;
using Sweep.Engine.Lines;
using Sweep.Reporting.Lines;
using Sweep.Reporting.Text;
using Sweep.Studies.Definitions;

namespace Sweep.Coordinator.Output;

/// <summary>Computes a list's lines, saying how far it has come, and writes them as a table, CSV or JSON.</summary>
internal sealed class LineReport : IDisposable
{
    private static readonly TimeSpan BetweenNotices = TimeSpan.FromSeconds(2);

    private readonly Stopwatch quiet = Stopwatch.StartNew();

    /// <param name="warnings">Those of the input, to which the list's are added.</param>
    /// <param name="withEveryLifetime">Whether <see cref="Lifetimes"/> must cover the levels that the filters leave out.</param>
    public LineReport(GridMolecule member, LineList list, List<string> warnings, bool withEveryLifetime = false)
    {
        (Member, List, Warnings) = (member, list, warnings);
        long count = 0;
        void Take(IReadOnlyList<Line> run, double done)
        {
            Lines.Add(run);
            Progress($"{done:0%} computed, {Words.Count(count += run.Count, "line")} so far");
        }

        if (withEveryLifetime)
            (Summary, Lifetimes) = list.StreamWithEveryLifetime(Take);
        else
            Summary = Lifetimes = list.Stream(Take);
        Lines.Complete();
        warnings.AddRange([.. list.Warnings, .. Summary.Warnings]);
    }

    public GridMolecule Member { get; }

    public LineList List { get; }

    public LineSummary Summary { get; }

    public LineSummary Lifetimes { get; }

    public List<string> Warnings { get; }

    public SortedLines Lines { get; } = new();

    /// <summary>The key that gave the dipole; null if there is none.</summary>
    private string? DipoleKey =>
        List.Dipole is null ? null
        : List.Upper == List.Lower || List.Options.UsesOwnDipole ? "dipole"
        : "transition_dipole";

    /// <param name="path">Null for standard output.</param>
    public static void Send(string? path, Action<Stream> write)
    {
        if (path is null)
            write(Terminal.OpenStandardOutput());
        else
            Files.Write(path, write);
    }

    /// <param name="levels">Whether the levels are wanted instead of the lines.</param>
    public void Write(Stream stream, string format, bool levels)
    {
        using TextWriter output = Terminal.Text(stream);
        if (format == "json")
        {
            WriteJson(output, levels);
        }
        else if (format == "csv")
        {
            Csv.Write(levels ? LineRows.Levels(List, Summary) : LineRows.Lines(List, Lines), output);
        }
        else
        {
            output.WriteLine($"{Member.Grid.Name} {Member.Variant}".TrimEnd() + $": {LineRows.Account(List.Options, Summary)}");
            output.WriteLine(
                $"Q({List.Options.Temperature} K) = {List.PartitionFunction:G6} over {Words.Count(List.Levels.Count, "level")}; "
                    + "energies in cm-1, A in 1/s, intensities in cm/molecule, lifetimes in s\n"
            );
            if (levels && List.Upper != List.Lower)
                output.WriteLine("the upper state's levels, counted from the lowest level of either state\n");
            TextTable.Write(levels ? ReadableLineRows.Levels(List, Summary) : ReadableLineRows.Lines(List, Lines), output, _ =>
                "0.000e+00"
            );
        }
    }

    public void Dispose() => Lines.Dispose();

    /// <summary>Says so, unless something was said a moment ago.</summary>
    private void Progress(string notice)
    {
        if (quiet.Elapsed < BetweenNotices)
            return;
        Terminal.Say(notice);
        quiet.Restart();
    }

    private void WriteJson(TextWriter output, bool levelsOnly)
    {
        var head = new Fields
        {
            ["molecule"] = Member.Grid.Name,
            ["atoms"] = Member.Molecule.Atoms?.ToString(),
            ["dipole_used"] = DipoleKey,
            ["temperature"] = List.Options.Temperature,
            ["partition_function"] = List.PartitionFunction,
            ["line_count"] = Summary.Count,
            ["noise_count"] = Summary.Noise,
            ["quasibound_left_out"] = List.QuasiboundLeftOut,
            ["removed"] = new Fields
            {
                ["j"] = Summary.OutsideJ,
                ["v"] = Summary.OutsideV,
                ["wavenumber"] = Summary.OutsideWavenumbers,
                ["threshold"] = Summary.BelowThreshold,
                ["inverted"] = Summary.Inverted,
            },
            ["warnings"] = Warnings.Distinct(),
        };
        output.Write(Json.Text(head, indented: true)[..^2] + ",\n\"levels\": ");
        Json.Write(LineRows.Levels(List, Summary), output, asArray: true);
        if (!levelsOnly)
        {
            output.Write(",\"lines\": ");
            Json.Write(LineRows.Lines(List, Lines), output, asArray: true);
        }

        output.WriteLine('}');
    }
}
