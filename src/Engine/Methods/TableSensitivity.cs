using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.States;

namespace Sweep.Engine.Methods;

/// <summary>Says how far the levels of a table rest on what lies between and beyond its points.</summary>
internal static class TableSensitivity
{
    /// <summary>A level with more probability than this outside the points is said to lean on extrapolation.</summary>
    private const double Leaning = 1e-3;

    public static void Add(Spectrum spectrum, Tabulated table, IReadOnlyList<BoundState> states, Func<Molecule, double[]> solve)
    {
        Tabulated other = table.WithLocalPolynomials();
        double[] levels = solve(spectrum.Molecule.With(other));
        double[] shifts = [.. levels.Zip(spectrum.FromLimit, (moved, spline) => other.De + moved - (table.De + spline))];
        spectrum.InterpolationShifts = shifts;
        if (shifts.Length > 0)
        {
            int worst = Enumerable.Range(0, shifts.Length).MaxBy(v => Math.Abs(shifts[v]));
            spectrum.Notes.Add(
                Invariant($"the levels depend on the interpolation by up to {Math.Abs(shifts[worst]):G2} cm-1, at v = {worst}")
            );
        }

        if (levels.Length != states.Count)
            spectrum.Notes.Add(Invariant($"another interpolation gives {levels.Length} levels instead of {states.Count}"));

        double first = table.Kinks[0],
            last = table.Kinks[^1];
        double[] fractions = spectrum.ExtrapolatedFractions = [.. states.Select(state => state.ProbabilityOutside(first, last))];
        int[] leaning = [.. Enumerable.Range(0, fractions.Length).Where(v => fractions[v] > Leaning)];
        if (leaning.Length > 0)
            spectrum.Notes.Add(
                Invariant(
                    $"levels that lean on extrapolation outside r = {first:G4} to {last:G4} angstrom: v = {LevelRanges.Describe(leaning)}"
                )
            );
    }
}
