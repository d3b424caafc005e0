using Sweep.Contracts;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Fitting;
using Sweep.Engine.Molecules;
using Sweep.Studies.Input;

namespace Sweep.Studies.Definitions;

/// <summary>One point of a grid.</summary>
/// <param name="Variant">What sets it apart from others of its name, apart from J.</param>
internal sealed record GridMolecule(MoleculeGrid Grid, string Variant, ParameterSet Parameters, Molecule Molecule);

/// <summary>The molecules of one curve of one definition: its parameters × masses × J. They are made on demand, never held.</summary>
internal sealed class MoleculeGrid(
    MoleculeDefinition definition,
    PotentialForm form,
    ParameterSet defaults,
    ParameterAxis[] parameters,
    Annotation annotation
)
{
    private readonly Masses[] masses =
        definition.Masses.Length > 0
            ? definition.Masses
            : [Masses.Of(definition.BuiltIn!.ReducedMass) with { Atoms = definition.BuiltIn.Atoms }];

    public string Name => definition.Name;

    public PotentialForm Form => form;

    /// <summary>The fit that gave its parameters, if one did.</summary>
    public Fit? Fit { get; init; }

    public Origin Origin => definition.Origin;

    public Annotation Annotation => annotation with { Axes = [.. Axes().Where(axis => axis.Values.Length > 1)] };

    /// <summary>As a double, because it can be absurd.</summary>
    public double Count => ParameterAxis.Count(parameters) * masses.Length * definition.Rotations.Length;

    public IEnumerable<GridMolecule> Molecules
    {
        get
        {
            foreach (AxisValue[] chosen in ParameterAxis.Combinations(parameters))
            {
                ParameterSet complete = Origin.PinErrors(() => form.Complete(ParameterAxis.Apply(defaults, chosen)));
                foreach (Masses mass in masses)
                {
                    string variant = VariantOf(chosen, mass);
                    foreach (int j in definition.Rotations)
                    {
                        var recipe = new MoleculeRecipe(form, complete, mass.Reduced, j, mass.Atoms);
                        yield return new GridMolecule(this, variant, complete, Origin.PinErrors(recipe.Build));
                    }
                }
            }
        }
    }

    /// <summary>The first key other than j that has several values, if any does.</summary>
    public (string Key, int Count)? FirstSweep() =>
        Array.Find(parameters, axis => axis.Values.Length > 1) is { } swept ? (swept.Parameter.Name, swept.Values.Length)
        : masses.Length > 1 ? (masses[0].Key, masses.Length)
        : null;

    /// <summary>A changed built-in always says so, so that it cannot pass for the paper's molecule.</summary>
    private string VariantOf(AxisValue[] chosen, Masses mass)
    {
        int fewestShown = definition.BuiltIn is null ? 2 : 1;
        var shown = new List<(string, string)>();
        foreach (var (axis, value) in chosen)
        {
            if (axis.Values.Length >= fewestShown)
                shown.Add((axis.Parameter.Name, value.Text));
        }

        if (definition.Masses.Length >= fewestShown)
            shown.Add((mass.Key, mass.Text));
        return shown.Count == 0 ? "" : Variant.Of(shown);
    }

    private IEnumerable<SweptAxis> Axes() =>
        parameters
            .Select(axis => new SweptAxis(
                axis.Parameter.Name,
                axis.Parameter.Dimension.Unit,
                [.. axis.Values.Select((value, i) => (value as ParameterValue.Number)?.Value ?? i + 1)]
            ))
            .Append(new SweptAxis(SweptAxis.Mass, "u", Array.ConvertAll(masses, mass => mass.Reduced)))
            .Append(new SweptAxis(SweptAxis.Rotation, "", Array.ConvertAll(definition.Rotations, j => (double)j)));
}
