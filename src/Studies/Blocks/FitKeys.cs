using Sweep.Engine.Fitting;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Sweep.Studies.Input;

namespace Sweep.Studies.Blocks;

/// <summary>Reads the keys that steer a fit, which are the same in a study and on the command line.</summary>
internal static class FitKeys
{
    public static readonly string[] All = ["fit", "fix", "free", "cutoff", "terms"];

    /// <summary>The table of values that an option such as --fix NAME=VALUE stands for.</summary>
    public static Block Assignments(string[] assignments, string option = "--fix")
    {
        var held = new Block(new Place(option));
        foreach (string assignment in assignments)
        {
            held.Set(
                assignment.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
                    ? new Entry(name.ToLowerInvariant(), value, held.Place)
                    : throw held.Place.Error($"write NAME=VALUE, not '{assignment}'")
            );
        }

        return held;
    }

    /// <summary>The values that a block holds fixed.</summary>
    public static IEnumerable<Entry> Held(Block block) =>
        block["fix"] is not { } fix
            ? []
            : (fix.Value as Block ?? throw fix.Place.Error("fix must be a table, such as { eta = 2.3 }")).Entries;

    /// <param name="amongOthers">Whether other forms are fitted from the same block, so that names meant for them are passed over.</param>
    public static FitOptions Read(Block block, PotentialForm form, double? limit, bool amongOthers = false)
    {
        FormulaModel? formula = FormulaKeys.Model(block, form);
        bool IsKnown(string name) => FitRecipe.All.Any(other => other.HasParameter(name)) || FormulaKeys.Read(block)?.Uses(name) == true;
        bool Concerns(string name) =>
            !amongOthers || (formula?.Recipe ?? FitRecipe.For(form))?.HasParameter(name) == true || !IsKnown(name);
        return new FitOptions
        {
            Formula = formula,
            Fixed = Held(block)
                .Where(entry => Concerns(entry.Key))
                .ToDictionary(entry => entry.Key, entry => entry.Number(form.DimensionInFit(entry.Key))),
            Free = [.. block["free"]?.Items.Select(item => item.Text.Trim().ToLowerInvariant()).Where(Concerns) ?? []],
            Cutoff = block["cutoff"]?.Number(Dimension.Energy),
            Limit = limit,
            KeepSuspects = block["suspects"]?.Word("drop", "keep") == "keep",
            Origin = LevelOrigins.Named(block["origin"]?.Word(LevelOrigins.Words)),
            Terms = !amongOthers || form.TakesTerms ? block["terms"]?.Integer(1, 20) : null,
        };
    }
}
