using System.Text;

namespace Sweep.Coordinator.Help;

/// <summary>Lays out paragraphs and two-column lists within the terminal's width.</summary>
internal sealed class HelpText
{
    private const int Widest = 120;
    private const int Narrowest = 60;

    /// <summary>A longer term stands on a line of its own.</summary>
    private const int WidestTerm = 30;

    private readonly int width = Console.IsOutputRedirected ? Widest : Math.Clamp(Console.WindowWidth - 1, Narrowest, Widest);
    private readonly StringBuilder text = new();

    public HelpText Paragraph(string words)
    {
        Wrap(text.Length > 0 ? "\n" : "", words, 0);
        return this;
    }

    /// <summary>Lines that are never wrapped, so that they can be copied.</summary>
    public HelpText Verbatim(string heading, IEnumerable<string> lines)
    {
        Paragraph(heading);
        foreach (string line in lines)
            text.Append("  ").Append(line).Append('\n');
        return this;
    }

    /// <summary>An empty list is left out, with its heading.</summary>
    public HelpText List(string heading, IEnumerable<(string Term, string Meaning)> items)
    {
        (string Term, string Meaning)[] all = [.. items];
        if (all.Length == 0)
            return this;
        Paragraph(heading);
        int indent = 4 + all.Select(item => item.Term.Length).Where(length => length <= WidestTerm).DefaultIfEmpty(0).Max();
        foreach (var (term, meaning) in all)
            Wrap(term.Length <= WidestTerm ? $"  {term}".PadRight(indent) : $"  {term}\n{new string(' ', indent)}", meaning, indent);
        return this;
    }

    public override string ToString() => text.ToString();

    private void Wrap(string start, string words, int indent)
    {
        text.Append(start);
        int column = indent;
        foreach (string word in words.Split(' '))
        {
            if (column > indent && column + 1 + word.Length > width)
            {
                text.Append('\n').Append(' ', indent);
                column = indent;
            }

            string spaced = column > indent ? $" {word}" : word;
            text.Append(spaced);
            column += spaced.Length;
        }

        text.Append('\n');
    }
}
