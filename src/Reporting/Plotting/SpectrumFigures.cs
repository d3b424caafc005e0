using Sweep.Engine.Lines;

namespace Sweep.Reporting.Plotting;

/// <summary>Figures of line lists.</summary>
internal static class SpectrumFigures
{
    private const int Columns = 1500;

    private static readonly Scale Wavenumber = new("Wavenumber", "cm-1");

    public static Figure Sticks(string title, IReadOnlyList<(double Wavenumber, double Intensity)> lines, double temperature)
    {
        double top = lines.Count == 0 ? 0 : Math.Log10(lines.Max(line => line.Intensity)),
            floor = Math.Floor(
                Math.Max(top - Engine.Lines.Sticks.Decades, lines.Count == 0 ? -1 : Math.Log10(lines.Min(line => line.Intensity)) - 0.5)
            );
        return new Figure(
            title,
            Wavenumber,
            new Scale("log₁₀ intensity", "cm/molecule")
            {
                Minimum = floor,
                Maximum = Math.Ceiling(top + 0.1),
                Whole = true,
            }
        )
        {
            Panel = $"{temperature:G6} K",
            Series =
            [
                new Series(
                    "strongest lines",
                    Palette.OfMethod("lpm"),
                    [.. lines.Select(line => (line.Wavenumber, Y: Math.Log10(line.Intensity))).Where(line => line.Y > floor)]
                )
                {
                    IsSticks = true,
                    InLegend = false,
                },
            ],
        };
    }

    /// <summary>Where the points are too many to draw, each column of the figure shows its least and its greatest.</summary>
    public static Figure CrossSection(string title, CrossSection section, double temperature)
    {
        (double X, double Y)[] all = [.. section.Points];
        IEnumerable<(double X, double Y)> drawn =
            all.Length <= 2 * Columns
                ? all
                : all.Chunk(all.Length / Columns)
                    .SelectMany(column => new[] { column.MinBy(point => point.Y), column.MaxBy(point => point.Y) }.Order());
        int power = all.Max(point => point.Y) is > 0 and var peak ? (int)Math.Floor(Math.Log10(peak)) : 0;
        return new Figure(
            title,
            Wavenumber with
            {
                Minimum = all[0].X,
                Maximum = all[^1].X,
            },
            new Scale("Cross-section", $"10{TextMetrics.Raised($"{power}".Replace('-', '−'))} cm²/molecule") { Minimum = 0 }
        )
        {
            Panel = $"{temperature:G6} K",
            Series =
            [
                new Series("cross-section", Palette.OfMethod("lpm"), [.. drawn.Select(point => (point.X, point.Y / Math.Pow(10, power)))])
                {
                    InLegend = false,
                },
            ],
        };
    }
}
