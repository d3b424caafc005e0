using Sweep.Engine.Molecules;
using Sweep.Studies.Input;
using Sweep.Studies.Tables;

namespace Sweep.Studies.Transitions;

/// <summary>Reads a table of lines with a header, as people save it.</summary>
internal sealed class TransitionTable
{
    private static readonly string[] Needed = ["v_lower", "j_lower", LineColumns.Wavenumber];
    private static readonly string[] Optional =
    [
        .. "isotopologue v_upper j_upper state_upper state_lower parity series source used unit".Split(' '),
        LineColumns.Uncertainty,
    ];
    private static readonly string[] Blanks = ["-", "–", "—", "na", "n/a", "#n/a", "nan", "none", "null"];
    private static readonly string[] SeriesStates = ["series", "fs", "fls"];

    private readonly LineListing listing;
    private readonly LineColumns header;
    private readonly Dictionary<string, int> columns = [];
    private readonly Dictionary<string, AtomPair> isotopologues = [];

    private TransitionTable(TextFile file, LineColumns header)
    {
        (listing, this.header) = (new LineListing(file), header);
        Place place = listing.At(header.Line);
        if (header.OfBranches(place) is { } branches)
            columns["branch"] = branches;
        foreach (string role in Needed.Concat(Optional))
        {
            if (header.Of(role, place) is { } column)
                columns[role] = column;
            else if (Needed.Contains(role) && !(role == "j_lower" && columns.ContainsKey("branch")))
                throw place.Error(
                    $"no column is headed {role}; a table needs v_upper, j_upper, v_lower, j_lower, wavenumber and uncertainty"
                );
        }
    }

    public static LineListing Read(TextFile file, LineColumns header, Block keys) => new TransitionTable(file, header).Read(file, keys);

    private LineListing Read(TextFile file, Block keys)
    {
        List<(int Line, string[] Cells)> rows =
        [
            .. DataTable.ContentOf(file).Where(row => row.Line > header.Line).Select(row => (row.Line, Split(row.Line, row.Text))),
        ];
        string[] units = rows is [var (_, first), ..] && !HasNumbers(first) && first.Any(Heading.IsOnlyAUnit) ? first : [];
        string? HeadingOf(string role) =>
            !columns.TryGetValue(role, out int column) ? null
            : Cell(units, role).Trim('(', ')', '[', ']') is [_, ..] unit ? $"{header.Cells[column]} ({unit})"
            : header.Cells[column];
        var positions = new LinePositions(
            listing,
            keys,
            listing.At(header.Line),
            HeadingOf(LineColumns.Wavenumber)!,
            HeadingOf(LineColumns.Uncertainty)
        );
        rows.RemoveAll(row => row.Cells == units || row.Cells.SequenceEqual(header.Cells) || IsSkipped(row.Line, row.Cells));
        positions.DecimalMark = MarkOf(rows);
        foreach (var (line, cells) in rows)
            listing.Lines.Add(ReadRow(line, cells, positions));
        return listing;
    }

    private static bool HasNumbers(string[] cells) => Array.Exists(cells, cell => int.TryParse(cell, out _) || NumberText.IsNumber(cell));

    private char MarkOf(List<(int Line, string[] Cells)> rows)
    {
        List<(Place, string Text)> numbers =
        [
            .. from row in rows
            from role in new[] { LineColumns.Wavenumber, LineColumns.Uncertainty }
            select (listing.At(row.Line), LinePositions.NumberIn(Cell(row.Cells, role))),
        ];
        return numbers.Exists(number => number.Text.Contains(','))
            ? DecimalMark.Of(numbers.FindAll(number => NumberText.IsNumber(number.Text)), header.Delimiter)
            : '.';
    }

    /// <summary>Where spaces separate, a source in the last column may have some of its own.</summary>
    private string[] Split(int line, string text)
    {
        string[] cells = Delimiters.Split(text, header.Delimiter);
        int width = header.Cells.Length;
        bool bySpaces = header.Delimiter == Delimiters.Spaces,
            endsInSource = columns.GetValueOrDefault("source", -1) == width - 1;
        if (bySpaces && endsInSource && cells.Length >= width - 1)
            return [.. cells[..(width - 1)], string.Join(' ', cells[(width - 1)..])];
        bool fits = bySpaces
            ? cells.Length == width
            : cells.Length > columns[LineColumns.Wavenumber] && cells.Skip(width).All(cell => cell.Length == 0);
        if (
            fits
            || cells.Count(NumberText.IsNumber) < 2 && !text.Any(char.IsAsciiDigit)
            || cells.Length == 1 && !char.IsAsciiDigit(text.TrimStart()[0])
        )
            return cells;
        string advice =
            bySpaces ? "write a dash for an empty cell"
            : cells.Length > width && header.Delimiter == ','
                ? "put text with a comma in quotes; with decimal commas, separate the columns by semicolons"
            : "one may be missing, or the file cut short";
        throw listing.At(line).Error($"this row has {cells.Length} cells where the header has {width}; {advice}");
    }

    /// <summary>Empty if the table has no such column, or the cell only marks a gap.</summary>
    private string Cell(string[] cells, string role) =>
        columns.TryGetValue(role, out int column)
        && column < cells.Length
        && (role == "parity" || !Blanks.Contains(cells[column], StringComparer.OrdinalIgnoreCase))
            ? cells[column]
            : "";

    private bool IsSkipped(int line, string[] cells)
    {
        string? reason = !HasNumbers(cells)
            ? "with text but no numbers"
            : Cell(cells, "used").ToLowerInvariant() switch
            {
                "0" or "0.0" or "false" or "no" or "n" => "marked as not used",
                "" or "1" or "1.0" or "true" or "yes" or "y" => Cell(cells, LineColumns.Wavenumber).Length == 0
                    ? "with no wavenumber"
                    : null,
                var other => throw listing.At(line).Error($"used must be 1 or 0, not {LineListing.Quote(other)}"),
            };
        if (reason is not null)
            listing.Skipped.Add(new(line, reason));
        return reason is not null;
    }

    private ListedLine ReadRow(int line, string[] cells, LinePositions positions)
    {
        int Number(string role) => Cell(cells, role) is [_, ..] text ? listing.QuantumNumber(text, role, line) : -1;
        var upper = new LineEnd(Cell(cells, "state_upper"), Number("v_upper"), Number("j_upper"), Cell(cells, "parity"));
        string series = Cell(cells, "series");
        if (upper.State.Equals(LineEnd.Limit, StringComparison.OrdinalIgnoreCase))
            upper = upper with { State = LineEnd.Limit };
        else if (series.Length == 0 && SeriesStates.Contains(upper.State, StringComparer.OrdinalIgnoreCase))
            throw listing.At(line).Error("this line of a series needs the series' name, in a column headed series");
        var (wavenumber, uncertainty) = positions.Read(
            Cell(cells, LineColumns.Wavenumber),
            Cell(cells, LineColumns.Uncertainty),
            Cell(cells, "unit"),
            line
        );
        var lower = new LineEnd(Cell(cells, "state_lower"), Number("v_lower"), Number("j_lower"));
        if (columns.ContainsKey("branch"))
        {
            var (j, change) = ReadBranch(Cell(cells, "branch"), line);
            (upper, lower) = (upper with { J = j + change }, lower with { J = j });
        }

        return new ListedLine(line, AtomsOf(Cell(cells, "isotopologue"), line), upper, lower, wavenumber, uncertainty)
        {
            Series = series,
            Source = Cell(cells, "source"),
        };
    }

    /// <summary>J'' and J' - J'', from a name such as R(3) or P4.</summary>
    private (int J, int Change) ReadBranch(string name, int line)
    {
        const string Branches = "OPQRS";
        int change = name.Length < 2 ? -3 : Branches.IndexOf(char.ToUpperInvariant(name[0])) - 2;
        return change >= -2 && listing.QuantumNumber(name[1..].Trim(' ', '(', ')'), "j_lower", line) is var j && j + change >= 0
            ? (j, change)
            : throw listing.At(line).Error($"{LineListing.Quote(name)} names no line; write R(0) or P(1), or add j_upper and j_lower");
    }

    private AtomPair? AtomsOf(string name, int line)
    {
        if (!columns.ContainsKey("isotopologue"))
            return null;
        if (isotopologues.TryGetValue(name, out AtomPair? known))
            return known;
        var (atoms, charge) = IsotopologueName.Parse(name, listing.At(line));
        if (isotopologues.Count > 0 && charge != listing.Charge)
            throw listing.At(line).Error($"{LineListing.Quote(name)} has another charge than the lines before it");
        listing.Charge = charge;
        return isotopologues[name] = atoms;
    }
}
