namespace Sweep.Engine.Tests.Problems;

/// <summary>The Expanded Morse and Morse/long-range forms, against their definitions written out and their limiting cases.</summary>
public class LeRoyPotentialTests
{
    [Fact]
    public void An_Expanded_Morse_of_one_term_is_Morse() =>
        Check.AllLevels(
            [.. new Analytic().Solve(new Molecule(new Morse(9000, 2, 2), 7)).Levels.Select(level => level.Energy)],
            new Auto().Solve(new Molecule(new ExpandedMorse(9000, 2, [2]), 7)),
            1e-6
        );

    [Fact]
    public void Expanded_Morse_follows_its_definition()
    {
        static double Formula(double r)
        {
            double y = (Math.Pow(r, 4) - Math.Pow(1.5, 4)) / (Math.Pow(r, 4) + Math.Pow(1.5, 4));
            return 9000 * Math.Pow(1 - Math.Exp(-(2.19 + 0.09 * y + 0.085 * y * y) * (r - 1.31)), 2) - 9000;
        }

        AssertLevels(Formula, new ExpandedMorse(9000, 1.31, [2.19, 0.09, 0.085], q: 4, rRef: 1.5), 0.4);
    }

    [Fact]
    public void A_Morse_long_range_curve_with_no_exponent_is_Lennard_Jones()
    {
        var curve = new MorseLongRange(1000, 1, [0], new LongRange([6], [2000]), p: 4);
        Check.Values(
            [811.5192, 507.1696, 287.8379, 141.5034, 54.8902, 13.3368, 0.7725],
            new Auto().Solve(new Molecule(curve, 15.17186628)).Levels.Select(level => level.Binding),
            5e-5
        );
    }

    [Theory]
    [InlineData(Damping.Douketis)]
    [InlineData(Damping.TangToennies)]
    public void Damped_Morse_long_range_follows_its_definition_and_tends_to_its_long_range_terms(Damping damping)
    {
        double Damped(double r, int m) =>
            Math.Pow(r, -m)
            * (
                damping == Damping.Douketis
                    ? Math.Pow(1 - Math.Exp(-3.30 * 0.9 * r / m - 0.423 * Math.Pow(0.9 * r, 2) / Math.Sqrt(m)), m - 1)
                    : 1
                        - Math.Exp(-2.44 * 0.9 * r)
                            * Enumerable
                                .Range(0, m - 1)
                                .Sum(k => Math.Pow(2.44 * 0.9 * r, k) / MathNet.Numerics.SpecialFunctions.Factorial(k))
            );
        double Attraction(double r) => 3e5 * Damped(r, 6) + 2e6 * Damped(r, 8);
        static double Y(double r, double centre, int p) => (Math.Pow(r, p) - Math.Pow(centre, p)) / (Math.Pow(r, p) + Math.Pow(centre, p));
        double Formula(double r)
        {
            double beta = Y(r, 4.2, 5) * Math.Log(2 * 400 / Attraction(3.7)) + (1 - Y(r, 4.2, 5)) * (0.4 - 0.2 * Y(r, 4.2, 3));
            double x = Attraction(r) / Attraction(3.7) * Math.Exp(-beta * Y(r, 3.7, 5));
            return 400 * x * (x - 2);
        }

        var curve = new MorseLongRange(400, 3.7, [0.4, -0.2], new LongRange([6, 8], [3e5, 2e6], damping, rho: 0.9), p: 5, q: 3, rRef: 4.2);
        AssertLevels(Formula, curve, 1.8);
        Assert.Equal(-3e5, curve.FromLimit(2000) * Math.Pow(2000, 6), 1.0);
    }

    [Fact]
    public void A_fitted_wall_that_turns_over_is_held_at_its_peak()
    {
        var curve = new ExpandedMorse(9000, 1.5, [2, 0, 0, 3]);
        Assert.InRange(curve.Turnover.Value, 0.8, 1.3);
        Assert.True(curve.Energy(curve.Turnover.Value) > curve.Energy(curve.Turnover.Value + 0.01));
        Assert.Equal(curve.Energy(curve.Turnover.Value), curve.Energy(0.2));
    }

    [Fact]
    public void Forms_with_no_limit_are_refused()
    {
        Assert.Equal("beta", Assert.Throws<InvalidInputException>(() => new ExpandedMorse(9000, 1.5, [2, -3])).Key);
        Assert.Equal("n", Assert.Throws<InvalidInputException>(() => new LennardJones(1000, 1, 12, 2)).Key);
    }

    private static void AssertLevels(Func<double, double> formula, Potential curve, double from)
    {
        double[] expected = Numerov.Levels(formula, 6, from, 5000, 30_000);
        Check.Values(expected, new Auto().Solve(new Molecule(curve, 6)).Levels.Select(level => -level.Binding), 1e-6);
        Check.Values(expected[..4], new Dvr().Solve(new Molecule(curve, 6)).Levels.Take(4).Select(level => -level.Binding), 1e-5);
    }
}
