using Sweep.Contracts;
using Sweep.Engine.Analyses;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Methods.Ranges;
using Sweep.Engine.Quantities;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;

namespace Sweep.Studies.Blocks;

/// <summary>Reads a study file.</summary>
internal static class StudyFile
{
    private const int MaxRepeats = 1000;

    /// <summary>Keys of a molecule that may be given once for all.</summary>
    private static readonly string[] SharedKeys = Catalogue.AnalysisKeys;

    public static StudyDefinition Read(string path)
    {
        TextFile file = TextFile.Read(path);
        var warnings = new List<string>();
        Block root = Open(file, warnings);
        double tolerance = root["tolerance"]?.Number(Dimension.Energy) ?? AccuracyGoal.DefaultTolerance;
        if (tolerance <= 0)
            throw root["tolerance"]!.Place.Error($"tolerance must be positive, not {tolerance}");

        bool onlyFits = root["fit"] is not null && root.Entries.All(entry => entry.Key is "fit" or "name");
        WantedLevels? levels = LevelsKey.Read(root["levels"]);
        Block[] methods = root["method"] is null ? [new Block(root.Place).WithOption("name", "auto")] : Blocks(root, "method");
        (Block Block, int? Row)[] molecules =
        [
            .. (onlyFits ? [] : Molecules(root)).SelectMany(block => MoleculeRows.Expand(block, warnings)),
        ];
        StudyLimits.RefuseTooLarge(Array.ConvertAll(molecules, molecule => molecule.Block), methods);
        MethodChoice[] choices = ReadChoices(methods, new(tolerance, levels?.VMax, levels?.BoundBy ?? 0, levels?.ExceptLast ?? 0));
        LinesDefinition[] lines = root["lines"] is null ? [] : LinesBlock.ReadAll(Blocks(root, "lines"));
        MoleculeGrid[] grids =
        [
            .. molecules.SelectMany(molecule =>
                CurveList
                    .Read(molecule.Block, warnings, wantsDipole: lines.Length > 0)
                    .SelectMany(curve => (curve with { Row = molecule.Row }).ToGrids(warnings))
            ),
        ];
        FitDefinition[] fits = root["fit"] is null ? [] : ReadFits(Blocks(root, "fit"), warnings);
        return new StudyDefinition(
            file,
            NameOf(root),
            tolerance,
            root["repeats"]?.Integer(1, MaxRepeats) ?? 1,
            grids,
            choices,
            MergeRepeats(warnings)
        )
        {
            Lines = lines,
            Fits = fits,
            Levels = levels,
        };
    }

    /// <summary>The file's top level, with its keys checked.</summary>
    public static Block Open(TextFile file, ICollection<string> warnings)
    {
        Block root = TomlFile.Parse(file);
        root.RejectUnknownKeys(["name", "tolerance", "levels", "repeats", .. SharedKeys, "molecule", "method", "lines", "fit"], "a study");
        if (file.AssumedCodePage)
            warnings.Add($"{file.Path}: the file is not UTF-8 and was read as Windows-1252; check any accented names");
        return root;
    }

    /// <summary>The study's name; by default that of its file.</summary>
    public static string NameOf(Block root) =>
        (root["name"] ?? new Entry("name", Path.GetFileNameWithoutExtension(root.Place.Source), root.Place)).Label();

    /// <summary>The [[molecule]] blocks, each with whatever the study says for all.</summary>
    public static Block[] Molecules(Block root)
    {
        Block[] blocks = Blocks(root, "molecule");
        foreach (Entry shared in SharedKeys.Select(key => root[key]).OfType<Entry>())
        {
            shared.Flag();
            foreach (Block block in blocks.Where(block => block[shared.Key] is null))
                block.Set(shared);
        }

        return blocks;
    }

    public static Block[] Blocks(Block root, string key) =>
        root[key] is { } entry
            ? [.. entry.Items.Select(item => item.Value as Block ?? throw item.Place.Error($"write each {key} as a [[{key}]] block"))]
            : throw new Place(root.Place.Source, 1).Error($"the file has no [[{key}]] block");

    private static FitDefinition[] ReadFits(Block[] blocks, List<string> warnings)
    {
        if (blocks.Length > FitAnalysis.MostInStudy)
            throw blocks[FitAnalysis.MostInStudy].Place.Error($"a study may have up to {FitAnalysis.MostInStudy} [[fit]] blocks");
        List<FitDefinition> fits = [];
        foreach (Block block in blocks)
        {
            FitDefinition fit = FitBlock.Read(block, warnings);
            if (fits.Find(other => other.Name == fit.Name) is { } namesake)
                throw block.Place.Error(
                    $"the fit on line {namesake.Origin.Place.Line} is called {fit.Name} too; give this one another name"
                );
            if ((long)fit.Models.Length * fit.Lines.Listed.Length is > FitAnalysis.MostResiduals and var residuals)
                throw block.Place.Error(
                    $"these models would store {residuals:N0} residuals, past the limit of {FitAnalysis.MostResiduals:N0}; try fewer"
                );
            fits.Add(fit);
        }

        return [.. fits];
    }

    /// <summary>A warning that many molecules share is given once, with their number.</summary>
    private static List<string> MergeRepeats(List<string> warnings)
    {
        const int FewestMerged = 4;
        return
        [
            .. warnings
                .Distinct()
                .GroupBy(warning => warning.Split(": ", 2)[^1])
                .SelectMany(same =>
                    same.Count() < FewestMerged
                        ? same.ToArray()
                        : [$"{same.First().Split(": ", 2)[0]} and {same.Count() - 1:N0} more: {same.Key}"]
                ),
        ];
    }

    private static MethodChoice[] ReadChoices(Block[] methods, AccuracyGoal goal)
    {
        MethodChoice[] all = [.. methods.SelectMany(MethodBlock.Read).SelectMany(method => method.ToChoices(goal))];
        foreach (var sizes in all.GroupBy(choice => (choice.Name, choice.Options)))
        {
            Place first = sizes.First().Place;
            if (sizes.Any(choice => choice.UntilConverged) && sizes.FirstOrDefault(choice => choice.Place != first) is { } again)
                throw again.Place.Error(
                    $"{again.Name} with these options is also on line {first.Line}, and a range with until must be its only size"
                );
        }

        return [.. all.DistinctBy(choice => (choice.Name, choice.Options, choice.Size))];
    }
}
