using Sweep.Engine.States;

namespace Sweep.Engine.Tests.Problems;

/// <summary>Morse's closed form: bound by (ħ² alpha² / 2μ)(lambda - v - 1/2)².</summary>
public class MorseTests
{
    private const double Mass = 8;
    private const double Alpha = 2.5;
    private const double Unit = Check.HalfHbarSquared / Mass * Alpha * Alpha;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(1 + 1e-13)] // these two take the fractional power's path
    [InlineData(2 - 1e-13)]
    public void Eta_1_and_2_give_the_Morse_levels_by_every_method(double eta)
    {
        // At lambda = 32.5 the last level decays as z, which every basis can represent.
        const double lambda = 32.5;
        const double de = lambda * lambda * Unit;
        var molecule = new Molecule(new GeneralizedMorse(de, 2, Alpha, eta), Mass);
        double[] exact = [.. Enumerable.Range(0, 32).Select(v => de - Unit * Math.Pow(lambda - v - 0.5, 2))];
        Method[] methods =
        [
            new Lpm(),
            new Lpm(beta: 2),
            new Slpm(beta: 2),
            new Slpm(beta: null),
            new Pem(),
            new Dvr(600),
            new Auto(),
            .. double.IsInteger(eta) ? [new Analytic()] : Array.Empty<Method>(),
        ];
        foreach (Method method in methods)
            Check.LowestLevels(exact, method.Solve(molecule), 1e-6);
    }

    [Fact]
    public void At_its_finest_auto_loses_only_a_few_roundings_of_the_depth()
    {
        var random = new Random(8);
        for (int trial = 0; trial < 50; trial++)
        {
            var curve = new Morse(2000 + 80_000 * random.NextDouble(), 3, 2 + random.NextDouble());
            var molecule = new Molecule(curve, 2 + 20 * random.NextDouble());
            double unit = molecule.KineticScale * curve.Alpha * curve.Alpha;
            foreach (Level level in Auto.Finest(molecule).Solve(molecule).Levels)
                Assert.Equal(unit * Math.Pow(Math.Sqrt(curve.De / unit) - level.V - 0.5, 2), level.Binding, 2e-15 * curve.De);
        }
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-14)]
    public void Random_wells_have_the_right_count_and_an_honest_estimate(double tolerance)
    {
        var random = new Random(6);
        for (int trial = 0; trial < 300; trial++)
        {
            double mass = random.LogBetween(0.5, 100),
                alpha = random.Between(0.5, 3.5),
                unit = Check.HalfHbarSquared / mass * alpha * alpha;
            int last = (int)random.LogBetween(1, 300) - trial % 2;
            double lambda = Math.Max(
                1,
                last + 0.5 + (trial % 3 == 0 ? random.NextDouble() : Math.Sqrt(Math.Min(0.9, random.LogBetween(1e-8, 1e-4) / unit)))
            );
            Spectrum spectrum = new Auto(tolerance).Solve(new Molecule(new Morse(lambda * lambda * unit, 5 / alpha, alpha), mass));

            Assert.Equal(last + 1, spectrum.Levels.Count);
            Assert.All(spectrum.Levels, level =>
                Assert.InRange(Math.Abs(level.Binding - unit * Math.Pow(lambda - level.V - 0.5, 2)), 0, level.ErrorEstimate.Value)
            );
            Assert.Equal(
                spectrum.Levels.Any(level => level.ErrorEstimate > tolerance),
                spectrum.Warnings.Any(warning => warning.Contains("could not meet"))
            );
            Assert.All(spectrum.Levels, level =>
                Assert.True(
                    level.ErrorEstimate <= Math.Max(tolerance, 1e-13 * lambda * lambda * unit),
                    $"trial {trial}: {level.ErrorEstimate}"
                )
            );
        }
    }

    [Fact]
    public void A_soft_wall_feels_r_0_where_the_closed_form_does_not()
    {
        var curve = new Morse(2000, 0.5, 1.2);
        double[] radial = Numerov.Levels(curve.FromLimit, 1, 1e-11, 400, 100_000);
        Check.AllLevels([.. radial.Select(energy => 2000 + energy)], new Auto().Solve(new Molecule(curve, 1)), 1e-6);
        Assert.True(new Analytic().Solve(new Molecule(curve, 1)).Levels[^1].Error < -1);
    }

    [Fact]
    public void A_well_too_shallow_for_a_level_says_so()
    {
        Spectrum spectrum = new Auto().Solve(new Molecule(new Morse(0.2 * Unit, 3, Alpha), Mass));
        Assert.Empty(spectrum.Levels);
        Assert.Contains("no bound level", Assert.Single(spectrum.Warnings));
    }

    [Fact]
    public void Constants_match_the_closed_form()
    {
        const double lambda = 40;
        const double de = lambda * lambda * Unit;
        var constants = new SpectroscopicConstants(new Molecule(new Morse(de, 1.5, Alpha), Mass, j: 7));
        Check.Values(
            [Unit * 39.5 * 39.5, 2 * Unit * lambda, Unit, Check.HalfHbarSquared / Mass / 2.25],
            [constants.D0.Value, constants.OmegaE.Value, constants.OmegaEXe.Value, constants.Be],
            1e-6
        );
    }

    [Fact]
    public void Mean_distances_match_the_closed_form_even_for_a_level_bound_by_1e_4()
    {
        double lambda = 12.5 + Math.Sqrt(1e-4 / Unit);
        IReadOnlyList<BoundState> states = new Auto().States(new Molecule(new Morse(lambda * lambda * Unit, 2, Alpha), Mass));
        Assert.Equal(13, states.Count);
        foreach (BoundState state in states)
        {
            double Mean(Func<double, double> f) => Integral(r => f(r) * Math.Pow(Exact(lambda, 2, state.V, r), 2));
            Assert.Equal(1, state.MeanRadius / Mean(r => r), 1e-6);
            Assert.Equal(1, state.RotationalConstant / Mean(r => Check.HalfHbarSquared / Mass / (r * r)), 1e-6);
            Assert.All([1.7, 2.013, 2.9], r => Assert.Equal(Exact(lambda, 2, state.V, r), state.Amplitude(r), 1e-6));
        }
    }

    [Fact]
    public void Franck_Condon_factors_match_the_closed_form()
    {
        // Between the ground states of two Morse curves of one alpha, the overlap is a gamma function.
        const double upper = 18.2;
        const double lower = 25.7;
        const double upperRe = 2.15;
        const double lowerRe = 2;
        IReadOnlyList<BoundState> States(double lambda, double re) =>
            new Auto().States(new Molecule(new Morse(lambda * lambda * Unit, re, Alpha), Mass));
        double[][] factors = BoundState.FranckCondonFactors(States(upper, upperRe), States(lower, lowerRe));

        double a = 2 * upper - 1,
            b = 2 * lower - 1,
            ratio = upper / lower * Math.Exp(Alpha * (upperRe - lowerRe));
        double logarithm = a * Math.Log(ratio) - (a + b) * Math.Log((1 + ratio) / 2) + 2 * GammaLn((a + b) / 2) - GammaLn(a) - GammaLn(b);
        Assert.Equal(Math.Exp(logarithm), factors[0][0], 1e-10);
        foreach (var (v, w) in new[] { (0, 3), (5, 2), (17, 25) })
            Assert.Equal(Math.Pow(Integral(r => Exact(upper, upperRe, v, r) * Exact(lower, lowerRe, w, r)), 2), factors[v][w], 1e-8);
    }

    private static double GammaLn(double x) => MathNet.Numerics.SpecialFunctions.GammaLn(x);

    /// <summary>The normalised state, with its innermost lobe positive.</summary>
    private static double Exact(double lambda, double re, int v, double r)
    {
        double b = 2 * lambda - 2 * v - 1,
            logZ = Math.Log(2 * lambda) - Alpha * (r - re),
            z = Math.Exp(logZ),
            previous = 0,
            laguerre = 1;
        for (int k = 0; k < v; k++)
            (previous, laguerre) = (laguerre, ((2 * k + 1 + b - z) * laguerre - (k + b) * previous) / (k + 1));
        return (v % 2 == 0 ? 1 : -1)
            * laguerre
            * Math.Exp(0.5 * (Math.Log(Alpha * b) + GammaLn(v + 1) - GammaLn(v + b + 1) + b * logZ - z));
    }

    /// <summary>The trapezoidal rule in ln r, which converges exponentially for these integrands.</summary>
    private static double Integral(Func<double, double> f) =>
        Enumerable.Range(0, 6000).Select(i => 0.5 * Math.Exp(0.002 * i)).Sum(r => 0.002 * r * f(r));
}
