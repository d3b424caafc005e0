using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Methods;
using Sweep.Engine.Quantities;
using Sweep.Engine.States;
using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class SolveCommand : MoleculeCommand
{
    /// <summary>Endings that promise a format in which no wavefunction is written.</summary>
    private static readonly string[] OtherFormats = [".jpg", ".jpeg", ".gif", ".tif", ".tiff", ".eps", ".xlsx", ".json"];

    private readonly Argument<string> molecule;
    private readonly Option<string> potential,
        method,
        format,
        points,
        outputUnit,
        plot;
    private readonly Option<string>[] methodKeys;
    private readonly Option<string[]> rotations,
        range,
        shown,
        wavefunctions;
    private readonly Option<bool> properties,
        quasibound;
    private readonly Action<Block, ParseResult> layFitOptions,
        laySeriesOptions;
    private readonly ParameterOptions parameters;

    public SolveCommand()
        : base(
            "solve",
            "Print the levels of a molecule.",
            "sweep solve F2",
            "sweep solve data/H2-fci.csv --atoms H,D --j 0-3 --properties --plot curve.svg",
            "sweep solve --atoms C,O --potential morse --de \"11.2 eV\" --re 1.128 --alpha 2.3",
            "sweep solve --atoms H,Cl --potential morse --omega-e 2990.9 --omega-e-x-e 52.8 --b-e 10.593",
            "sweep solve O2 --method slpm --size 88 --beta auto --format csv",
            "sweep solve F2 --j all --quasibound --format csv",
            "sweep solve B2 --wavefunctions psi.svg --v 0,5,20"
        )
    {
        molecule = Operand("MOLECULE", MoleculeHelp + " Leave it out to give a formula by options.", optional: true);
        potential = Text(
            "--potential",
            "NAME",
            "The form of the curve, such as morse. With a file of points, that form is fitted to them."
        );
        method = Text("--method", "NAME", "auto (the default), analytic, lpm, slpm, pem, dvr, numerov or mapped-dvr.");
        methodKeys =
        [
            Text("--size", "N", "The number of basis functions or grid points."),
            Text("--beta", "B", "For lpm and slpm; slpm also takes auto. For a potential that has a beta, its values."),
            Text("--z0", "Z", "For pem: the inner end of the domain, or auto."),
            Text("--solver", "NAME", "For dvr: auto does without the matrix on a large, fine grid, and dense always forms it."),
            Text("--tolerance", "ENERGY", "The error to reach: 1e-6 cm-1 for auto, and 0.01 for a method that chooses its range."),
            Text("--bound-by", "ENERGY", "A method that chooses its range needs only the levels that are bound by more than this."),
            Text("--except-last", "N", "Such a method needs all but the last N levels."),
        ];
        range = List("--range", "FROM,TO", "A grid's ends in units of re, or auto. Default: 0.5,5 for dvr, and auto for the others.");
        rotations = List("--j", "J", "Rotational quantum numbers, such as 0,5 or 0-30, or all. Default: 0, or omega.");
        properties = Flag(
            "--properties",
            "Add each level's binding energy, means, turning points and B_v to O_v, and the molecule's constants and scattering length."
        );
        quasibound = Flag("--quasibound", "Add the levels above the limit that a barrier holds, with their widths and lifetimes.");
        wavefunctions = List(
            "--wavefunctions",
            "FILE",
            "Write the wavefunctions: on a grid to a .csv file, or drawn on the potential to a .svg, .pdf or .png file."
        );
        wavefunctions.CustomParser = result => [.. result.Tokens.SelectMany(token => FileNames(token.Value))];
        shown = List("--v", "V", "Only these levels' wavefunctions.");
        points = Text("--points", "N", "The number of points in the wavefunctions' grid. Default: 2000.");
        plot = Text("--plot", "FILE", "Draw the curve and its levels, with any barrier, points and uncertainty, as .svg, .pdf or .png.");
        outputUnit = Text("--output-unit", "UNIT", "The unit of the printed energies. Default: cm-1.");
        format = Format();
        layFitOptions = AddFitOptions();
        laySeriesOptions = AddSeriesOptions();
        parameters = new ParameterOptions(this, List);
        SetAction(Run);
    }

    /// <summary>A comma separates files only if each part is plainly one; otherwise it belongs to the name.</summary>
    private static string[] FileNames(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is var parts && parts.All(Path.HasExtension) ? parts : [text];

    private static string Subject(SolvedMolecule solved) => $"{solved.Label} {solved.Member.Variant}".TrimEnd();

    private static Figure[] Figures(SolvedMolecule solved) =>
        [.. ScanFigure.Panels(Subject(solved), solved.Member.Grid.Form.Name, solved.Result.AtEachJ).Select(panel => panel.Figure)];

    private Block[] ReadAll(ParseResult parsed, List<string> warnings)
    {
        Block[] blocks = parsed.GetValue(molecule) is { } named
            ? ReadBlocks(parsed, named, warnings)
            : [Formula(parsed, parsed.GetValue(potential))];
        foreach (Block block in blocks)
        {
            layFitOptions(block, parsed);
            laySeriesOptions(block, parsed);
            parameters.LayOver(block, parsed);
            block
                .WithOption("j", parsed.GetValue(rotations))
                .WithOption("quasibound", parsed.GetValue(quasibound) ? true : null)
                .WithOption("properties", parsed.GetValue(properties) ? true : null);
        }

        return blocks;
    }

    private int Run(ParseResult parsed)
    {
        string name = parsed.GetValue(outputUnit) ?? EnergyUnit.Wavenumber.Name;
        double size = Units.Factor(name, Dimension.Energy)
            ?? throw new Place("--output-unit").Error($"wrong unit '{name}'; use {Units.EnergyNames}");
        SolvedMolecule[] solved = SolveAll(parsed);
        SolveReport[] reports = Array.ConvertAll(solved, one => new SolveReport(one, new EnergyUnit(name, size)));
        WriteWavefunctions(parsed, solved[0]);
        if (parsed.GetValue(plot) is { } file)
            FigureFile.Write(file, Figures(solved[0]));
        using (TextWriter output = Terminal.OpenOutput())
            SolveReport.Print(reports, parsed.GetRequiredValue(format), output);
        Terminal.Warn(
            solved.SelectMany(
                one => one.Warnings,
                (one, text) =>
                    solved.Length == 1 || text.StartsWith($"{one.Name} curve=", StringComparison.Ordinal) ? text : $"{one.Label}: {text}"
            )
        );
        return Array.Exists(solved, one => one.Result.BrokeDown) ? ExitCode.Incomplete : ExitCode.Done;
    }

    private SolvedMolecule[] SolveAll(ParseResult parsed)
    {
        if (parsed.GetValue(plot) is { } drawing)
            FigureFile.RequireKnownEnding(drawing, new Place("--plot"));
        var aboutFile = new List<string>();
        Block[] blocks = ReadAll(parsed, aboutFile);
        bool draws = parsed.GetValue(plot) is not null || parsed.GetValue(wavefunctions) is { Length: > 0 };
        if (blocks.Length > 1 && draws)
            throw blocks[1].Place.Error("--plot and --wavefunctions take a file with one [[molecule]]");
        SolvedMolecule[] solved = [.. blocks.SelectMany(block => Solve(parsed, block, aboutFile))];
        return solved.Length > 1 && draws
            ? throw new InputException("--plot and --wavefunctions take one curve; the report of sweep run overlays several")
            : solved;
    }

    private SolvedMolecule[] Solve(ParseResult parsed, Block block, List<string> aboutFile)
    {
        Block methodBlock = SingleMolecule.Method(parsed.GetValue(method) ?? "auto");
        WithOptions(methodBlock, parsed, methodKeys).WithOption("range", parsed.GetValue(range));

        // No potential with a beta of its own can be solved by a method that has one.
        if (
            methodBlock["beta"] is { } beta
            && parsed.GetValue(potential) is { } form
            && Catalogue.Potential(form).Parameters.Any(own => own.Name == "beta")
        )
        {
            methodBlock.Remove("beta");
            block.WithOption("beta", beta.Text.Split(',', StringSplitOptions.TrimEntries));
        }

        return SingleMolecule.SolveEach(block, parsed.GetValue(potential), methodBlock, aboutFile);
    }

    private void WriteWavefunctions(ParseResult parsed, SolvedMolecule solved)
    {
        Block given = new Block(default).WithOption("v", parsed.GetValue(shown)).WithOption("points", parsed.GetValue(points));
        if (parsed.GetValue(wavefunctions) is not { Length: > 0 } files)
        {
            given.RejectUnknownKeys(["wavefunctions"], "a solve without --wavefunctions");
            return;
        }

        if (Array.Find(files, file => OtherFormats.Contains(Path.GetExtension(file).ToLowerInvariant())) is { } other)
            throw new Place("--wavefunctions").Error(
                $"cannot write {other}: name a {FigureFormat.Endings} file for a drawing, or a .csv file for the numbers"
            );

        IReadOnlyList<BoundState> states =
            solved.Result.AtEachJ.Count == 1
                ? new Auto().States(solved.Result.Molecule)
                : throw new InputException("--wavefunctions takes one J at a time");
        if (states.Count == 0)
            throw new InputException("the curve holds no bound level, so there is no wavefunction to write");
        BoundState[] chosen = given["v"] is { } list ? [.. list.Integers(0, states.Count - 1).Order().Select(v => states[v])] : [.. states];
        foreach (string file in files)
        {
            if (FigureFormat.Of(file) is not null)
                FigureFile.Write(file, WavefunctionFigure.Draw(Subject(solved), solved.Result.Molecule, chosen));
            else
                Files.WriteText(file, output =>
                    Csv.Write(WavefunctionFigure.OnGrid(chosen, given["points"]?.Integer(2, 1_000_000) ?? 2000), output)
                );
        }
    }
}
