using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Sweep.Engine.Transitions;
using Sweep.Reporting.Text;

namespace Sweep.Reporting.Fits;

/// <summary>A curve that was fitted to lines, as a study file gives a molecule.</summary>
internal static class FittedMolecule
{
    private const string Atoms = "atoms";

    /// <summary>These keys come first, and the others follow by name.</summary>
    private static readonly string[] Order =
    [
        "charge",
        "omega",
        "de",
        "re",
        "beta",
        "p",
        "q",
        "r_ref",
        "powers",
        "cn",
        "damping",
        "rho",
        "s",
    ];

    /// <param name="definition">See <see cref="TrialCurve.Definition"/>.</param>
    public static string Toml(string name, string form, ParameterSet definition)
    {
        static string Value(object value) => value is string ? Json.Text(value) : Json.Text(value).Replace(",", ", ").Replace('E', 'e');
        string Assignment(string key) => $"{(key.All(char.IsAscii) ? key : Value(key))} = {Value(definition.Value(key)!)}";
        string atoms = Value(definition.Word(Atoms)!.Split(','));
        string[] own = [.. FormulaForm.OwnNames(definition)];
        IEnumerable<string> keys = definition
            .Entries.Select(entry => entry.Key)
            .Except([Atoms, .. own])
            .OrderBy(key => Array.IndexOf(Order, key) is >= 0 and var place ? place : Order.Length);
        return string.Join(
            '\n',
            [
                "[[molecule]]",
                $"name = {Value(name)}",
                $"atoms = {atoms}",
                .. Array.Exists(Correction.All, one => definition.Has(one.Key)) ? [$"reference_atoms = {atoms}"] : Array.Empty<string>(),
                $"potential = {Value(form)}",
                .. keys.Select(Assignment),
                .. own.Length == 0 ? [] : (string[])[$"{FormulaForm.Table} = {{ {string.Join(", ", own.Select(Assignment))} }}"],
                "",
            ]
        );
    }
}
