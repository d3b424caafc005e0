using Sweep.Engine.Fitting;
using Sweep.Engine.Potentials;
using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;
using Sweep.Studies.Blocks;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Output;

/// <summary>A fit as the fit command prints and writes it.</summary>
/// <param name="abscissa">r for points, or v for levels.</param>
/// <param name="data">What was fitted, with energies from the fitted curve's minimum.</param>
internal sealed class FitReport(Fit fit, Block request, List<string> inputWarnings, string abscissa, (double X, double Energy)[] data)
    : IFitReport
{
    private readonly Masses? mass = MoleculeBlock.ReadMasses(request).FirstOrDefault();
    private readonly string name = (
        request["name"] ?? new Entry("name", Path.GetFileNameWithoutExtension(request.Place.Source), request.Place)
    ).Label();

    public IEnumerable<string> Warnings => inputWarnings.Concat(fit.Warnings);

    /// <summary>A user's formula keeps its parameters in a table.</summary>
    private string[] Own => [.. FormulaForm.OwnNames(fit.Definition)];

    private Fields[] Residuals => [.. data.Zip(fit.Residuals, ResidualRow)];

    private (double X, double Residual)[] ResidualPoints => [.. data.Zip(fit.Residuals, (point, residual) => (point.X, residual))];

    public void Print(string format, TextWriter output)
    {
        double reducedRmsd = fit.Rmsd / fit.Potential.De;
        Fields[] parameters =
        [
            .. fit.Parameters.Select(pair => new Fields
            {
                ["parameter"] = pair.Key,
                ["value"] = pair.Value,
                ["uncertainty"] = fit.Uncertainties.TryGetValue(pair.Key, out double error) ? error : null,
                ["unit"] = fit.Kind.DimensionInFit(pair.Key).Unit,
                ["reduced"] = fit.Reduced.TryGetValue(pair.Key, out double reduced) ? reduced : null,
            }),
        ];
        switch (format)
        {
            case "json":
                var summary = new Fields
                {
                    ["form"] = fit.Form,
                    ["parameters"] = fit.Parameters,
                    ["reduced"] = fit.Reduced,
                    ["uncertainties"] = fit.Uncertainties,
                    ["rmsd"] = fit.Rmsd,
                    ["reduced_rmsd"] = reducedRmsd,
                    ["residuals"] = Residuals,
                    ["molecule_toml"] = MoleculeToml(),
                    ["warnings"] = Warnings,
                    ["undetermined"] = fit.Undetermined,
                };
                output.WriteLine(Json.Text(summary, indented: true));
                break;
            case "csv":
                Csv.Write(parameters.ToRows(), output);
                Csv.WriteRow(["rmsd", fit.Rmsd, null, "cm-1", reducedRmsd], output);
                break;
            case "toml":
                output.Write(MoleculeToml());
                break;
            default:
                string count = Words.Count(data.Length, abscissa == "r" ? "point" : "level");
                output.WriteLine($"{fit.Form} fit to {count}: RMSD {fit.Rmsd:G5} cm-1, or {reducedRmsd:G3} of De\n");
                foreach (Fields row in parameters.Where(row => fit.Undetermined.Contains(row["parameter"])))
                    row["uncertainty"] = "undetermined";
                TextTable.Write(parameters.ToRows(), output, column => column == "uncertainty" ? "G2" : "G9");
                output.WriteLine();
                TextTable.Write(Residuals.ToRows(), output, column => column == abscissa ? "G6" : "F3");
                output.Write("\n" + MoleculeToml());
                break;
        }
    }

    /// <summary>The curve, and its residuals.</summary>
    public Figure[] Figures()
    {
        int charge = (int)(request["charge"]?.Number() ?? 0);
        string title = $"{Isotopologue.After(name, mass?.Atoms, charge)}: {fit.Form} fit";
        Figure residuals =
            abscissa == "r"
                ? CurveFigures.Residuals(title, [(fit.Form, ResidualPoints)])
                : new Figure(title, Scale.Levels, new Scale("Fitted − measured", "cm-1"))
                {
                    Series = [new Series(fit.Form, Palette.OfPotential(fit.Form), ResidualPoints) { Markers = true }],
                };
        Figure curve = CurveFigures.Well(title, [(fit.Form, fit.Potential)], abscissa == "r" ? data : []);
        return [curve, residuals with { Title = $"{title}, residuals" }];
    }

    public void WriteFiles(string folder)
    {
        Files.WriteText(Path.Combine(folder, "molecule.toml"), output => output.Write(MoleculeToml()));
        Files.WriteText(Path.Combine(folder, "residuals.csv"), output => Csv.Write(Residuals.ToRows(), output));
        FigureFile.Write(Path.Combine(folder, "fit.svg"), Figures());
    }

    private Fields ResidualRow((double X, double Energy) point, double residual) =>
        new()
        {
            [abscissa] = point.X,
            ["energy"] = point.Energy,
            ["fitted"] = point.Energy + residual,
            ["residual"] = residual,
        };

    private string Assignment(string key) =>
        $"{TomlText.Key(key)} = "
        + (fit.Definition.Word(key) is { } text ? TomlFile.Quote(text) : Json.Text(fit.Definition.Value(key)).Replace(",", ", "));

    private string MoleculeToml() =>
        string.Join(
            '\n',
            [
                "[[molecule]]",
                $"name = {TomlFile.Quote(name)}",
                request["atoms"] is { } atoms ? $"atoms = [{string.Join(", ", atoms.Items.Select(atom => TomlFile.Quote(atom.Text)))}]"
                : mass is not null ? $"reduced_mass = {mass.Reduced}"
                : "# atoms = [\"?\", \"?\"]   # needed to solve it; fit with --atoms to have this filled in",
                $"potential = \"{fit.Form}\"",
                .. fit.Definition.Entries.ExceptBy(Own, entry => entry.Key).Select(entry => Assignment(entry.Key)),
                .. Own.Length == 0 ? [] : (string[])[$"{FormulaForm.Table} = {{ {string.Join(", ", Own.Select(Assignment))} }}"],
                "",
            ]
        );
}
