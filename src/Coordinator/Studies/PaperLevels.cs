using System.Globalization;
using Sweep.Engine.Fitting;

namespace Sweep.Coordinator.Studies;

/// <summary>The measured and published levels that the paper tabulates for the built-in molecules.</summary>
internal static class PaperLevels
{
    private const string Paper = "Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential";

    private static readonly Dictionary<string, string> Columns = new()
    {
        ["morse_analytic"] = "Morse, analytic",
        ["gmp_lpm"] = "GMP, LPM",
        ["gmp_dvr"] = "GMP, DVR",
        ["etgp_dvr"] = "ETGP, DVR",
        ["spline_dvr"] = "spline, DVR",
    };

    private static readonly Dictionary<string, string> Experiments = new()
    {
        ["F2"] = "Colbourn et al. 1976",
        ["O2"] = "Krupenie 1972, Creek et al. 1975, Jongma et al. 1999, Yang and Wodtke 1989",
    };

    public static Annotation Of(string builtIn)
    {
        string resource = $"paper/{builtIn}-levels.csv";
        if (!Resources.Names.Contains(resource))
            return new Annotation();

        string[][] rows =
        [
            .. Resources
                .Text(resource)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => line.Split(',')),
        ];
        MeasuredLevel[] Column(string name) =>
            [
                .. rows.Skip(1)
                    .Select(cells => (V: cells[0], Energy: cells[Array.IndexOf(rows[0], name)]))
                    .Where(level => level.Energy.Length > 0)
                    .Select(level => new MeasuredLevel(
                        int.Parse(level.V, CultureInfo.InvariantCulture),
                        double.Parse(level.Energy, CultureInfo.InvariantCulture)
                    )),
            ];
        return new Annotation
        {
            Measured = Experiments.TryGetValue(builtIn, out string? source)
                ? QuotedLevels.Of("measured", source, Column("experiment"))
                : null,
            Published = [.. Columns.Select(column => QuotedLevels.Of(column.Value, Paper, Column(column.Key)))],
        };
    }
}
