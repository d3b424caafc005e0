using System.Text;
using System.Text.RegularExpressions;
using Sweep.Studies.Input;

namespace Sweep.Studies.Tables;

/// <summary>Splits the lines of a data file into cells, and works out what separates them.</summary>
internal static partial class Delimiters
{
    /// <summary>Stands for any run of white space.</summary>
    public const char Spaces = ' ';

    /// <summary>The comma comes last, since it may be the decimal mark.</summary>
    public static readonly char[] Candidates = ['\t', ';', '|', Spaces, ','];

    /// <summary>The delimiter that gives the most rows of two or more numbers, and among those the fewest row lengths.</summary>
    public static char Detect(IReadOnlyList<string> lines) =>
        Candidates.MaxBy(delimiter =>
        {
            string[][] rows = [.. lines.Select(line => Split(line, delimiter)).Where(cells => cells.Count(NumberText.IsNumber) >= 2)];

            // Cutting 0,35;-0,86 at its commas also gives two numbers, but leaves a cell that is neither number nor word.
            int clean = rows.Count(cells =>
                !cells.Any(cell => !NumberText.IsNumber(cell) && cell.Length <= NumberText.MaxLength && OnlyNumberParts().IsMatch(cell))
            );
            return (clean, -rows.Select(cells => cells.Length).Distinct().Count());
        });

    /// <summary>Trimmed cells, without their quotes or any trailing comment.</summary>
    public static string[] Split(string line, char delimiter)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool quoted = false;
        for (int i = 0; i < line.Length; i++)
        {
            char c = line[i];
            if (c == '"')
                quoted = !quoted;
            else if (!quoted && c is '#' or '!' && i > 0 && char.IsWhiteSpace(line[i - 1]))
                break;
            else if (quoted || (delimiter == Spaces ? !char.IsWhiteSpace(c) : c != delimiter))
                cell.Append(c);
            else
                EndCell();
        }

        EndCell();
        return [.. cells];

        void EndCell()
        {
            if (delimiter != Spaces || cell.Length > 0)
                cells.Add(cell.ToString().Trim().Trim('\u200b'));
            cell.Clear();
        }
    }

    /// <summary>As <see cref="Split"/>, but where spaces separate, "r (angstrom)" and "E / eV" stay one cell.</summary>
    public static string[] SplitHeader(string line, char delimiter) =>
        delimiter != Spaces || line.Contains('"', StringComparison.Ordinal)
            ? Split(line, delimiter)
            : [.. HeaderCell().Matches(line).Select(match => match.Value)];

    [GeneratedRegex(@"^[-+\u2212.,0-9eEdD]*[0-9][-+\u2212.,0-9eEdD]*[\s;|,]+[-+\u2212.,0-9eEdD\s;|]*$")]
    private static partial Regex OnlyNumberParts();

    [GeneratedRegex(@"[(\[][^)\]]*[)\]]|[^\s(\[/]+(?:\s*[(\[][^)\]]*[)\]]|\s*/\s*[^\s(\[/]+|\s+in\s+\S+)*")]
    private static partial Regex HeaderCell();
}
