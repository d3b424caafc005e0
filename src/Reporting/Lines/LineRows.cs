using Sweep.Engine.Lines;
using Sweep.Engine.Quantities;
using Sweep.Reporting.Text;

namespace Sweep.Reporting.Lines;

/// <summary>A list's lines and levels as rows.</summary>
internal static class LineRows
{
    public static Rows Lines(LineList list, IEnumerable<Line> lines)
    {
        string[] columns =
        [
            "v_upper",
            "j_upper",
            "v_lower",
            "j_lower",
            "wavenumber",
            "einstein_a",
            "intensity",
            "e_lower",
            "moment",
            "moment_error",
            "noise",
        ];
        bool hasDoublets = HasDoublets(list);
        object?[] Row(Line line)
        {
            object?[] row =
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
            ];
            return hasDoublets ? [.. row, Parity(line.Upper), Parity(line.Lower)] : row;
        }

        return new(hasDoublets ? [.. columns, "parity_upper", "parity_lower"] : columns, lines.Select(Row));
    }

    /// <summary>Those whose lifetimes are known. A level that cannot radiate has none.</summary>
    public static Rows Levels(LineList list, LineSummary summary) =>
        new(
            ["v", "j", "energy", "weight", "lifetime", .. HasDoublets(list) ? (string[])["parity"] : []],
            from level in list.Levels
            let lifetime = summary.Lifetime(level.Label)
            where lifetime is not null
            select (object?[])
                [
                    level.Label.V,
                    level.Label.J,
                    level.Energy,
                    level.Weight,
                    double.IsFinite(lifetime.Value) ? lifetime : null,
                    .. HasDoublets(list) ? (object?[])[Parity(level.Label)] : [],
                ]
        );

    /// <summary>How many lines each filter removed, in words.</summary>
    public static string Account(LineSummary summary)
    {
        (long Count, string Why)[] removed =
        [
            (summary.OutsideJ, "by j"),
            (summary.OutsideV, "by v"),
            (summary.OutsideWavenumbers, "by wavenumber"),
            (summary.BelowThreshold, "by the threshold"),
            (summary.Inverted, "where the lower state's level lies higher"),
        ];
        string[] parts = [.. removed.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.Why}")];
        return Words.Count(summary.Count, "line")
            + (summary.Noise > 0 ? $", of which {summary.Noise:N0} flagged as noise" : "")
            + (parts.Length > 0 ? $"; removed {string.Join(", ", parts)}" : "");
    }

    /// <summary>The format of a strength that is known to a share of itself: five digits at most.</summary>
    public static string Supported(double value, double share) =>
        value.ToString($"0.{new string('0', share > 0 ? (int)Math.Clamp(-Math.Log10(share), 0, 4) : 4)}e+00");

    public static string Energy(double value, double? bound) => bound >= 1e-5 ? Digits.To(value, bound.Value) : $"{value:F6}";

    private static bool HasDoublets(LineList list) => list.Upper.Molecule.Omega + list.Lower.Molecule.Omega > 0;

    private static string Parity(LevelLabel level) => level.IsF ? "f" : "e";
}
