using Sweep.Coordinator.Input;
using Sweep.Engine.Fitting;
using Sweep.Engine.Quantities;

namespace Sweep.Coordinator.Studies;

/// <summary>Reads the keys that steer a fit, which are the same in a study and on the command line.</summary>
internal static class FitRequest
{
    public static readonly string[] Keys = ["fit", "fix", "free", "cutoff", "terms"];

    /// <param name="amongOthers">Whether other forms are fitted from the same block, so that names meant for them are passed over.</param>
    public static FitOptions Options(Block block, string form, double? limit, bool amongOthers = false)
    {
        Entry[] held = block["fix"] is not { } fix
            ? []
            : [.. (fix.Value as Block ?? throw fix.Place.Error("fix must be a table, such as { eta = 2.3 }")).Entries];
        bool Concerns(string name) => !amongOthers || Has(form, name) || !Fit.Forms.Any(other => Has(other, name));
        return new FitOptions
        {
            Fixed = held.Where(entry => Concerns(entry.Key))
                .ToDictionary(entry => entry.Key, entry => entry.Number(DimensionOf(form, entry.Key))),
            Free = [.. block["free"]?.Items.Select(item => item.Text.Trim().ToLowerInvariant()).Where(Concerns) ?? []],
            Cutoff = block["cutoff"]?.Number(Dimension.Energy),
            Limit = limit,
            Terms = !amongOthers || form is "etgp" or "emo" ? block["terms"]?.Integer(1, 20) : null,
        };
    }

    public static Dimension DimensionOf(string form, string parameter) =>
        parameter switch
        {
            "re" => Dimension.Length,
            "alpha" when form == "etgp" => new Dimension(LengthPower: -2),
            "alpha" or "gamma" or ['b', 'e', 't', 'a', _, ..] => Dimension.InverseLength,
            "eta" or "beta" => Dimension.None,
            _ => Dimension.Energy,
        };

    private static bool Has(string form, string parameter) =>
        parameter switch
        {
            "de" or "re" or "minimum" => form != "etgp",
            "alpha" => form != "emo",
            "eta" => form == "gmp",
            ['b', 'e', 't', 'a', _, ..] => form == "emo",
            "beta" or "limit" or ['a', >= '0' and <= '9', ..] => form == "etgp",
            _ => false,
        };
}
