using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Plotting;

namespace Sweep.Coordinator.Reporting;

/// <summary>A table of text. Columns from <paramref name="FirstNumeric"/> up to <paramref name="EndNumeric"/> align right.</summary>
internal sealed record Table(
    string Caption,
    string[] Headings,
    IReadOnlyList<string[]> Rows,
    int FirstNumeric = 1,
    int EndNumeric = int.MaxValue
)
{
    /// <summary>A second line under each heading.</summary>
    public string[]? Subheadings { get; init; }

    public IReadOnlyList<string[]> Footer { get; init; } = [];

    /// <summary>Columns whose values Sweep did not compute, which are set apart.</summary>
    public IReadOnlyList<int> Quoted { get; init; } = [];

    /// <summary>Whether the table starts folded away under its caption.</summary>
    public bool Folded { get; init; }
}

/// <summary>The report as it is put together. Only the template makes HTML, and it escapes all but Sweep's own drawings.</summary>
internal sealed class Page(string folder)
{
    private const string FigureFolder = "figures",
        Manifest = ".written";

    private readonly List<Dictionary<string, object?>> blocks = [];
    private readonly HashSet<string> written = new(StringComparer.OrdinalIgnoreCase);
    private int figureCount,
        tableCount;

    public string Folder => folder;

    public void Heading(string text, int level = 2) => Add("heading", ("text", text), ("level", level), ("id", $"section-{blocks.Count}"));

    public void Paragraph(string text) => Add("paragraph", ("text", text));

    public void Alert(string text) => Add("alert", ("text", text));

    public void Code(string text) => Add("code", ("text", text));

    public void Link(string text, string file) => Add("link", ("text", text), ("file", file));

    public void List(IEnumerable<string> items) => Add("list", ("items", items.ToArray()));

    public void Table(Table table)
    {
        object[] Cells(string[] row) =>
            [
                .. row.Select(
                    (text, i) =>
                        new Dictionary<string, object?>
                        {
                            ["text"] = text,
                            ["note"] = row == table.Headings ? table.Subheadings?[i] : null,
                            ["style"] =
                                $"{(i >= table.FirstNumeric && i < table.EndNumeric ? "number" : "words")}{(table.Quoted.Contains(i) ? " quoted" : "")}",
                        }
                ),
            ];
        Add(
            "table",
            ("number", ++tableCount),
            ("caption", table.Caption),
            ("folded", table.Folded),
            ("head", Cells(table.Headings)),
            ("rows", table.Rows.Select(Cells).ToArray()),
            ("foot", table.Footer.Select(Cells).ToArray())
        );
    }

    /// <summary>Adds a figure of one or more panels, and writes each panel's SVG and CSV. Empty panels are left out.</summary>
    /// <param name="panels">Each with the words that its files are named by.</param>
    public void Figure(string caption, IEnumerable<(string Name, Figure Figure)> panels)
    {
        object[] drawn = [.. panels.Where(panel => !panel.Figure.IsEmpty).Select(panel => Write(panel.Name, panel.Figure))];
        if (drawn.Length > 0)
            Add("figure", ("number", ++figureCount), ("caption", caption), ("panels", drawn));
    }

    /// <summary>Writes report.html, removes the figures that only an earlier report had, and returns the full path.</summary>
    public string Save(string title)
    {
        var context = new TemplateContext()
            .SetValue("title", title)
            .SetValue("blocks", blocks)
            .SetValue("css", Resources.Text("report.css"));
        string html = new FluidParser().Parse(Resources.Text("report.liquid")).Render(context, HtmlEncoder.Create(UnicodeRanges.All));
        string path = Path.Combine(folder, "report.html"),
            manifest = Path.Combine(folder, FigureFolder, Manifest);
        Files.WriteText(path, output => output.Write(html));

        foreach (
            string stale in File.Exists(manifest)
                ? File.ReadAllLines(manifest).Select(Path.GetFileName).OfType<string>().Where(name => !written.Contains(name))
                : []
        )
            Array.ForEach([".svg", ".csv"], ending => File.Delete(Path.Combine(folder, FigureFolder, stale + ending)));
        Files.WriteText(manifest, output => output.Write(string.Join('\n', written)));
        return Path.GetFullPath(path);
    }

    private Dictionary<string, object?> Write(string name, Figure figure)
    {
        string stem = Files.SafeName(name),
            file = Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? stem : $"{stem}-{n}").First(written.Add);
        string svg = Svg.Draw(figure, $"panel{written.Count}").ToString(System.Xml.Linq.SaveOptions.DisableFormatting);
        Files.WriteText(Path.Combine(folder, FigureFolder, file + ".svg"), output => output.Write(svg));
        Files.WriteText(Path.Combine(folder, FigureFolder, file + ".csv"), output => Csv.Write(figure.ToRows(), output));
        return new() { ["svg"] = svg, ["file"] = $"{FigureFolder}/{file}" };
    }

    private void Add(string kind, params (string Key, object? Value)[] fields) =>
        blocks.Add(new(fields.Select(field => KeyValuePair.Create(field.Key, field.Value))) { ["kind"] = kind });
}
