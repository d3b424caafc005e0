using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;

namespace Sweep.Reporting.Pages;

/// <summary>The model of a report, or of one section of it: what it says, in no particular format.</summary>
internal sealed class Page(string title)
{
    private readonly List<PagePart> parts = [];
    private readonly HashSet<string> panelNames = new(StringComparer.OrdinalIgnoreCase);

    public string Title => title;

    public IReadOnlyList<PagePart> Parts => parts;

    public IEnumerable<Panel> Panels => parts.OfType<FigurePart>().SelectMany(figure => figure.Panels);

    public void Heading(string text, int level = 2) => parts.Add(new HeadingPart(text, level));

    public void Paragraph(string text) => parts.Add(new TextPart(TextKind.Paragraph, text));

    public void Alert(string text) => parts.Add(new TextPart(TextKind.Alert, text));

    public void Code(string text) => parts.Add(new TextPart(TextKind.Code, text));

    public void Link(string text, string file) => parts.Add(new LinkPart(text, file));

    public void List(IEnumerable<string> items) => parts.Add(new ListPart([.. items]));

    public void Table(Table table) => parts.Add(table);

    /// <summary>Adds a figure of one or more panels. Empty panels are left out.</summary>
    /// <param name="panels">Each with the words that it is named by.</param>
    public void Figure(string caption, IEnumerable<(string Name, Figure Figure)> panels)
    {
        Panel[] drawn = [.. panels.Where(panel => !panel.Figure.IsEmpty).Select(panel => new Panel(Unique(panel.Name), panel.Figure))];
        if (drawn.Length > 0)
            parts.Add(new FigurePart(caption, drawn));
    }

    private string Unique(string name)
    {
        string stem = FileNames.Safe(name);
        return Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? stem : $"{stem}-{n}").First(panelNames.Add);
    }
}
