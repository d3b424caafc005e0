using Sweep.Studies.Input;
using Sweep.Studies.Tables;

namespace Sweep.Studies.Transitions;

/// <summary>Reads MARVEL's transitions: a wavenumber, one or two uncertainties, the upper labels, the lower labels and a tag.</summary>
internal static class MarvelFile
{
    public const string LabelsKey = "marvel_labels";

    private const int FewestCells = 7;

    /// <summary>No line of a diatomic molecule changes J by more.</summary>
    private const int MostChangeOfJ = 2;

    public static bool IsOne(string firstLine) =>
        Split(firstLine) is { Length: >= FewestCells } cells
        && NumberText.IsNumber(cells[0])
        && NumberText.IsNumber(cells[1])
        && !NumberText.IsNumber(cells[^1]);

    public static LineListing Read(TextFile file, Block keys)
    {
        var listing = new LineListing(file);
        List<(int Line, string[] Cells)> rows = DataTable.ContentOf(file).ConvertAll(row => (row.Line, Split(row.Text)));
        int width = rows[0].Cells.Length,
            uncertainties = width % 2 == 1 ? 1 : 2,
            labels = (width - uncertainties) / 2 - 1;
        if (rows.Find(row => row.Cells.Length != width) is (var ragged, { } odd))
            throw listing.At(ragged).Error($"this row has {odd.Length} cells where the first has {width}");
        (string[] Upper, string[] Lower)[] ends =
        [
            .. rows.Select(row => (row.Cells[^(2 * labels + 1)..^(labels + 1)], row.Cells[^(labels + 1)..^1])),
        ];
        string[] roles = keys[LabelsKey] is { } given ? Given(given, labels) : Guess(ends, labels, listing, keys);
        listing.Notes.Add(
            $"{listing.Whole}: read as MARVEL's transitions in cm-1, with the labels {string.Join(", ", roles)}"
                + (uncertainties == 2 ? " and the second of the two uncertainties" : "")
        );
        foreach (var ((line, cells), (upper, lower)) in rows.Zip(ends))
        {
            string Label(string[] end, string role) => Array.IndexOf(roles, role) is >= 0 and var place ? end[place] : "";
            LineEnd End(string[] end) =>
                new(
                    Label(end, "state"),
                    listing.QuantumNumber(Label(end, "v"), "v", line),
                    listing.QuantumNumber(Label(end, "j"), "J", line),
                    Label(end, "parity")
                );
            double wavenumber = listing.Number(cells[0], "wavenumber", line);
            if (wavenumber < 0)
                listing.Skipped.Add(new(line, "rejected by MARVEL, which marks that by a negative wavenumber"));
            else
                listing.Lines.Add(
                    new(line, null, End(upper), End(lower), wavenumber, listing.Number(cells[uncertainties], "uncertainty", line))
                    {
                        Source = cells[^1].Split('.')[0],
                    }
                );
        }

        return listing;
    }

    private static string[] Split(string line) => Delimiters.Split(line, Delimiters.Spaces);

    private static string[] Given(Entry entry, int labels)
    {
        string[] roles = [.. entry.Items.Select(item => item.Word("state", "v", "j", "parity", "other"))];
        return roles.Length == labels && roles.Count(role => role == "v") == 1 && roles.Count(role => role == "j") == 1
            ? roles
            : throw entry.Place.Error($"name each of a level's {labels} labels in this file, with one v and one j");
    }

    /// <summary>J is the number with the most values that changes as J may, and v is the only other number that varies.</summary>
    private static string[] Guess((string[] Upper, string[] Lower)[] ends, int labels, LineListing listing, Block keys)
    {
        string[][] values =
        [
            .. Enumerable.Range(0, labels).Select(k => ends.SelectMany(end => new[] { end.Upper[k], end.Lower[k] }).ToArray()),
        ];
        int[] numeric = [.. Enumerable.Range(0, labels).Where(k => NumberText.IsNumber(values[k][0]))];
        int Distinct(int k) => values[k].Distinct().Count();
        bool ChangesLikeJ(int k) =>
            ends.Count(end => Math.Abs(NumberText.Parse(end.Upper[k], '.') - NumberText.Parse(end.Lower[k], '.') ?? 0) > MostChangeOfJ)
            <= ends.Length / 20;
        int j = numeric.Where(ChangesLikeJ).OrderByDescending(Distinct).FirstOrDefault(-1);
        int[] others = Array.FindAll(numeric, k => j >= 0 && !values[k].SequenceEqual(values[j]));
        int[] v = Array.FindAll(others, k => Distinct(k) > 1) is [_, ..] varying
            ? varying
            : [.. others.Where(k => values[k][0] == "0").Take(1)];
        int parity = Array.FindIndex(values, column => column.All(label => label is "e" or "f"));
        parity = parity >= 0 ? parity : Array.FindIndex(values, column => column.All(label => label is "+" or "-"));
        int state = Enumerable
            .Range(0, labels)
            .FirstOrDefault(k => !numeric.Contains(k) && values[k].Any(label => label is not ("e" or "f" or "+" or "-")), -1);
        if (v.Length != 1)
            throw listing.Whole.Error(
                $"cannot tell which of MARVEL's labels are v and J; name them in {keys.Spell(LabelsKey)}, such as state,v,j,other,parity"
            );
        return
        [
            .. Enumerable
                .Range(0, labels)
                .Select(k =>
                    k == j ? "j"
                    : k == v[0] ? "v"
                    : k == state ? "state"
                    : k == parity ? "parity"
                    : "other"
                ),
        ];
    }
}
