namespace Sweep.Reporting.Pages;

/// <summary>A page as one HTML file, with the SVG of each panel.</summary>
internal sealed class HtmlPage
{
    /// <summary>Where the page's links expect each panel's SVG and CSV.</summary>
    public const string FigureFolder = "figures";

    public HtmlPage(Page page)
    {
        HashSet<string> panels = [.. page.Panels.Select(panel => panel.Name)];
        var parts = new HtmlParts(
            page,
            new PageLinks("", file => panels.Contains(Path.GetFileNameWithoutExtension(file)) ? $"{FigureFolder}/{file}" : null)
        );
        Drawings = parts.Drawings;
        Text = Templates.Fill(
            "report",
            new()
            {
                ["title"] = page.Title,
                ["sections"] = parts.Sections,
                ["body"] = parts.Text,
                ["css"] = Templates.Resource("report.css"),
            }
        );
    }

    public string Text { get; }

    /// <summary>The SVG of each panel, by its name.</summary>
    public IReadOnlyDictionary<string, string> Drawings { get; }
}
