using Sweep.Engine.Quantities;
using Sweep.Engine.Resonances;
using Sweep.Engine.Transitions;

namespace Sweep.Engine.Tests.Transitions;

/// <summary>The levels and derivatives that a fit to lines rests on.</summary>
public sealed class FitLevelTests
{
    private static readonly SimulatedLines Truth = new(SimulatedLines.Emo);
    private static readonly TransitionSet Lines = Truth.Exact();

    private static readonly ParameterSet Values = ParameterSet.Of(
        ("de", SimulatedLines.De),
        ("re", SimulatedLines.Re),
        ("beta", SimulatedLines.Beta),
        ("q", 3.0),
        ("r_ref", SimulatedLines.RRef),
        ("adiabatic_2", new[] { 0, SimulatedLines.Adiabatic })
    );

    [Fact]
    public void The_levels_of_both_isotopologues_are_Numerovs()
    {
        LevelList levels = new LineEquations(Lines).Levels;
        Check.Values(
            levels.Labels.Select(Truth.FromLimit),
            LevelSolver.Solve(new(Lines, ExpandedMorse.Form, Values), levels).Energies,
            2e-6
        );
    }

    [Fact]
    public void Derivatives_from_the_wavefunctions_are_those_of_differences()
    {
        var curve = new TrialCurve(Lines, ExpandedMorse.Form, Values.With("centrifugal_2", new[] { 0, 4e-4 }));
        var levels = new LevelList([new(0, 0, 0), new(0, 9, 25), new(1, 4, 3), new(1, 14, 40)]);
        FitVariable[] variables = FitVariable.AllOf(curve.Form, curve.Values);
        foreach (var (variable, found) in variables.Zip(LevelSolver.Solve(curve, levels).Derivatives(curve, variables)))
        {
            double step = 0.1 / found.Max(Math.Abs);
            double[] At(double move) =>
                LevelSolver.Solve(curve.With(variable.Set(curve.Values, variable.In(curve.Values) + move)), levels).Energies;
            Check.Values(At(step).Zip(At(-step), (above, below) => (above - below) / 2), found.Select(slope => slope * step), 5e-6);
        }
    }

    [Fact]
    public void A_level_above_the_limit_lies_at_its_pole()
    {
        var curve = new TrialCurve(Lines, ExpandedMorse.Form, Values);
        IReadOnlyList<Resonance> poles = new Quasibound(curve.MoleculeOf(1, 70)).Levels;
        Assert.InRange(poles.Count, 3, 30);
        SolvedLevels solved = LevelSolver.Solve(curve, new LevelList(poles.SkipLast(1).Select(pole => new LevelLabel(1, pole.V, 70))));
        Check.Values(poles.SkipLast(1).Select(pole => pole.AboveLimit), solved.Energies, 1e-5);
    }

    [Fact]
    public void Free_upper_levels_and_a_binding_energy_give_the_depth_too()
    {
        Transition[] series =
        [
            .. from j in new[] { 3, 9, 17 }
            from isotopologue in new[] { 0, 1 }
            from v in Enumerable.Range(0, SimulatedLines.HighestV + 1)
            from lowerJ in new[] { j - 1, j + 1 }
            let lower = Truth.FromLimit(new(isotopologue, v, lowerJ))
            select new Transition(0, isotopologue, LineKind.FreeUpper, -1, -1, v, lowerJ, 1000 * j - lower, 1e-4)
            {
                FreeLevel = 2 * j + isotopologue,
            },
        ];
        Transition binding = new(0, 0, LineKind.Binding, -1, -1, 2, 0, -Truth.FromLimit(new(0, 2, 0)), 1e-3);
        var request = FitTrials.Request(Lines with { Lines = [.. series, binding] }, knowsDepth: false) with
        {
            Fixed = ParameterSet.Of(("u2_0", 0.0)),
        };

        var fit = new TransitionFit(new ReferenceFit(request), new(4, null, 3, SimulatedLines.RRef, [0, 2, 0, 0]));

        Assert.Equal((73, 7 + 6), (fit.Score.Lines, fit.Score.Parameters));
        Assert.InRange(fit.Score.Rms, 0, 0.02);
        Assert.Equal(SimulatedLines.De, fit.Curve.Values["de"], 1e-3);
        Check.Values(SimulatedLines.Beta, fit.Curve.Values.List("beta"), 1e-5);
    }
}
