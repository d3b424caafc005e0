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
    /// <summary>Against v and against J. Misassigned lines would be off the scale, and are marked along the top.</summary>
    public static Figure[] Residuals(string title, IReadOnlyList<LineResidual> lines)
    {
        Figure Against(Scale x, string name, Func<LineResidual, int> place, double spread)
        {
            var groups = lines.Where(line => line.Status == LineStatus.Fitted).GroupBy(line => line.Isotopologue).ToArray();

            // Isotopologues stand side by side, so that none hides another.
            Series Of(IGrouping<string, LineResidual> group, int k) =>
                new(group.Key, Palette.Nth(k), [.. group.Select(line => (place(line) + spread * (k - 0.5 * (groups.Length - 1)) / groups.Length, line.Scaled))])
                {
                    Line = false,
                    Markers = true,
                    Style = k,
                };
            double[] misassigned = [.. lines.Where(line => line.Status == LineStatus.Misassigned).Select(line => (double)place(line)).Distinct()];
            return new Figure($"{title}: residuals by {name}", x, new Scale("(Calculated − observed) / uncertainty"))
            {
                Series = [.. groups.Select(Of)],
                Events = misassigned.Length > 0 ? [("misassigned", misassigned)] : [],
            };
        }

        return [Against(Scale.Levels, "v", line => line.V, 0.7), Against(new Scale("J") { Whole = true }, "J", line => line.J, 0)];
    }

    /// <summary>With zero for the line's levels that are not in the fitted state.</summary>
    public static LineResidual Of(Transition line, string isotopologue, double residual, LineStatus status) =>
        new(isotopologue, line.HighestV, Math.Max(line.Upper?.J ?? 0, line.Lower?.J ?? 0), residual / line.Uncertainty, status);
}
