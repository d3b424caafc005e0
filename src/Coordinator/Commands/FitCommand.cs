using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Engine.Fitting;
using Sweep.Engine.Potentials;
using Sweep.Engine.Transitions;
using Sweep.Studies.Blocks;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;
using Sweep.Studies.Tables;

namespace Sweep.Coordinator.Commands;

internal sealed class FitCommand : MoleculeCommand
{
    private readonly Argument<string> source;
    private readonly Option<string> form,
        levels,
        folder,
        plot,
        format;
    private readonly Option<string>[] keys;
    private readonly Action<Block, ParseResult> layFitOptions;
    private readonly TransitionOptions lines;

    public FitCommand()
        : base(
            "fit",
            "Fit a potential to computed points, to measured levels or to measured lines.",
            "sweep fit data/O2-etgp-samples.csv --form etgp --atoms O,O --out fit",
            "sweep fit data/H2-fci.csv --form emo --atoms H,H --free de,re --cutoff \"0.2 hartree\"",
            "sweep fit F2 --levels data/F2-measured.csv --form gmp",
            "sweep fit --transitions data/GaH-lines.csv --fix de=23000 --out fit"
        )
    {
        source = Operand(
            "POINTS",
            "A file of distances and energies. With --levels, any molecule that supplies re and the mass.",
            optional: true
        );
        form = Text(
            "--form",
            "FORM",
            "morse, gmp (the default), etgp, emo or formula. For lines: emo (the default), mlr, or any other from starting values."
        );
        levels = Text(
            "--levels",
            "FILE",
            "Fit to these measured levels (v and energy) instead; the energy options then apply to this file."
        );
        layFitOptions = AddFitOptions();
        keys =
        [
            Text("--v-column", "COLUMN", "With --levels: the column of quantum numbers."),
            Text("--origin", "minimum|v0|other", "With --levels: what they count from. By default they show it themselves."),
            Text("--max-energy", "ENERGY", "For a formula with no limit: the height up to which levels are wanted."),
        ];
        folder = Text("--out", "DIR", "Also write molecule.toml, residuals.csv and fit.svg there.");
        plot = Text("--plot", "FILE", "Draw the curve and its residuals, to a .svg, .pdf or .png file.");
        format = Format("toml");
        lines = new TransitionOptions(this, Text, List);
        SetAction(Run);
    }

    private static PotentialForm ChosenForm(Block block, string? name)
    {
        Entry? own = block[FormulaForm.Form.Name] ?? block[FormulaForm.Table] ?? block[FormulaForm.MaxEnergy];
        if (name is null ? own is not null : FormulaForm.Form.IsCalled(name))
            return FormulaKeys.Specialise(FormulaForm.Form, block);
        return own is null
            ? new Origin(new Place("--form")).PinErrors(() => FitRecipe.Named(name ?? "gmp").Form)
            : throw own.Place.Error($"this option is for a formula, and not for --form {name}");
    }

    private static FitReport ToPoints(Block block, PotentialForm form, List<string> warnings)
    {
        if ((block["v_column"] ?? block["origin"]) is { } stray)
            throw stray.Place.Error("this option needs --levels");
        PointsFile file = MoleculeBlock.ReadPoints(block, warnings);
        Fit fit = block.ToOrigin().PinErrors(() => Fit.ToPoints(form.Name, file.Points, FitKeys.Read(block, form, file.Limit)));
        if (MoleculeBlock.ReadMasses(block) is [var masses, ..] && FitCheck.Misfit(fit, masses.Reduced) is { } misfit)
            fit.Notes.Add(misfit);
        return new FitReport(
            fit,
            block,
            warnings,
            "r",
            Array.ConvertAll(file.Points, point => (point.R, point.Energy - fit.Parameters["minimum"]))
        );
    }

    private FitReport ToLevels(ParseResult parsed, Block block, PotentialForm form, List<string> warnings)
    {
        if (block["exclude"] is { } exclude && parsed.GetValue(source) is null)
            throw exclude.Place.Error("this option applies to points; to leave out levels, give them a weight of zero");
        MeasuredLevel[] measured = DataFiles.ReadLevels(block["levels"]!, block, "energy", warnings);
        FitOptions options = FitKeys.Read(block, form, null);
        double? re = options.Fixed.TryGetValue("re", out double held) ? held : null;
        if (parsed.GetValue(source) is { } name)
        {
            Block molecule = ReadBlock(parsed, name, warnings);
            Array.ForEach(["energy_unit", "energy_column"], molecule.Remove);
            if (options.Formula is not null && molecule["formula"]?.Place.Line == 0)
                Array.ForEach([FormulaForm.Form.Name, FormulaForm.Table], molecule.Remove);
            GridMolecule member = SingleMolecule.AtEachJ(molecule, null, warnings)[0];
            re ??= member.Molecule.Potential.Re;
            if (MoleculeBlock.ReadMasses(block).Length == 0)
                block.Set(molecule["atoms"] ?? new Entry("reduced_mass", member.Molecule.ReducedMass, block.Place));
            block.Set(block["name"] ?? new Entry("name", member.Grid.Name, block.Place));
        }

        Masses masses = MoleculeBlock.ReadMasses(block).FirstOrDefault()
            ?? throw new InputException("fitting to levels needs the mass: give --atoms, --reduced-mass or a molecule");
        Fit fit = block
            .ToOrigin()
            .PinErrors(() => LevelFit.Run(FitRecipe.Named(form.Name, options), measured, masses.Reduced, re, options));
        return new FitReport(fit, block, warnings, "v", Array.ConvertAll(measured, level => ((double)level.V, level.Energy)));
    }

    private FitReport ToEnergies(ParseResult parsed, Block block, string path, List<string> warnings)
    {
        if (lines.LayOver(new Block(block.Place), parsed).Entries.FirstOrDefault() is { } stray)
            throw stray.Place.Error("this option needs --transitions; to hold a parameter of any fit, use --fix");
        block.Set(new Entry(parsed.GetValue(levels) is null ? "file" : "levels", path, block.Place));
        PotentialForm chosen = ChosenForm(block, parsed.GetValue(form));
        return block["levels"] is null ? ToPoints(block, chosen, warnings) : ToLevels(parsed, block, chosen, warnings);
    }

    private TransitionReport ToLines(ParseResult parsed, Block block, List<string> warnings)
    {
        if ((parsed.GetValue(source) ?? parsed.GetValue(levels)) is { } other)
            throw new InputException($"--transitions fits to lines alone, so leave out {other}");
        FitDefinition fit = FitBlock.Read(WithOptions(lines.LayOver(block, parsed), parsed, [form]), warnings);
        return new TransitionReport(fit, fit.Origin.PinErrors(() => new ModelSearch(fit.Reference, fit.Models)), warnings);
    }

    private void Run(ParseResult parsed)
    {
        string? drawing = parsed.GetValue(plot);
        if (drawing is not null)
            FigureFile.RequireKnownEnding(drawing, new Place("--plot"));
        string path = parsed.GetValue(lines.File)
            ?? parsed.GetValue(levels)
            ?? parsed.GetValue(source)
            ?? throw new InputException(
                "give a file of points, measured levels with --levels FILE, or measured lines with --transitions FILE"
            );
        Block block = WithOptions(WithOptions(new Block(TextFile.PlaceOf(path), fromCommandLine: true), parsed), parsed, keys);
        layFitOptions(block, parsed);
        var warnings = new List<string>();
        IFitReport report = parsed.GetValue(lines.File) is null
            ? ToEnergies(parsed, block, path, warnings)
            : ToLines(parsed, block, warnings);
        if (parsed.GetValue(folder) is { } target)
            report.WriteFiles(target);
        if (drawing is not null)
            FigureFile.Write(drawing, report.Figures());
        using (TextWriter output = Terminal.OpenOutput())
            report.Print(parsed.GetRequiredValue(format), output);
        Terminal.Warn(report.Warnings);
    }
}
