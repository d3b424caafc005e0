namespace Sweep.Storage.Studies;

/// <summary>
/// What "converged" means, for the convergence view and the report alike: within the tolerance at one size, and at the
/// next two sizes swept, as many as exist. A change here needs a migration that replaces the view.
/// </summary>
internal static class ConvergenceRule
{
    private static readonly string[] LaterSizes = ["next_size", "size_after_next"];

    public static string Within(string error, string tolerance) => $"abs({error}) <= {tolerance}";

    /// <summary>SQL that is true where a row z of study_size is converged.</summary>
    /// <param name="isWithin">SQL for the test at a size, given that size's SQL and how many steps past z it lies.</param>
    public static string HoldsAt(Func<string, int, string> isWithin) =>
        string.Join(
            " AND ",
            LaterSizes.Select((later, i) => $"(z.{later} IS NULL OR {isWithin($"z.{later}", i + 1)})").Prepend(isWithin("z.size", 0))
        );
}
