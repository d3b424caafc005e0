using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;
using Sweep.Engine.Transitions;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;
using Sweep.Studies.Tables;

namespace Sweep.Studies.Transitions;

/// <summary>The lines of one state from a file in any format, with whatever else the file says of them.</summary>
/// <param name="Listed">Each of the set's lines as the file gives it.</param>
internal sealed record MeasuredLines(TransitionSet Set, ListedLine[] Listed, SkippedLine[] Skipped)
{
    public const string Key = "transitions";

    /// <summary>People switch a line off by an uncertainty of at least so many cm-1, and so many times the usual one.</summary>
    private const double Disabled = 5;

    private const double DisabledRatio = 100;

    /// <summary>In cm-1: finer than a level's rounding error, and higher than any line of a molecule.</summary>
    private const double LeastUncertainty = 1e-10;

    private const double MostWavenumber = 1e7;

    public static string[] Keys { get; } =
    [Key, "state", "atoms", StateBlock.Reference, "charge", "omega", "energy_unit", "uncertainty", MarvelFile.LabelsKey];

    public static MeasuredLines Read(Block keys, ICollection<string> warnings)
    {
        TextFile file = DataFiles.Open(keys[Key] ?? throw keys.Place.Error($"a fit needs its lines: give {Key}, the name of a file"));
        AtomPair? atoms = keys["atoms"] is { } given ? MoleculeBlock.ReadPair(given).Atoms : null;
        LineListing listing = Listing(file, atoms, keys);
        ListedLine[] lines = WithUncertainties(listing, keys);
        string state = StateOf(lines, keys, listing);
        var isotopologues = new IsotopologueList(keys, atoms, listing);
        int omega = Single(keys["omega"])?.Integer(0, Molecule.MaxOmega) ?? 0;
        var assigner = new LevelAssignment(listing, state, omega);
        (ListedLine Listed, Transition Line)[] kept =
        [
            .. from line in lines
            let kind = assigner.KindOf(line)
            where kind is not null
            select (line, assigner.Assign(line, kind.Value, isotopologues.PlaceOf(line))),
        ];
        listing.Notes.ForEach(warnings.Add);
        string[] skips =
        [
            .. listing.Skipped.GroupBy(one => one.Reason, one => one.Line, (reason, all) => $"skipped {FitWarnings.Named(all)} {reason}"),
        ];
        if (kept.Length == 0)
            throw listing.Whole.Error(string.Join("; ", skips.Prepend("the file has no line to fit")));
        Array.ForEach(skips, skip => warnings.Add($"{listing.Whole}: {skip}"));

        int[] repeats = [.. kept.GroupBy(one => one.Line with { Line = 0 }).SelectMany(same => same.Skip(1), (_, one) => one.Line.Line)];
        if (repeats.Length > 0)
            warnings.Add(
                $"{listing.Whole}: kept {FitWarnings.Named(repeats)} that exactly repeat earlier ones; each counts as a further measurement"
            );

        var set = new TransitionSet(isotopologues.ToArray(), Array.ConvertAll(kept, one => one.Line), ChargeOf(keys, listing), omega);
        RequireSound(set, listing);
        return new(set, Array.ConvertAll(kept, one => one.Listed), [.. listing.Skipped.OrderBy(one => one.Line)]);
    }

    /// <summary>The command line gives every parameter as a list.</summary>
    public static Entry? Single(Entry? entry) => entry?.Items is [var only] ? only : entry;

    private static LineListing Listing(TextFile file, AtomPair? atoms, Block keys)
    {
        string first = DataTable.ContentOf(file) is [var (_, text), ..] ? text : throw new Place(file.Path).Error("the file holds no data");
        bool isFixedFormat = DPotFitData.IsOne(first) || HitranFile.IsOne(first);
        if (
            !isFixedFormat
            && LineColumns.Find(file) is { } header
            && (header.Of("v_lower", new(file.Path, header.Line)) is not null || !MarvelFile.IsOne(first))
        )
            return TransitionTable.Read(file, header, keys);
        if (!isFixedFormat && !MarvelFile.IsOne(first))
            throw new Place(file.Path).Error(
                "this is no list of lines that Sweep can read; give a table headed isotopologue, v_upper, j_upper, v_lower, j_lower, "
                    + "wavenumber and uncertainty, or a data file of dPotFit, MARVEL or HITRAN"
            );
        if (keys["energy_unit"] is { } unit)
            throw unit.Place.Error("a unit can be given only for a table; files of dPotFit, MARVEL and HITRAN are read in cm-1");
        if (HitranFile.IsOne(first))
            return HitranFile.Read(file, atoms);
        if (!DPotFitData.IsOne(first))
            return MarvelFile.Read(file, keys);
        return DPotFitData.Read(
            file,
            atoms
                ?? throw new Place(file.Path).Error(
                    $"dPotFit's data have only mass numbers; name the two elements in {keys.Spell("atoms")}"
                )
        );
    }

    private static ListedLine[] WithUncertainties(LineListing listing, Block keys)
    {
        double? usual = keys["uncertainty"]?.Number(Dimension.Energy);
        if (usual < LeastUncertainty)
            throw keys["uncertainty"]!.Place.Error($"the uncertainty must be at least {LeastUncertainty:0e0} cm-1");
        if (usual is null && listing.Lines.Count > 0 && listing.Lines.TrueForAll(line => line.Uncertainty is null))
            throw listing.Whole.Error(
                $"the lines have no uncertainties; add a column headed uncertainty, or give one for all in {keys.Spell("uncertainty")}"
            );
        if (usual is not null && listing.Lines.TrueForAll(line => line.Uncertainty is not null))
            listing.Notes.Add($"{keys["uncertainty"]!.Place}: ignored, since every line has an uncertainty of its own");
        double disabled = Math.Max(
            Disabled,
            DisabledRatio * LineEquations.Median(listing.Lines.Select(line => line.Uncertainty ?? usual ?? double.NaN))
        );
        List<ListedLine> lines = [];
        foreach (ListedLine line in listing.Lines)
        {
            double? own = line.Uncertainty ?? usual;
            if (own < LeastUncertainty)
                throw listing.At(line.Line).Error($"an uncertainty must be at least {LeastUncertainty:0e0} cm-1, not {own:G3}");
            if (!(Math.Abs(line.Wavenumber) < MostWavenumber))
                throw listing.At(line.Line).Error($"no line lies at {line.Wavenumber:G6} cm-1; check its unit");
            if (own < disabled)
                lines.Add(line with { Uncertainty = own });
            else
                listing.Skipped.Add(
                    new(line.Line, own is null ? "with no uncertainty" : $"switched off by an uncertainty of {disabled:G3} cm-1 or more")
                );
        }

        return [.. lines];
    }

    /// <summary>By default the one that most lines end in, or else the one called X.</summary>
    private static string StateOf(ListedLine[] lines, Block keys, LineListing listing)
    {
        string[] all =
        [
            .. lines
                .SelectMany(line => new[] { line.Lower.State, line.Series.Length > 0 ? "" : line.Upper.State })
                .Distinct()
                .Where(state => state is not ("" or LineEnd.Limit)),
        ];
        if (keys["state"] is { } chosen)
            return all.Contains(chosen.Text.Trim())
                ? chosen.Text.Trim()
                : throw chosen.Place.Error(
                    $"the file has no such state; it has {(all.Length == 0 ? "no labels of states" : string.Join(", ", all.Take(10)))}"
                );
        string state = lines
            .Where(line => line.Lower.State.Length > 0)
            .CountBy(line => line.Lower.State)
            .OrderByDescending(count => count.Value)
            .FirstOrDefault()
            .Key
            ?? Array.Find(all, label => label.StartsWith('X'))
            ?? "";
        if (all.Any(other => other != state))
            listing.Notes.Add(
                $"{listing.Whole}: fitted the {(state.Length > 0 ? $"state {state}" : "lower state")}, "
                    + "with a free energy for each level of "
                    + $"{string.Join(", ", all.Where(other => other != state).Take(10))}; {keys.Spell("state")} chooses another"
            );
        return state;
    }

    private static int ChargeOf(Block keys, LineListing listing)
    {
        const int MostCharge = 20;
        int? given = Single(keys["charge"])?.Integer(-MostCharge, MostCharge);
        return given is null || listing.Charge is null || given == listing.Charge
            ? given ?? listing.Charge ?? 0
            : throw keys["charge"]!.Place.Error($"the file's molecule has a charge of {listing.Charge}");
    }

    private static void RequireSound(TransitionSet set, LineListing listing)
    {
        Transition[] bands = Array.FindAll(set.Lines, line => line.Kind == LineKind.Within && line.VUpper != line.VLower);
        if (bands.Count(line => line.Wavenumber * (line.VUpper - line.VLower) < 0) > bands.Length / 2)
            throw listing.Whole.Error(
                "in most lines the upper level lies below the lower one; check the order of the columns, or name the states"
            );
        if (new LineEquations(set).Levels.Count is > TransitionSet.MostLevels and var levels)
            throw listing.Whole.Error($"the lines join {levels:N0} levels, past the limit of {TransitionSet.MostLevels:N0}");
    }
}
