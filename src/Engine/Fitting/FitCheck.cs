using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;
using Sweep.Engine.States;

namespace Sweep.Engine.Fitting;

/// <summary>Compares the levels of a fitted form with those of the points that it was fitted to.</summary>
internal static class FitCheck
{
    /// <summary>A form's levels are far off when one misses by this share of the lowest spacing, beyond its uncertainty.</summary>
    private const double FarShare = 0.01;

    /// <summary>A warning if they are far apart; otherwise null.</summary>
    public static string? Misfit(Fit fit, double reducedMass)
    {
        if (fit.Own is null)
            return null;
        try
        {
            Molecule formula = new(fit.Potential.FittedTo(null), reducedMass),
                points = new(fit.Own, reducedMass);
            IReadOnlyList<Level> fitted = new Auto().Solve(formula).Levels,
                own = new Auto().Solve(points).Levels;
            var misses = own.Zip(fitted, (level, other) =>
                    (level.V, Miss: Math.Abs(other.Energy - level.Energy), Bound: level.Uncertainty!.Value)
                )
                .ToArray();
            if (misses.Length == 0 || misses.Max(level => level.Miss - level.Bound) < FarShare * 2 * own[0].Energy)
                return null;

            var worst = misses.MaxBy(level => level.Miss - level.Bound);
            string Summary(Molecule molecule, int count) =>
                Invariant($"omega_e = {new SpectroscopicConstants(molecule).OmegaE:F1}")
                + (fit.Own.LimitIsKnown ? Invariant($" and {count} levels") : "");
            return $"the fitted curve's levels are up to {Digits.Rough(worst.Miss)} cm-1 from those of the points themselves, "
                + $"at v = {worst.V}. "
                + (own.Count < 3 ? "" : $"It gives {Summary(formula, fitted.Count)}, and the points {Summary(points, own.Count)}. ")
                + "To follow the points exactly, solve them with no fitted form";
        }
        catch (Exception error) when (error is InvalidInputException or BreakdownException)
        {
            return null; // the solve itself will report it
        }
    }
}
