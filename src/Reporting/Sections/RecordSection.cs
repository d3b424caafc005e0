using Sweep.Reporting.Pages;
using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;

namespace Sweep.Reporting.Sections;

/// <summary>Closes the report: what went wrong, and where the numbers came from.</summary>
internal static class RecordSection
{
    private const int MostRows = 40;
    private const int MostSourceCharacters = 50_000;

    public static void WriteTrouble(Report report, Page page)
    {
        ILookup<string, TallyRow> byMethod = report.Tallies.ToLookup(tally => tally.MethodKey);
        string[] Row(MethodVariant method) =>
            [
                method.Label,
                .. new[] { SolveStatus.Ok, SolveStatus.Partial, SolveStatus.Breakdown, SolveStatus.Failed }.Select(status =>
                    $"{byMethod[method.MethodKey].Where(tally => tally.Status == status).Sum(tally => tally.Solves):N0}"
                ),
                $"{byMethod[method.MethodKey].Sum(tally => tally.WithSpurious):N0}",
            ];

        if (report.Grids.Count > 0 || report.Study.Notes.Length > 0)
            page.Heading("Failures and warnings");
        if (report.Grids.Count > 0)
            page.Table(
                new Table(
                    "Stored solves by outcome. Spurious states are counted and left out of the levels.",
                    ["Method", "Every level found", "Levels missing", "Broke down", "Failed", "With spurious states"],
                    [.. Thinning.Spread(report.Methods, MostRows).Select(Row)]
                )
            );

        static string Describe(MessageRow row) => $"{row.Subject}{(row.Count > 1 ? $" and {row.Count - 1:N0} more" : "")}: {row.Message}";
        string[] notes = report.Study.Notes.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[][] lists =
        [
            notes,
            [.. report.Queries.MoleculeMessages(MostRows + 1).Select(Describe)],
            [.. report.Census.Messages.Take(MostRows + 1).Select(Describe)],
        ];
        foreach (string[] list in lists.Where(list => list.Length > 0))
            page.List(
                list.Length > MostRows
                    ?
                    [
                        .. list.Take(MostRows),
                        "… and more: see sweep submit --dry-run, and the message column of the solves and reference_levels views.",
                    ]
                    : list
            );
    }

    public static void WriteProvenance(Report report, Page page)
    {
        Study study = report.Study;
        page.Heading("Provenance");
        page.Paragraph(
            $"Submitted on {DateTimeOffset.FromUnixTimeSeconds((long)study.SubmittedAt):yyyy-MM-dd HH:mm} UTC "
                + $"by Sweep {study.SweepVersion}, numerics version {study.NumericsVersion}; "
                + $"reported by Sweep {typeof(Report).Assembly.GetName().Version!.ToString(3)}."
                + (report.Grids.Count > 0 ? $" New solves were timed as the least of {Words.Count(study.Repeats, "run")}." : "")
        );
        var hosts = report
            .Tallies.AggregateBy(tally => (tally.Host, tally.Cpu, tally.SweepVersion), 0L, (sum, tally) => sum + tally.Solves)
            .OrderByDescending(pair => pair.Value)
            .ToList();
        if (report.Grids.Count > 0)
            page.Table(
                new Table(
                    "Where the solves ran." + (hosts.Count > MostRows ? $" The busiest {MostRows} of {hosts.Count:N0}." : ""),
                    ["Host", "Processor", "Sweep", "Solves"],
                    [
                        .. hosts
                            .Take(MostRows)
                            .Select(pair => new[] { pair.Key.Host, pair.Key.Cpu, pair.Key.SweepVersion, $"{pair.Value:N0}" }),
                    ],
                    FirstNumeric: 3
                )
            );
        page.Paragraph($"To reproduce it, save the study file as {study.FileName}, with any data files that it names, and run:");
        page.Code($"sweep run {Shell.Word(study.FileName)}");
        page.Code(
            study.Source.Length <= MostSourceCharacters
                ? study.Source
                : study.Source[..MostSourceCharacters] + "\n… the rest is in the source column of the study table."
        );
    }
}
