using Sweep.Engine.Analyses;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;

namespace Sweep.Studies.Blocks;

/// <summary>One molecule with its result.</summary>
/// <param name="Member">At its first J.</param>
/// <param name="Warnings">About the input, and then about the result.</param>
internal sealed record SolvedMolecule(GridMolecule Member, string Method, LevelResult Result, IReadOnlyList<string> Warnings)
{
    public string Name => Member.Grid.Name;

    /// <summary>With its curve, if it is one of several.</summary>
    public string Label => Member.Grid.Definition.Label;
}

/// <summary>Reads a molecule that is worked on at once, outside any study, by a command or the web page.</summary>
internal static class SingleMolecule
{
    /// <param name="potential">Replaces the block's own.</param>
    /// <param name="method">A [[method]] block; null for auto.</param>
    /// <param name="aboutFile">Warnings from reading the block.</param>
    public static SolvedMolecule Solve(Block block, string? potential, Block? method, IEnumerable<string> aboutFile)
    {
        List<string> warnings = [.. aboutFile];
        return Solve(AtEachJ(block, potential, warnings), method, warnings);
    }

    /// <summary>Likewise for each curve that the block lists, and then for any basis-set limit.</summary>
    public static SolvedMolecule[] SolveEach(Block block, string? potential, Block? method, IEnumerable<string> aboutFile)
    {
        List<string> aboutAll = [.. aboutFile];
        SolvedMolecule SolveOne(MoleculeDefinition curve, int place)
        {
            List<string> warnings = place == 0 ? aboutAll : [];
            return Solve(Members(curve, warnings), method, warnings);
        }

        return [.. CurveList.Read(block, aboutAll, ChosenPotential(block, potential)).Select(SolveOne)];
    }

    private static SolvedMolecule Solve(GridMolecule[] members, Block? method, List<string> warnings)
    {
        MethodDefinition asked = MethodBlock.Read(method ?? Method("auto"))[0];
        MethodChoice choice = asked.ToChoices()[0];
        MoleculeDefinition definition = members[0].Grid.Definition;
        var request = new LevelRequest(members[0].Molecule, Array.ConvertAll(members, member => member.Molecule.J), choice.Method)
        {
            Properties = definition.Asks(PropertyAnalysis.Name),
            Quasibound = definition.Asks(QuasiboundAnalysis.Name),
        };
        LevelResult result = asked.Origin.PinErrors(() => LevelAnalysis.Run(request));
        return new SolvedMolecule(members[0], choice.Name, result, [.. warnings, .. result.Warnings]);
    }

    /// <summary>The [[method]] block that --method stands for.</summary>
    public static Block Method(string name)
    {
        var block = new Block(new Place("--method"), fromCommandLine: true);
        block.Set(new Entry("name", name, block.Place));
        return block;
    }

    /// <summary>The molecule of each J. Any other list or range is refused.</summary>
    public static GridMolecule[] AtEachJ(Block block, string? potential, ICollection<string> warnings, bool wantsDipole = false)
    {
        CurveList.RefuseSeveral(block);
        return Members(MoleculeBlock.Read(block, warnings, ChosenPotential(block, potential), wantsDipole), warnings);
    }

    /// <summary>Null for the block's only one.</summary>
    private static string? ChosenPotential(Block block, string? potential)
    {
        if ((block[MoleculeRows.Key] ?? block[RandomKeys.Samples]) is { } many)
            throw many.Place.Error($"{many.Key} gives many molecules, but this command takes one; use sweep run");
        StudyLimits.RefuseTooLarge([block], []);
        PotentialForm[] listed = MoleculeBlock.ListedForms(block);
        if (potential is null && listed.Length > 1 && !listed.Any(form => form.Name == "gmp"))
            throw block.Place.Error(
                "this molecule has several potentials; "
                    + $"choose with --potential {string.Join(" or ", listed.Select(form => form.Name))}"
            );
        return potential ?? (listed.Length > 1 ? "gmp" : null);
    }

    private static GridMolecule[] Members(MoleculeDefinition definition, ICollection<string> warnings)
    {
        MoleculeGrid grid = definition.ToGrids(warnings)[0];
        return grid.FirstSweep() is var (key, count)
            ? throw grid.Origin.Of(key).Error($"{key} has {count} values, but this command takes one molecule; use sweep run for a sweep")
            : [.. grid.Molecules];
    }

    /// <summary>The blocks of a built-in, a TOML file or a file of points.</summary>
    public static Block[] Named(string molecule, ICollection<string> warnings)
    {
        Place place = TextFile.PlaceOf(molecule);
        var block = new Block(place, fromCommandLine: true);
        Block[] blocks = [block];
        if (BuiltInMolecule.Find(molecule) is not null)
        {
            block.Set(new Entry("builtin", molecule, place));
        }
        else if (!TextFile.IsVirtual(molecule) && !Path.Exists(molecule) && !Path.HasExtension(molecule))
        {
            string names = string.Join(", ", BuiltInMolecule.All.Select(builtIn => builtIn.Name));
            throw new InputException($"unknown molecule '{molecule}'; give one of {names}, a TOML file or a file of points");
        }
        else if (!IsToml(molecule))
        {
            block.Set(new Entry("file", molecule, place));
        }
        else
        {
            blocks = StudyFile.Molecules(StudyFile.Open(TextFile.Read(molecule), warnings));
        }

        foreach (Block nameless in blocks.Where(one => one["name"] is null && one["builtin"] is null))
            nameless.Set(new Entry("name", Path.GetFileNameWithoutExtension(place.Source), place));
        return blocks;
    }

    /// <summary>Makes a list of a file of points that a command names, and these. The molecule is then named after its atoms.</summary>
    public static void AddFiles(Block block, string[] files)
    {
        if (block["file"] is not { Place.Line: 0 } first)
            throw new InputException($"unexpected '{files[0]}': only files of points can be given several at once");
        List<Entry> all = [first, .. files.Select(file => new Entry(first.Key, file, TextFile.PlaceOf(file)))];
        block.Set(first with { Value = all });
        if (block["atoms"] is not null)
            Formula(block);
    }

    /// <summary>Whether a molecule is named by a TOML file that has line lists too.</summary>
    public static bool HasLineLists(string molecule) =>
        BuiltInMolecule.Find(molecule) is null
        && (TextFile.IsVirtual(molecule) || new FileInfo(molecule).Length > 0)
        && IsToml(molecule)
        && StudyFile.Open(TextFile.Read(molecule), [])["lines"] is not null;

    /// <summary>Names a molecule that options alone give, after its atoms.</summary>
    public static Block Formula(Block options)
    {
        if (options["name"]?.Place.Source != Origin.OptionName("name"))
            options.Set(new Entry("name", string.Concat(options["atoms"]?.Items.Select(atom => atom.Text) ?? ["formula"]), options.Place));
        return options;
    }

    /// <summary>By its ending or else its content; not that of a pipe, which has no length and can be read only once.</summary>
    private static bool IsToml(string path) =>
        path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
        || (
            (TextFile.IsVirtual(path) || new FileInfo(path) is { Exists: true, Length: > 0, LinkTarget: null })
            && TextFile.Read(path).Text.Contains("[molecule]", StringComparison.OrdinalIgnoreCase)
        );
}
