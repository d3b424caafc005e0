using Sweep.Contracts;
using Sweep.Engine.Quantities;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Reporting.Sections;

/// <summary>The quasibound levels and the properties of a study's first molecules. The views have all.</summary>
internal static class AnalysisSection
{
    /// <summary>So many molecules are drawn, out of so many analyses that are looked at, and a table has so many rows.</summary>
    public const int MostDrawn = 8,
        MostRead = 3000,
        MostRows = 120;

    private const int MostUnfolded = 30;

    public static void WriteAll(Report report, Page page)
    {
        // Counting a large study's analyses would take longer than all the rest of one molecule's page.
        bool isOfOne = report.Filter.Ordinals is not null;
        List<AnalysisCount> counts = isOfOne ? [] : report.Analyses.Counts();
        foreach (AnalysisCount count in counts.Where(count => count.Done < count.Total))
            page.Alert(
                $"{count.Total - count.Done:N0} of the study's {count.Total:N0} analyses of the kind \"{count.Kind}\" have no result yet, or failed; sweep status says why."
            );
        List<PlannedAnalysis> Stored(string kind, int most) =>
            isOfOne || counts.Exists(count => count.Kind == kind) ? report.Analyses.First(kind, !AnalysisKind.DependsOnJ(kind), most) : [];
        WriteQuasibound(report, page, Stored(AnalysisKind.Quasibound, MostRead));
        WriteProperties(report, page, Stored(AnalysisKind.Constants, MostRows), Stored(AnalysisKind.Properties, MostRead));
        SpectrumSection.Write(report, page, Stored(AnalysisKind.Lines, MostRows));
    }

    public static string NameOf(PlannedAnalysis analysis) =>
        $"{$"{analysis.Molecule.Name} {analysis.Molecule.Variant}".TrimEnd()}, {analysis.Molecule.Potential}";

    public static void ListMessages(Page page, IEnumerable<PlannedAnalysis> analyses)
    {
        string[] messages =
        [
            .. analyses
                .Where(one => one.Stored!.Message is not null)
                .GroupBy(one => one.Stored!.Message, NameOf)
                .Take(MostDrawn)
                .Select(same =>
                    $"{same.First()}{(same.Distinct().Count() is > 1 and var count ? $" and {count - 1:N0} more" : "")}: {same.Key}"
                ),
        ];
        if (messages.Length > 0)
            page.List(messages);
    }

    private static string Cell(double value, string format) => double.IsFinite(value) ? value.ToString(format) : "";

    private static void WriteQuasibound(Report report, Page page, List<PlannedAnalysis> analyses)
    {
        if (analyses.Count == 0)
            return;
        page.Heading("Quasibound levels");
        page.Paragraph($"Levels above the limit that a barrier holds, for up to {MostDrawn} molecules. The quasibound view has them all.");
        ListMessages(page, analyses);
        foreach (var molecule in analyses.GroupBy(NameOf).Take(MostDrawn))
        {
            ILookup<long, double[]> items = report.Analyses.Items(ItemTable.Resonances, molecule);
            var levels = molecule
                .SelectMany(
                    one => items[one.Stored!.Id],
                    (one, x) => (one.Molecule.J, V: x[0], Energy: x[1], Above: x[2], Width: x[3], Lifetime: x[4], Bound: x[6])
                )
                .ToArray();
            if (levels.Length == 0)
            {
                page.Paragraph($"{molecule.Key} has none at the J of this study.");
                continue;
            }

            Scale colour = Palette.Spanning(Scale.Levels, levels.Min(level => level.V), levels.Max(level => level.V));
            Figure Drawn(string what, Scale y, Func<double, double, double> height) =>
                new($"{molecule.Key}: {what}", new Scale("J") { Whole = true }, y)
                {
                    Colour = colour,
                    Series =
                    [
                        .. levels
                            .GroupBy(level => level.V)
                            .Select(v => new Series(
                                $"v = {v.Key}",
                                Palette.On(colour, v.Key),
                                [.. v.OrderBy(level => level.J).Select(level => ((double)level.J, height(level.Above, level.Width)))]
                            )
                            {
                                Markers = true,
                                InLegend = false,
                            }),
                    ],
                };
            page.Figure(
                $"{molecule.Key}: the height of each quasibound level above the limit, and its full width.",
                [
                    ($"{molecule.Key}-quasibound", Drawn("quasibound levels", new Scale("Above the limit", "cm-1"), (above, _) => above)),
                    (
                        $"{molecule.Key}-widths",
                        Drawn("widths", new Scale("log₁₀ width", "cm-1"), (_, width) => width > 0 ? Math.Log10(width) : double.NaN)
                    ),
                ]
            );
            string Energy(double value, double bound) => double.IsFinite(bound) ? Digits.To(value, bound) : $"{value:F6}";
            page.Table(
                new Table(
                    $"{molecule.Key}: {Words.Count(levels.Length, "quasibound level")}{(levels.Length > MostRows ? $", of which {MostRows} are shown" : "")}, in cm⁻¹ and seconds.",
                    ["v", "J", "Energy", "Above the limit", "Width", "Lifetime"],
                    Array.ConvertAll(Thinning.Spread(levels, MostRows), level =>
                        (string[])
                            [
                                $"{level.V}",
                                $"{level.J}",
                                Energy(level.Energy, level.Bound),
                                Energy(level.Above, level.Bound),
                                .. new[] { level.Width, level.Lifetime }.Select(value =>
                                    Cell(value, double.IsFinite(level.Bound) ? "0.0e+0" : "0.000e+0")
                                ),
                            ]
                    ),
                    FirstNumeric: 0
                )
                {
                    Folded = levels.Length > MostUnfolded,
                }
            );
        }
    }

    private static void WriteProperties(Report report, Page page, List<PlannedAnalysis> constants, List<PlannedAnalysis> analyses)
    {
        if (constants.Count + analyses.Count == 0)
            return;
        page.Heading("Constants and properties");
        ListMessages(page, constants.Concat(analyses));
        ILookup<long, double[]> values = report.Analyses.Items(ItemTable.Constants, constants);
        page.Table(
            new Table(
                "Constants in cm⁻¹, and the s-wave scattering length in Å. They are those of the curve as given; sweep solve --properties bounds their errors for a table.",
                ["Molecule", "D₀", "ωₑ", "ωₑxₑ", "Bₑ", "αₑ", "Scattering length"],
                [
                    .. constants.SelectMany(
                        one => values[one.Stored!.Id],
                        (one, x) =>
                            (string[])
                                [
                                    NameOf(one),
                                    .. x[..5].Select(value => Cell(value, "G6")),
                                    double.IsFinite(x[5]) ? Digits.To(x[5], Math.Max(x[6], 1e-4)) : "",
                                ]
                    ),
                ]
            )
        );
        PlannedAnalysis[] drawn = [.. analyses.DistinctBy(NameOf).Take(MostDrawn)];
        ILookup<long, double[]> items = report.Analyses.Items(ItemTable.Properties, drawn);
        foreach (PlannedAnalysis one in drawn.Where(one => items.Contains(one.Stored!.Id)))
        {
            var (subject, levels) = ($"{NameOf(one)}, J = {one.Molecule.J}", items[one.Stored!.Id].OrderBy(x => x[0]).ToArray());
            Series Line(string name, string column, int place) =>
                new(name, Palette.Distinct(place), [.. levels.Select(x => (x[0], x[Array.IndexOf(ItemTable.Properties.Columns, column)]))])
                {
                    Markers = true,
                    Style = place,
                };
            page.Figure(
                $"{subject}: the rotational constant, the centrifugal distortion and the size of each level.",
                [
                    (
                        $"{subject}-b",
                        new Figure($"{subject}: B", Scale.Levels, new Scale("B", "cm-1"))
                        {
                            Series = [Line("B", "b_v", 1) with { InLegend = false }],
                        }
                    ),
                    (
                        $"{subject}-d",
                        new Figure(
                            $"{subject}: D",
                            Scale.Levels,
                            new Scale("D", "cm-1") { Logarithmic = Array.TrueForAll(levels, x => x[8] > Axes.Floor) }
                        )
                        {
                            Series = [Line("D", "d_v", 1) with { InLegend = false }],
                        }
                    ),
                    (
                        $"{subject}-r",
                        new Figure($"{subject}: distances", Scale.Levels, Scale.Distance)
                        {
                            Series = [Line("outer turning point", "r_outer", 0), Line("mean", "mean_r", 1), Line("inner", "r_inner", 2)],
                        }
                    ),
                ]
            );
            page.Table(
                new Table(
                    $"{subject}: E = G + B X − D X² + H X³ + L X⁴ in cm⁻¹, with distances in Å. The level_properties view has more, at every J.",
                    ["v", "Mean r", "Inner r", "Outer r", "B", "D", "H", "L"],
                    Array.ConvertAll(Thinning.Spread(levels, MostRows), x =>
                        (string[])
                            [
                                $"{x[0]}",
                                $"{x[2]:F4}",
                                $"{x[4]:F4}",
                                $"{x[5]:F4}",
                                $"{x[7]:G6}",
                                $"{x[8]:0.000e+0}",
                                $"{x[9]:0.00e+0}",
                                $"{x[10]:0.0e+0}",
                            ]
                    ),
                    FirstNumeric: 0
                )
                {
                    Folded = true,
                }
            );
        }
    }
}
