using System.Text.RegularExpressions;
using Sweep.Engine.Molecules;
using Sweep.Studies.Input;
using Sweep.Studies.Tables;

namespace Sweep.Studies.Transitions;

/// <summary>Reads a data file of Le Roy's dPotFit: blocks of lines, each under a header with two states and two mass numbers.</summary>
internal static partial class DPotFitData
{
    private const int NumbersInLine = 6;

    private static readonly string[] Series = ["FS", "FLS"];
    private static readonly string[] Binding = ["PA", "PAS"];
    private static readonly string[] OtherData = ["WID", "WI", "VVV", "VV", "VIR", "VAC"];

    public static bool IsOne(string firstLine) => Header().IsMatch(firstLine);

    /// <param name="elements">The file has only mass numbers, in this order.</param>
    public static LineListing Read(TextFile file, AtomPair elements)
    {
        var listing = new LineListing(file);
        Band? band = null;
        bool ended = false;
        foreach (var (line, text) in DataTable.ContentOf(file))
        {
            string[] cells = Cells(text);
            bool isEndMark = cells is [['-', var digit, ..], ..] && char.IsAsciiDigit(digit);
            Match header = Header().Match(text);
            if (isEndMark)
                (ended, band) = (ended || band is null, null);
            else if (ended)
                listing.Skipped.AddRange(header.Success ? [] : [new(line, "after the mark that ends the data")]);
            else if (header.Success)
                band = Band.Of(header, line, elements, listing);
            else if (band is null)
                throw listing.At(line).Error("a block must open with a header, such as: 1 0 'X0' 'X0' 14 14");
            else if (OtherData.Contains(band.Upper))
                listing.Skipped.Add(new(line, "of widths, potential values or virial coefficients, which cannot be fitted"));
            else
                listing.Lines.Add(ReadLine(cells, band, line, listing));
        }

        return listing;
    }

    /// <summary>Commas separate numbers too, unless spaces alone give enough of them.</summary>
    private static string[] Cells(string text)
    {
        string numbers = text.Split('%', '!')[0];
        string[] cells =
        [
            .. numbers
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(cell => cell.Trim(','))
                .Where(cell => cell.Length > 0),
        ];
        return cells.Length >= NumbersInLine && !cells[..4].Any(cell => cell.Contains(','))
            ? cells
            : numbers.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
    }

    private static ListedLine ReadLine(string[] cells, Band band, int line, LineListing listing)
    {
        if (cells.Length < NumbersInLine)
            throw listing.At(line).Error("a line needs six numbers: J', p', J'', p'', the wavenumber and its uncertainty");
        double Number(int place, string name)
        {
            if (cells[place].Contains(','))
                listing.Notes.Add($"{listing.At(line)}: took the comma in {LineListing.Quote(cells[place])} for a decimal point");
            return listing.Number(cells[place].Replace(',', '.'), name, line);
        }

        string Parity(int place) => listing.Number(cells[place], "parity", line) < 0 ? "f" : "e";
        bool startsWithV = Series.Contains(band.Upper) || Binding.Contains(band.Upper);
        int first = listing.QuantumNumber(cells[0], startsWithV ? "v''" : "J'", line);
        LineEnd upper = startsWithV
                ? new(Binding.Contains(band.Upper) ? LineEnd.Limit : band.Upper, -1, -1)
                : new(band.Upper, band.VUpper, first, Parity(1)),
            lower = new(band.Lower, startsWithV ? first : band.VLower, listing.QuantumNumber(cells[2], "J''", line), Parity(3));
        return new ListedLine(line, band.Atoms, upper, lower, Number(4, "wavenumber"), Number(5, "uncertainty"))
        {
            Series = Series.Contains(band.Upper) ? $"at line {band.Line}" : "",
        };
    }

    [GeneratedRegex(
        """^\s*\+?(?<upper>\d{1,4})[\s,]+(?<lower>[-+]?\d{1,4})[\s,]*"""
            + """['"](?<from>[^'"]*)['"][\s,]*['"](?<to>[^'"]*)['"][\s,]*(?<first>\d+)[\s,]+(?<second>\d+)"""
    )]
    private static partial Regex Header();

    private sealed record Band(int Line, int VUpper, int VLower, string Upper, string Lower, AtomPair Atoms)
    {
        public static Band Of(Match header, int line, AtomPair elements, LineListing listing)
        {
            string Part(string name) => header.Groups[name].Value.Trim();
            AtomPair atoms = new Origin(listing.At(line)).PinErrors(() =>
                new AtomPair(Part("first") + elements.First.Element, Part("second") + elements.Second.Element)
            );
            return new(line, int.Parse(Part("upper")), int.Parse(Part("lower")), Part("from"), Part("to"), atoms);
        }
    }
}
