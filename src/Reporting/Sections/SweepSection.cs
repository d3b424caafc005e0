using Sweep.Contracts;
using Sweep.Reporting.Answers;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Plotting;
using Sweep.Storage.Reports;
using Sweep.Storage.Studies;

namespace Sweep.Reporting.Sections;

/// <summary>Level count, and size and time to converge, against a grid's swept parameters: lines for one, heat maps for two.</summary>
internal sealed class SweepSection
{
    private const int MostGrids = 12;
    private const int MostPoints = 400;
    private const int MostCells = 40;

    private static readonly Scale LevelCount = new("Bound levels") { Whole = true };

    private static readonly Scale Missed = new("Levels not converged") { Whole = true };

    private readonly Report report;
    private readonly Page page;
    private readonly GridRow grid;
    private readonly string name;
    private readonly SweptAxis[] axes;

    /// <summary>The one or two longest axes.</summary>
    private readonly DrawnAxis[] drawn;
    private readonly Dictionary<(int, int), List<VerdictRow>> cells = [];
    private readonly string? cpu;

    /// <summary>Null for a single axis, whose own lines say the same.</summary>
    private readonly GrowthSection? growth;

    private SweepSection(Report report, Page page, GridRow grid)
    {
        (this.report, this.page, this.grid) = (report, page, grid);
        Annotation annotation = Annotation.FromJson(report.Queries.AnnotationOf(grid.Family));
        (axes, name) = (annotation.Axes, annotation.Curve is { } curve ? $"{grid.Name} {Variant.Curve}={curve.Label}" : grid.Name);
        SweptAxis[] free = Array.FindAll(axes, axis => axis.Name != SweptAxis.Rotation || report.Filter.J is null),
            longest = [.. free.OrderByDescending(axis => axis.Values.Length).Take(2)];
        cpu = report.Census.MainCpu;
        growth = free.Length > 1 && report.ComparesMethods ? new GrowthSection(free, MethodVariant.FewOfEach(report.Methods), cpu) : null;
        drawn = Array.ConvertAll(longest, axis => new DrawnAxis(axis, longest.Length == 1 ? MostPoints : MostCells));
    }

    private string Subject => $"{name}, {grid.Potential}";

    private string FileStem => $"{name}-{grid.Potential}-sweep";

    /// <summary>False where the report's filter has cut into the axes that would be drawn.</summary>
    private bool IsWhole =>
        drawn.Length > 0
        && (
            report.Filter.Description.Length == 0
            || grid.Molecules >= drawn.Aggregate(1, (product, axis) => product * axis.Swept.Values.Length)
        );

    public static SweepSection[] For(Report report, Page page) =>
        [
            .. report
                .Grids.Where(grid => grid.Molecules > 1)
                .Take(MostGrids)
                .Select(grid => new SweepSection(report, page, grid))
                .Where(sweep => sweep.IsWhole),
        ];

    public void Observe(List<VerdictRow> verdicts)
    {
        if (verdicts[0].Molecule.Family != grid.Family)
            return;

        growth?.Observe(verdicts);

        // Further axes stay at their first value, which is the first to arrive.
        int x = drawn[0].IndexOf(verdicts[0].Molecule),
            y = drawn.Length == 1 ? 0 : drawn[1].IndexOf(verdicts[0].Molecule);
        if (x >= 0 && y >= 0)
            cells.TryAdd((x, y), verdicts);
    }

    public void Write()
    {
        string names = string.Join(" and ", drawn.Select(axis => axis.Swept.Name));
        bool ConvergesSomewhere(MethodVariant method) =>
            cells.Values.Any(verdicts => verdicts.Exists(verdict => verdict.MethodKey == method.MethodKey && verdict.Size > 0));
        MethodVariant[] methods = report.ComparesMethods ? MethodVariant.FewOfEach(report.Methods.Where(ConvergesSomewhere)) : [];
        string others = string.Join(
            ", ",
            axes.Where(axis => drawn.All(shown => shown.Swept != axis))
                .Select(axis =>
                    $"{axis.Name} = {(axis.Name == SweptAxis.Rotation ? report.Filter.J ?? axis.Values[0] : axis.Values[0]):G6}"
                )
        );
        string costs = $", and the size and time that each method takes to converge {Phrases.Levels(LevelSelection.Of(report.Study))},";
        string caption =
            $"{Subject}: the number of bound levels{(methods.Length > 0 ? costs : "")} "
            + $"against {names}{(others.Length > 0 ? $", at {others}" : "")}. "
            + (methods.Length == 0 && report.ComparesMethods ? "No method with a size converges a level anywhere. " : "")
            + (
                methods.Any(FallsShort)
                    ? "Where a method falls short, they are those of the levels that it does converge, and the rest are counted. "
                        + $"{(drawn.Length == 1 ? "A gap" : "Grey")} marks where it has no result, or converges nothing. "
                    : ""
            )
            + (drawn.Any(axis => axis.Values.Length < axis.Swept.Values.Length) ? "Evenly spread values are drawn." : "");
        page.Heading($"{Subject}: sweep of {names}");
        growth?.Write(page, Subject, FileStem);
        page.Figure(caption.TrimEnd(), drawn.Length == 1 ? LinePanels(methods) : MapPanels(methods));
    }

    private static double Levels(List<VerdictRow> verdicts) => verdicts.Max(verdict => verdict.LevelCount) ?? double.NaN;

    private static Func<List<VerdictRow>, double> By(MethodVariant method, Func<VerdictRow, double?> value) =>
        verdicts =>
            (verdicts.Find(verdict => verdict.MethodKey == method.MethodKey) is { Wanted: > 0 } found ? value(found) : null) ?? double.NaN;

    private static double? Size(VerdictRow verdict) => verdict.Size;

    private static double? LevelsMissed(VerdictRow verdict) => verdict.Wanted - verdict.Converged;

    private double? Seconds(VerdictRow verdict) => verdict.Cpu == cpu ? verdict.Seconds : null;

    private static double? SolverOf(VerdictRow verdict) => verdict.IsMatrixFree ? 1 : 0;

    private IEnumerable<(double, double, string)> Times(MethodVariant method) =>
        Line(By(method, Seconds)).Zip(Line(By(method, SolverOf)), (time, solver) => (time.X, time.Y, MethodSeries.Mark(solver.Y == 1)));

    private bool FallsShort(MethodVariant method) => cells.Values.Any(verdicts => By(method, LevelsMissed)(verdicts) > 0);

    private IEnumerable<(string Name, Figure Figure)> LinePanels(MethodVariant[] methods)
    {
        Figure Lines(string what, Scale scale, Func<VerdictRow, double?> value) =>
            new($"{Subject}: {what}", drawn[0].Scale, scale)
            {
                Molecules = Ordinals(),
                Series = MethodSeries.For(methods, method => Line(By(method, value))),
            };
        var levels = new Figure($"{Subject}: bound levels", drawn[0].Scale, LevelCount)
        {
            Molecules = Ordinals(),
            Series = [new Series("levels", Palette.Ink, [.. Line(Levels)]) { Markers = true, InLegend = false }],
        };
        yield return ($"{FileStem}-levels", levels);
        Figure sizes = Lines("size to converge", MethodSeries.SizeToConverge, Size);
        yield return ($"{FileStem}-size", sizes with { Y = MethodSeries.Fitting(sizes.Y, [.. sizes.Series], point => point.Y) });
        yield return (
            $"{FileStem}-time",
            Lines("time to converge", MethodSeries.TimeToConverge, Seconds) with
            {
                Series = MethodSeries.Timed(methods, Times),
            }
        );
        if (methods.Any(FallsShort))
            yield return ($"{FileStem}-missed", Lines("levels not converged", Missed, LevelsMissed));
    }

    private IEnumerable<(string Name, Figure Figure)> MapPanels(MethodVariant[] methods)
    {
        double mostMissed = methods.SelectMany(method => cells.Values.Select(By(method, LevelsMissed))).Append(0).Max();
        foreach (MethodVariant method in methods)
        {
            (string, Figure) Panel(string kind, string what, Scale colour, Func<VerdictRow, double?> value, string mark = "") =>
                (
                    $"{FileStem}-{kind}-{method.Label}{mark}",
                    Map($"{Subject}: {what} by {method.Label}{mark}", method.Label + mark, colour, By(method, value))
                );
            yield return Panel("size", "size to converge", MethodSeries.SizeToConverge, Size);

            // Each solver has a map of its own.
            foreach (double solver in cells.Values.Select(By(method, SolverOf)).Where(double.IsFinite).DefaultIfEmpty().Distinct().Order())
            {
                double? Time(VerdictRow verdict) => SolverOf(verdict) == solver ? 1e3 * Seconds(verdict) : null;
                yield return Panel("time", "time to converge", new Scale("Time to converge", "ms"), Time, MethodSeries.Mark(solver == 1));
            }

            if (mostMissed > 0)
                yield return Panel("missed", "levels not converged", Palette.Spanning(Missed, 0, mostMissed), LevelsMissed);
        }

        yield return ($"{FileStem}-levels", Map($"{Subject}: bound levels", "levels", LevelCount, Levels));
    }

    private Dictionary<(double, double), int> Ordinals() =>
        cells
            .Select(cell =>
                (
                    Place: (drawn[0].Values[cell.Key.Item1], drawn.Length == 1 ? 0 : drawn[1].Values[cell.Key.Item2]),
                    cell.Value[0].Molecule.Ordinal
                )
            )
            .DistinctBy(cell => cell.Place)
            .ToDictionary();

    private double At(int x, int y, Func<List<VerdictRow>, double> value) =>
        cells.TryGetValue((x, y), out List<VerdictRow>? verdicts) ? value(verdicts) : double.NaN;

    private IEnumerable<(double X, double Y)> Line(Func<List<VerdictRow>, double> value) =>
        drawn[0].Values.Select((x, i) => (x, At(i, 0, value)));

    private Figure Map(string title, string panel, Scale colour, Func<List<VerdictRow>, double> value)
    {
        var values = new double[drawn[0].Values.Length, drawn[1].Values.Length];
        for (int x = 0; x < drawn[0].Values.Length; x++)
        {
            for (int y = 0; y < drawn[1].Values.Length; y++)
                values[x, y] = At(x, y, value);
        }

        double[] known = [.. values.Cast<double>().Where(double.IsFinite).DefaultIfEmpty()];
        return new Figure(title, drawn[0].Scale, drawn[1].Scale)
        {
            Panel = panel,
            Molecules = Ordinals(),
            Map = new HeatMap(drawn[0].Values, drawn[1].Values, values),
            Colour =
                colour.Maximum is not null ? colour
                : colour.Whole ? Palette.Spanning(colour, known.Min(), known.Max())
                : colour with { Minimum = 0, Maximum = known.Max() > 0 ? known.Max() : 1 },
        };
    }
}
