using Sweep.Engine.Catalogues;
using Sweep.Engine.Quantities;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Plotting;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;
using Sweep.Storage.Studies;

namespace Sweep.Reporting.Sections;

/// <summary>How the methods converge on one molecule, and at what cost: the paper's figures 1 to 3.</summary>
internal sealed class ConvergenceSection(Report report, Page page, MoleculeDetail detail)
{
    private const int LowLevels = 8;
    private const int LastLevels = 5;
    private const int MostSizes = 200;

    /// <summary>A line through more sizes than this gets no markers.</summary>
    private const int MostMarked = 15;

    private static readonly Scale Error = MethodSeries.Error;

    private readonly LevelSpan span = LevelSelection.Of(report.Study).In(detail.Reference);
    private readonly MethodVariant[] methods =
    [
        .. detail.Shown.Where(method => Catalogue.Methods.All(form => form.Name != method.Method || form.TakesSize)),
    ];
    private readonly Dictionary<MethodVariant, SolveRow[]> solves = detail.Shown.ToDictionary(
        method => method,
        method => Thinning.Spread(detail.SolvesBy(method), MostSizes)
    );

    public void Write()
    {
        if (methods.Length == 0)
            return;

        page.Heading($"Convergence: {detail.Molecule.Potential}{(detail.Molecule.J > 0 ? $" at J = {detail.Molecule.J}" : "")}", 3);
        int[] selected = [.. Enumerable.Range(span.First, span.Count)];
        int firstOfLast = Math.Max(0, span.Count - LastLevels);
        WriteErrors("low", "the lower levels", Thinning.Spread(selected[..Math.Min(firstOfLast, (int)(0.7 * span.Count))], LowLevels));
        WriteErrors(
            "last",
            span.End < detail.Reference!.LevelCount ? "the last selected levels" : "the last levels",
            selected[firstOfLast..]
        );
        WriteCosts();
        LawSection.WriteOne(report, page, detail);
        foreach (
            IGrouping<string, MethodVariant> variants in detail
                .Convergence.Keys.GroupBy(method => method.Method)
                .Where(variants => variants.Count() > 2)
        )
            WriteOptionSweep([.. variants]);
    }

    private void WriteErrors(string kind, string words, int[] levels)
    {
        if (levels.Length == 0)
            return;

        // One error axis for all the panels, so that they compare at a glance.
        double[] all =
        [
            .. methods
                .SelectMany(method => solves[method])
                .SelectMany(solve => levels.Where(v => v < solve.Errors.Length).Select(v => Math.Abs(solve.Errors[v])))
                .Append(report.Study.Tolerance),
        ];
        Scale errors = Error with { Minimum = Math.Max(all.Min(), Math.Min(2e-10, 0.1 * report.Study.Tolerance)), Maximum = all.Max() };
        page.Figure(
            $"{detail.Label}: error against size for {words}, v = {string.Join(", ", levels)}. "
                + "Errors too small for the axis lie on its lower edge.",
            methods.Select(method => ($"{detail.FileStem}-error-{kind}-{method.Label}", ErrorPanel(method, words, levels, errors)))
        );
    }

    private Figure ErrorPanel(MethodVariant method, string words, int[] levels, Scale errors)
    {
        SolveRow[] rows = solves[method];
        Scale colour = Palette.Spanning(Scale.Levels, levels[0], levels[^1]);
        (double, double)[] Points(int v) =>
            [.. rows.Select(solve => ((double)solve.Size, v < solve.Errors.Length ? Math.Abs(solve.Errors[v]) : double.NaN))];
        Series Line(int v) => new($"v = {v}", Palette.On(colour, v), Points(v)) { Markers = rows.Length <= MostMarked, InLegend = false };
        double[] SizesWhere(Func<SolveRow, bool> condition) => [.. rows.Where(condition).Select(solve => (double)solve.Size)];
        return new($"{detail.Label}: errors of {words} by {method.Label}", MethodSeries.Size, errors)
        {
            Panel = method.Label,
            Colour = colour,
            Rule = ("tolerance", report.Study.Tolerance),
            Series = Array.ConvertAll(levels, Line),
            Events =
            [
                ("breakdown", SizesWhere(solve => solve.Status is SolveStatus.Breakdown or SolveStatus.Failed)),
                ("level missing", SizesWhere(solve => solve.Status == SolveStatus.Partial && solve.Errors.Length <= levels[^1])),
            ],
        };
    }

    private void WriteCosts()
    {
        var cpus = solves.Values.SelectMany(rows => rows).CountBy(solve => solve.Cpu).OrderByDescending(pair => pair.Value).ToList();
        string cpu = cpus[0].Key;
        double Seconds(ConvergenceRow row) => row.Cpu == cpu ? row.Seconds ?? double.NaN : double.NaN;
        Series[] ByLevel(Func<ConvergenceRow, double> value, Func<ConvergenceRow, string> mark) =>
            MethodSeries.Timed(methods, method => detail.Convergence[method].Select(row => ((double)row.V, value(row), mark(row))));
        static string Solver(ConvergenceRow row) => MethodSeries.Mark(row.IsMatrixFree);
        Series[] sizes = ByLevel(row => row.Size ?? double.NaN, _ => "");
        Scale sizeScale = MethodSeries.Fitting(MethodSeries.SizeToConverge, sizes, point => point.Y);
        ConvergenceRow[]? dvr =
            methods.Length > 1 && Array.Find(methods, method => method.Method == "dvr") is { } grid ? detail.Convergence[grid] : null;

        page.Figure(
            $"{detail.Label}: the size and the time to converge each level{(dvr is null ? "" : ", that time over DVR's")}, "
                + "and the largest error against time for solves that find all the levels named. "
                + $"Times cover assembly and diagonalisation on {cpu}"
                + $"{(cpus.Count > 1 ? "; solves timed on other processors are left out of them" : "")}.",
            [
                ($"{detail.FileStem}-size", new Figure($"{detail.Label}: size to converge", Scale.Levels, sizeScale) { Series = sizes }),
                (
                    $"{detail.FileStem}-time",
                    new Figure($"{detail.Label}: time to converge", Scale.Levels, MethodSeries.TimeToConverge)
                    {
                        Series = ByLevel(Seconds, Solver),
                    }
                ),
                (
                    $"{detail.FileStem}-relative-time",
                    new Figure($"{detail.Label}: time relative to DVR", Scale.Levels, new Scale("Time / DVR's time") { Logarithmic = true })
                    {
                        Series = dvr is null
                            ? []
                            : ByLevel(
                                row => Seconds(row) / Seconds(dvr[row.V - span.First]),
                                row =>
                                    dvr[row.V - span.First] is var own && row == own
                                        ? ""
                                        : Solver(row) + (own.IsMatrixFree ? $", against {Solvers.MatrixFree} DVR" : "")
                            ),
                    }
                ),
                .. new[] { span.End - LastLevels, span.End }
                    .Where(levels => levels > span.First)
                    .Select(levels => ($"{detail.FileStem}-error-time-{levels}-levels", ErrorAgainstTime(levels, cpu))),
            ]
        );
    }

    private Scale LargestError(int levels) =>
        Error with
        {
            Quantity = $"Largest |error|, {(span.First > 0 ? $"{span.First} ≤ " : "")}v ≤ {levels - 1}",
        };

    private Figure ErrorAgainstTime(int levels, string cpu) =>
        new($"{detail.Label}: error against time", MethodSeries.Time, LargestError(levels))
        {
            Series =
            [
                .. MethodSeries.Timed(methods, method =>
                    solves[method]
                        .Where(solve => solve.Errors.Length >= levels && solve.Seconds > 0 && solve.Cpu == cpu)
                        .Select(solve =>
                            (solve.Seconds!.Value, solve.Errors[span.First..levels].Max(Math.Abs), MethodSeries.Mark(solve.IsMatrixFree))
                        )
                ),
                // The legend names a method that has no line here, since the figure may be used without its page.
                .. methods
                    .Where(method => solves[method].Length > 0 && solves[method].All(solve => solve.Errors.Length < levels))
                    .Select(method => new Series($"{method.Label}: never finds v = {levels - 1}", Palette.OfMethod(method.Method), [])),
            ],
            Rule = ("tolerance", report.Study.Tolerance),
        };

    /// <summary>Plots against the numeric option, such as beta, that takes the most values among a method's variants.</summary>
    private void WriteOptionSweep(MethodVariant[] variants)
    {
        var points = variants
            .SelectMany(method =>
                ParameterSet
                    .FromJson(method.Options)
                    .Entries.Where(entry => entry.Value is double)
                    .Select(entry => (Option: entry.Key, Value: (double)entry.Value, Method: method))
            )
            .GroupBy(point => point.Option, (_, group) => group.DistinctBy(point => point.Value).OrderBy(point => point.Value).ToArray())
            .MaxBy(group => group.Length);
        if (points is not { Length: > 2 })
            return;

        string option = points[0].Option,
            method = variants[0].Method;
        var (first, end) = span;
        int[] levels = [.. new[] { first, (first + end) / 2, end - 3, end - 2, end - 1 }.Where(v => v >= first).Distinct().Order()];
        Scale colour = Palette.Spanning(Scale.Levels, first, end - 1);
        Series Against(string name, OxyPlot.OxyColor ink, int style, Func<MethodVariant, double> value) =>
            new(name, ink, [.. Thinning.Spread(points, MostSizes).Select(point => (point.Value, value(point.Method)))])
            {
                Markers = true,
                Style = style,
            };

        Series found = Against("found", Palette.OfMethod(method), 0, variant =>
            detail.SolvesBy(variant) is [.., var last] ? Math.Clamp(last.Errors.Length, first, end) - first : double.NaN
        );
        Series converged = Against("converged", Palette.OfMethod(method), 2, variant =>
            detail.Convergence[variant].Count(row => row.Size is not null)
        );
        Series SizeOf(int v, int style) =>
            Against($"v = {v}", Palette.On(colour, v), style, variant => detail.Convergence[variant][v - first].Size ?? double.NaN);
        var counts = new Figure($"{detail.Label}: levels against {option}", new Scale(option), new Scale("Levels") { Whole = true })
        {
            Series = [found, converged],
            Rule = (span.Count < detail.Reference!.LevelCount ? "selected" : "bound", span.Count),
        };
        var sizes = new Figure($"{detail.Label}: size against {option}", new Scale(option), MethodSeries.SizeToConverge)
        {
            Series = [.. levels.Select(SizeOf)],
        };
        page.Figure(
            $"{detail.Label}: {method} against {option}. "
                + "The levels found at the largest size and converged at any, and the size to converge some of them.",
            [($"{detail.FileStem}-{method}-{option}-levels", counts), ($"{detail.FileStem}-{method}-{option}-size", sizes)]
        );
    }
}
