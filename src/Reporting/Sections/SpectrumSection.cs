using Sweep.Reporting.Pages;
using Sweep.Reporting.Plotting;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Reporting.Sections;

/// <summary>A study's line lists: their sizes, spectra and partition functions.</summary>
internal static class SpectrumSection
{
    public static void Write(Report report, Page page, List<PlannedAnalysis> lists)
    {
        if (lists.Count == 0)
            return;
        page.Heading("Line lists");
        AnalysisSection.ListMessages(page, lists);
        ILookup<long, double[]> summaries = report.Analyses.Items(ItemTable.LineSummaries, lists);
        lists = lists.FindAll(list => summaries.Contains(list.Stored!.Id));
        bool hasLabels = lists.Exists(list => list.Plan.Label != lists[0].Plan.Label);
        string Name(PlannedAnalysis list) => AnalysisSection.NameOf(list) + (hasLabels ? $", list {list.Plan.Label}" : "");
        double[] Summary(PlannedAnalysis list) => summaries[list.Stored!.Id].First();
        page.Table(
            new Table(
                $"{(lists.Count == AnalysisSection.MostRows ? "The first lists" : "Each list")}, with its partition function Q over all bound levels, and the lines that each filter removed. The lines view has the lines.",
                ["", "Molecule", "T (K)", "Q", "Lines", "Flagged as noise", "Removed by J", "by v", "by wavenumber", "by intensity"],
                [
                    .. lists.Select(
                        (list, i) =>
                            (string[])
                                [
                                    $"{i + 1}",
                                    Name(list),
                                    $"{Summary(list)[0]:G6}",
                                    $"{Summary(list)[1]:G6}",
                                    .. Summary(list)[2..].Select(count => $"{count:N0}"),
                                ]
                    ),
                ],
                FirstNumeric: 2
            )
        );

        // The figures go by the table's numbers, since a legend cannot safely hold users' text.
        (int Index, PlannedAnalysis List)[] drawn = Thinning.Spread([.. lists.Index()], AnalysisSection.MostDrawn);
        ILookup<long, double[]> sticks = report.Analyses.Items(ItemTable.Sticks, drawn.Select(pair => pair.List)),
            partitions = report.Analyses.Items(ItemTable.PartitionPoints, drawn.Select(pair => pair.List));
        (double, double)[] Points(ILookup<long, double[]> items, PlannedAnalysis list) =>
            [.. items[list.Stored!.Id].Select(x => (x[0], x[1])).Order()];
        page.Figure(
            "Absorption spectra of the pure isotopologues, numbered as in the table. Where lines crowd, the strongest is drawn; lines flagged as noise are not.",
            drawn.Select(pair =>
            {
                Figure figure = SpectrumFigures.Sticks($"{Name(pair.List)}: spectrum", Points(sticks, pair.List), Summary(pair.List)[0]);
                return ($"{Name(pair.List)}-spectrum", figure with { Panel = $"List {pair.Index + 1}, {figure.Panel}" });
            })
        );
        page.Figure(
            "Partition functions, with nuclear spin, numbered likewise.",
            [
                (
                    "partition-functions",
                    new Figure(
                        "Partition functions",
                        new Scale("Temperature", "K") { Logarithmic = true },
                        new Scale("Q") { Logarithmic = true }
                    )
                    {
                        Series =
                        [
                            .. drawn
                                .DistinctBy(pair => pair.List.Molecule.Ordinal)
                                .Select(
                                    (pair, i) =>
                                        new Series($"{pair.Index + 1}", Palette.Distinct(i), Points(partitions, pair.List)) { Style = i }
                                ),
                        ],
                    }
                ),
            ]
        );
    }
}
