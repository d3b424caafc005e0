using Sweep.Coordinator.Running;
using Sweep.Engine;
using Sweep.Reporting;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Text;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;

namespace Sweep.Coordinator.Web;

/// <summary>
/// A study's answer, its molecules and its sweeps. A large study's first molecules are shown while the rest is being read.
/// </summary>
internal sealed class StudyPage(SiteData data)
{
    public const string MoleculesFile = "molecules.csv";
    public const string Reading = "Reading the results. The answer and the figures follow in a moment.";

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(0.5);

    /// <summary>The digest to show now, and whether a newer one is on its way.</summary>
    /// <param name="waits">Whether to wait for it however long it takes.</param>
    public static async Task<(StudyDigest? Digest, bool IsComing)> DigestAsync(
        SiteData data,
        StudyStatus status,
        bool waits,
        CancellationToken abandoned
    )
    {
        var (known, coming) = data.DigestOf(status.Progress);
        if (coming is not null)
            await Task.WhenAny(coming, Task.Delay(waits ? Timeout.InfiniteTimeSpan : LongestWait, abandoned));
        abandoned.ThrowIfCancellationRequested();
        return coming is { IsCompleted: true } ? (await coming, false) : (known, coming is not null);
    }

    public async Task ShowAsync(Visit visit)
    {
        Study study = data.Find(visit["study"] ?? visit.Needed("name"));
        var (status, board) = await data.StatusOfAsync(study);
        if (visit["shown"] is { } shown)
        {
            await visit.Send("text/html", Live(status, board, shown));
            return;
        }

        var table = new MoleculeTable(visit, study.Name);
        var (digest, isComing) = await DigestAsync(
            data,
            status,
            waits: visit.WantsJson || visit[Visit.Download] is not null,
            visit.Abandoned
        );

        // The wait may have been long.
        (status, board) = await data.StatusOfAsync(study);
        List<AnswerRow>? matching = digest is null ? null : table.Matching(digest.Answers);
        if (visit.WantsJson)
            await visit.Json(
                visit.Context.Request.Path.StartsWithSegments("/api/molecules")
                    ? Molecules(table, matching!)
                    : Overview(status, board, digest!)
            );
        else if (visit[Visit.Download] == MoleculesFile)
            visit.StreamCsv(
                $"{DownloadName.Of(study.Name, $"molecules {visit["search"]}", isWhole: true)}.csv",
                new Rows(AnswerRow.Columns, table.Ordered(matching!).Select(row => row.ToRow()))
            );
        else if (visit[Visit.Download] is not null)
            await visit.FileOf(digest!.After);
        else
            await ShowPageAsync(
                visit,
                status,
                board,
                digest,
                isComing,
                table.ToSlots(matching is null ? FirstLook(study, table) : table.PageOf(matching), matching?.Count)
            );
    }

    private static Fields Molecules(MoleculeTable table, List<AnswerRow> matching) =>
        new()
        {
            ["count"] = matching.Count,
            ["page"] = table.Page,
            ["page_size"] = MoleculeTable.PageSize,
            ["molecules"] = table.PageOf(matching).Select(row => row.ToFields()),
        };

    private static Fields Overview(StudyStatus status, Board board, StudyDigest digest)
    {
        Fields fields = StudiesPage.ToFields(status, board);
        (fields["answer"], fields["done_when_read"]) = (digest.Lead, digest.Progress.Done);
        foreach (var (key, value) in digest.After.ToFields())
            fields[key] = value;
        return fields;
    }

    private static string Progress(StudyStatus status, Board board, long? doneWhenRead) =>
        StudiesPage.ProgressHtml(status, board)
        + (doneWhenRead is { } done && done != status.Progress.Done ? Templates.Fill("stale", new() { ["done"] = $"{done:N0}" }) : "");

    /// <summary>
    /// The HTML that an open page polls for: the progress alone. A page that lacks its answer, or whose study has ended since, is
    /// told to reload once the new results have been read.
    /// </summary>
    /// <param name="shown">How much was done when the page's results were read.</param>
    private string Live(StudyStatus status, Board board, string shown)
    {
        long? done = long.TryParse(shown, out long count) ? count : null;
        bool wantsNew = done is null || (status.Progress.Remaining == 0 && done != status.Progress.Done);
        var (known, coming) = data.DigestOf(status.Progress, mayStart: wantsNew);
        bool isReady = wantsNew && (coming is { IsFaulted: true } || (done is null ? known is not null : coming is null));
        return Templates.Fill("live", new() { ["progress"] = Progress(status, board, done), ["reload"] = isReady });
    }

    private static Task ShowPageAsync(Visit visit, StudyStatus status, Board board, StudyDigest? digest, bool isComing, Slots slots)
    {
        string name = status.Progress.Study.Name;
        (slots["name"], slots["lead"], slots["progress"]) = (name, digest?.Lead ?? Reading, Progress(status, board, digest?.Progress.Done));
        (slots["before"], slots["after"], slots["sections"]) = (digest?.BeforeHtml, digest?.AfterHtml.Text, digest?.AfterHtml.Sections);
        slots["has_molecules"] = digest is not { Answers.Count: 0, Progress.Remaining: 0 };
        bool isSettled = status.Progress.Remaining == 0 && !isComing && !board.IsStale && digest!.IsOf(status.Progress);
        return visit.Html(
            "study",
            name,
            "studies",
            slots,
            isSettled ? null : Visit.Address("/study", ("name", name), ("shown", (object?)digest?.Progress.Done ?? "none"))
        );
    }

    private List<AnswerRow> FirstLook(Study study, MoleculeTable table)
    {
        int first = (table.Page - 1) * MoleculeTable.PageSize;
        var filter = new MoleculeFilter { Ordinals = (first, first + MoleculeTable.PageSize - 1) };
        try
        {
            return table.IsPlain
                ? Report.Read(data.Database, study, filter, report => report.Answers()).ConvertAll(answer => AnswerRow.Of(answer, []))
                : [];
        }
        catch (InvalidInputException)
        {
            return []; // past the last page
        }
    }
}
