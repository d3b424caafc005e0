namespace Sweep.Engine.Tests.Problems;

/// <summary>GMPs beyond the paper's: the long tail of an ion-water well, and seeded random shapes.</summary>
public class GeneralizedMorseTests
{
    private static readonly Molecule IonWater = new(new GeneralizedMorse(8400, 2.25, 2.9, 0.25), 10.1);

    [Fact]
    public void Ion_water_has_70_levels() => Check.AllLevels(Repository.ConvergedLevels("ion-water"), new Auto().Solve(IonWater), 1e-6);

    [Fact]
    public void A_basis_or_grid_that_finds_fewer_levels_says_so()
    {
        Spectrum laguerre = new Slpm(400).Solve(IonWater);
        Assert.Equal((43, 70), (laguerre.Levels.Count, laguerre.ExpectedCount));
        Assert.Equal("found only 43 of 70 bound levels", Assert.Single(laguerre.Warnings));
        Assert.Contains("of 70 bound levels", Assert.Single(new Dvr().Solve(IonWater).Warnings));
    }

    [Fact]
    public void The_last_level_that_beta_is_matched_to_is_that_of_a_full_solve()
    {
        var random = new Random(27);
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        for (int trial = 0; trial < 400; trial++)
        {
            double eta = trial % 4 == 0 ? Between(0.1, 2) : Between(2, 2.9);
            var molecule = new Molecule(new GeneralizedMorse(Between(5, 50_000), Between(0.7, 5), Between(0.7, 4), eta), Between(0.5, 20));
            var well = new ScaledMorse(molecule);
            double? found = LastLevel.Binding(well);
            IReadOnlyList<Level> levels = new Auto(1e-8).Solve(molecule).Levels;
            Assert.Equal(levels.Count == 0, found is null);
            if (found is { } binding)
                Assert.Equal(Math.Sqrt(levels[^1].Binding / well.EnergyUnit), Math.Sqrt(binding / well.EnergyUnit), 1e-4);
        }
    }

    [Theory]
    [InlineData(0.2, 0.5)]
    [InlineData(0.5, 1)]
    [InlineData(1, 2)]
    [InlineData(2, 2.35)]
    [InlineData(2.35, 2.44)]
    [InlineData(2.44, 2.44)]
    public void Random_wells_agree_with_Numerov(double lowestEta, double highestEta)
    {
        var random = new Random((int)(100 * lowestEta));
        for (int trial = 0; trial < 4; trial++)
        {
            double eta = random.Between(lowestEta, highestEta),
                mass = random.LogBetween(1, 30),
                re = random.Between(1.2, 2.5),
                alpha = random.Between(3.5, 5) / re;
            double de = Math.Pow(random.Between(4, 16) * alpha, 2) * Check.HalfHbarSquared / mass;
            double Formula(double r) =>
                de * (eta * (Math.Exp(-2 * alpha * (r - re)) - Math.Exp(-alpha * (r - re))) - Math.Exp(-eta * alpha * (r - re)));
            double peak = eta > 2 ? Enumerable.Range(1, 400_000).Select(i => re * i / 400_000).MaxBy(Formula) : 0;
            int j = trial == 3 ? 5 : 0;

            double[] expected = Numerov.Levels(r => Formula(Math.Max(r, peak)), mass, eta > 2.3 ? 1e-4 : 0.15 * re, 3000, 40_000, j: j);
            Check.AllLevels(
                [.. expected.Select(energy => de + energy)],
                new Auto().Solve(new Molecule(new GeneralizedMorse(de, re, alpha, eta), mass, j)),
                1e-6
            );
        }
    }

    [Fact]
    public void Laguerre_methods_refuse_rotation_and_other_curves()
    {
        Assert.Contains("J = 0", Assert.Throws<InvalidInputException>(() => new Lpm().Solve(Molecule.BuiltIn("F2", j: 1))).Message);
        Assert.Contains(
            "Morse or GMP",
            Assert.Throws<InvalidInputException>(() => new Pem().Solve(Molecule.BuiltIn("O2", "etgp"))).Message
        );
        Assert.Contains("closed form", Assert.Throws<InvalidInputException>(() => new Analytic().Solve(Molecule.BuiltIn("O2"))).Message);
    }

    [Fact]
    public void An_absurdly_deep_well_is_refused_at_once() =>
        Assert.Contains("past the limit", Assert.Throws<InvalidInputException>(() => new Molecule(new Morse(1e12, 1, 1), 100)).Message);
}
