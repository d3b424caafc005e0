using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Slots = System.Collections.Generic.Dictionary<string, object?>;

namespace Sweep.Reporting.Pages;

/// <summary>A page as HTML, with the SVG of each panel. Only the template makes HTML, and it escapes all but those drawings.</summary>
internal sealed class HtmlPage
{
    /// <summary>Where the page's links expect each panel's SVG and CSV.</summary>
    public const string FigureFolder = "figures";

    private int figureCount,
        tableCount;

    public HtmlPage(Page page)
    {
        Drawings = page.Panels.Index().ToDictionary(pair => pair.Item.Name, pair => pair.Item.Figure.ToSvg($"panel{pair.Index + 1}"));
        var context = new TemplateContext()
            .SetValue("title", page.Title)
            .SetValue("blocks", page.Parts.Select(Fill).ToArray())
            .SetValue("css", Resource("report.css"));
        Text = new FluidParser().Parse(Resource("report.liquid")).Render(context, HtmlEncoder.Create(UnicodeRanges.All));
    }

    public string Text { get; }

    /// <summary>The SVG of each panel, by its name.</summary>
    public IReadOnlyDictionary<string, string> Drawings { get; }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static Slots Block(string kind, params (string Key, object? Value)[] slots) =>
        new(slots.Select(slot => KeyValuePair.Create(slot.Key, slot.Value))) { ["kind"] = kind };

    private static Slots[] Cells(Table table, string[] row) =>
        [
            .. row.Select(
                (text, i) =>
                    new Slots
                    {
                        ["text"] = text,
                        ["note"] = row == table.Headings ? table.Subheadings?[i] : null,
                        ["style"] =
                            (i >= table.FirstNumeric && i < table.EndNumeric ? "number" : "words")
                            + (table.Quoted.Contains(i) ? " quoted" : ""),
                    }
            ),
        ];

    private Slots Drawn(Panel panel) => new() { ["svg"] = Drawings[panel.Name], ["file"] = $"{FigureFolder}/{panel.Name}" };

    private Slots Fill(PagePart part, int index) =>
        part switch
        {
            HeadingPart heading => Block("heading", ("text", heading.Text), ("level", heading.Level), ("id", $"section-{index}")),
            TextPart text => Block(text.Kind.ToString().ToLowerInvariant(), ("text", text.Text)),
            LinkPart link => Block("link", ("text", link.Text), ("file", link.File)),
            ListPart list => Block("list", ("items", list.Items)),
            FigurePart figure => Block(
                "figure",
                ("number", ++figureCount),
                ("caption", figure.Caption),
                ("panels", Array.ConvertAll(figure.Panels, Drawn))
            ),
            Table table => Block(
                "table",
                ("number", ++tableCount),
                ("caption", table.Caption),
                ("folded", table.Folded),
                ("head", Cells(table, table.Headings)),
                ("rows", table.Rows.Select(row => Cells(table, row)).ToArray()),
                ("foot", table.Footer.Select(row => Cells(table, row)).ToArray())
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(part)),
        };
}
