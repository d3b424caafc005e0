using System.CommandLine;
using Sweep.Coordinator.Input;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Studies;
using Sweep.Engine.Fitting;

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

    private static FitReport ToPoints(Block block, string form, List<string> warnings)
    {
        if (block["v_column"] is { } stray)
            throw stray.Place.Error("this option needs --levels");
        PointsFile file = DataFiles.ReadPoints(block, warnings);
        Fit fit = block.Blame(() => Fit.ToPoints(form, file.Points, FitRequest.Options(block, form, file.Limit)), block["file"]);
        return new FitReport(
            fit,
            block,
            warnings,
            "r",
            Array.ConvertAll(file.Points, point => (point.R, point.Energy - fit.Parameters["minimum"]))
        );
    }

    private FitReport ToLevels(ParseResult parsed, Block block, string form, List<string> warnings)
    {
        MeasuredLevel[] measured = DataFiles.ReadLevels(block["levels"]!, block, "energy", warnings);
        FitOptions options = FitRequest.Options(block, form, null);
        double? re = options.Fixed.TryGetValue("re", out double held) ? held : null;
        if (parsed.GetValue(source) is { } name)
        {
            Block molecule = ReadBlock(parsed, name, warnings);
            molecule.Remove("energy_unit");
            molecule.Remove("energy_column");
            Member member = ReadMembers(molecule, null, warnings)[0];
            re ??= member.Molecule.Potential.Re;
            if (MoleculeBlock.Masses(block) is null)
                block.Set(molecule["atoms"] ?? new Entry("reduced_mass", member.Molecule.ReducedMass, block.Place));
            block.Set(block["name"] ?? new Entry("name", member.Family.Name, block.Place));
        }

        double mass = (double)
            (
                MoleculeBlock.Masses(block)
                ?? throw new InputException("fitting to levels needs the mass: give --atoms, --reduced-mass or a molecule")
            ).Values[0];
        if (re is null)
            warnings.Add(
                "levels say nothing of re, so the curve was put at re = 3 angstrom; give the real one with --fix re=VALUE before using J > 0"
            );
        Fit fit = block.Blame(() => Fit.ToLevels(form, measured, mass, re ?? 3, options), block["levels"]);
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
        string name = new Block(new Place("--form")).Blame(() => Fit.FormName(parsed.GetValue(form) ?? "gmp"));

        var warnings = new List<string>();
        FitReport report = block["levels"] is null ? ToPoints(block, name, warnings) : ToLevels(parsed, block, name, warnings);
        if (parsed.GetValue(folder) is { } target)
            report.WriteFiles(target);
        using (TextWriter output = Terminal.OpenOutput())
            report.Print(parsed.GetRequiredValue(format), output);
        Terminal.Warn(report.Warnings);
    }
}
