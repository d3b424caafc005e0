namespace Sweep.Reporting.Plotting;

/// <summary>Keeps tables and figures to a size that can be read.</summary>
internal static class Thinning
{
    /// <summary>Up to <paramref name="most"/> items, evenly spread, with the first and the last.</summary>
    public static T[] Spread<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? [.. items]
            : [.. Enumerable.Range(0, most).Select(i => items[(int)Math.Round(i * (items.Count - 1.0) / (most - 1))])];
}
