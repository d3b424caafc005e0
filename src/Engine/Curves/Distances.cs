namespace Sweep.Engine.Curves;

/// <summary>Writes the places of points for people.</summary>
internal static class Distances
{
    private const int MostNamed = 6;

    public static string Describe(double[] r) =>
        r.Length <= MostNamed
            ? $"r = {string.Join(", ", r.Select(x => Invariant($"{x:G6}")))} angstrom"
            : Invariant($"{r.Length} points from r = {r[0]:G6} to {r[^1]:G6} angstrom");
}
