using Sweep.Engine.Transitions;

namespace Sweep.Studies.Transitions;

/// <summary>Says which ends of a line are levels of the fitted state, and numbers the free levels at the other ends.</summary>
internal sealed class LevelAssignment(LineListing listing, string state, int omega)
{
    private readonly Dictionary<(int Isotopologue, LineEnd End, string Series), int> freeLevels = [];

    /// <summary>Null for a line that is skipped.</summary>
    public LineKind? KindOf(ListedLine line)
    {
        bool hasLower = IsFitted(line.Lower),
            hasUpper = IsFitted(line.Upper) && line.Series.Length == 0;
        if (!hasLower && !hasUpper)
        {
            listing.Skipped.Add(new(line.Line, $"with no level in the state {state}"));
            return null;
        }

        return !hasLower ? LineKind.FreeLower
            : line.Upper.State == LineEnd.Limit ? LineKind.Binding
            : hasUpper ? LineKind.Within
            : LineKind.FreeUpper;
    }

    public Transition Assign(ListedLine line, LineKind kind, int isotopologue)
    {
        var (upper, lower) = (line.Upper, line.Lower);
        RequireLabels(lower, "lower", line.Line, kind != LineKind.FreeLower);
        if (kind != LineKind.Binding && line.Series.Length == 0)
            RequireLabels(upper, "upper", line.Line, kind != LineKind.FreeUpper);
        if (kind == LineKind.Within && (upper.V, upper.J) == (lower.V, lower.J))
            throw listing.At(line.Line).Error("this line joins a level to itself; if its ends are in two states, name them");
        return new(line.Line, isotopologue, kind, upper.V, upper.J, lower.V, lower.J, line.Wavenumber, line.Uncertainty!.Value)
        {
            FreeLevel = kind is LineKind.FreeUpper or LineKind.FreeLower ? FreeLevelOf(line, kind, isotopologue) : -1,
        };
    }

    private bool IsFitted(LineEnd end) => end.State.Length == 0 || end.State == state;

    private void RequireLabels(LineEnd end, string which, int line, bool isFitted)
    {
        if (end.V < 0 || end.J < 0)
            throw listing
                .At(line)
                .Error($"this line needs v_{which} and j_{which}" + (which == "upper" ? ", or the name of its series" : ""));
        if (isFitted && end.J < omega)
            throw listing.At(line).Error($"a state with omega = {omega} has no J = {end.J}");
    }

    /// <summary>With no parity given, a Q line is taken to reach the other half of a doublet than P and R lines do.</summary>
    private int FreeLevelOf(ListedLine line, LineKind kind, int isotopologue)
    {
        LineEnd end = kind == LineKind.FreeUpper ? line.Upper : line.Lower;
        if (end.Parity.Length == 0)
            end = end with { Parity = line.Upper.J == line.Lower.J ? "Q" : "" };
        var key = (isotopologue, line.Series.Length > 0 ? default : end, line.Series);
        freeLevels.TryAdd(key, freeLevels.Count);
        return freeLevels[key];
    }
}
