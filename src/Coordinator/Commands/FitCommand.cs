using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Fitting;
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
        format;
    private readonly Option<string>[] keys;
    private readonly Option<string[]> fix,
        free;

    public FitCommand()
        : base(
            "fit",
            "Fit a potential to computed points or to measured levels. No starting values are needed.",
            "sweep fit data/O2-etgp-samples.csv --form gmp --atoms O,O --out fit",
            "sweep fit data/H2-fci.csv --form emo --atoms H,H --free de,re --cutoff \"0.2 hartree\"",
            "sweep fit F2 --levels data/F2-measured.csv --form gmp"
        )
    {
        source = Operand(
            "POINTS",
            "A file of distances and energies. With --levels, any molecule that supplies re and the mass.",
            optional: true
        );
        form = Text("--form", "FORM", "morse, gmp (the default), etgp or emo.");
        levels = Text(
            "--levels",
            "FILE",
            "Fit to these measured levels (v and energy) instead; the energy options then apply to this file."
        );
        fix = List("--fix", "NAME=VALUE", "Hold parameters, as in eta=2.3 or \"de=120 kcal/mol\".");
        free = List("--free", "NAME", "Fit de, re or minimum (or an etgp's limit) too, rather than take them from the points.");
        keys =
        [
            Text("--weight-column", "COLUMN", "A column of weights on the squared residuals."),
            Text("--v-column", "COLUMN", "With --levels: the column of quantum numbers."),
            Text("--cutoff", "ENERGY", "Leave out whatever lies higher than this above the minimum."),
            Text("--terms", "N", "The number of Gaussians of an etgp, or of beta coefficients of an emo."),
            Text("--name", "NAME", "The name in the [[molecule]] block. Default: the file's."),
        ];
        folder = Text("--out", "DIR", "Also write molecule.toml, residuals.csv and fit.svg there.");
        format = Format("toml");
        SetAction(Run);
    }

    private static Block Fixed(string[] assignments)
    {
        var held = new Block(new Place("--fix"));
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

    private static FitReport ToPoints(Block block, PotentialForm form, List<string> warnings)
    {
        if (block["v_column"] is { } stray)
            throw stray.Place.Error("this option needs --levels");
        PointsFile file = DataFiles.ReadPoints(block, warnings);
        Fit fit = block.ToOrigin().PinErrors(() => Fit.ToPoints(form.Name, file.Points, FitKeys.Read(block, form, file.Limit)));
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
        MeasuredLevel[] measured = DataFiles.ReadLevels(block["levels"]!, block, "energy", warnings);
        FitOptions options = FitKeys.Read(block, form, null);
        double? re = options.Fixed.TryGetValue("re", out double held) ? held : null;
        if (parsed.GetValue(source) is { } name)
        {
            Block molecule = ReadBlock(parsed, name, warnings);
            molecule.Remove("energy_unit");
            molecule.Remove("energy_column");
            GridMolecule member = ReadMolecules(molecule, null, warnings)[0];
            re ??= member.Molecule.Potential.Re;
            if (MoleculeBlock.ReadMasses(block).Length == 0)
                block.Set(molecule["atoms"] ?? new Entry("reduced_mass", member.Molecule.ReducedMass, block.Place));
            block.Set(block["name"] ?? new Entry("name", member.Grid.Name, block.Place));
        }

        Masses masses =
            MoleculeBlock.ReadMasses(block).FirstOrDefault()
            ?? throw new InputException("fitting to levels needs the mass: give --atoms, --reduced-mass or a molecule");
        Fit fit = block.ToOrigin().PinErrors(() => LevelFit.Run(Fit.Fittable(form.Name, options), measured, masses.Reduced, re, options));
        return new FitReport(fit, block, warnings, "v", Array.ConvertAll(measured, level => ((double)level.V, level.Energy)));
    }

    private void Run(ParseResult parsed)
    {
        string path = parsed.GetValue(levels)
            ?? parsed.GetValue(source)
            ?? throw new InputException("give a file of points, or measured levels with --levels FILE");
        Block block = WithOptions(WithOptions(new Block(new Place(path), fromCommandLine: true), parsed), parsed, keys)
            .WithOption("free", parsed.GetValue(free));
        block.Set(new Entry("fix", Fixed(parsed.GetValue(fix) ?? []), new Place("--fix")));
        block.Set(new Entry(parsed.GetValue(levels) is null ? "file" : "levels", path, block.Place));
        PotentialForm chosen = new Origin(new Place("--form")).PinErrors(() => Fit.Fittable(parsed.GetValue(form) ?? "gmp"));

        var warnings = new List<string>();
        FitReport report = block["levels"] is null ? ToPoints(block, chosen, warnings) : ToLevels(parsed, block, chosen, warnings);
        if (parsed.GetValue(folder) is { } target)
            report.WriteFiles(target);
        using (TextWriter output = Terminal.OpenOutput())
            report.Print(parsed.GetRequiredValue(format), output);
        Terminal.Warn(report.Warnings);
    }
}
