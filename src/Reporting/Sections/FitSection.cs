using Sweep.Engine.Analyses;
using Sweep.Engine.Quantities;
using Sweep.Engine.Transitions;
using Sweep.Reporting.Fits;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;
using Sweep.Storage.Reports;

namespace Sweep.Reporting.Sections;

/// <summary>A fit to measured lines: the model to use, how the others compare, and what the chosen one gives.</summary>
internal sealed class FitSection(StoredFit fit) : ILeadSection
{
    private const int MostModels = 12;
    private const int MostRows = 200;
    private const int MostUnfolded = 25;

    public string Headline
    {
        get
        {
            if (fit.Choice.Best is not { } best)
                return $"{fit.Name}: no model has been fitted{(FirstCause is { } cause ? $", since {cause}" : " yet")}.";
            FitScore score = fit.Scores[best]!;
            string model = $"{fit.Best.Stored!.Potential}{(fit.Models[best].Label is [_, ..] label ? $" with {label}" : "")}",
                quality = $"{Words.Count(score.Lines, "line")} with a dimensionless RMS of {score.Rms:G5}";
            int stored = fit.Planned.Count(one => one.Stored is { Failed: false });
            return fit.Models.Length == 1
                ? $"{fit.Name}: {model} fits {quality}."
                : $"{fit.Name}: use {model}. It is the best of {(stored < fit.Models.Length ? $"the {stored} fitted so far of " : "")}"
                    + $"{fit.Models.Length} models for its number of parameters, and fits {quality}.";
        }
    }

    /// <summary>What to know before using the chosen model.</summary>
    public IEnumerable<string> Warnings =>
        (fit.Choice.Best is null ? [] : fit.Best.Stored!.Message?.Split(". ") ?? []).Concat(fit.Choice.Warnings(fit.Models));

    public string Name => fit.Name;

    private string? FirstCause => fit.Planned.Select(one => one.Stored?.Message).OfType<string>().FirstOrDefault();

    /// <summary>A fit is no molecule of the study, so a report on some molecules has none.</summary>
    public static FitSection[] For(AnalysisQueries queries, MoleculeFilter filter) =>
        filter is { Description: "", Ordinals: null }
            ?
            [
                .. queries
                    .OfOptions(FitAnalysis.Name, FitAnalysis.MostInStudy * ModelAxes.MostModels)
                    .GroupBy(one => one.Plan.Label)
                    .Select(models => new FitSection(new StoredFit(queries, [.. models]))),
            ]
            : [];

    public void Write(Page page)
    {
        page.Heading($"{fit.Name}: fit to measured lines");
        if (fit.Choice.Best is null)
        {
            page.Paragraph(Headline);
            return;
        }

        if (Warnings.ToArray() is [_, ..] warnings)
            page.List(warnings.Select(Words.Typeset));
        if (fit.Models.Length > 1)
            WriteModels(page);
        page.Heading("The chosen model", 3);
        page.Table(
            new Table(
                "Parameters, with 95% limits that take this model as right. Use every digit, since they were rounded together.",
                ["Parameter", "Value", "95% limit", "Unit"],
                Array.ConvertAll(fit.Parameters(), one =>
                    new[]
                    {
                        one.Variable.Name,
                        $"{one.Value:g15}",
                        one.Limit is { } limit ? $"{limit:g2}" : "held",
                        Words.Typeset(one.Variable.Dimension.Unit),
                    }
                ),
                EndNumeric: 3
            )
        );
        WriteResiduals(page);
        WritePredictions(page);
        page.Paragraph("To solve this curve, or list its lines, save this block in a study file:");
        page.Code(FittedMolecule.Toml(fit.Name, fit.Best.Stored!.Potential!, fit.Definition));
    }

    private void WriteModels(Page page)
    {
        page.Heading("The models", 3);
        page.Figure(
            $"{fit.Name}: the dimensionless RMS of the models. Each point or cell is the best of those that differ in other ways. "
                + $"The scales end at {FitFigures.RmsRange} times the least RMS, and grey marks a model with no fit.",
            FitFigures.Models(fit.Name, [.. fit.Models.Zip(fit.Scores)], fit.Definition.Find("re") ?? 0)
        );
        int[] ranked = [.. Enumerable.Range(0, fit.Models.Length).OrderBy(i => fit.Choice.Excess[i] ?? double.PositiveInfinity)];
        string[] Row(int i) =>
            [
                fit.Models[i].Label,
                $"{fit.Scores[i]?.Rms:F4}",
                $"{fit.Scores[i]?.Parameters}",
                $"{fit.Choice.Excess[i]:N1}",
                fit.Scores[i]?.Flaws ?? fit.Planned[i].Stored?.Message ?? "not fitted yet",
            ];
        page.Table(
            new Table(
                "The best models, by the Bayesian information criterion (BIC), which charges for each parameter. "
                    + $"Those within {ModelChoice.Good} of the best count as good. The fits view has them all.",
                ["Model", "RMS", "Parameters", "BIC above the best", "Note"],
                [.. ranked.Take(MostModels).Select(Row)],
                EndNumeric: 4
            )
        );
    }

    private void WriteResiduals(Page page)
    {
        var lines = fit.Residuals();
        Figure[] figures = FitFigures.Residuals(
            fit.Name,
            [.. lines.Select(one => FitFigures.Of(one.Line, one.Isotopologue, one.Residual, one.Status))]
        );
        page.Figure(
            $"{fit.Name}: the residuals of the fitted lines, against the highest v and J of each. The fit_residuals view has them all.",
            [($"{fit.Name}-residuals-v", figures[0]), ($"{fit.Name}-residuals-j", figures[1])]
        );
        static string Level(int v, int j) => v < 0 ? "" : $"{v}, {j}";
        string[][] misassigned =
        [
            .. from one in lines
            where one.Status == LineStatus.Misassigned
            let line = one.Line
            select new[]
            {
                $"{line.Line}",
                one.Isotopologue,
                Level(line.VUpper, line.JUpper),
                Level(line.VLower, line.JLower),
                $"{line.Wavenumber:G12}",
                $"{line.Uncertainty:g2}",
                double.IsFinite(one.Residual) ? $"{one.Residual:G4}" : "",
            },
        ];
        if (misassigned.Length > 0)
            page.Table(
                new Table(
                    $"{Words.Count(misassigned.Length, "misassigned line")}, left out. "
                        + $"The residual is calculated less observed, in cm⁻¹.{Cut(misassigned)}",
                    ["Line in the file", "Isotopologue", "Upper v, J", "Lower v, J", "Wavenumber", "Uncertainty", "Residual"],
                    [.. misassigned.Take(MostRows)],
                    FirstNumeric: 2
                )
                {
                    Folded = misassigned.Length > MostUnfolded,
                }
            );
    }

    private static string Cut(string[][] rows) => rows.Length > MostRows ? $" The first {MostRows} are shown." : "";

    private void WritePredictions(Page page)
    {
        var levels = fit.Predictions();
        string[][] rows =
        [
            .. from one in Array.Exists(levels, one => !one.Level.IsSeen) ? levels.Where(one => !one.Level.IsSeen) : levels
            let level = one.Level
            select new[]
            {
                one.Isotopologue,
                $"{level.Level.V}",
                $"{level.Level.J}",
                Digits.To(level.TermValue, level.Uncertainty),
                level.Uncertainty > 0 ? Digits.Bound(level.Uncertainty) : "0",
            },
        ];
        page.Table(
            new Table(
                $"Predicted levels above each isotopologue's lowest, in cm⁻¹. "
                    + "The limits include the spread among the good models. "
                    + $"Errors that the lines share can make them two or three times too small.{Cut(rows)}",
                ["Isotopologue", "v", "J", "Term value", "95% limit"],
                [.. rows.Take(MostRows)]
            )
            {
                Folded = rows.Length > MostUnfolded,
            }
        );
        if (LineAdvice.Of(levels) is [_, ..] advice)
            page.Paragraph(advice);
    }
}
