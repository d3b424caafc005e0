using Sweep.Engine.Lines;
using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;

namespace Sweep.Studies.Blocks;

/// <summary>Reads a [[lines]] block, or the same as options.</summary>
internal static class LinesBlock
{
    private static readonly string[] Keys =
    [
        "name",
        "temperature",
        "j",
        "v",
        "v_upper",
        "v_lower",
        "delta_v",
        "wavenumber",
        "threshold",
        "quasibound",
        LineRecipe.MaxWidth,
    ];

    /// <summary>A block with no name is called by its number.</summary>
    public static LinesDefinition[] ReadAll(Block[] blocks)
    {
        int values = 0;
        LinesDefinition Counted(Block block, int i)
        {
            ParameterSet options = Read(block);
            values += options.Entries.Sum(entry => (entry.Value as double[])?.Length ?? 0);
            return values <= StudyLimits.MaxLineFilters
                ? new(block["name"]?.Label() ?? $"{i + 1}", options, block.Place)
                : throw block.Place.Error(
                    $"the line lists name more than {StudyLimits.MaxLineFilters:N0} values of J and v in all; "
                        + "leave a key out to take every one"
                );
        }

        LinesDefinition[] all = [.. blocks.Select(Counted)];
        return all.GroupBy(list => list.Name).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw twice
                .Last()
                .Place.Error($"the list on line {twice.First().Place.Line} is also called {twice.Key}; give this one another name")
            : all;
    }

    /// <summary>Under the keys of <see cref="LineRecipe"/>.</summary>
    public static ParameterSet Read(Block block)
    {
        block.RejectUnknownKeys(Keys, "a line list");
        var set = ParameterSet.Of(
            (
                "temperature",
                block["temperature"]?.Number(Dimension.Energy, plainFactor: Units.Kelvin) / Units.Kelvin is { } kelvin
                    ? double.Parse($"{kelvin:G14}")
                    : 296.0
            )
        );
        foreach (
            var (key, entry) in new[]
            {
                ("j", block["j"]),
                ("v_upper", block["v_upper"] ?? block["v"]),
                ("v_lower", block["v_lower"] ?? block["v"]),
            }
        )
        {
            if (entry is not null && !MoleculeBlock.AsksForAll(entry))
                set = set.With(key, entry.Integers(0, Molecule.MaxJ).Order().Select(value => (double)value).ToArray());
        }

        if (block["delta_v"] is { } changes && !MoleculeBlock.AsksForAll(changes))
            set = set.With("delta_v", changes.Items.SelectMany(Changes).Distinct().Order().Select(value => (double)value).ToArray());
        if (block["quasibound"]?.Flag() == true)
            set = set.With(LineRecipe.MaxWidth, block[LineRecipe.MaxWidth]?.Number(Dimension.Energy) ?? LineRecipe.DefaultMaxWidth);
        else if (block[LineRecipe.MaxWidth] is { } idle)
            throw idle.Place.Error($"{block.Spell(LineRecipe.MaxWidth)} needs {block.Spell("quasibound")}");
        if (block["wavenumber"] is { } range)
            set = set.With("wavenumber", Array.ConvertAll(Ends(range), end => end.Number(Dimension.Energy)));
        if (block["threshold"] is { } threshold)
            set = set.With("threshold", threshold.Number());
        block.ToOrigin().PinErrors(() => LineRecipe.Options(set).Check());
        return set;
    }

    /// <summary>A whole number or a range, which may start below zero as in "-2..2".</summary>
    private static int[] Changes(Entry item)
    {
        if (item.Value is string text && text.Split("..", StringSplitOptions.TrimEntries) is [var from, var to])
        {
            var range = new Block(item.Place);
            range.Set(new Entry("from", from, item.Place));
            range.Set(new Entry("to", to, item.Place));
            item = item with { Value = range };
        }

        return item.Integers(-Molecule.MaxJ, Molecule.MaxJ);
    }

    /// <summary>From [2000, 2300], { from = 2000, to = 2300 }, "2000..2300" or "2000-2300".</summary>
    private static Entry[] Ends(Entry range)
    {
        if (range.Value is Block table)
            table.RejectUnknownKeys(["from", "to"], "a range of wavenumbers");
        Entry?[] ends = range.Items switch
        {
            [{ Value: Block given }] => [given["from"], given["to"]],
            [{ Value: string text } only] =>
            [
                .. (text.Contains("..", StringComparison.Ordinal) ? text.Split("..") : text.Split('-')).Select(end =>
                    only with
                    {
                        Value = end,
                    }
                ),
            ],
            var items => [.. items],
        };
        return ends is [{ } from, { } to] ? [from, to] : throw range.Place.Error("wavenumber must be a range, such as 2000..2300");
    }
}
