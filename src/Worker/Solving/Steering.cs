using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Worker.Solving;

/// <summary>
/// Decides when a sweep of sizes may stop. Convergence is a fact. That more sizes cannot help is a forecast, so it is made
/// only from a long stretch of sizes, and only where errors falling far faster than they have would still not do.
/// </summary>
internal static class Steering
{
    /// <summary>The stretch reaches back to this share of the present size, and holds at least so many solves.</summary>
    private const double Stretch = 0.7;

    private const int FewestInStretch = 4;

    /// <summary>An error is allowed to fall this many times as fast in ln(size) as it has varied over the stretch.</summary>
    private const double Allowance = 3;

    /// <summary>A basis with fewer functions than this for each level may break down only because it is small.</summary>
    private const int AmpleSize = 4;

    /// <param name="solves">At the rule's sizes, from the first.</param>
    /// <param name="reference">Null if it broke down.</param>
    /// <returns>One of <see cref="StopReason"/>, or null to go on.</returns>
    public static string? ReasonToStop(List<Result> solves, ConvergenceRule rule, Reference? reference, bool hasFixedRange)
    {
        if (reference is null)
            return StopReason.Breakdown;
        double room = rule.Tolerance - reference.LargestEstimate();
        if (room < 0)
            return StopReason.Tolerance;

        bool IsMet(Result solve) => solve.Status == SolveStatus.Ok && !(Result.LargestError(solve.Energies, reference.Energies) > room);
        bool isLast = solves.Count == rule.Sizes.Length;
        int run = isLast ? 1 : ConvergenceRule.Run;
        if (solves.Count >= run && solves[^run..].TrueForAll(IsMet))
            return StopReason.Converged;
        return isLast ? StopReason.LastSize : Forecast(solves, rule.Sizes[^1], reference.Energies, room, hasFixedRange);
    }

    private static string? Forecast(List<Result> solves, int lastSize, double[] reference, double room, bool hasFixedRange)
    {
        Result now = solves[^1];
        int first = Math.Min(
            solves.FindLastIndex(solve => solve.RequestedSize <= Stretch * now.RequestedSize),
            solves.Count - FewestInStretch
        );
        if (first < 0)
            return null;
        List<Result> stretch = solves[first..];
        int found = Math.Min(reference.Length, stretch.Max(solve => solve.LevelCount));
        bool brokenDown =
            !hasFixedRange
            && stretch[0].RequestedSize >= AmpleSize * reference.Length
            && stretch.TrueForAll(solve => solve.Status == SolveStatus.Breakdown);

        // A missing level may yet appear, unless the range shuts it out and the grid already resolves all the rest.
        if (
            !brokenDown
            && (stretch.Exists(solve => solve.LevelCount != found) || (found < reference.Length && !(hasFixedRange && found > 0)))
        )
            return null;

        double reach =
            Allowance * Math.Log((double)lastSize / now.RequestedSize) / Math.Log((double)now.RequestedSize / stretch[0].RequestedSize);
        bool anyIsOut = found < reference.Length || brokenDown;
        for (int v = 0; v < found; v++)
        {
            if (HasConverged(solves, v, reference[v], room))
                continue;
            double[] errors = [.. stretch.Where(solve => v < solve.LevelCount).Select(solve => solve.Energies[v] - reference[v])];
            if (errors.Min(Math.Abs) - Math.Max(1, reach) * (errors.Max() - errors.Min()) <= room)
                return null;
            anyIsOut = true;
        }

        return !anyIsOut ? null
            : brokenDown ? StopReason.Breakdown
            : hasFixedRange ? StopReason.Range
            : StopReason.Stalled;
    }

    private static bool HasConverged(List<Result> solves, int v, double reference, double room)
    {
        int run = 0;
        for (int i = solves.Count - 1; i >= 0 && run < ConvergenceRule.Run; i--)
            run = v < solves[i].LevelCount && Math.Abs(solves[i].Energies[v] - reference) <= room ? run + 1 : 0;
        return run == ConvergenceRule.Run;
    }
}
