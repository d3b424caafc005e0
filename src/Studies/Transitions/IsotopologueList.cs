using Sweep.Engine.Molecules;
using Sweep.Engine.Transitions;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

namespace Sweep.Studies.Transitions;

/// <summary>The isotopologues of a file's lines: the reference first, and all with their atoms in its order.</summary>
internal sealed class IsotopologueList
{
    private readonly List<AtomPair> all = [];
    private readonly Dictionary<AtomPair, int> places = [];
    private readonly Block keys;
    private readonly AtomPair? atoms;
    private readonly LineListing listing;

    /// <param name="atoms">As the user gave them. With mass numbers they are the reference; without, they only name the elements.</param>
    public IsotopologueList(Block keys, AtomPair? atoms, LineListing listing)
    {
        (this.keys, this.atoms, this.listing) = (keys, atoms, listing);
        bool namesIsotopes = keys["atoms"]?.Items.Any(atom => atom.Text.Any(char.IsAsciiDigit) || atom.Text.Trim() is "D" or "T") == true;
        AtomPair? reference =
            keys[StateBlock.Reference] is { } given ? MoleculeBlock.ReadPair(given).Atoms
            : namesIsotopes ? atoms
            : listing.Reference;
        if (reference is not null)
            all.Add(Ordered(reference, atoms ?? reference, (keys[StateBlock.Reference] ?? keys["atoms"])?.Place ?? listing.Whole));
    }

    public int PlaceOf(ListedLine line)
    {
        AtomPair own = line.Atoms
            ?? atoms
            ?? throw listing.Whole.Error($"the file names no isotopologue; give its two isotopes in {keys.Spell("atoms")}");
        if (places.TryGetValue(own, out int known))
            return known;
        AtomPair ordered = Ordered(own, all.FirstOrDefault() ?? atoms ?? own, listing.At(line.Line));
        if (!all.Exists(one => $"{one}" == $"{ordered}"))
            all.Add(ordered);
        return all.Count <= TransitionSet.MostIsotopologues
            ? places[own] = all.FindIndex(one => $"{one}" == $"{ordered}")
            : throw listing.At(line.Line).Error($"the file has more than the limit of {TransitionSet.MostIsotopologues} isotopologues");
    }

    public AtomPair[] ToArray() => [.. all];

    /// <summary>Two isotopes of one element stand with the lighter first.</summary>
    private static AtomPair Ordered(AtomPair own, AtomPair model, Place place)
    {
        var (first, second) = (own.First, own.Second);
        if (first.Element == second.Element ? first.Mass > second.Mass : first.Element != model.First.Element)
            (first, second) = (second, first);
        return (first.Element, second.Element) == (model.First.Element, model.Second.Element)
            ? new AtomPair($"{first}", $"{second}")
            : throw place.Error(
                $"{own.First}-{own.Second} is no isotopologue of {model.First.Element}{model.Second.Element}; a fit is of one molecule"
            );
    }
}
