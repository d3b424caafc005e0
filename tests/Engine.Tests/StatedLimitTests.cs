namespace Sweep.Engine.Tests;

/// <summary>The limits of docs/study-files.md that the Engine sets, from both sides.</summary>
public class StatedLimitTests
{
    [Fact]
    public void Sizes()
    {
        (int Limit, Func<int, Method> Make)[] methods =
        [
            (100_000, size => new Dvr(size)),
            (4000, size => new Slpm(size)),
            (4000, size => new Pem(size)),
            (2000, size => new Lpm(size)),
        ];
        foreach (var (limit, make) in methods)
        {
            Assert.Equal(limit, make(limit).SizeFor(Molecule.BuiltIn("F2")));
            Assert.Equal("size", Assert.Throws<InvalidInputException>(() => make(limit + 1)).Key);
        }
    }

    /// <summary>The limit applies to a quick estimate of the count, which runs some 5% high.</summary>
    [Fact]
    public void Levels_in_a_well()
    {
        static Molecule WithLevels(double count) => new(new Morse(count * count * Check.HalfHbarSquared / 100, 5, 1), 100);
        Assert.Equal(1850, new Analytic().SolveUnchecked(WithLevels(1850)).Levels.Count);
        Assert.Contains("past the limit", Assert.Throws<InvalidInputException>(() => WithLevels(2100)).Message);
    }
}
