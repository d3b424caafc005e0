using Sweep.Coordinator.Plotting;
using Sweep.Coordinator.Studies;

namespace Sweep.Coordinator.Reporting;

/// <summary>Level count and size to converge against a family's swept parameters: lines for one, heat maps for two.</summary>
internal sealed class SweepSection
{
    private const int MostFamilies = 12,
        MostPoints = 400,
        MostCells = 40;

    private readonly Report report;
    private readonly FamilyRow family;
    private readonly SweptAxis[] axes;
    private readonly int firstOrdinal;
    private readonly int[] lengths;

    // The one or two axes that are drawn, and the positions along each, in order of value, that are kept.
    private readonly int[] drawn;
    private readonly int[][] kept;
    private readonly Dictionary<(int, int), List<VerdictRow>> cells = [];

    private SweepSection(Report report, FamilyRow family)
    {
        (this.report, this.family) = (report, family);
        axes = report.Queries.AnnotationOf(family.Family).Axes;
        firstOrdinal = report.Queries.FirstOrdinalOf(family.Family);
        lengths = Array.ConvertAll(axes, axis => axis.Values.Length);
        drawn =
        [
            .. Enumerable
                .Range(0, axes.Length)
                .Where(i => axes[i].Name != "j" || report.Filter.J is null)
                .OrderByDescending(i => lengths[i])
                .Take(2),
        ];
        kept = Array.ConvertAll(drawn, i =>
            Report.Spread([.. Enumerable.Range(0, lengths[i]).OrderBy(k => axes[i].Values[k])], drawn.Length == 1 ? MostPoints : MostCells)
        );
    }

    public static SweepSection[] For(Report report) =>
        [
            .. report
                .Families.Where(family => family.Molecules > 1)
                .Take(MostFamilies)
                .Select(family => new SweepSection(report, family))
                .Where(sweep =>
                    sweep.drawn.Length > 0 && sweep.family.Molecules >= sweep.drawn.Aggregate(1, (product, i) => product * sweep.lengths[i])
                ),
        ];

    public void Observe(List<VerdictRow> verdicts)
    {
        if (verdicts[0].Family != family.Family)
            return;

        // Further axes stay at their first value, which is the first to arrive.
        int[] position = Axis.Position(verdicts[0].Ordinal - firstOrdinal, lengths);
        int x = Array.IndexOf(kept[0], position[drawn[0]]),
            y = drawn.Length == 1 ? 0 : Array.IndexOf(kept[1], position[drawn[1]]);
        if (x >= 0 && y >= 0)
            cells.TryAdd((x, y), verdicts);
    }

    public void Write()
    {
        string names = string.Join(" and ", drawn.Select(i => axes[i].Name)),
            stem = $"{family.Name}-{family.Potential}-sweep",
            subject = $"{family.Name}, {family.Potential}";
        MethodRow[] methods =
        [
            .. report
                .Methods.Where(method =>
                    cells.Values.Any(verdicts => verdicts.Exists(verdict => verdict.MethodKey == method.MethodKey && verdict.Size > 0))
                )
                .GroupBy(method => method.Method)
                .SelectMany(variants => Report.Spread([.. variants], 3)),
        ];
        static double Levels(List<VerdictRow> verdicts) => verdicts.Max(verdict => verdict.LevelCount) ?? double.NaN;
        static double SizeBy(MethodRow method, List<VerdictRow> verdicts) =>
            verdicts.Find(verdict => verdict.MethodKey == method.MethodKey)?.Size ?? double.NaN;

        var count = new Scale("Bound levels") { Whole = true };
        string others = string.Join(
            ", ",
            axes.Where((axis, i) => !drawn.Contains(i))
                .Select(axis => $"{axis.Name} = {(axis.Name == "j" ? report.Filter.J ?? axis.Values[0] : axis.Values[0]):G6}")
        );
        string caption =
            $"{subject}: the number of bound levels, and the size at which each method converges all of them, against {names}{(others.Length > 0 ? $", at {others}" : "")}. "
            + (
                methods.Length == 0 ? "No method with a size converges all levels anywhere."
                : drawn.Length == 1 ? "A gap marks where a method does not."
                : "Grey marks where a method does not."
            )
            + (drawn.Where((i, k) => kept[k].Length < lengths[i]).Any() ? " Evenly spread values are drawn." : "");
        report.Page.Heading($"{subject}: sweep of {names}");
        report.Page.Figure(
            caption,
            drawn.Length == 1
                ?
                [
                    (
                        $"{stem}-levels",
                        new Figure($"{subject}: bound levels", ScaleOf(0), count)
                        {
                            Series = [new Series("levels", Palette.Ink, [.. Line(Levels)]) { Markers = true, InLegend = false }],
                        }
                    ),
                    (
                        $"{stem}-size",
                        new Figure($"{subject}: size to converge", ScaleOf(0), MethodSeries.SizeToConverge)
                        {
                            Series = MethodSeries.For(methods, method => Line(verdicts => SizeBy(method, verdicts))),
                        }
                    ),
                ]
                :
                [
                    ($"{stem}-levels", Map($"{subject}: bound levels", "levels", count, Levels)),
                    .. methods.Select(method =>
                        (
                            $"{stem}-size-{method.Label}",
                            Map($"{subject}: size to converge by {method.Label}", method.Label, MethodSeries.SizeToConverge, verdicts =>
                                SizeBy(method, verdicts)
                            )
                        )
                    ),
                ]
        );
    }

    private Scale ScaleOf(int k) =>
        axes[drawn[k]] is { Name: "j" }
            ? new Scale("J") { Whole = true }
            : new Scale(axes[drawn[k]].Name.Replace('_', ' '), axes[drawn[k]].Unit);

    private double[] ValuesOf(int k) => Array.ConvertAll(kept[k], position => axes[drawn[k]].Values[position]);

    private double At(int x, int y, Func<List<VerdictRow>, double> value) =>
        cells.TryGetValue((x, y), out List<VerdictRow>? verdicts) ? value(verdicts) : double.NaN;

    private IEnumerable<(double X, double Y)> Line(Func<List<VerdictRow>, double> value) =>
        ValuesOf(0).Select((x, i) => (x, At(i, 0, value)));

    private Figure Map(string title, string panel, Scale colour, Func<List<VerdictRow>, double> value)
    {
        var values = new double[kept[0].Length, kept[1].Length];
        for (int x = 0; x < kept[0].Length; x++)
        {
            for (int y = 0; y < kept[1].Length; y++)
                values[x, y] = At(x, y, value);
        }

        double[] known = [.. values.Cast<double>().Where(double.IsFinite).DefaultIfEmpty()];
        return new Figure(title, ScaleOf(0), ScaleOf(1))
        {
            Panel = panel,
            Map = new HeatMap(ValuesOf(0), ValuesOf(1), values),
            Colour = Palette.Spanning(colour, known.Min(), known.Max()),
        };
    }
}
