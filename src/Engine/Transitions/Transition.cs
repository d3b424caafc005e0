namespace Sweep.Engine.Transitions;

/// <summary>Which ends of a line are levels of the fitted state. The numbers are stored, and never change.</summary>
internal enum LineKind
{
    /// <summary>Both: a microwave, infrared or Raman line.</summary>
    Within = 0,

    /// <summary>The lower one. The upper level's energy is free, as in a fluorescence series.</summary>
    FreeUpper = 1,

    /// <summary>The upper one. The lower level's energy is free.</summary>
    FreeLower = 2,

    /// <summary>The lower one, and the wavenumber is its distance below the dissociation limit.</summary>
    Binding = 3,
}

/// <summary>What became of a line in a fit. The numbers are stored, and never change.</summary>
internal enum LineStatus
{
    Fitted = 0,
    Misassigned = 1,

    /// <summary>No other line shares its free level, so it says nothing about the curve.</summary>
    Alone = 2,

    /// <summary>The fitted curve lacks one of its levels.</summary>
    NoLevel = 3,
}

/// <summary>The words for <see cref="LineStatus"/> in output and views.</summary>
internal static class LineStatuses
{
    public static string[] Names { get; } = ["fitted", "misassigned", "alone", "no level"];
}

/// <summary>One level of the fitted state.</summary>
/// <param name="Isotopologue">Its place in <see cref="TransitionSet.Isotopologues"/>.</param>
internal readonly record struct LevelLabel(int Isotopologue, int V, int J);

/// <summary>A measured line, in cm-1. A quantum number that is unknown, as those of a free level may be, is -1.</summary>
/// <param name="Line">Its line in the user's file.</param>
internal sealed record Transition(
    int Line,
    int Isotopologue,
    LineKind Kind,
    int VUpper,
    int JUpper,
    int VLower,
    int JLower,
    double Wavenumber,
    double Uncertainty
)
{
    /// <summary>The same for all lines that share one free level; -1 if it has none.</summary>
    public int FreeLevel { get; init; } = -1;

    public LevelLabel? Upper => Kind is LineKind.Within or LineKind.FreeLower ? new(Isotopologue, VUpper, JUpper) : null;

    public LevelLabel? Lower => Kind == LineKind.FreeLower ? null : new(Isotopologue, VLower, JLower);

    /// <summary>Among its levels in the fitted state.</summary>
    public int HighestV => Math.Max(Upper?.V ?? 0, Lower?.V ?? 0);
}
