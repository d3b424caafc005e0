using Sweep.Coordinator.Input;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Fitting;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Coordinator.Studies;

/// <summary>Reads a [[molecule]] block into one family for each of its potentials.</summary>
internal sealed class MoleculeBlock
{
    private static readonly string[] CommonKeys =
    [
        "name",
        "builtin",
        "atoms",
        "reduced_mass",
        "potential",
        "j",
        "baseline",
        "measured",
        "file",
    ];
    private static readonly string[] MeasuredKeys = ["measured_unit", "measured_column", "v_column"];

    private readonly Block block;
    private readonly ICollection<string> warnings;
    private readonly BuiltInMolecule? builtIn;
    private readonly PotentialForm[] forms;
    private readonly PointsFile? points;
    private readonly string name;

    private MoleculeBlock(Block block, string? onlyPotential, ICollection<string> warnings)
    {
        (this.block, this.warnings) = (block, warnings);
        builtIn = block["builtin"] is { } chosen ? block.Blame(() => BuiltInMolecule.Named(chosen.Text.Trim())) : null;
        forms = ListedForms(block);
        PotentialForm[] extra = onlyPotential is null ? [] : [Catalogue.Potential(onlyPotential)];
        block.RejectUnknownKeys(
            [.. CommonKeys, .. forms.Concat(extra).SelectMany(KeysOf), .. block["measured"] is null ? [] : MeasuredKeys],
            $"a molecule with potential {string.Join(" or ", forms.Select(form => form.Name))}"
        );
        forms = onlyPotential is null ? forms : extra;

        name = (block["name"]?.Label() ?? builtIn?.Name) ?? throw block.Place.Error("a molecule needs a name, or a builtin");
        if (block["file"] is { } file && (builtIn is not null || block["r"] is not null || block["energy"] is not null))
            throw file.Place.Error("file cannot be combined with builtin, or with r and energy");
        points = block["file"] is null ? null : DataFiles.ReadPoints(block, warnings);
    }

    /// <param name="onlyPotential">Replaces the block's own list of potentials.</param>
    public static Family[] Read(Block block, ICollection<string> warnings, string? onlyPotential = null) =>
        new MoleculeBlock(block, onlyPotential, warnings).Families();

    /// <summary>The potentials that a block lists or fits; by default a table if it names a file, and otherwise the GMP.</summary>
    public static PotentialForm[] ListedForms(Block block)
    {
        if (block["fit"] is { } fit && block["file"] is null)
            throw fit.Place.Error("fit needs a file of points");

        Entry[] listed = [.. block["fit"]?.Items ?? [], .. block["potential"]?.Items ?? []];
        return listed.Length == 0
            ? [Catalogue.Potential(block["file"] is null ? "gmp" : "table")]
            : [.. listed.Select(item => new Block(item.Place).Blame(() => Catalogue.Potential(item.Text.Trim()))).Distinct()];
    }

    /// <summary>The reduced masses that atoms or reduced_mass give, or null if the block has neither.</summary>
    public static Axis? Masses(Block block, bool alwaysLabelled = false)
    {
        if (block["reduced_mass"] is { } given)
        {
            object[] masses = block["atoms"] is null
                ? given.Axis(new Parameter(given.Key, Dimension.Mass))
                : throw given.Place.Error("give atoms or reduced_mass, not both");
            return new Axis(
                given.Key,
                masses,
                masses.Length > 1 || alwaysLabelled ? i => $"reduced_mass={Axis.Describe(masses[i])}" : null,
                "u"
            );
        }

        if (block["atoms"] is not { } atoms)
            return null;

        string[][] pairs =
        [
            .. (atoms.Items[0].Value is List<Entry> ? atoms.Items : [atoms])
                .Select(pair =>
                    pair.Items is [var first, var second]
                        ? new[] { first.Text.Trim(), second.Text.Trim() }
                        : throw pair.Place.Error("name two atoms, such as H and 35Cl")
                )
                .DistinctBy(pair => string.Join(',', pair)),
        ];
        return new Axis(
            "reduced_mass",
            [.. pairs.Select(pair => (object)block.Blame(() => Atoms.ReducedMass(pair[0], pair[1])))],
            pairs.Length > 1 || alwaysLabelled ? i => $"atoms={pairs[i][0]},{pairs[i][1]}" : null,
            "u"
        );
    }

    private bool IsFitted(PotentialForm form) => block["file"] is not null && form != Tabulated.Form;

    private IEnumerable<string> KeysOf(PotentialForm form) =>
        IsFitted(form)
            ? [.. DataFiles.PointKeys, .. FitRequest.Keys]
            : form
                .Parameters.Select(parameter => parameter.Name)
                .Concat(block["file"] is null ? [] : DataFiles.PointKeys.Where(key => key != "weight_column"));

    private Family[] Families()
    {
        Axis mass = Masses(block, alwaysLabelled: builtIn is not null)
            ?? (
                builtIn is null
                    ? throw block.Place.Error($"{name} needs its mass: give {block.Spell("atoms")} or {block.Spell("reduced_mass")}")
                    : new Axis("reduced_mass", [builtIn.ReducedMass])
            );
        var rotation = new Axis("j", [.. (block["j"]?.Integers(0, Molecule.MaxJ) ?? [0]).Cast<object>()]);

        // The paper's levels belong to its isotopes alone.
        Annotation shared = builtIn is not null && mass.Label is null ? PaperLevels.Of(builtIn.Name) : new Annotation();
        if (block["measured"] is { } measured)
        {
            if (mass.Values.Length > 1)
                throw measured.Place.Error("measured levels belong to one pair of atoms; give each pair its own [[molecule]]");
            shared = shared with
            {
                Measured = QuotedLevels.Of(
                    "measured",
                    Path.GetFileName(measured.Text),
                    DataFiles.ReadLevels(measured, block, "measured", warnings)
                ),
            };
        }

        if (block["baseline"] is { } baseline)
        {
            PotentialForm form = new Block(baseline.Place).Blame(() => Catalogue.Potential(baseline.Text.Trim()));
            shared = ListedForms(block).Contains(form)
                ? shared with
                {
                    Baseline = form.Name,
                }
                : throw baseline.Place.Error("baseline must be one of this molecule's potentials");
        }

        return Array.ConvertAll(forms, form => FamilyOf(form, mass, rotation, shared));
    }

    private Family FamilyOf(PotentialForm form, Axis mass, Axis rotation, Annotation annotation)
    {
        ParameterSet defaults = ParameterSet.Empty;
        Axis[] axes = IsFitted(form) ? [] : [.. form.Parameters.Where(parameter => block[parameter.Name] is not null).Select(AxisOf)];
        if (IsFitted(form))
        {
            Fit fit = block.Blame(
                () =>
                    Fit.ToPoints(form.Name, points!.Points, FitRequest.Options(block, form.Name, points.Limit, forms.Count(IsFitted) > 1)),
                block["file"]
            );
            foreach (string warning in fit.Warnings)
                warnings.Add($"{name}, {form.Name} fit: {warning}");
            defaults = fit.Definition;
            annotation = annotation with
            {
                Points = Series(fit.Parameters["minimum"], [.. fit.Residuals]),
                Fit = new FitSummary(fit.Parameters, fit.Reduced, fit.Uncertainties, fit.Rmsd),
            };
        }
        else if (points is not null)
        {
            defaults = ParameterSet.Of(
                ("r", Array.ConvertAll(points.Points, point => point.R)),
                ("energy", Array.ConvertAll(points.Points, point => point.Energy))
            );
        }
        else if (builtIn is not null)
        {
            defaults = block.Blame(() => builtIn.ParametersOf(form.Name));
            defaults = block["gamma"] is null ? defaults : defaults.Without("eta");
        }

        axes = [.. axes, mass, rotation];
        SweptAxis[] swept =
        [
            .. axes.Where(axis => axis.Values.Length > 1)
                .Select(axis => new SweptAxis(
                    axis.Name,
                    axis.Unit,
                    [
                        .. axis.Values.Select(
                            (value, i) =>
                                value switch
                                {
                                    double number => number,
                                    int j => j,
                                    _ => i + 1,
                                }
                        ),
                    ]
                )),
        ];
        return new Family(name, form, defaults, axes, annotation with { Axes = swept }, block);
    }

    /// <summary>A changed built-in always says so in its variant, so that it cannot pass for the paper's molecule.</summary>
    private Axis AxisOf(Parameter parameter)
    {
        object[] values = block[parameter.Name]!.Axis(parameter);
        return new Axis(
            parameter.Name,
            values,
            values.Length > 1 || builtIn is not null ? i => $"{parameter.Name}={Axis.Describe(values[i])}" : null,
            parameter.Dimension.Unit
        );
    }

    private PointSeries Series(double minimum, double[] residuals) =>
        new(
            Array.ConvertAll(points!.Points, point => point.R),
            Array.ConvertAll(points.Points, point => point.Energy - minimum),
            residuals
        );
}
