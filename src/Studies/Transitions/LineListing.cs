using Sweep.Engine.Molecules;
using Sweep.Studies.Input;

namespace Sweep.Studies.Transitions;

/// <summary>One end of a line as a file labels it. A quantum number that it does not give is -1.</summary>
/// <param name="State">Empty if the file names none.</param>
internal readonly record struct LineEnd(string State, int V, int J, string Parity = "")
{
    /// <summary>The state of the upper end of a binding energy.</summary>
    public const string Limit = "limit";
}

/// <summary>A line as a file gives it, in cm-1.</summary>
/// <param name="Atoms">Null if the file does not say.</param>
/// <param name="Uncertainty">Null if it gives none.</param>
internal sealed record ListedLine(int Line, AtomPair? Atoms, LineEnd Upper, LineEnd Lower, double Wavenumber, double? Uncertainty)
{
    /// <summary>Names the fluorescence series whose lines share one upper level; empty for any other line.</summary>
    public string Series { get; init; } = "";

    public string Source { get; init; } = "";
}

/// <summary>A line of a file that is not fitted.</summary>
/// <param name="Reason">It follows the words "skipped so many lines".</param>
internal sealed record SkippedLine(int Line, string Reason);

/// <summary>What the reader of one format finds in a file.</summary>
internal sealed class LineListing(TextFile file)
{
    private const int LongestQuote = 60;

    public List<ListedLine> Lines { get; } = [];

    public List<SkippedLine> Skipped { get; } = [];

    /// <summary>What it assumed or repaired.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The isotopologue that its format puts first; null for that of the first line.</summary>
    public AtomPair? Reference { get; set; }

    /// <summary>Null if the file does not say.</summary>
    public int? Charge { get; set; }

    public Place Whole => new(file.Path);

    public static string Quote(string text) => $"'{text[..Math.Min(LongestQuote, text.Length)]}'";

    public Place At(int line) => new(file.Path, line);

    /// <param name="name">v or J, as the file calls it.</param>
    public int QuantumNumber(string text, string name, int line)
    {
        double? value = int.TryParse(text, out int whole) ? whole : NumberText.Parse(text, '.') ?? NumberText.Parse(text, ',');
        if (value is >= 0 and <= Molecule.MaxJ && double.IsInteger(value.Value))
            return (int)value;
        string cause = value % 1 == 0.5 ? "; half-integer J belong to states with spin, which cannot be fitted" : "";
        throw At(line).Error($"{name} must be a whole number from 0 to {Molecule.MaxJ:N0}, not {Quote(text)}{cause}");
    }

    public double Number(string text, string name, int line) =>
        NumberText.Parse(text, '.') ?? throw At(line).Error($"the {name} {Quote(text)} is not a finite number");
}
