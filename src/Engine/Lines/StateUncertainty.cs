using System.Collections.Concurrent;
using Sweep.Engine.Methods;

namespace Sweep.Engine.Lines;

/// <summary>What the points behind a state's curve leave uncertain in its levels and wavefunctions. Nothing, for a formula.</summary>
internal sealed class StateUncertainty
{
    private readonly RovibrationalLevels state;

    private readonly ConcurrentDictionary<int, double[]> boundsAtJ = new();
    private readonly Lazy<(double[] Bounds, IReadOnlyList<string> Warnings)> atLowestJ;
    private readonly Lazy<PerturbedCurve[]> draws;

    public StateUncertainty(RovibrationalLevels state)
    {
        (this.state, atLowestJ) = (state, new(JudgeLowestJ));
        draws = new(() => PerturbedCurve.Draw(state.Molecule.Potential, seed: state.IsExcited ? 1 : 0));
    }

    /// <summary>Those of the curve, and of its levels at the lowest J.</summary>
    public IReadOnlyList<string> Warnings => atLowestJ.Value.Warnings;

    public bool IsKnown => Bounds.Length > 0;

    /// <summary>The bound on the lowest level, in cm-1; null for a formula.</summary>
    public double? OfLowest => IsKnown ? Bounds[0] : null;

    public PerturbedCurve[] Draws => draws.Value;

    /// <summary>For each level of the lowest J: the largest bound on it or on any below.</summary>
    private double[] Bounds => atLowestJ.Value.Bounds;

    /// <summary>
    /// In cm-1; null for a formula. A rotating level stays within the distances that the next level up at the lowest J covers,
    /// and so takes that level's bound.
    /// </summary>
    public double? Of(int j, int index)
    {
        if (!IsKnown)
            return null;

        // The bound of a fitted form or a cubic is little more than its known error, which leaves no room for that shortcut.
        if (state.Molecule.Potential.Uncertainty!.Likeliest != state.Molecule.Potential)
        {
            double[] own = boundsAtJ.GetOrAdd(j, _ => new Auto().Solve(state.Molecule.AtJ(j)).Uncertainties ?? []);
            if (index < own.Length)
                return own[index];
        }

        int found = Array.BinarySearch(state.At(state.Molecule.Omega), state.Lowest(j, index + 1)[index]);
        return Math.Max(Bounds[Math.Min(Bounds.Length - 1, found < 0 ? ~found : found)], state.ResonanceAt(j, index)?.Uncertainty ?? 0);
    }

    private (double[], IReadOnlyList<string>) JudgeLowestJ()
    {
        if (state.Molecule.Potential.Uncertainty is null)
            return ([], [.. state.Molecule.Potential.Warnings]);
        Spectrum lowest = new Auto().Solve(state.Molecule.AtJ(state.Molecule.Omega));
        double[] bounds = [.. lowest.Uncertainties ?? []];
        for (int v = 1; v < bounds.Length; v++)
            bounds[v] = Math.Max(bounds[v], bounds[v - 1]);
        return (bounds, lowest.Warnings);
    }
}
