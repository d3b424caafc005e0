using System.Globalization;
using Sweep.Contracts;

namespace Sweep.Studies.Definitions;

/// <summary>The measured and published levels that the paper tabulates for the built-in molecules.</summary>
internal static class PaperLevels
{
    private const string Paper = "Qadeer, Santis, Stinis and Xantheas, Vibrational Levels of a Generalized Morse Potential";

    private static readonly Dictionary<string, string> Experiments = new()
    {
        ["F2"] = "Colbourn et al. 1976",
        ["O2"] = "Krupenie 1972, Creek et al. 1975, Jongma et al. 1999, Yang and Wodtke 1989",
    };

    public static Annotation Of(string builtIn)
    {
        if (typeof(PaperLevels).Assembly.GetManifestResourceStream($"paper/{builtIn}-levels.csv") is not { } resource)
            return new Annotation();

        using var reader = new StreamReader(resource);
        string[][] rows =
        [
            .. reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => line.Split(',')),
        ];
        QuotedLevels Column(string key, string label, string source)
        {
            int column = Array.IndexOf(rows[0], key);
            string[][] filled = Array.FindAll(rows[1..], cells => cells[column].Length > 0);
            return new QuotedLevels(
                label,
                source,
                Array.ConvertAll(filled, cells => int.Parse(cells[0], CultureInfo.InvariantCulture)),
                Array.ConvertAll(filled, cells => double.Parse(cells[column], CultureInfo.InvariantCulture))
            );
        }

        return new Annotation
        {
            Measured = Experiments.TryGetValue(builtIn, out string? experiment) ? Column("experiment", "measured", experiment) : null,
            Published = [.. PublishedColumn.All.Select(column => Column(column.Key, column.Label, Paper))],
        };
    }
}
