using Sweep.Engine.Functions;
using Sweep.Engine.Lines;

namespace Sweep.Engine.Tests.Lines;

/// <summary>A list with filters finds only the levels that it needs, and must not show it.</summary>
public class FilteredListTests
{
    private static readonly RadialFunction Linear = RadialFunction.Polynomial([0, 1], 1.27);

    /// <summary>Morse's closed form at J = 0 checks the levels that no line needed, and a plain sum the partition function.</summary>
    [Fact]
    public void A_filtered_list_finds_its_other_levels_when_asked()
    {
        var molecule = new Molecule(new Morse(40_000, 1.2, 2.6), 8);
        LineList list = LineList.Of(molecule, Linear, new() { UpperV = [1], J = [40, 41] });
        Line[] before = list.ToArray(out _);
        double hot = list.PartitionFunctionAt(20_000);

        double[] exact = [.. new Analytic().Solve(molecule).Levels.Select(level => level.Energy)];
        WeightedLevel[] still = [.. list.Levels.Where(level => level.Label.J == 0)];
        Assert.Equal(exact.Length, still.Length);
        Assert.All(still, level => Assert.Equal(exact[level.Label.V] - exact[0], level.Energy, 1e-6));
        double Sum(double kelvin) => list.Levels.Sum(level => level.Weight * Math.Exp(-1.438776877 * level.Energy / kelvin));
        Assert.Equal(1, list.PartitionFunction / Sum(296), 1e-13);
        Assert.Equal(1, hot / Sum(20_000), 1e-13);
        Assert.Equal(before, list.ToArray(out _));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Lines_whose_levels_were_only_counted_are_accounted_for_and_can_give_every_lifetime(int omega)
    {
        Molecule molecule = new Molecule(new Morse(20_000, 1.2, 2.6), 8).WithOmega(omega);
        Line[] all = LineList.Of(molecule, Linear).ToArray(out LineSummary whole);
        LineList list = LineList.Of(molecule, Linear, new() { UpperV = [1, 2], J = [.. Enumerable.Range(14, 10)] });
        Line[] withinJ = [.. all.Where(line => line is { Upper.J: >= 14 and < 24, Lower.J: >= 14 and < 24 })];
        long kept = withinJ.Count(line => line.Upper.V is 1 or 2);

        LineSummary first = list.Stream((_, _) => { });
        var (second, every) = list.StreamWithEveryLifetime((_, _) => { });
        Assert.All([first, second], part =>
            Assert.Equal((kept, withinJ.Length - kept, all.Length - withinJ.Length), (part.Count, part.OutsideV, part.OutsideJ))
        );
        Assert.Null(second.Lifetime(new(20, 50)));
        Assert.Equal(1, every.Lifetime(new(20, 50)).Value / whole.Lifetime(new(20, 50)).Value, 1e-10);
    }
}
