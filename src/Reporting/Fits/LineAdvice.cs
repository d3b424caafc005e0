using Sweep.Engine.Transitions;

namespace Sweep.Reporting.Fits;

/// <summary>Says which further lines would help a fit most.</summary>
internal static class LineAdvice
{
    /// <summary>Empty if none would help much.</summary>
    public static string Of(IEnumerable<(PredictedLevel Level, string Isotopologue)> levels)
    {
        static string Percent(double share) => share < 0.01 ? "under 1%" : $"about {100 * share:F0}%";
        string[] steps =
        [
            .. from one in levels
            where one.Level.Priority is not null
            orderby one.Level.Priority
            select $"v = {one.Level.Level.V}, J = {one.Level.Level.J} of {one.Isotopologue}, "
                + $"which leaves {Percent(one.Level.ShareLeft!.Value)} of it",
        ];
        return steps.Length == 0
            ? ""
            : $"To cut the largest uncertainty most, measure a line from a known level to {string.Join("; then one to ", steps)}.";
    }
}
