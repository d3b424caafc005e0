using Sweep.Engine.Quantities;
using Sweep.Engine.Transitions;
using Sweep.Reporting.Fits;
using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;
using Sweep.Studies.Definitions;

namespace Sweep.Coordinator.Output;

/// <summary>A fit to lines as the fit command prints and writes it.</summary>
internal sealed class TransitionReport(FitDefinition definition, ModelSearch search, List<string> inputWarnings) : IFitReport
{
    /// <summary>The most rows of a table that the screen shows, and the most models and correlations.</summary>
    private const int MostRows = 20;

    private const int MostModels = 8;
    private const int MostCorrelations = 4;

    private readonly TransitionRows rows = new(definition.Lines, search);
    private readonly TransitionFit fit = search.Best;

    public IEnumerable<string> Warnings => inputWarnings.Concat(fit.Warnings).Concat(search.Choice.Warnings(definition.Models));

    private string Form => fit.Curve.Form.Name;

    private string MoleculeToml => FittedMolecule.Toml(definition.Name, Form, fit.Curve.Definition());

    public void Print(string format, TextWriter output)
    {
        if (format == "json")
            output.WriteLine(Json.Text(Summary(), indented: true));
        else if (format == "toml")
            output.Write(MoleculeToml);
        else if (format == "table")
            PrintTables(output);
        else
            Csv.Write(
                rows.Parameters.Append(new() { ["parameter"] = "dimensionless_rms", ["value"] = fit.Score.Rms }).ToArray().ToRows(),
                output
            );
    }

    public Figure[] Figures()
    {
        TransitionSet set = search.Reference.Equations.Data;
        string title = $"{Isotopologue.After(definition.Name, set.Reference, set.Charge)}, {Form} fit";
        LineResidual[] residuals =
        [
            .. set.Lines.Select((line, i) => FitFigures.Of(line, rows.Isotopologues[line.Isotopologue], fit.Residuals[i], fit.Status[i])),
        ];
        return FitFigures.Residuals(title, residuals);
    }

    public void WriteFiles(string folder)
    {
        Files.WriteText(Path.Combine(folder, "molecule.toml"), output => output.Write(MoleculeToml));
        (string Name, Rows Rows)[] tables =
        [
            ("parameters", rows.Parameters.ToRows()),
            ("correlations", rows.Correlations.ToRows("parameter")),
            ("residuals", rows.Residuals.ToRows()),
            ("bands", rows.ByBand.ToRows()),
            ("skipped", rows.Skipped.ToRows("line", "reason")),
            ("models", rows.Models.ToRows()),
            ("predictions", rows.Predictions.ToRows("isotopologue", "v", "j")),
        ];
        foreach (var (name, table) in tables)
            Files.WriteText(Path.Combine(folder, $"{name}.csv"), output => Csv.Write(table, output));
        FigureFile.Write(Path.Combine(folder, "fit.svg"), Figures());
    }

    private static string? NumberFormat(string column) =>
        column switch
        {
            "dimensionless_rms" => "F4",
            "mean" => "F2",
            "bic_excess" or "scaled_residual" => "F1",
            "uncertainty" => "G2",
            "residual" => "G4",
            "value" or "wavenumber" => "G15",
            _ => null,
        };

    private static void PrintTable(string caption, Fields[] table, TextWriter output, int most = MostRows, params string[] hidden)
    {
        if (table.Length == 0)
            return;
        output.WriteLine($"\n{caption}");
        Fields[] shown = [.. table.Take(most)];
        foreach (Fields row in shown)
            Array.ForEach(hidden, column => row.Remove(column));
        TextTable.Write(shown.ToRows(), output, NumberFormat);
        if (table.Length > most)
            output.WriteLine($"and {table.Length - most:N0} more, which --out and --format json give");
    }

    /// <summary>A long table shows its worst rows.</summary>
    private static void PrintResiduals(string by, Fields[] table, TextWriter output) =>
        PrintTable(
            $"Residuals over their uncertainties, by {by}{(table.Length > MostRows ? ", the worst first" : "")}:",
            table.Length > MostRows ? [.. table.OrderByDescending(row => row["dimensionless_rms"] as double?)] : table,
            output,
            table.Length > MostRows ? MostRows / 2 : MostRows
        );

    private static Fields[] ToTheirDigits(IEnumerable<Fields> levels) =>
        [
            .. levels.Select(row =>
                (double)row["uncertainty"]! is > 0 and var bound
                    ? TransitionRows.Join(
                        row,
                        [("term_value", Rounded.Of((double)row["term_value"]!, bound)), ("uncertainty", new Rounded(Digits.Bound(bound)))]
                    )
                    : row
            ),
        ];

    private void PrintTables(TextWriter output)
    {
        FitScore score = fit.Score;
        Transition[] lines = search.Reference.Equations.Data.Lines;
        IEnumerable<string> measured = rows.Isotopologues.Where(
            (_, k) => lines.Where((_, i) => fit.Status[i] == LineStatus.Fitted).Any(line => line.Isotopologue == k)
        );
        int free = score.Parameters - rows.Varied.Length;
        output.WriteLine(
            $"{Form} fit to {Words.Count(score.Lines, "line")} of {string.Join(", ", measured)}: "
                + $"dimensionless RMS {score.Rms:G5}, with {Words.Count(rows.Varied.Length, "parameter")}"
                + (free > 0 ? $" and {Words.Count(free, "free level")}" : "")
        );
        if (fit.Model.Label.Length > 0)
            output.WriteLine($"Model: {fit.Model.Label}");
        if (definition.Models.Length > 1)
            PrintTable(
                $"It is the best of {definition.Models.Length} models by the Bayesian information criterion (BIC), "
                    + "which charges for each parameter:",
                rows.Models,
                output,
                MostModels,
                "chosen"
            );
        Fields[] parameters = [.. rows.Parameters.Select(row => TransitionRows.Join(row, [("uncertainty", row["uncertainty"] ?? "held")]))];
        PrintTable(
            "Parameters, with 95% limits that take this model as right. Use every digit, since they were rounded together:",
            parameters,
            output,
            int.MaxValue
        );
        PrintCorrelations(output);
        PrintResiduals("isotopologue", rows.Isotopologues.Count > 1 ? rows.ByIsotopologue : [], output);
        PrintResiduals("source", rows.BySource, output);
        PrintResiduals("band", rows.ByBand, output);
        PrintTable(
            "Lines that seem misassigned (residual = calculated - observed, cm-1):",
            rows.Misassigned,
            output,
            5 * MostRows,
            "band",
            "status"
        );

        bool isAsked = search.Reference.Request is { PredictV.Length: > 0 } or { PredictJ.Length: > 0 };
        Fields[] predicted = ToTheirDigits(rows.Predictions.Where(row => isAsked || row["extrapolated"] is true));
        PrintTable(
            "Predicted levels above each isotopologue's lowest, with 95% limits (cm-1). "
                + "Errors that the lines share can make these limits two or three times too small:",
            predicted,
            output,
            isAsked ? int.MaxValue : MostRows,
            "extrapolated"
        );
        if (LineAdvice.Of(search.Predictions.Select(level => (level, rows.Isotopologues[level.Level.Isotopologue]))) is [_, ..] advice)
            output.WriteLine(advice);
        output.Write("\n" + MoleculeToml);
    }

    private void PrintCorrelations(TextWriter output)
    {
        FittedParameter[] varied = rows.Varied;
        IEnumerable<string> strongest =
            from j in Enumerable.Range(0, varied.Length)
            from k in Enumerable.Range(0, j)
            orderby Math.Abs(fit.Correlations[j][k]) descending
            select $"{varied[k].Variable.Name} and {varied[j].Variable.Name} {fit.Correlations[j][k]:F4}";
        if (varied.Length > 1)
            output.WriteLine($"Strongest correlations: {string.Join(", ", strongest.Take(MostCorrelations))}");
    }

    private Fields Summary() =>
        new()
        {
            ["form"] = Form,
            ["model"] = TransitionRows.Join([], fit.Model.Choices!),
            ["isotopologues"] = rows.Isotopologues,
            ["dimensionless_rms"] = fit.Score.Rms,
            ["standard_error"] = fit.Score.StandardError,
            ["line_count"] = fit.Score.Lines,
            ["parameter_count"] = fit.Score.Parameters,
            ["free_level_count"] = fit.Score.Parameters - rows.Varied.Length,
            ["converged"] = fit.Score.Converged,
            ["parameters"] = TransitionRows.Join([], fit.Parameters.Select(one => (one.Variable.Name, (object?)one.Value))),
            ["uncertainties"] = TransitionRows.Join([], rows.Varied.Select(one => (one.Variable.Name, (object?)one.Limit))),
            ["undetermined"] = rows.Varied.Where(one => one.IsUndetermined).Select(one => one.Variable.Name),
            ["correlations"] = rows.Correlations,
            ["by_isotopologue"] = rows.ByIsotopologue,
            ["by_source"] = rows.BySource,
            ["by_band"] = rows.ByBand,
            ["misassigned"] = rows.Misassigned,
            ["skipped"] = rows.Skipped,
            ["residuals"] = rows.Residuals,
            ["models"] = rows.Models,
            ["predictions"] = rows.Predictions,
            ["suggestions"] = rows.Suggestions,
            ["molecule_toml"] = MoleculeToml,
            ["warnings"] = Warnings,
        };
}
