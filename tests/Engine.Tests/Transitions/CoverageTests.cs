using Sweep.Engine.Transitions;

namespace Sweep.Engine.Tests.Transitions;

/// <summary>Lines with noise, of which one in a hundred is misassigned, fitted from no starting values.</summary>
public sealed class CoverageTests
{
    private static readonly SimulatedLines Emo = new(SimulatedLines.Emo);

    [Fact]
    public void The_true_curve_is_recovered_and_its_limits_cover_it_95_times_in_100()
    {
        const int Trials = 100;
        var truth = new Dictionary<string, double> { ["re"] = SimulatedLines.Re, ["u2_1"] = SimulatedLines.Adiabatic };
        foreach (var (i, beta) in SimulatedLines.Beta.Index())
            truth[$"beta{i}"] = beta;
        List<double> misses = [];
        for (int seed = 0; seed < Trials; seed++)
        {
            var (lines, wrong) = Emo.Measured(seed);
            var fit = new TransitionFit(new ReferenceFit(FitTrials.Request(lines)), new(4, null, 3, SimulatedLines.RRef, [0, 2, 0, 0]));
            Assert.Equal(wrong, Enumerable.Range(0, lines.Lines.Length).Where(i => fit.Status[i] != LineStatus.Fitted));
            Assert.InRange(fit.Score.Rms, 0.85, 1.15);

            // A part in 10^5 of the height, from one turning point of the highest level to the other.
            Assert.All([1.3, 1.5, 1.9, 2.3], r => Assert.Equal(SimulatedLines.Emo(r), fit.Curve.Potential.FromLimit(r), 0.1));
            misses.AddRange(
                fit.Parameters.Where(one => one.Limit > 0).Select(one => (one.Value - truth[one.Variable.Name]) / one.Limit.Value)
            );
        }

        // The six parameters are correlated, so these count as about 200 draws: three standard deviations are 4.6%.
        Assert.Equal(6 * Trials, misses.Count);
        Assert.InRange(misses.Count(miss => Math.Abs(miss) <= 1) / (double)misses.Count, 0.904, 0.996);
        Assert.Equal(1 / 1.96, Math.Sqrt(misses.Average(miss => miss * miss)), 0.08);
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, true)]
    [InlineData(true, false)]
    public void Five_unseen_v_are_predicted_within_their_uncertainty(bool isOtherForm, bool knowsDepth)
    {
        const int Trials = 12;
        var axes = new ModelAxes { Q = [2, 4], RRef = [1.9, 2.5] };
        double[] misses =
        [
            .. Enumerable
                .Range(0, Trials)
                .SelectMany(seed => FitTrials.Misses(isOtherForm ? FitTrials.OtherForm(seed) : Emo, seed, knowsDepth, axes)),
        ];
        Assert.Equal(Trials * 2 * 5, misses.Length);
        Assert.InRange(misses.Count(miss => miss <= 1) / (double)misses.Length, 0.95, 1);

        // Nor are they covered by limits that are uselessly wide.
        Assert.InRange(LineEquations.Median(misses), 0.03, 1);
    }
}
