using Sweep.Engine.Transitions;
using Sweep.Reporting.Plotting;

namespace Sweep.Reporting.Fits;

/// <summary>A line's residual, as a figure shows it.</summary>
/// <param name="V">The highest of its levels in the fitted state; likewise J.</param>
/// <param name="Scaled">Calculated less observed, over its uncertainty.</param>
internal sealed record LineResidual(string Isotopologue, int V, int J, double Scaled, LineStatus Status);

/// <summary>The figures of a fit to lines.</summary>
internal static class FitFigures
{
    /// <summary>The scales of RMS end at so many times the least, since the differences among good models matter most.</summary>
    public const double RmsRange = 100;

    private const int MostMaps = 6;

    /// <summary>The RMS against the number of terms, and for each q a map of it over the terms and r_ref.</summary>
    /// <param name="re">Stands for the r_ref of a model that is expanded about re.</param>
    public static IEnumerable<(string Name, Figure Figure)> Models(string name, (CurveModel Model, FitScore? Score)[] models, double re)
    {
        static double Least(IEnumerable<(CurveModel, FitScore? Score)> alike) => alike.Min(one => one.Score?.Rms) ?? double.NaN;
        double Centre(CurveModel model) => model.RRef ?? Math.Round(re, 2);
        double least = Least(models),
            most = Math.Clamp(models.Max(one => one.Score?.Rms ?? 0), 1.01 * least, RmsRange * least);
        double[] terms = [.. models.Select(one => (double)(one.Model.Terms ?? 0)).Distinct().Order()],
            centres = [.. models.Select(one => Centre(one.Model)).Distinct().Order()];
        var byQ = models.GroupBy(one => one.Model.Q).Take(MostMaps).ToArray();
        Scale colour = new("log₁₀ RMS") { Minimum = Math.Log10(least), Maximum = Math.Log10(most) },
            ofTerms = new("Terms") { Whole = true };
        if (terms.Length > 1)
        {
            Series Line(IGrouping<double?, (CurveModel Model, FitScore?)> q, int k) =>
                new($"q = {q.Key}", Palette.Nth(k), [.. terms.Select(n => (n, Least(q.Where(one => one.Model.Terms == n))))])
                {
                    Markers = true,
                    Style = k,
                };
            Scale padded = new("Dimensionless RMS")
            {
                Logarithmic = true,
                Minimum = least / Math.Pow(most / least, 0.05),
                Maximum = most,
            };
            yield return (
                $"{name}-rms",
                new Figure($"{name}: RMS by the number of terms", ofTerms, padded) { Series = [.. byQ.Select(Line)] }
            );
        }

        foreach (var q in terms.Length > 1 && centres.Length > 1 ? byQ : [])
        {
            var values = new double[terms.Length, centres.Length];
            foreach (var (x, y) in terms.Index().SelectMany(_ => centres.Index(), (x, y) => (x, y)))
                values[x.Index, y.Index] = Math.Log10(Least(q.Where(one => one.Model.Terms == x.Item && Centre(one.Model) == y.Item)));
            yield return (
                $"{name}-rms-q{q.Key}",
                new Figure($"{name}: RMS of the models with q = {q.Key}", ofTerms, new Scale("r_ref", "Å"))
                {
                    Panel = $"q = {q.Key}",
                    Map = new HeatMap(terms, centres, values),
                    Colour = colour,
                }
            );
        }
    }

    /// <summary>Against v and against J. Misassigned lines would be off the scale, and are marked along the top.</summary>
    public static Figure[] Residuals(string title, IReadOnlyList<LineResidual> lines)
    {
        Figure Against(Scale x, string name, Func<LineResidual, int> place, double spread)
        {
            var groups = lines.Where(line => line.Status == LineStatus.Fitted).GroupBy(line => line.Isotopologue).ToArray();

            // Isotopologues stand side by side, so that none hides another.
            Series Of(IGrouping<string, LineResidual> group, int k) =>
                new(
                    group.Key,
                    Palette.Nth(k),
                    [.. group.Select(line => (place(line) + spread * (k - 0.5 * (groups.Length - 1)) / groups.Length, line.Scaled))]
                )
                {
                    Line = false,
                    Markers = true,
                    Style = k,
                };
            double[] misassigned =
            [
                .. lines.Where(line => line.Status == LineStatus.Misassigned).Select(line => (double)place(line)).Distinct(),
            ];
            return new Figure($"{title}: residuals by {name}", x, new Scale("(Calculated − observed) / uncertainty"))
            {
                Series = [.. groups.Select(Of)],
                Events = misassigned.Length > 0 ? [("misassigned, off scale", misassigned)] : [],
            };
        }

        return [Against(Scale.Levels, "v", line => line.V, 0.7), Against(new Scale("J") { Whole = true }, "J", line => line.J, 0)];
    }

    /// <summary>With zero for the line's levels that are not in the fitted state.</summary>
    public static LineResidual Of(Transition line, string isotopologue, double residual, LineStatus status) =>
        new(isotopologue, line.HighestV, Math.Max(line.Upper?.J ?? 0, line.Lower?.J ?? 0), residual / line.Uncertainty, status);
}
