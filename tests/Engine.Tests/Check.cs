namespace Sweep.Engine.Tests;

/// <summary>The checks that every named problem shares.</summary>
internal static class Check
{
    public const double HalfHbarSquared = Numerov.HalfHbarSquared;

    /// <summary>The same number of values, each within the tolerance.</summary>
    public static void Values(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] wanted = [.. expected],
            found = [.. actual];
        Assert.Equal(wanted.Length, found.Length);
        for (int i = 0; i < wanted.Length; i++)
            Assert.True(
                Math.Abs(found[i] - wanted[i]) <= tolerance,
                $"value {i} is {found[i]}, off by {found[i] - wanted[i]:G3} where {tolerance:G3} is allowed"
            );
    }

    /// <summary>Every level, none missing or extra.</summary>
    public static void AllLevels(double[] expected, Spectrum spectrum, double tolerance)
    {
        Assert.Equal(Enumerable.Range(0, expected.Length), spectrum.Levels.Select(level => level.V));
        Values(expected, spectrum.Levels.Select(level => level.Energy), tolerance);
    }

    public static void LowestLevels(double[] expected, Spectrum spectrum, double tolerance) =>
        Values(expected, spectrum.Levels.Take(expected.Length).Select(level => level.Energy), tolerance);

    public static double Between(this Random random, double low, double high) => low + (high - low) * random.NextDouble();

    public static double LogBetween(this Random random, double low, double high) => low * Math.Pow(high / low, random.NextDouble());
}
