using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Engine.Methods;
using Sweep.Engine.States;
using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;
using Sweep.Studies.Blocks;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class SolveCommand : MoleculeCommand
{
    private readonly Argument<string> molecule;
    private readonly Option<string> potential,
        method,
        format,
        points;
    private readonly Option<string>[] methodKeys;
    private readonly Option<string[]> rotations,
        range,
        shown,
        wavefunctions;
    private readonly Option<bool> properties;

    public SolveCommand()
        : base(
            "solve",
            "Print the bound levels of one molecule.",
            "sweep solve F2",
            "sweep solve O2 --method slpm --size 88 --beta auto --format csv",
            "sweep solve data/H2-fci.csv --atoms H,D --j 0,1 --properties",
            "sweep solve B2 --wavefunctions psi.svg --v 0,5,20"
        )
    {
        molecule = Operand("MOLECULE", MoleculeHelp);
        potential = Text("--potential", "NAME", "Default: the file's own, or gmp. With a file of points, anything but table is fitted.");
        method = Text("--method", "NAME", "auto (the default), analytic, lpm, slpm, pem or dvr.");
        methodKeys =
        [
            Text("--size", "N", "The number of basis functions or grid points."),
            Text("--beta", "B", "For lpm and slpm; slpm also takes auto."),
            Text("--z0", "Z", "For pem: the inner end of the domain."),
            Text("--tolerance", "ENERGY", "For auto: the error to reach. Default: 1e-6 cm-1."),
        ];
        range = List("--range", "FROM,TO", "For dvr: the grid's ends in units of re. Default: 0.5,5.");
        rotations = List("--j", "J", "One or more rotational quantum numbers. Default: 0.");
        properties = Flag("--properties", "Add each level's binding energy, <r> and B_v, and the molecule's constants.");
        wavefunctions = List(
            "--wavefunctions",
            "FILE",
            "Write the wavefunctions: on a grid to a .csv file, or drawn on the potential to a .svg file."
        );
        shown = List("--v", "V", "Only these levels' wavefunctions.");
        points = Text("--points", "N", "The number of points in the wavefunctions' grid. Default: 2000.");
        format = Format();
        SetAction(Run);
    }

    private static Fields Row(Level level, int j, BoundState? state)
    {
        var row = new Fields
        {
            ["v"] = level.V,
            ["j"] = j,
            ["energy"] = level.Energy,
        };
        row[level.Error is null ? "error_estimate" : "error"] = level.Error ?? level.ErrorEstimate;
        if (level.ExtrapolatedFraction is not null)
            (row["interpolation_shift"], row["extrapolated_fraction"]) = (level.InterpolationShift, level.ExtrapolatedFraction);
        if (state is not null)
            (row["binding"], row["mean_r"], row["b_v"]) = (level.Binding, state.MeanRadius, state.RotationalConstant);
        return row;
    }

    private static Fields Constants(GridMolecule member)
    {
        var constants = new SpectroscopicConstants(member.Molecule);
        return new Fields
        {
            ["d0"] = constants.D0,
            ["omega_e"] = constants.OmegaE,
            ["omega_e_x_e"] = constants.OmegaEXe,
            ["b_e"] = constants.Be,
        };
    }

    private static string NumberFormat(string column) =>
        column switch
        {
            "energy" => "F6",
            "error" or "error_estimate" or "interpolation_shift" or "extrapolated_fraction" => "0.0e+0",
            _ => "G9",
        };

    private int Run(ParseResult parsed)
    {
        var warnings = new List<string>();
        Block block = ReadBlock(parsed, parsed.GetRequiredValue(molecule), warnings).WithOption("j", parsed.GetValue(rotations));
        GridMolecule[] members = ReadMolecules(block, parsed.GetValue(potential), warnings);
        var methodBlock = new Block(new Place("--method"), fromCommandLine: true);
        methodBlock.Set(new Entry("name", parsed.GetValue(method) ?? "auto", methodBlock.Place));
        WithOptions(methodBlock, parsed, methodKeys).WithOption("range", parsed.GetValue(range));
        MethodDefinition asked = MethodBlock.Read(methodBlock)[0];
        MethodChoice choice = asked.ToChoices()[0];

        Spectrum[] spectra = Array.ConvertAll(members, member => asked.Origin.PinErrors(() => choice.Method.Solve(member.Molecule)));
        warnings.AddRange(
            spectra.SelectMany(spectrum =>
                spectrum.Warnings.Select(warning => spectra.Length > 1 ? $"J = {spectrum.Molecule.J}: {warning}" : warning)
            )
        );
        if (spectra[0] is { SpuriousCount: > 0, Breakdown: null })
            warnings.Add(
                $"left out {Words.Count(spectra[0].SpuriousCount, "spurious state")}, living beyond the turnover or below the well"
            );
        WriteWavefunctions(parsed, members);

        bool detailed = parsed.GetValue(properties);
        var levels = new List<Fields>();
        foreach (Spectrum spectrum in spectra)
        {
            IReadOnlyList<BoundState>? states = detailed ? new Auto().States(spectrum.Molecule) : null;
            levels.AddRange(spectrum.Levels.Select(level => Row(level, spectrum.Molecule.J, states?.ElementAtOrDefault(level.V))));
        }

        var summary = new Fields
        {
            ["molecule"] = members[0].Grid.Name,
            ["variant"] = members[0].Variant,
            ["potential"] = members[0].Grid.Form.Name,
            ["method"] = choice.Name,
            ["size"] = spectra.Max(spectrum => spectrum.Size),
            ["reduced_mass"] = members[0].Molecule.ReducedMass,
            ["de"] = members[0].Molecule.Potential.De,
            ["re"] = members[0].Molecule.Potential.Re,
            ["expected_count"] = spectra.Sum(spectrum => spectrum.ExpectedCount),
            ["spurious_count"] = spectra.Sum(spectrum => spectrum.SpuriousCount),
        };
        Print(parsed.GetRequiredValue(format), summary, detailed ? Constants(members[0]) : null, levels, warnings);
        Terminal.Warn(warnings);
        return spectra.Any(spectrum => spectrum.Breakdown is not null) ? ExitCode.Incomplete : ExitCode.Done;
    }

    private static void Print(string format, Fields summary, Fields? constants, List<Fields> levels, List<string> warnings)
    {
        using TextWriter output = Terminal.OpenOutput();
        if (format == "json")
        {
            if (constants is not null)
                summary["constants"] = constants;
            (summary["levels"], summary["warnings"]) = (levels, warnings);
            output.WriteLine(Json.Text(summary, indented: true));
            return;
        }

        if (format == "table")
        {
            output.WriteLine(
                $"{summary["molecule"]} {summary["variant"]}".TrimEnd()
                    + $", {summary["potential"]} potential, by {summary["method"]} at size {summary["size"]}: {Words.Count(levels.Count, "level")}"
            );
            output.WriteLine($"De = {summary["de"]:F6} cm-1, re = {summary["re"]:G8} angstrom; energies in cm-1 from the minimum");
            if (constants is not null)
                output.WriteLine(
                    string.Join(", ", constants.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key} = {pair.Value:G9}"))
                );
            output.WriteLine();
        }

        Formats.Write(levels.ToRows("v", "j", "energy"), format, output, NumberFormat);
    }

    private void WriteWavefunctions(ParseResult parsed, GridMolecule[] members)
    {
        Block given = new Block(default).WithOption("v", parsed.GetValue(shown)).WithOption("points", parsed.GetValue(points));
        if (parsed.GetValue(wavefunctions) is not { Length: > 0 } files)
        {
            given.RejectUnknownKeys(["wavefunctions"], "a solve without --wavefunctions");
            return;
        }

        IReadOnlyList<BoundState> states = members is [var member]
            ? new Auto().States(member.Molecule)
            : throw new InputException("--wavefunctions takes one J at a time");
        if (states.Count == 0)
            throw new InputException("the curve holds no bound level, so there is no wavefunction to write");
        BoundState[] chosen = given["v"] is { } list ? [.. list.Integers(0, states.Count - 1).Order().Select(v => states[v])] : [.. states];
        foreach (string file in files)
        {
            if (file.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
                Files.WriteText(file, output => output.Write(WavefunctionFigure.Draw(members[0].Grid.Name, members[0].Molecule, chosen).ToSvg()));
            else
                Files.WriteText(file, output =>
                    Csv.Write(WavefunctionFigure.OnGrid(chosen, given["points"]?.Integer(2, 1_000_000) ?? 2000), output)
                );
        }
    }
}
