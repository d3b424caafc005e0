using Sweep.Engine.Catalogues;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;
using Sweep.Studies.Tables;

namespace Sweep.Studies.Blocks;

/// <summary>Reads a [[molecule]] block, and the files that it names.</summary>
internal static class MoleculeBlock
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
        .. Catalogue.AnalysisKeys,
        "multiplicity",
        "symmetry",
        "term_energy",
        MoleculeRows.Key,
        .. StateBlock.Keys,
        .. DipoleKeys.All,
        .. RandomKeys.All,
    ];
    private static readonly string[] FittingKeys = [.. DataFiles.PointKeys, .. FitKeys.All];

    /// <summary>The keys of any molecule, whatever its potential.</summary>
    public static IEnumerable<string> AllKeys =>
        CommonKeys
            .Concat([.. CurveList.Keys, .. MeasuredKeys.All, .. DataFiles.PointKeys, .. FitKeys.All, .. StateBlock.ColumnKeys])
            .Concat(Catalogue.Potentials.SelectMany(form => form.Parameters, (_, parameter) => parameter.Name))
            .Distinct();

    /// <param name="onlyPotential">Replaces the block's own list of potentials.</param>
    /// <param name="wantsDipole">Whether a column that is headed as a dipole is taken without being named.</param>
    /// <param name="points">Those of the block's file, if they have been read already.</param>
    public static MoleculeDefinition Read(
        Block block,
        ICollection<string> warnings,
        string? onlyPotential = null,
        bool wantsDipole = false,
        PointsFile? points = null
    )
    {
        (block, Sampling? sampling) = RandomKeys.Split(block);
        Origin origin = block.ToOrigin();
        BuiltInMolecule? builtIn = block["builtin"] is { } chosen
            ? origin.PinErrors(() => BuiltInMolecule.Named(chosen.Text.Trim()))
            : null;
        PotentialForm[] listed = ListedForms(block),
            forms = onlyPotential is null ? listed : [FormulaKeys.Specialise(Catalogue.Potential(onlyPotential), block)];
        CheckKeys(block, listed, forms, warnings);

        string name = (block["name"]?.Label() ?? builtIn?.Name) ?? throw block.Place.Error("a molecule needs a name, or a builtin");
        bool hasOtherCurve = builtIn is not null || (block["r"] ?? block["energy"]) is not null;
        if (block["file"] is { } file && hasOtherCurve)
            throw file.Place.Error("file cannot be combined with builtin, or with r and energy");
        points ??= block["file"] is null ? null : ReadPoints(block, warnings, wantsDipole);
        Masses[] masses = ReadMasses(block);
        if (masses.Length == 0 && builtIn is null)
            throw block.Place.Error($"{name} needs its mass: give {block.Spell("atoms")} or {block.Spell("reduced_mass")}");

        if (masses.Length == 0)
            StateBlock.Charged(block, Masses.Of(builtIn!.ReducedMass)); // only to refuse a charge, which needs atoms
        StateDefinition state = StateBlock.Read(block, points);
        int[]? rotations = ReadRotations(block["j"], state.Omega, warnings);
        bool severalFits = forms.Count(form => IsFitted(block, form)) > 1;
        CurveDefinition Curve(PotentialForm form) =>
            IsFitted(block, form)
                ? new CurveDefinition.Fitted(form, FitKeys.Read(block, form, points!.Limit, severalFits))
                : new CurveDefinition.Given(
                    form,
                    block.AxesOf(Array.FindAll(form.Parameters, parameter => points is null || parameter.Name != "exclude"))
                );
        return new MoleculeDefinition(name, Array.ConvertAll(forms, Curve), origin)
        {
            BuiltIn = builtIn,
            Sampling = sampling,
            Masses = masses,
            State = state,
            Multiplicity = block["multiplicity"]?.Integer(1, 20) ?? 1,
            IsUngerade = block["symmetry"]?.Word("g", "u") == "u",
            TermEnergy = block["term_energy"]?.Number(Dimension.Energy),
            Dipole = DipoleKeys.Permanent.Read(block, points, warnings),
            TransitionDipole = DipoleKeys.Transition.Read(block, points, warnings),
            Rotations = rotations,
            Analyses = [.. Catalogue.Analyses.Where(analysis => analysis.Key is { } key && block[key]?.Flag() == true)],
            Points = points?.Points,
            Measured = MeasuredKeys.Read(block, masses, rotations, warnings),
            Baseline = block["baseline"] is { } baseline ? ReadBaseline(baseline, listed) : null,
        };
    }

    /// <summary>Reads a block's file of points. The block takes the file's own masses, unless it gives some.</summary>
    /// <inheritdoc cref="DataFiles.ReadPoints" path="/param"/>
    public static PointsFile ReadPoints(
        Block block,
        ICollection<string> warnings,
        bool wantsDipole = false,
        TextFile? file = null,
        bool mayHaveGaps = false
    )
    {
        CurveList.RefuseSeveral(block);
        PointsFile points = DataFiles.ReadPoints(block, warnings, wantsDipole, file, mayHaveGaps);
        if (points.Masses is { } own && block["atoms"] is null && block["reduced_mass"] is null)
            block.Set(own);
        foreach (string doubt in Plausibility.OfPoints(points.Points, ReadMasses(block).FirstOrDefault()))
            warnings.Add($"{TextFile.PlaceOf(block["file"]!.Text).Source}: {doubt}");
        return points;
    }

    /// <summary>The potentials that a block lists or fits; by default its formula, or else a table of its file, or else the GMP.</summary>
    public static PotentialForm[] ListedForms(Block block)
    {
        if (block["fit"] is { } fit && block["file"] is null)
            throw fit.Place.Error("fit needs a file of points");

        Entry[] listed = [.. block["fit"]?.Items ?? [], .. block["potential"]?.Items ?? []];
        IEnumerable<PotentialForm> forms =
            listed.Length > 0 ? listed.Select(FormOf).Distinct()
            : block[FormulaForm.Form.Name] is not null ? [FormulaForm.Form]
            : [Catalogue.Potential(block["file"] is null ? "gmp" : "table")];
        return [.. forms.Select(form => FormulaKeys.Specialise(form, block))];
    }

    /// <summary>What atoms or reduced_mass give; empty if the block has neither.</summary>
    public static Masses[] ReadMasses(Block block)
    {
        if (block["reduced_mass"] is { } given)
        {
            return block["atoms"] is null
                ? Array.ConvertAll(given.ToAxis(new Parameter(given.Key, Dimension.Mass)).Values, mass =>
                    StateBlock.Charged(block, Masses.Of((double)mass.Stored)) with
                    {
                        Text = mass.Text,
                    }
                )
                : throw given.Place.Error("give atoms or reduced_mass, not both");
        }

        return block["atoms"] is { } atoms
            ? [.. atoms.Lists.Select(pair => StateBlock.Charged(block, ReadPair(pair))).DistinctBy(pair => pair.Text)]
            : [];
    }

    public static bool AsksForAll(Entry? j) =>
        j?.Items is [{ Value: string text }] && text.Trim().Equals("all", StringComparison.OrdinalIgnoreCase);

    /// <param name="listed">The potentials that the block lists.</param>
    /// <summary>A file may hold keys for potentials that were not chosen. An option for such a one is a slip, so it is named.</summary>
    private static void CheckKeys(Block block, PotentialForm[] listed, PotentialForm[] chosen, ICollection<string> warnings)
    {
        string[] used =
        [
            .. CommonKeys,
            .. chosen.SelectMany(form => KeysOf(block, form)),
            .. block["measured"] is null ? [] : MeasuredKeys.All,
            .. block["file"] is null ? [] : StateBlock.ColumnKeys,
        ];
        string owner = $"a molecule with potential {string.Join(" or ", chosen.Select(form => form.Name))}";
        block.RejectUnknownKeys([.. used, .. listed.SelectMany(form => KeysOf(block, form))], owner);
        foreach (Entry option in block.Entries.Where(entry => entry.Place.Line == 0 && !used.Contains(entry.Key)))
            warnings.Add($"{option.Place.Source} does not apply to {owner}, and was ignored");
    }

    /// <summary>The values of J; null for all.</summary>
    private static int[]? ReadRotations(Entry? j, int omega, ICollection<string> warnings)
    {
        if (j is null)
            return [omega];
        if (AsksForAll(j))
            return null;
        foreach (Entry item in j.Items.Where(item => item.Value is Block))
        {
            int distinct = item.Integers(0, Molecule.MaxJ).Length;
            if (new ValueRange(j.Key, (Block)item.Value, Dimension.None, whole: true).Count is var asked && asked > distinct)
                warnings.Add($"{item.Place}: the {asked:N0} values of this range round to only {distinct:N0} different J");
        }

        int[] rotations = j.Integers(0, Molecule.MaxJ);
        return rotations.Min() >= omega
            ? rotations
            : throw j.Place.Error($"a state with omega = {omega} has no J = {rotations.Min()}: j starts at omega");
    }

    public static Masses ReadPair(Entry pair) =>
        pair.Items is [var first, var second]
            ? new Origin(pair.Place).PinErrors(() => Masses.Of(first.Text.Trim(), second.Text.Trim()))
            : throw pair.Place.Error("name two atoms with a comma between them: H,35Cl as an option, or [\"H\", \"35Cl\"] as a key");

    private static PotentialForm FormOf(Entry name) => new Origin(name.Place).PinErrors(() => Catalogue.Potential(name.Text.Trim()));

    private static bool IsFitted(Block block, PotentialForm form) => block["file"] is not null && form != Tabulated.Form;

    private static IEnumerable<string> KeysOf(Block block, PotentialForm form) =>
        form.Name == FormulaForm.Form.Name
            ? [FormulaForm.Form.Name, FormulaForm.Table, FormulaForm.MaxEnergy, .. IsFitted(block, form) ? FittingKeys : []]
        : IsFitted(block, form) ? FittingKeys
        : form
            .Parameters.Select(parameter => parameter.Name)
            .Concat(block["file"] is null ? [] : DataFiles.PointKeys.Where(key => key != "weight_column"));

    private static PotentialForm ReadBaseline(Entry baseline, PotentialForm[] listed) =>
        FormOf(baseline) is var form && listed.Any(own => own.Name == form.Name)
            ? form
            : throw baseline.Place.Error("baseline must be one of this molecule's potentials");
}
