using MathNet.Numerics.Distributions;
using Sweep.Engine.Quantities;
using Sweep.Engine.Transitions;

namespace Sweep.Engine.Tests.Transitions;

/// <summary>Fits to simulated lines, scored against the truth.</summary>
internal static class FitTrials
{
    public static TransitionRequest Request(TransitionSet lines, bool knowsDepth = true) =>
        new(lines, ExpandedMorse.Form, ParameterSet.Empty)
        {
            Fixed = knowsDepth ? ParameterSet.Of(("de", SimulatedLines.De)) : ParameterSet.Empty,
        };

    /// <summary>An extended Rydberg curve of about AlH's frequency and anharmonicity, drawn again if it has no inner wall.</summary>
    public static SimulatedLines OtherForm(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            double a1 = ContinuousUniform.Sample(random, 2.3, 2.9);
            Func<double, double> curve = SimulatedLines.ExtendedRydberg(
                a1,
                a1 * a1 / 2 - ContinuousUniform.Sample(random, 1.5, 1.8),
                ContinuousUniform.Sample(random, 0.3, 0.8)
            );
            if (curve(SimulatedLines.Innermost) > 0)
                return new(curve);
        }
    }

    /// <summary>Each unseen level's error, over the uncertainty that a search gives it.</summary>
    public static double[] Misses(SimulatedLines truth, int seed, bool knowsDepth, ModelAxes axes)
    {
        var reference = new ReferenceFit(Request(truth.Measured(seed).Lines, knowsDepth));
        return
        [
            .. from level in new ModelSearch(reference, axes.Models(reference), threads: 1).Predictions
            where !level.IsSeen
            select Math.Abs(level.TermValue - truth.TermValue(level.Level)) / level.Uncertainty,
        ];
    }
}
