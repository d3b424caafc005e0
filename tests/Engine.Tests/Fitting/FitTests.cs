using Sweep.Engine.Fitting;

namespace Sweep.Engine.Tests.Fitting;

public class FitTests
{
    private static readonly MeasuredLevel[] Fluorine =
    [
        .. Repository.PaperColumn("F2", "experiment").Select((energy, v) => new MeasuredLevel(v, energy)),
    ];

    [Fact]
    public void O2_samples_give_the_true_minimum_and_not_the_false_one_at_eta_1_22()
    {
        Fit gmp = Fit.ToPoints("gmp", Samples.Oxygen),
            morse = Fit.ToPoints("morse", Samples.Oxygen);
        Assert.Equal(2.345, gmp.Parameters["eta"], 0.01);
        Assert.Equal(3.94, gmp.Reduced["alpha"], 0.02);
        Assert.Equal(0.026, gmp.Rmsd / gmp.Potential.De, 0.0005);
        Assert.Equal(0.050, morse.Rmsd / morse.Potential.De, 0.0005);
        Assert.Equal(["alpha", "eta"], gmp.Uncertainties.Keys);
        Assert.Empty(gmp.Warnings);
    }

    [Fact]
    public void O2_samples_give_back_the_ETGP_that_they_came_from()
    {
        Fit fit = Fit.ToPoints("etgp", Samples.Oxygen);
        Check.Values([0.785, 1.307], [fit.Parameters["alpha"], fit.Parameters["beta"]], 1e-4);
        Check.AllLevels(Repository.PaperColumn("O2", "etgp_dvr"), new Auto().Solve(new Molecule(fit.Potential, 7.99745731)), 0.06);
    }

    [Theory]
    [InlineData(0.2, 0.9)]
    [InlineData(1.1, 1.9)]
    [InlineData(2.05, 2.43)]
    public void Parameters_are_recovered_in_each_basin(double lowestEta, double highestEta)
    {
        var random = new Random((int)(10 * lowestEta));
        for (int trial = 0; trial < 12; trial++)
        {
            double re = random.Between(1, 3);
            var truth = new GeneralizedMorse(
                random.LogBetween(2000, 60_000),
                re,
                random.Between(3, 5.5) / re,
                random.Between(lowestEta, highestEta)
            );
            CurvePoint[] points = Sample(truth, -3e7);
            Fit free = Fit.ToPoints("gmp", points, new FitOptions { Free = ["de", "re", "minimum"] });
            Check.Values(
                [1, 1, 1, 1],
                [
                    free.Parameters["de"] / truth.De,
                    free.Parameters["re"] / re,
                    free.Parameters["alpha"] / truth.Alpha,
                    free.Parameters["eta"] / truth.Eta,
                ],
                1e-6
            );
            Assert.Equal(truth.Eta, Fit.ToPoints("gmp", points).Parameters["eta"], 0.02);
        }
    }

    [Fact]
    public void A_coarse_scan_is_held_at_the_minimum_of_its_smooth_curve()
    {
        var truth = new Morse(49_380, 0.9168, 2.2186);
        Fit fit = Fit.ToPoints("morse", Enumerable.Range(6, 25).Select(i => new CurvePoint(0.1 * i, truth.Energy(0.1 * i))));
        Check.Values([0.9168, 2.2186], [fit.Parameters["re"], fit.Parameters["alpha"]], 1e-6);
    }

    [Fact]
    public void An_Expanded_Morse_is_recovered()
    {
        Fit fit = Fit.ToPoints(
            "emo",
            Sample(new ExpandedMorse(30_000, 1.3, [2.2, 0.1, 0.3]), 0),
            new FitOptions { Terms = 3, Free = ["de", "re", "minimum"] }
        );
        Check.Values([2.2, 0.1, 0.3], Enumerable.Range(0, 3).Select(i => fit.Parameters[$"beta{i}"]), 1e-6);
    }

    [Fact]
    public void Uncertainties_match_the_scatter_of_repeated_noisy_fits()
    {
        var noise = new MathNet.Numerics.Distributions.Normal(0, 5, new Random(7));
        CurvePoint[] clean = Sample(new Morse(20_000, 1.5, 2), 0);
        var options = new FitOptions { Free = ["de", "re", "minimum"] };
        Fit[] fits =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(_ => Fit.ToPoints("morse", clean.Select(point => point with { Energy = point.Energy + noise.Sample() }), options)),
        ];
        foreach (var (name, truth) in new[] { ("de", 20_000), ("re", 1.5), ("alpha", 2.0) })
            Assert.Equal(
                1,
                Math.Sqrt(fits.Average(fit => Math.Pow(fit.Parameters[name] - truth, 2))) / fits.Average(fit => fit.Uncertainties[name]),
                0.2
            );
    }

    [Fact]
    public void Points_short_of_dissociation_free_De_and_say_so()
    {
        Fit fit = Fit.ToPoints("morse", Sample(new Morse(20_000, 1.5, 2), 0).Where(point => point.R < 2.1));
        Assert.Equal(20_000, fit.Parameters["de"], 5.0);
        Assert.Contains("de", fit.Uncertainties.Keys);
        Assert.Contains("do not reach dissociation", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void A_fixed_parameter_is_held_and_eta_1_is_Morse()
    {
        Fit held = Fit.ToPoints("gmp", Samples.Oxygen, new FitOptions { Fixed = new Dictionary<string, double> { ["eta"] = 1 } });
        Assert.Equal(1, held.Parameters["eta"]);
        Assert.Equal(Fit.ToPoints("morse", Samples.Oxygen).Parameters["alpha"], held.Parameters["alpha"], 1e-6);
        Assert.Throws<InvalidInputException>(() => Fit.ToPoints("morse", Samples.Oxygen, new FitOptions { Free = ["eta"] }));
    }

    [Fact]
    public void A_bad_point_is_named_and_a_zero_weight_or_a_cutoff_leaves_it_out()
    {
        CurvePoint[] points = Sample(new Morse(20_000, 1.5, 2), 0);
        points[1] = points[1] with { Energy = points[1].Energy + 3000 };
        Assert.Contains($"r = {points[1].R:G6}", Assert.Single(Fit.ToPoints("morse", points).Warnings));
        Assert.Equal(2, Fit.ToPoints("morse", points, new FitOptions { Cutoff = 5000 }).Parameters["alpha"], 1e-4);

        points[1] = points[1] with { Weight = 0 };
        Fit weighted = Fit.ToPoints("morse", points);
        Assert.Equal(2, weighted.Parameters["alpha"], 1e-4);
        Assert.Equal(-3000, weighted.Residuals[1], 0.5);
        Assert.Empty(weighted.Warnings);
    }

    [Fact]
    public void A_sparse_minimum_and_a_low_turnover_are_warned_of()
    {
        Assert.Contains(Fit.ToPoints("morse", Samples.Oxygen.Where((_, i) => i % 4 == 1)).Warnings, warning =>
            warning.Contains("too few points around the minimum")
        );
        Assert.Contains(Fit.ToPoints("gmp", Sample(new GeneralizedMorse(13_000, 1.4, 3.6, 2.44), 0)).Warnings, warning =>
            warning.Contains("low turnover")
        );
    }

    [Fact]
    public void A_GMP_fitted_to_the_measured_levels_of_F2_beats_the_papers()
    {
        Fit fit = Fit.ToLevels("gmp", Fluorine, 9.499201581, 1.411);
        IReadOnlyList<Level> levels = new Dvr(900).Solve(new Molecule(fit.Potential, 9.499201581)).Levels;
        double rmse = Math.Sqrt(Fluorine.Average(level => Math.Pow(levels[level.V].Energy - level.Energy, 2)));
        Assert.InRange(rmse, 0, 50);
        Assert.Equal(rmse, fit.Rmsd, 0.01);
        Assert.Equal(["de", "alpha", "eta"], fit.Uncertainties.Keys);
    }

    [Fact]
    public void Levels_counted_from_v_0_give_back_their_curve()
    {
        double[] exact = Repository.ConvergedLevels("B2");
        Fit fit = Fit.ToLevels("gmp", exact.Select((energy, v) => new MeasuredLevel(v, energy - exact[0])), 5.50465268, 1.59);
        Check.Values([23690.9724, 2.2241913, 2.3046965], [fit.Parameters["de"], fit.Parameters["alpha"], fit.Parameters["eta"]], 1e-4);
    }

    private static CurvePoint[] Sample(Potential curve, double origin) =>
        [
            .. Enumerable
                .Range(0, 60)
                .Select(i => curve.Re * 0.75 * Math.Pow(1.04, i))
                .Select(r => new CurvePoint(r, origin + curve.Energy(r))),
        ];
}
