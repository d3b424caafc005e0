using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Curves;

/// <summary>How much of each level lives outside the range of the points.</summary>
internal static class Extrapolation
{
    /// <summary>A level with more probability than this outside the points is said to lean on extrapolation.</summary>
    private const double Leaning = 1e-3;

    /// <param name="used">The distances of the points, ascending.</param>
    public static LevelBounds AddTo(LevelBounds bounds, CurveLevels levels, double[] used)
    {
        double Outside(double r) =>
            r < used[0] || r > used[^1] ? 1
            : r == used[0] || r == used[^1] ? 0.5
            : 0;
        double[] fractions = levels.Densities.Value.Means(Outside);
        int[] leaning = [.. Enumerable.Range(0, fractions.Length).Where(v => fractions[v] > Leaning)];
        string range = Invariant($"r = {used[0]:G4} to {used[^1]:G4} angstrom");
        string[] warning =
            leaning.Length == 0
                ? []
                : [$"these levels depend on extrapolation of the curve outside {range}: v = {LevelRanges.Describe(leaning)}"];
        return bounds with { ExtrapolatedFractions = fractions, Warnings = [.. bounds.Warnings, .. warning] };
    }
}
