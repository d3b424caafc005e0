using System.CommandLine;
using Sweep.Engine.Curves;
using Sweep.Engine.Quantities;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

/// <summary>A command that works on one molecule with no database. Its options are laid over the molecule as a study's keys.</summary>
internal abstract class MoleculeCommand : CommandWithExamples
{
    protected const string MoleculeHelp =
        "A file of distances and energies (- for standard input), a TOML file with a [[molecule]], or one of B2, O2, F2 and model.";

    private readonly Option<string[]> atoms,
        exclude,
        energyColumns,
        formulaParameters;
    private readonly List<Option<string>> keys;

    protected MoleculeCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        TextFile.OpenStandardInput = Console.OpenStandardInput;
        atoms = List("--atoms", "A,B", "The two atoms, such as H,D or 35Cl,37Cl.");
        keys =
        [
            Text("--reduced-mass", "U", "The reduced mass, instead of atoms."),
            Text("--name", "NAME", "What to call the molecule in the output. Default: the file's name."),
            Text("--charge", "Q", "The charge of an ion, whose reduced mass is then m1 m2 / (m1 + m2 - Q me)."),
            Text("--formula", "TEXT", "Your own curve in r, in cm-1 and angstrom, such as \"d * (1 - exp(-a * (r - r0)))^2\"."),
            Text("--r-unit", "UNIT", "The unit of the distances, if the file does not say: angstrom, bohr, pm or nm."),
            Text("--energy-unit", "UNIT", $"The unit of the energies, if the file does not say: {Units.EnergyNames}."),
            Text("--r-column", "COLUMN", "The column of distances, by name or number."),
            Text("--limit", "ENERGY", "The points' dissociation limit, with its unit, if you know it."),
            Text("--suspects", "drop|keep", "Whether points that look wrong are left out, with a warning. Default: drop."),
        ];
        formulaParameters = List(
            "--parameters",
            "NAME=VALUE",
            "The formula's parameters, such as d=42000,a=2.5,r0=1.2. A fit starts from them."
        );
        energyColumns = List("--energy-column", "COLUMN", "The column of energies, by name or number. solve takes several.");
        energyColumns.CustomParser = result => [.. result.Tokens.Select(token => token.Value)]; // a heading may hold a comma
        exclude = List("--exclude", "R", "Leave out the points at these distances in angstrom, or in ranges such as 2.2..4.");
    }

    /// <summary>Lays text options over a block, each under the key that it spells.</summary>
    protected static Block WithOptions(Block block, ParseResult parsed, IEnumerable<Option<string>> options) =>
        options.Aggregate(block, (laid, option) => laid.WithOption(option.Name[2..].Replace('-', '_'), parsed.GetValue(option)));

    /// <summary>The named molecule's block with the options laid over it.</summary>
    protected Block ReadBlock(ParseResult parsed, string molecule, ICollection<string> warnings) =>
        ReadBlocks(parsed, molecule, warnings) is var blocks && blocks is [var only]
            ? only
            : throw blocks[1].Place.Error("this command takes a file with one [[molecule]]; use sweep run for several");

    /// <summary>Likewise, for a file that may hold several.</summary>
    protected Block[] ReadBlocks(ParseResult parsed, string molecule, ICollection<string> warnings) =>
        Array.ConvertAll(SingleMolecule.Named(molecule, warnings), block => WithOptions(block, parsed));

    /// <summary>A molecule that options alone give.</summary>
    protected Block Formula(ParseResult parsed, string? potential)
    {
        Block block = WithOptions(new Block(new Place(Name), fromCommandLine: true), parsed).WithOption("potential", potential);
        if (block["atoms"] is null && block["reduced_mass"] is null && (block["potential"] ?? block["formula"]) is null)
            throw new InputException($"give a molecule, or a formula by --atoms, --potential and its parameters; see sweep {Name} --help");
        return SingleMolecule.Formula(block);
    }

    /// <summary>Adds the options that steer a fit to points, and returns what lays them over a block.</summary>
    protected Action<Block, ParseResult> AddFitOptions()
    {
        Option<string[]> fix = List("--fix", "NAME=VALUE", "Hold parameters of a fit, as in eta=2.3 or \"de=120 kcal/mol\"."),
            free = List("--free", "NAME", "Fit de, re or minimum (or an etgp's limit) too, rather than take them from the points.");
        Option<string>[] fitKeys =
        [
            Text("--weight-column", "COLUMN", "A column of weights on a fit's squared residuals."),
            Text("--cutoff", "ENERGY", "Leave out of a fit whatever lies higher than this above the minimum."),
            Text("--terms", "N", "The number of Gaussians of a fitted etgp, or of beta coefficients of an emo."),
        ];
        return (block, parsed) =>
        {
            WithOptions(block, parsed, fitKeys).WithOption("free", parsed.GetValue(free));
            if (parsed.GetValue(fix) is { Length: > 0 } assignments)
                block.Set(new Entry("fix", FitKeys.Assignments(assignments), new Place("--fix")));
        };
    }

    /// <summary>Adds the operand and options of a series of curves, and returns what lays them over a block.</summary>
    protected Action<Block, ParseResult> AddSeriesOptions()
    {
        var more = new Argument<string[]>("FILE") { Description = "Further files of points, for other curves of the same molecule." };
        more.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value is ['-', _, ..]) is { } option)
                result.AddError($"Unrecognized command or argument '{option.Value}'.");
        });
        Arguments.Add(more);
        Option<string[]> cardinal = List(
            "--cardinal",
            "X",
            "The cardinal number of each curve's basis set, such as 3,4,5. Adds the basis-set limit."
        );
        string schemes = string.Join(", ", BasisScheme.All.Select(scheme => scheme.Name));
        Option<string> scheme = Text("--extrapolation", "SCHEME", $"How that limit is found: {schemes}. Default: the first.");
        return (block, parsed) =>
        {
            WithOptions(block, parsed, [scheme]).WithOption(BasisKeys.Cardinal, parsed.GetValue(cardinal));
            if (parsed.GetValue(more) is [_, ..] files)
                SingleMolecule.AddFiles(block, files);
        };
    }

    protected Block WithOptions(Block block, ParseResult parsed)
    {
        if (parsed.GetValue(atoms) is { Length: > 0 } || parsed.GetValue(keys[0]) is not null)
        {
            block.Remove("atoms");
            block.Remove("reduced_mass");
        }

        FormulaKeys.Set(block, FitKeys.Assignments(parsed.GetValue(formulaParameters) ?? [], formulaParameters.Name).Entries);
        block.WithOption("energy_column", parsed.GetValue(energyColumns) is [var only] ? only : parsed.GetValue(energyColumns));
        return WithOptions(block.WithOption("atoms", parsed.GetValue(atoms)).WithOption("exclude", parsed.GetValue(exclude)), parsed, keys);
    }
}
