using System.Text.RegularExpressions;
using Sweep.Studies.Input;
using Sweep.Studies.Tables;

namespace Sweep.Studies.Transitions;

/// <summary>The header of a table of lines: where it is, what separates its cells, and which column holds what.</summary>
internal sealed partial record LineColumns(int Line, char Delimiter, string[] Cells)
{
    public const string Wavenumber = "wavenumber";
    public const string Uncertainty = "uncertainty";

    /// <summary>The header is looked for among so many lines, and needs so many known names.</summary>
    private const int MostAbove = 200;

    private const int FewestKnown = 3;
    private const int LongestHeader = 5000;

    /// <summary>Each column's usual name, and then others, without their spaces and underscores.</summary>
    private static readonly string[][] Names =
    [
        ["isotopologue", "isotopolog", "isotopomer", "iso", "isotope", "species", "molecule"],
        .. new[] { "v", "j", "state" }.SelectMany(name =>
            new string[][]
            {
                [$"{name}_upper", .. "upper up u p ' hi".Split(' ').Select(end => name + end), $"upper{name}"],
                [$"{name}_lower", .. "lower low lo l pp ''".Split(' ').Select(end => name + end), $"lower{name}"],
            }
        ),
        ["parity", "parityupper", "upperparity", "p'", "e/f"],
        ["branch", "assignment", "transition"],
        ["series"],
        ["source", "reference", "ref", "tag"],
        ["used", "use"],
        ["unit", "units"],
    ];

    private static readonly string[] Positions =
    [
        Wavenumber,
        "wavenumbers",
        "frequency",
        "freq",
        "wavelength",
        "nu",
        "ν",
        "position",
        "observed",
        "obs",
    ];

    private string?[] Roles { get; } = Array.ConvertAll(Cells, RoleOf);

    private int Known => Roles.OfType<string>().Distinct().Count();

    /// <summary>Null if the file has none. It may be written as a comment.</summary>
    public static LineColumns? Find(TextFile file)
    {
        using var reader = new StringReader(file.Text);
        LineColumns? best = null;
        for (int line = 1; line <= MostAbove && reader.ReadLine() is { } text; line++)
        {
            if (text.Length > LongestHeader || text.Count(char.IsLetter) < 2 * FewestKnown)
                continue;
            string plain = DoublePrime().Replace(text.TrimStart().TrimStart('#', '%', '!').TrimStart(' '), "$1''");
            plain = text.StartsWith('\t') ? text[..(text.Length - text.TrimStart('\t').Length)] + plain : plain;
            LineColumns own = Delimiters
                .Candidates.Select(delimiter => new LineColumns(line, delimiter, Delimiters.SplitHeader(plain, delimiter)))
                .MaxBy(columns => (columns.Known, columns.Delimiter != Delimiters.Spaces))!;
            if (own.Known >= FewestKnown && own.Roles.Any(role => role is "v_lower" or Wavenumber) && own.Known >= (best?.Known ?? 0))
                best = best is not null && own.Cells.SequenceEqual(best.Cells) ? best : own;
            else if (best is not null && char.IsAsciiDigit(plain[0]))
                break;
        }

        return best;
    }

    /// <summary>Null if there is no such column. Of several, one with just that name is taken.</summary>
    public int? Of(string role, Place header)
    {
        int[] found = [.. Enumerable.Range(0, Cells.Length).Where(column => Roles[column] == role)];
        int[] exact = Array.FindAll(found, column => new Heading(Cells[column]).IsNamed(role));
        return found.Length < 2 ? (found is [var only] ? only : null)
            : exact is [var named] ? named
            : throw header.Error($"the columns '{Cells[found[0]]}' and '{Cells[found[1]]}' could both be the {role}; rename one");
    }

    /// <summary>The column that names each line as R(3) does, in a table with no J'' of its own; null if there is none.</summary>
    public int? OfBranches(Place header) =>
        Of("j_lower", header) is not null
            ? null
            : Of("branch", header)
                ?? (Array.FindIndex(Cells, cell => new Heading(cell).IsNamed("line")) is >= 0 and var column ? column : null);

    private static string? RoleOf(string cell)
    {
        var heading = new Heading(cell);
        string name = string.Concat(heading.Text.ToLowerInvariant().Where(c => c is not (' ' or '_' or '-' or '(' or ')')))
            .Replace("″", "''")
            .Replace('′', '\'')
            .Replace('’', '\'');
        return Array.Find(Names, names => names.Contains(name))?[0]
            ?? (
                OfUncertainty().IsMatch(heading.Text) ? Uncertainty
                : Positions.Contains(heading.Word) && !name.Contains("calc", StringComparison.Ordinal) ? Wavenumber
                : null
            );
    }

    /// <summary>v" and J", bare or as a spreadsheet escapes them.</summary>
    [GeneratedRegex(@"(?<![\w])([vVjJ])""{1,2}")]
    private static partial Regex DoublePrime();

    [GeneratedRegex(@"(?<![a-z])(unc|uncert|uncertainty|uncertainties|err|error|sigma|σ)(?![a-z])|^u(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex OfUncertainty();
}
