using Sweep.Engine.Lines;
using Sweep.Engine.Quantities;
using Sweep.Reporting.Text;

namespace Sweep.Reporting.Lines;

/// <summary>A list's lines and levels as rows.</summary>
internal static class LineRows
{
    /// <summary>The columns that a table for reading shares with the full rows.</summary>
    public static readonly string[] LineColumns =
    [
        "v_upper",
        "j_upper",
        "v_lower",
        "j_lower",
        "wavenumber",
        "einstein_a",
        "intensity",
        "e_lower",
    ];

    public static Rows Lines(LineList list, IEnumerable<Line> lines) =>
        new(
            [.. LineColumns, "moment", "moment_error", "noise", .. OptionalLineColumns(list)],
            lines.Select(line =>
                (object?[])
                    [
                        line.Upper.V,
                        line.Upper.J,
                        line.Lower.V,
                        line.Lower.J,
                        line.Wavenumber,
                        line.EinsteinA,
                        line.Intensity,
                        line.LowerEnergy,
                        line.Moment,
                        line.MomentError,
                        line.IsNoise,
                        .. OptionalValues(list, line),
                    ]
            )
        );

    /// <summary>Those whose lifetimes are known. A level that cannot decay has none.</summary>
    public static Rows Levels(LineList list, LineSummary summary) => Levels(list, summary, level => level.Energy);

    /// <summary>How many lines each filter removed, in words.</summary>
    public static string Account(LineOptions options, LineSummary summary)
    {
        string byV =
            options.DeltaV is null ? "of other v"
            : (options.UpperV ?? options.LowerV) is null ? "of other delta_v"
            : "of other v or delta_v";
        (long Count, string Why)[] removed =
        [
            (summary.OutsideJ, "of other J"),
            (summary.OutsideV, byV),
            (summary.OutsideWavenumbers, "at other wavenumbers"),
            (summary.BelowThreshold, "below the threshold"),
            (summary.Inverted, "where the lower state's level lies higher"),
        ];
        string[] parts = [.. removed.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.Why}")];
        return Words.Count(summary.Count, "line")
            + (summary.Noise > 0 ? $", of which {summary.Noise:N0} flagged as noise" : "")
            + (parts.Length > 0 ? $" (not listed: {string.Join(", ", parts)})" : "");
    }

    /// <summary>The format of a strength that is known to a share of itself: five digits at most.</summary>
    public static string Supported(double value, double share) =>
        value.ToString($"0.{new string('0', share > 0 ? (int)Math.Clamp(-Math.Log10(share), 0, 4) : 4)}e+00");

    public static string Energy(double value, double? bound) => bound >= 1e-5 ? Digits.To(value, bound.Value) : $"{value:F6}";

    public static string Parity(LevelLabel level) => level.IsF ? "f" : "e";

    /// <param name="energy">Gives the value for that column.</param>
    public static Rows Levels(LineList list, LineSummary summary, Func<WeightedLevel, object> energy)
    {
        List<(string Name, Func<WeightedLevel, object?> Value)> columns =
        [
            ("v", level => level.Label.V),
            ("j", level => level.Label.J),
            ("energy", energy),
            ("weight", level => level.Weight),
            ("lifetime", level => summary.Lifetime(level.Label) is { } lifetime && double.IsFinite(lifetime) ? lifetime : null),
        ];
        if (list.HasDoublets)
            columns.Add(("parity", level => Parity(level.Label)));
        if (list.Options.QuasiboundWidth is not null)
            columns.Add(("width", level => list.Width(level.Label)));
        if (list.HasUncertainties)
            columns.Add(("uncertainty", level => list.Uncertainty(level.Label)));
        return new(
            [.. columns.Select(column => column.Name)],
            list.Levels.Where(level => summary.Lifetime(level.Label) is not null)
                .Select(level => columns.Select(column => column.Value(level)).ToArray())
        );
    }

    public static string[] OptionalLineColumns(LineList list) =>
        [
            .. list.HasDoublets ? (string[])["parity_upper", "parity_lower"] : [],
            .. list.Options.QuasiboundWidth is null ? [] : (string[])["width"],
        ];

    public static object?[] OptionalValues(LineList list, in Line line)
    {
        object?[] parities = list.HasDoublets ? [Parity(line.Upper), Parity(line.Lower)] : [];
        return list.Options.QuasiboundWidth is null ? parities : [.. parities, list.Width(line)];
    }
}
