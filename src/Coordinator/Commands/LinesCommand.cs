using System.CommandLine;
using System.CommandLine.Parsing;
using Sweep.Coordinator.Output;
using Sweep.Engine.Lines;
using Sweep.Engine.Quantities;
using Sweep.Reporting.Lines;
using Sweep.Studies.Blocks;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class LinesCommand : MoleculeCommand
{
    private const string TransitionDipole = "--transition-dipole";

    private readonly Argument<string> molecule;
    private readonly Option<string> potential;
    private readonly Option<string[]> dipole;
    private readonly Option<string>[] dipoleKeys;
    private readonly UpperOptions upper;
    private readonly Option<string>[] stateKeys;
    private readonly FilterOptions filters;
    private readonly OutputOptions output;
    private readonly ParameterOptions parameters;

    public LinesCommand()
        : base(
            "lines",
            "Print the dipole lines of a singlet state, or the bands between two, with Einstein A and intensities.",
            "sweep lines data/CO-curves.csv --atoms C,O --v 0-3 --j 0-20",
            "sweep lines data/CO-curves.csv --atoms 13C,O --v 0-10 --format exomol-database --out lists",
            "sweep lines data/CO-curves.csv --atoms C,O --v 0-3 --wavenumber 2000..2300 --lorentz 0.5 --plot band.svg --format csv",
            "sweep lines F2 --upper F2 --upper-potential morse --term-energy 20000 --transition-dipole 0.1 --v 0-2 --j 0-2"
        )
    {
        molecule = Operand("MOLECULE", MoleculeHelp + " Leave it out to give a formula by options.", optional: true);
        potential = Text("--potential", "NAME", "The form of the curve, as for solve.");
        dipole = List(
            "--dipole",
            "D0,D1,...",
            "The dipole in debye, as a series in r - re, unless the points have a column of it. With --upper, the transition dipole."
        );
        dipole.Aliases.Add(TransitionDipole);
        dipoleKeys = AddDipoleKeys();
        upper = AddUpperOptions();
        stateKeys =
        [
            Text("--symmetry", "g|u", "For identical nuclei, the symmetry of the lower or only state. Default: g."),
            Text("--multiplicity", "N", "Only singlets have line lists."),
        ];
        filters = AddFilterOptions();
        output = AddOutputOptions();
        parameters = new ParameterOptions(this, List);
        SetAction(Run);
    }

    private static GridMolecule One(Block block, string? potential, List<string> warnings)
    {
        block.Remove("j");
        GridMolecule member = SingleMolecule.AtEachJ(block, potential, warnings, wantsDipole: true)[0];
        return member.Grid.Definition.WhyNoLines is { } reason ? throw member.Grid.Origin.Of("multiplicity").Error(reason) : member;
    }

    /// <param name="byOptions">Whether options gave its dipole, which is then the transition dipole.</param>
    /// <param name="owner">The isotopologue that its file gives the term energy for.</param>
    private static UpperState StateOf(GridMolecule excited, bool byOptions, Masses? owner, GridMolecule lower, List<string> warnings)
    {
        MoleculeDefinition own = excited.Grid.Definition;
        if ((own.TransitionDipole ?? own.Dipole) is null)
            throw own.Origin.Place.Error(
                $"{own.Name} has no transition dipole, and so no lines; give it transition_dipole, "
                    + "or give --dipole, --dipole-column or --dipole-file"
            );
        double given = own.TermEnergy ?? throw new InputException("give the upper state's minimum above the lower's with --term-energy");
        return new UpperState(
            excited.Molecule,
            own.Origin.PinErrors(() => IsotopeShift.TermEnergy(given, owner, excited, lower, warnings)),
            byOptions ? own.Dipole : own.TransitionDipole,
            own.Dipole,
            own.Origin.Keys.ContainsKey("symmetry") ? own.IsUngerade : null
        );
    }

    private static Broadening ReadBroadening(Block given, string format)
    {
        if (format is not (LineFiles.HitranFormat or LineFiles.DatabaseFormat) && given.Entries.FirstOrDefault() is { } idle)
            throw idle.Place.Error("this option is for the hitran and exomol-database formats");
        double? Read(string key, double least, double most) =>
            given[key] is not { } entry ? null
            : entry.Number() is var value && value >= least && value <= most ? value
            : throw entry.Place.Error($"{key} must be from {least} to {most}");
        var typical = new Broadening();
        var asked = new Broadening(
            Read("air_width", 0, Broadening.MostAirWidth) ?? typical.AirWidth,
            Read("self_width", 0, Broadening.MostOfOthers) ?? typical.SelfWidth,
            Read("temperature_exponent", Broadening.LeastExponent, Broadening.MostOfOthers) ?? typical.TemperatureExponent
        );
        return format == LineFiles.HitranFormat ? asked.AsInHitran() : asked;
    }

    private Option<string>[] AddDipoleKeys()
    {
        Option<string>[] keys =
        [
            Text("--dipole-column", "COLUMN", "The dipole's column among the points, or in --dipole-file, if its heading does not say."),
            Text("--dipole-file", "FILE", "A file of distances and dipoles."),
            Text("--dipole-unit", "UNIT", $"The dipole's unit, if no heading gives it: {Units.Choices(Dimension.Dipole)}."),
            Text("--dipole-re", "R", "The centre of the series, if it is not re; 0 for powers of r."),
            Text("--dipole-r-column", "COLUMN", "The distances in --dipole-file."),
            Text("--dipole-r-unit", "UNIT", "The unit of those distances."),
        ];
        Array.ForEach(keys, option => option.Aliases.Add($"--transition-{option.Name[2..]}"));
        return keys;
    }

    private UpperOptions AddUpperOptions()
    {
        var added = new UpperOptions(
            Text("--upper", "MOLECULE", "An upper electronic state. Its file may give term_energy and transition_dipole."),
            Text("--term-energy", "ENERGY", "The upper state's minimum above the lower state's."),
            Text("--upper-potential", "NAME", "The upper state's --potential."),
            Text("--upper-omega", "OMEGA", "The upper state's --omega."),
            Text("--upper-limit", "ENERGY", "The upper state's --limit.")
        );
        added.TermEnergy.Aliases.Add("--te");
        return added;
    }

    private FilterOptions AddFilterOptions() =>
        new(
            [
                List("--j", "J", "Only lines whose two levels have these J, such as 0-60. Default: all."),
                List("--v", "V", "Only lines whose two levels have these v. Default: all."),
                List("--v-upper", "V", "Only lines from these upper v."),
                List("--v-lower", "V", "Only lines to these lower v."),
                List("--delta-v", "N", "The upper v less the lower, such as 1, 0-2 or -3..3."),
                List("--wavenumber", "FROM..TO", "Only lines in this range, in cm-1."),
            ],
            [
                Text("--temperature", "K", "The temperature of the intensities. Default: 296."),
                Text("--threshold", "S", "The least intensity, in cm/molecule."),
                Text("--max-width", "WIDTH", $"The widest level that --quasibound includes. Default: {LineRecipe.DefaultMaxWidth} cm-1."),
            ],
            Flag("--quasibound", "Include the sharp levels behind barriers, with their widths and lifetimes.")
        );

    private OutputOptions AddOutputOptions()
    {
        var typical = new Broadening();
        return new(
            Format(LineFiles.Formats),
            Text("--out", "PATH", "The file to write, or the folder for the exomol formats. Default: standard output, or here."),
            Flag("--levels", "Print the levels, with their weights and lifetimes, instead of the lines."),
            Flag("--keep-noise", "Write the lines that are flagged as noise to exomol and hitran files too."),
            [
                Text("--air-width", "WIDTH", $"For hitran and exomol-database: a half width in cm-1/atm. Default: {typical.AirWidth}."),
                Text("--self-width", "WIDTH", $"The same half width in the pure gas. Default: {typical.SelfWidth}."),
                Text("--temperature-exponent", "N", $"How those widths fall with temperature. Default: {typical.TemperatureExponent}."),
            ],
            [
                Text("--plot", "FILE", "Draw the sticks as .svg, .pdf or .png; or a cross-section, with its numbers in a CSV beside it."),
                Text("--lorentz", "WIDTH", "A cross-section with this half width, in cm-1."),
                Text("--step", "WIDTH", "The width of a cross-section's bins. Default: a third of the lines' own, within limits."),
            ],
            Flag("--doppler", "A cross-section with Doppler widths."),
            Text("--threads", "N", "How many threads to use. Default: one for each processor.")
        );
    }

    private Block NoOptions() => new(new Place(Name), fromCommandLine: true);

    private bool NamesDipole(ParseResult parsed) =>
        parsed.GetValue(dipole) is { Length: > 0 } || dipoleKeys[..2].Any(option => parsed.GetValue(option) is not null);

    /// <summary>A dipole in the options replaces a file's own. A unit or a centre alone applies to the one that will be used.</summary>
    private Block WithDipole(Block block, ParseResult parsed, bool isUpper = false)
    {
        if (parsed.GetValue(dipole) is { Length: > 0 } || parsed.GetValue(dipoleKeys[1]) is not null)
            Array.ForEach(DipoleKeys.All, block.Remove);
        bool isTransition = isUpper && !NamesDipole(parsed) && DipoleKeys.Transition.Keys.Any(key => block[key] is not null);
        foreach (Option<string> option in dipoleKeys)
            block.WithOption((isTransition ? "transition_" : "") + option.Name[2..].Replace('-', '_'), parsed.GetValue(option));
        return block.WithOption("dipole", parsed.GetValue(dipole));
    }

    /// <summary>It takes the lower state's atoms and charge, and the units of its points, and nothing else.</summary>
    private (GridMolecule State, Masses? OwnerOfTermEnergy) ReadUpper(ParseResult parsed, string name, Block lower, List<string> warnings)
    {
        Block block = SingleMolecule.Named(name, warnings) is [var only]
            ? only
            : throw new Place("--upper").Error("name a file with one [[molecule]]");
        Entry? named = (block["atoms"] ?? block[StateBlock.Reference])?.Lists[0];
        Masses? owner = named is null || parsed.GetValue(upper.TermEnergy) is not null ? null : MoleculeBlock.ReadPair(named);
        bool hasOwnMass =
            (block["atoms"] ?? block["reduced_mass"] ?? block["builtin"]) is not null
            && (lower["atoms"] ?? lower["reduced_mass"]) is not { Place.Line: 0 };
        string[] charges = ["charge", "atom_charges"];
        string[] sharedKeys =
            !hasOwnMass ? ["atoms", "reduced_mass", .. charges]
            : charges.Any(key => lower[key] is { Place.Line: 0 }) ? charges
            : [];
        foreach (string key in sharedKeys)
        {
            block.Remove(key);
            if (lower[key] is { } shared)
                block.Set(shared);
        }

        foreach (
            Entry unit in new[] { lower["r_unit"], lower["energy_unit"] }
                .OfType<Entry>()
                .Where(unit => unit.Place.Line == 0 && block["file"] is not null)
        )
            block.Set(unit);
        foreach (var (key, option) in new[] { ("omega", upper.Omega), ("limit", upper.Limit), ("term_energy", upper.TermEnergy) })
        {
            if (parsed.GetValue(option) is { } value)
                block.Set(new Entry(key, value, new Place(option.Name)));
        }

        GridMolecule state = One(WithDipole(block, parsed, isUpper: true), parsed.GetValue(upper.Potential), warnings);
        DipoleKeys used =
            NamesDipole(parsed) || state.Grid.Definition.TransitionDipole is null ? DipoleKeys.Permanent : DipoleKeys.Transition;
        if (used.Describe(block) is { } source && (state.Grid.Definition.TransitionDipole ?? state.Grid.Definition.Dipole) is not null)
            Terminal.Say($"the bands use {source}");
        return (state, owner);
    }

    /// <summary>Each transition dipole option is a dipole option under another name, so only its spelling shows what was meant.</summary>
    private void CheckBandOptions(ParseResult parsed)
    {
        string[] typed = [.. parsed.Tokens.Where(token => token.Type == TokenType.Option).Select(token => token.Value)];
        Option<string>[] ofUpper = [upper.TermEnergy, upper.Potential, upper.Omega, upper.Limit];
        string? ofBands = Array.Find(ofUpper, option => parsed.GetValue(option) is not null)?.Name
            ?? Array.Find(typed, name => name.StartsWith(TransitionDipole, StringComparison.Ordinal));
        if (ofBands is not null && parsed.GetValue(upper.Molecule) is null)
            throw new Place(ofBands).Error("this option needs --upper");
        if (typed.Contains(dipole.Name) && typed.Contains(TransitionDipole))
            throw new Place(dipole.Name).Error($"bands between two states use no permanent dipole; give {TransitionDipole} alone");
    }

    private (GridMolecule Member, LineList List) Read(ParseResult parsed, ParameterSet asked, List<string> warnings)
    {
        int? threads = WithOptions(NoOptions(), parsed, [output.Threads])["threads"]?.Integer(1, 1024);
        Block block = parsed.GetValue(molecule) is { } named
            ? ReadBlock(parsed, named, warnings)
            : Formula(parsed, parsed.GetValue(potential));
        if (parsed.GetValue(molecule) is { } file && SingleMolecule.HasLineLists(file))
            warnings.Add($"{file}: its [[lines]] block is for sweep run, and was not used; this command takes the same keys as options");
        parameters.LayOver(WithOptions(block, parsed, stateKeys), parsed);
        string? upperName = parsed.GetValue(upper.Molecule);
        CheckBandOptions(parsed);
        GridMolecule lower = One(upperName is null ? WithDipole(block, parsed) : block, parsed.GetValue(potential), warnings);
        MoleculeDefinition own = lower.Grid.Definition;
        if (upperName is not null)
        {
            var (excited, owner) = ReadUpper(parsed, upperName, block, warnings);
            UpperState state = StateOf(excited, NamesDipole(parsed), owner, lower, warnings);
            if (state.TransitionDipole is null && own.TransitionDipole is not null)
                warnings.Add("the lower state's transition_dipole was not used; that of these bands belongs in the upper state's file");
            LineList Bands() => LineRecipe.Between(asked, state, lower.Molecule, lower.NominalRe, own.IsUngerade, threads);
            return (lower, excited.Grid.Definition.Origin.PinErrors(Bands));
        }

        if (own.Dipole is null && lower.Molecule.Atoms is not { AreIdentical: true })
            throw own.Origin.Place.Error($"{own.Name} has no dipole, and so no lines; give --dipole, --dipole-column or --dipole-file");
        ParameterSet recipe = LineRecipe.For(asked, lower.Molecule, own.Dipole, lower.NominalRe, own.IsUngerade);
        return (lower, own.Origin.PinErrors(() => LineRecipe.Build(recipe, lower.Molecule, threads)));
    }

    private ParameterSet ReadFilters(ParseResult parsed)
    {
        Block asked = WithOptions(NoOptions(), parsed, filters.Numbers);
        foreach (Option<string[]> range in filters.Ranges)
            asked.WithOption(range.Name[2..].Replace('-', '_'), parsed.GetValue(range));
        return LinesBlock.Read(asked.WithOption("quasibound", parsed.GetValue(filters.Quasibound)));
    }

    private void Run(ParseResult parsed)
    {
        var (format, path, levels) = (parsed.GetRequiredValue(output.Format), parsed.GetValue(output.Path), parsed.GetValue(output.Levels));
        ParameterSet asked = ReadFilters(parsed);
        bool isText = !LineFiles.Formats.Contains(format);
        if (format == LineFiles.HitranFormat && asked["temperature"] != Hitran.Temperature)
            throw new Place("--temperature").Error("a HITRAN file holds intensities at 296 K, from which its readers work out any other");
        if (levels && !isText)
            throw new Place("--levels").Error("this option is for the table, csv and json formats");
        Broadening broadening = ReadBroadening(WithOptions(NoOptions(), parsed, output.Widths), format);
        var plot = new SpectrumPlot(WithOptions(NoOptions(), parsed, output.Plot), parsed.GetValue(output.Doppler));
        List<string> warnings = [];
        var (member, list) = Read(parsed, asked, warnings);
        plot.Check(member.Molecule);
        if (format == LineFiles.DatabaseFormat && member.Molecule.Atoms is null)
            throw new Place("--format").Error("the database's folders are named for the isotopes, so give atoms");

        using var report = new LineReport(member, list, warnings, format is LineFiles.ExoMolFormat or LineFiles.DatabaseFormat);
        if (isText)
            LineReport.Send(path, stream => report.Write(stream, format, levels));
        else
            new LineFiles(report, parsed.GetValue(output.KeepNoise), broadening).Write(format, path);
        if (format != "table" || path is not null)
            Terminal.Say(LineRows.Account(list.Options, report.Summary));
        plot.Draw(report);
        Terminal.Warn(warnings.Distinct());
    }

    private sealed record UpperOptions(
        Option<string> Molecule,
        Option<string> TermEnergy,
        Option<string> Potential,
        Option<string> Omega,
        Option<string> Limit
    );

    private sealed record FilterOptions(Option<string[]>[] Ranges, Option<string>[] Numbers, Option<bool> Quasibound);

    private sealed record OutputOptions(
        Option<string> Format,
        Option<string> Path,
        Option<bool> Levels,
        Option<bool> KeepNoise,
        Option<string>[] Widths,
        Option<string>[] Plot,
        Option<bool> Doppler,
        Option<string> Threads
    );
}
