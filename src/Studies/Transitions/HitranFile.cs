using Sweep.Engine.Molecules;
using Sweep.Studies.Input;
using Sweep.Studies.Tables;

namespace Sweep.Studies.Transitions;

/// <summary>Reads HITRAN's 160-character records of a diatomic molecule in a singlet state.</summary>
internal static class HitranFile
{
    /// <summary>The place of the first code of uncertainty, which is the last character that is needed.</summary>
    private const int Code = 127;

    private const int Branch = 117;
    private const string Branches = "OPQRS";

    public static bool IsOne(string firstLine) =>
        firstLine.Length > Code
        && int.TryParse(firstLine[..3], out _)
        && NumberText.IsNumber(firstLine[3..15])
        && firstLine[21] is 'E' or 'e';

    /// <param name="atoms">Chooses among several molecules, and names one that HITRAN has no number for; null for the first.</param>
    public static LineListing Read(TextFile file, AtomPair? atoms)
    {
        var listing = new LineListing(file);
        var (wanted, first) = ((int?)null, int.MaxValue);
        Dictionary<string, AtomPair> pairs = [];
        foreach (var (line, text) in DataTable.ContentOf(file))
        {
            if (!IsOne(text))
                throw listing.At(line).Error("this is not a whole record of HITRAN's, which has 160 characters");
            var (molecule, place) = (int.Parse(text[..3]) / 10, text[2] - '1');
            string? name = Array.Find(HitranMolecules.All, known => known.Molecule == molecule).Atoms?.ElementAtOrDefault(place);
            AtomPair? own = name is null
                ? (molecule == 0 ? atoms : null)
                : pairs.GetValueOrDefault(name) ?? (pairs[name] = AtomPair.FromText(name));
            if (own is null || (atoms is not null && !Elements(own).SequenceEqual(Elements(atoms))) || molecule != (wanted ??= molecule))
            {
                listing.Skipped.Add(new(line, "of another molecule, or of one that is not a known singlet diatomic"));
                continue;
            }

            if (place < first)
                (listing.Reference, listing.Charge, first) = (own, molecule == 0 ? null : HitranMolecules.ChargeOf(molecule), place);
            listing.Lines.Add(ReadLine(text, own, line, listing));
        }

        if (listing.Lines.Exists(line => line.Uncertainty is not null))
            listing.Notes.Add(
                $"{listing.Whole}: HITRAN's code n puts an uncertainty between 10^-n and 10^(1-n) cm-1, and the lower end was taken; "
                    + "many of its positions are calculated, not measured"
            );
        return listing;
    }

    private static IEnumerable<string> Elements(AtomPair atoms) =>
        new[] { atoms.First.Element, atoms.Second.Element }.Order(StringComparer.Ordinal);

    private static ListedLine ReadLine(string text, AtomPair atoms, int line, LineListing listing)
    {
        int j = listing.QuantumNumber(text[(Branch + 1)..(Branch + 4)].Trim(), "J", line),
            change = Branches.IndexOf(text[Branch]) - 2;
        if (change < -2 || j + change < 0)
            throw listing.At(line).Error($"{LineListing.Quote(text[Branch..(Branch + 4)])} is no branch and J");
        LineEnd End(Range v, int rotation) => new("", listing.QuantumNumber(text[v].Trim(), "v", line), rotation);
        double? uncertainty = text[Code] is >= '1' and <= '9' ? double.Parse($"1e-{text[Code]}") : null;
        return new(line, atoms, End(67..82, j + change), End(82..97, j), listing.Number(text[3..15], "wavenumber", line), uncertainty);
    }
}
