using MathNet.Numerics.Distributions;
using Sweep.Engine.Potentials;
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

    /// <summary>An extended Rydberg curve of about AlH's frequency and anharmonicity.</summary>
    public static SimulatedLines OtherForm(int seed)
    {
        var random = new Random(seed);
        double a1 = ContinuousUniform.Sample(random, 2.3, 2.9);
        return new(
            SimulatedLines.ExtendedRydberg(
                a1,
                a1 * a1 / 2 - ContinuousUniform.Sample(random, 1.5, 1.8),
                ContinuousUniform.Sample(random, 0.3, 0.8)
            )
        );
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
