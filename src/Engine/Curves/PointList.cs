using Sweep.Engine.Potentials;

namespace Sweep.Engine.Curves;

/// <summary>Checks the points of a curve as they are given.</summary>
internal static class PointList
{
    /// <summary>A distance to exclude may be this share off, as it is when typed to the digits that a warning shows.</summary>
    private const double SamePoint = 1e-4;

    /// <summary>The points in order of distance, less any that are excluded.</summary>
    public static (double[] R, double[] Energies) Sorted(
        IEnumerable<double> distances,
        IEnumerable<double> values,
        IEnumerable<double>? exclude = null
    )
    {
        double[] r = InvalidInputException.RequireFinite(distances, "r"),
            energies = InvalidInputException.RequireFinite(values, "energy");
        if (r.Length != energies.Length)
            throw new InvalidInputException("there must be one energy for each distance", "energy");

        Array.Sort(r, energies);
        HashSet<int> excluded = [.. (exclude ?? []).Select(at => IndexOf(r, at))];
        (r, energies) = ([.. r.Where((_, i) => !excluded.Contains(i))], [.. energies.Where((_, i) => !excluded.Contains(i))]);
        if (r.Length is < Tabulated.MinPoints or > Tabulated.MaxPoints)
            throw new InvalidInputException(
                Invariant($"a curve needs from {Tabulated.MinPoints} to {Tabulated.MaxPoints} points, not {r.Length}"),
                "file"
            );

        InvalidInputException.RequirePositive(r[0], "r");
        for (int i = 1; i < r.Length; i++)
        {
            if (r[i] - r[i - 1] < 1e-9 * r[i])
                throw new InvalidInputException(Invariant($"two energies are given at r = {r[i]} angstrom"), "r");
        }

        return (r, energies);
    }

    public static void RequireWell(double[] energies)
    {
        double lowest = energies.Min();
        if (!(energies[0] > lowest && energies[^1] > lowest))
            throw new InvalidInputException("the curve has no well: its lowest point is at one end", "file");
    }

    /// <summary>The place of the point at a distance that the user names.</summary>
    public static int IndexOf(double[] r, double at)
    {
        int nearest = Enumerable.Range(0, r.Length).MinBy(i => Math.Abs(r[i] - at));
        return Math.Abs(r[nearest] - at) <= SamePoint * at
            ? nearest
            : throw new InvalidInputException(
                Invariant($"there is no point to exclude at r = {at:G6} angstrom; the nearest is at {r[nearest]:G6}"),
                "exclude"
            );
    }
}
