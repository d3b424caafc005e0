using Sweep.Reporting.Plotting;
using Sweep.Storage.Model;

namespace Sweep.Reporting.Sections;

/// <summary>Lines by method: one colour for each method throughout, and a dash pattern for each of its sets of options.</summary>
internal static class MethodSeries
{
    /// <summary>The ratio of two methods' sizes that a linear scale can still show.</summary>
    public const int WidestLinear = 20;

    private const int MostPoints = 400;

    public static Scale Size { get; } = new("Basis functions or grid points") { Whole = true };

    public static Scale SizeToConverge { get; } = new("Size to converge") { Whole = true };

    public static Scale Time { get; } = new("Time", "s") { Logarithmic = true };

    public static Scale TimeToConverge { get; } = Time with { Quantity = "Time to converge" };

    public static Scale Error { get; } = new("|Error|", "cm-1") { Logarithmic = true };

    /// <summary>A scale of sizes, made logarithmic if on a linear one some method's would crowd the others into a corner.</summary>
    public static Scale Fitting(Scale sizes, Series[] lines, Func<(double X, double Y), double> size)
    {
        double[] largest = [.. lines.Select(line => line.Points.Select(size).Max()).Where(value => value > 0)];
        return largest.Length > 0 && largest.Max() > WidestLinear * largest.Min() ? sizes with { Logarithmic = true } : sizes;
    }

    /// <summary>What a legend adds to a method's name for times that a DVR gave without its matrix.</summary>
    public static string Mark(bool isMatrixFree) => isMatrixFree ? $", {Solvers.MatrixFree}" : "";

    /// <summary>As <see cref="For"/>, with a line of its own for each mark, so that none joins the times of two solvers.</summary>
    public static Series[] Timed(
        IReadOnlyList<MethodVariant> methods,
        Func<MethodVariant, IEnumerable<(double X, double Y, string Mark)>> points
    )
    {
        var all = methods.ToDictionary(method => method, method => points(method).ToArray());
        string[] marks = [.. all.Values.SelectMany(line => line).Select(point => point.Mark).Prepend("").Distinct()];
        int variants = methods.CountBy(method => method.Method).Select(count => count.Value).DefaultIfEmpty().Max();
        return
        [
            .. marks.SelectMany(
                (mark, k) =>
                    For(methods, method => all[method].Select(point => (point.X, point.Mark == mark ? point.Y : double.NaN)))
                        .Select(line => line with { Name = line.Name + mark, Style = line.Style + k * variants })
            ),
        ];
    }

    public static Series[] For(IReadOnlyList<MethodVariant> methods, Func<MethodVariant, IEnumerable<(double X, double Y)>> points) =>
        [
            .. methods
                .Select(
                    (method, i) =>
                        new Series(method.Label, Palette.OfMethod(method.Method), Thinning.Spread([.. points(method)], MostPoints))
                        {
                            Markers = true,
                            Style = methods.Take(i).Count(other => other.Method == method.Method),
                        }
                )
                .Where(series => series.Points.Any(point => double.IsFinite(point.Y))),
        ];
}
