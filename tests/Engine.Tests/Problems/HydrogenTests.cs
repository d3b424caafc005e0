namespace Sweep.Engine.Tests.Problems;

/// <summary>Tables of points: full-CI H2, and samples of curves whose true levels are known.</summary>
public class HydrogenTests
{
    private static readonly Tabulated Curve = Table(Samples.Hydrogen);

    // HD and D2 are the measured fundamentals; full CI without adiabatic terms lies within 4 cm-1 of them, as for H2.
    [Theory]
    [InlineData("H", "H", 15, 4157.9, 0.5)]
    [InlineData("H", "D", 18, 3632.2, 4)]
    [InlineData("D", "D", 22, 2993.6, 4)]
    public void Isotopologues_come_from_one_file(string first, string second, int count, double fundamental, double tolerance)
    {
        double mass = Atoms.ReducedMass(first, second);
        Spectrum spectrum = new Auto().Solve(new Molecule(Curve, mass));
        Assert.Equal(count, spectrum.Levels.Count);
        Assert.Equal(fundamental, spectrum.Levels[1].Energy - spectrum.Levels[0].Energy, tolerance);
        Check.Values(Numerov.Levels(Curve.FromLimit, mass, 0.01, 200, 30_000), spectrum.Levels.Select(level => -level.Binding), 1e-6);
    }

    [Fact]
    public void The_interpolation_shift_is_the_size_of_the_true_error_of_the_spline()
    {
        Molecule exact = Molecule.BuiltIn("O2", "etgp");
        Spectrum spline = new Auto().Solve(new Molecule(Table(Samples.Oxygen, Interpolation.Cubic), exact.ReducedMass));
        Check.Values(
            new Auto().Solve(exact).Levels.Zip(spline.Levels, (truth, level) => truth.Energy - level.Energy).Take(38),
            spline.Levels.Take(38).Select(level => level.InterpolationShift.Value),
            0.2
        );
        Assert.Contains("depend on the interpolation", spline.Warnings[0]);
    }

    [Fact]
    public void Levels_that_reach_past_the_points_are_named()
    {
        Spectrum spectrum = new Auto().Solve(new Molecule(Table(Samples.Hydrogen[..19], Interpolation.Cubic), Atoms.ReducedMass("H", "H")));
        Assert.InRange(spectrum.Levels[0].ExtrapolatedFraction.Value, 0, 1e-6);
        Assert.InRange(spectrum.Levels[^1].ExtrapolatedFraction.Value, 0.5, 1);
        Assert.Contains(spectrum.Warnings, warning =>
            warning.Contains("depend on extrapolation") && warning.EndsWith($"-{spectrum.Levels[^1].V}")
        );
        Assert.Contains(spectrum.Warnings, warning => warning.Contains("short of the limit"));
    }

    [Theory]
    [InlineData(null, 2000.0)]
    [InlineData(0.0, 2000.0)]
    [InlineData(0.0, null)]
    [InlineData(null, null)]
    public void A_tail_in_Cn_recovers_the_last_Lennard_Jones_level(double? limit, double? c6)
    {
        double[] r = [.. Enumerable.Range(0, 400).Select(i => 0.75 * Math.Pow(4 / 0.75, i / 399.0))];
        var table = new Tabulated(r, r.Select(new LennardJones(1000, 1).FromLimit), limit, 6, c6);
        Check.Values(
            [811.5192, 507.1696, 287.8379, 141.5034, 54.8902, 13.3368, 0.7725],
            new Auto().Solve(new Molecule(table, 15.17186628)).Levels.Select(level => level.Binding),
            5e-4
        );
    }

    [Fact]
    public void Points_a_millionth_apart_cost_no_accuracy()
    {
        var curve = new Morse(5000, 2, 1.5);
        double[] r = [.. Enumerable.Range(0, 3000).Select(i => 0.9 + 0.005 * i), 2.2000001, 2.2000002];
        Check.AllLevels(
            [.. new Analytic().Solve(new Molecule(curve, 5)).Levels.Select(level => level.Energy)],
            new Auto().Solve(new Molecule(new Tabulated(r, r.Select(curve.Energy)), 5)),
            1e-5
        );
    }

    [Fact]
    public void A_curve_with_no_well_or_no_limit_is_refused()
    {
        double[] r = [1, 2, 3, 4, 5];
        Assert.Contains("no well", Assert.Throws<InvalidInputException>(() => new Tabulated(r, r.Select(x => 100 / x))).Message);
        Assert.Contains("no well", Assert.Throws<InvalidInputException>(() => new EvenTemperedGaussian([100, 200], 1, 2)).Message);
        Assert.Contains(
            "level off",
            Assert
                .Throws<InvalidInputException>(() =>
                    Tabulated.Through(r, r.Select(x => (x - 2.2) * (x - 2.2)), new TableOptions { Interpolation = Interpolation.Cubic })
                )
                .Message
        );
    }

    private static Tabulated Table(Engine.Fitting.CurvePoint[] points, Interpolation interpolation = Interpolation.Smooth) =>
        Tabulated.Through(
            points.Select(point => point.R),
            points.Select(point => point.Energy),
            new TableOptions { Interpolation = interpolation }
        );
}
