namespace Sweep.Storage.Studies;

/// <summary>
/// What "converged" means, for the convergence view and the report alike: within the tolerance, even if the reference is off,
/// at one size and at the next two sizes swept, as many as exist. A change here needs a migration that replaces the view.
/// </summary>
public static class ConvergenceRule
{
    /// <summary>A study whose tolerance is below this, in cm-1, is measured against the finest reference that there is.</summary>
    public const double StrictTolerance = 1e-6;

    /// <summary>No usual reference is as good as this, in cm-1, and the finest always is unless its curve is rough.</summary>
    public const double FinestReferenceError = 5e-9;

    /// <summary>Taken for results of release 1.0, which did not record theirs.</summary>
    internal const string UsualReferenceError = "2e-8";

    private static readonly string[] LaterSizes = ["next_size", "size_after_next"];

    /// <param name="result">The alias of the result that holds the error.</param>
    internal static string Within(string result, string error, string tolerance) =>
        $"abs({error}) + coalesce({result}.reference_error, {UsualReferenceError}) <= {tolerance}";

    /// <summary>SQL that is true where a row z of study_size is converged.</summary>
    /// <param name="isWithin">SQL for the test at a size, given that size's SQL and how many steps past z it lies.</param>
    internal static string HoldsAt(Func<string, int, string> isWithin) =>
        string.Join(
            " AND ",
            LaterSizes.Select((later, i) => $"(z.{later} IS NULL OR {isWithin($"z.{later}", i + 1)})").Prepend(isWithin("z.size", 0))
        );
}
