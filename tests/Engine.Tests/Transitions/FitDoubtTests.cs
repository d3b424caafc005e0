using MathNet.Numerics.Distributions;
using Sweep.Engine.Transitions;

namespace Sweep.Engine.Tests.Transitions;

/// <summary>Sets of lines that could lead a fit to more confidence than they support, or to leave good lines out.</summary>
public sealed class FitDoubtTests
{
    private static readonly SimulatedLines Truth = new(SimulatedLines.Emo);
    private static readonly TransitionSet Exact = Truth.Exact();

    [Fact]
    public void A_long_progression_of_a_heavy_molecule_keeps_every_line_and_shows_its_depth()
    {
        const double De = 12547,
            Re = 2.6664;
        static double Curve(double r) =>
            -De * MathNet.Numerics.Polynomial.Evaluate(r - Re, 1, 3.79, 3.75, 1.6) * Math.Exp(-3.79 * (r - Re));
        var iodine = new AtomPair("127I", "127I");
        var random = new Random(1);
        Transition[] lines =
        [
            .. from upperJ in new[] { 12, 43, 80, 110 }
            from j in new[] { upperJ - 1, upperJ + 1 }
            from level in Numerov.Levels(Curve, iodine.First.Mass / 2, 2.15, 4.4, 2000, -0.2 * De, j).Take(50).Index()
            select new Transition(0, 0, LineKind.FreeUpper, -1, -1, level.Index, j, Normal.Sample(random, 5000 - level.Item, 3e-3), 3e-3)
            {
                FreeLevel = upperJ,
            },
        ];

        var reference = new ReferenceFit(FitTrials.Request(new([iodine], lines, 0, 0), knowsDepth: false));

        Assert.Equal(400, reference.Kept.Count(kept => kept));
        Assert.Equal(De, reference.Depth, 0.15 * De);
    }

    [Fact]
    public void A_curve_whose_wall_barely_reaches_the_limit_is_found_with_no_depth_given()
    {
        const int Seed = 1009;
        var (lines, wrong) = FitTrials.OtherForm(Seed).Measured(Seed);
        var reference = new ReferenceFit(FitTrials.Request(lines, knowsDepth: false));
        Assert.Equal(wrong, Enumerable.Range(0, lines.Lines.Length).Where(i => !reference.Kept[i]));
        Assert.Empty(reference.Warnings);
    }

    [Fact]
    public void An_isotopologue_with_the_wrong_name_is_left_out_whole()
    {
        Transition[] lines = [.. Exact.Lines.Where(line => line.Isotopologue == 0 || line is { VUpper: 1, JUpper: < 12 })];
        var reference = new ReferenceFit(FitTrials.Request(new([Exact.Reference, new("27Al", "3H")], lines, 0, 0)));
        Assert.Equal(lines.Select(line => line.Isotopologue == 0), reference.Kept);
        Assert.Contains(reference.Warnings, warning => warning.Contains("27Al-3H") && warning.Contains("check their isotopes"));
    }

    [Fact]
    public void A_correction_that_rests_on_one_wrong_line_is_doubted()
    {
        Transition lone = Exact.Lines.First(line => line is { Isotopologue: 1, VUpper: 1 });
        Transition[] lines = [.. Exact.Lines.Where(line => line.Isotopologue == 0), lone with { Wavenumber = lone.Wavenumber + 6.5 }];
        var reference = new ReferenceFit(FitTrials.Request(Exact with { Lines = lines }) with { KeepsSuspects = true });
        string[] warnings = new TransitionFit(reference, new(4, null, 3, SimulatedLines.RRef, [0, 2, 0, 0])).Warnings;
        Assert.Contains(warnings, warning => warning.Contains("27Al-2H has only 1 fitted line"));
        Assert.Contains(warnings, warning => warning.Contains("larger than real Born-Oppenheimer corrections"));
    }

    [Fact]
    public void Lines_without_noise_give_limits_of_half_those_with_it()
    {
        static TransitionFit Fit(TransitionSet lines) =>
            new(new ReferenceFit(FitTrials.Request(lines)), new(4, null, 3, SimulatedLines.RRef, [0, 2, 0, 0]));
        static double OfRe(TransitionFit fit) => fit.Parameters.Single(one => one.Variable.Name == "re").Limit.Value;
        var (smooth, noisy) = (Fit(Exact), Fit(Truth.Measured(0).Lines));
        Assert.Equal(0.5, OfRe(smooth) / OfRe(noisy), 0.06);
        Assert.Contains(smooth.Warnings, warning => warning.Contains("less than half their uncertainties"));
    }
}
