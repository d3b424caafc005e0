using Sweep.Coordinator.Running;
using Sweep.Reporting;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;

namespace Sweep.Coordinator.Output;

/// <summary>Writes a report as files: the page, each panel's drawings and CSV, and every molecule's answer.</summary>
internal static class ReportFolder
{
    public const string PageName = "report.html";

    /// <summary>Lists the panels written and any further endings, so that the next report leaves none out of date.</summary>
    private const string Manifest = ".written";

    public static string UsualFor(string study) => Path.Combine("report", FileNames.Safe(study));

    /// <summary>Prints the path of the page, the only thing on standard output.</summary>
    /// <param name="formats">The names of the figures' formats beside SVG; null for those that the folder's last report had.</param>
    public static void Write(Database database, Study study, string? folder, MoleculeFilter filter, string[]? formats = null)
    {
        folder ??= UsualFor(study.Name);
        try
        {
            Console.WriteLine(Save(Report.Read(database, study, filter, report => Compose(report, folder)), folder, formats));
        }
        catch (IOException error)
        {
            throw new IncompleteException(
                $"{error.Message}\nThe results are safe in the database; "
                    + $"write the report elsewhere with: {Shell.Command("report", study)} --out DIR"
            );
        }
    }

    private static Page Compose(Report report, string folder)
    {
        StudyRunner.RequireSamePlan(
            report.Study,
            report.Queries.Current() ?? throw new IncompleteException($"{report.Study.Name} was deleted")
        );
        Page? page = null;
        Files.WriteText(Path.Combine(folder, Answer.FileName), output =>
        {
            Csv.WriteRow([.. Answer.Columns], output);
            page = report.Whole(answer => Csv.WriteRow(answer.ToRow(), output));
        });
        if (report.Missing > 0)
            Terminal.Warn([$"the report lacks {report.Missing:N0} of {Words.Count(report.Planned, "solve")}"]);
        Terminal.Warn(report.Fits.SelectMany(fit => fit.Warnings, (fit, warning) => $"{fit.Name}: {warning}"));
        foreach (string headline in report.Headlines)
            Terminal.Say(headline);
        return page!;
    }

    private static string Save(Page page, string folder, string[]? asked)
    {
        string path = Path.Combine(folder, PageName),
            figures = Path.Combine(folder, HtmlPage.FigureFolder),
            manifest = Path.Combine(figures, Manifest);
        ILookup<bool, string> earlier = (File.Exists(manifest) ? File.ReadAllLines(manifest) : []).ToLookup(line => line.StartsWith('.'));
        string[] had = [".csv", ".svg", .. earlier[true]],
            endings = asked is null ? had : [".csv", ".svg", .. asked.Select(name => $".{name}")];
        FigureFormat[] formats = [.. FigureFormat.All.Where(format => endings.Contains($".{format.Name}"))];
        var html = new HtmlPage(page, formats);
        HashSet<string> warnings = [],
            written = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, figure) in page.Panels)
        {
            Drawing drawing = html.Plots[name].Alone(page.Subject);
            foreach (FigureFormat format in formats)
                warnings.UnionWith(FigureFile.Save(Path.Combine(figures, $"{name}.{format.Name}"), drawing));
            Files.WriteText(Path.Combine(figures, name + ".csv"), output => Csv.Write(figure.ToRows(), output));
            written.UnionWith(endings.Select(ending => name + ending));
        }

        Files.WriteText(path, output => output.Write(html.Text));
        foreach (string stale in earlier[false].SelectMany(_ => had, (name, ending) => Path.GetFileName(name + ending)))
        {
            if (!written.Contains(stale))
                Files.Delete(Path.Combine(figures, stale));
        }

        Files.WriteText(manifest, output => output.Write(string.Join('\n', [.. html.Plots.Keys, .. endings.Except([".csv", ".svg"])])));
        Terminal.Warn(warnings);
        return Path.GetFullPath(path);
    }
}
