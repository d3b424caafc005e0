using Sweep.Engine.Curves;
using Sweep.Engine.Methods.Elements;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.States;

namespace Sweep.Engine.Methods;

/// <summary>Says how far the levels of a table can be trusted, given what lies between and beyond its points.</summary>
/// <param name="run">The run of J that this solve belongs to, if any.</param>
internal sealed class TableTrust(Spectrum spectrum, Tabulated table, IReadOnlyList<BoundState> states, RotationalRun? run)
{
    /// <summary>A level with more probability than this outside the points is said to lean on extrapolation.</summary>
    private const double Leaning = 1e-3;

    /// <summary>First order holds for a level while its binding is this many times its uncertainty.</summary>
    private const double FirmlyBound = 10;

    /// <summary>A level may be lost if, to first order, its binding may fall by this many times itself.</summary>
    private const double Unbinding = 2;

    private readonly Molecule molecule = spectrum.Molecule;
    private readonly double[] energies = Array.ConvertAll(spectrum.FromLimit, energy => table.De + energy);

    /// <summary>The levels above the minimum on another curve; null if it has none to give.</summary>
    private double[]? LevelsOn(Potential? curve)
    {
        try
        {
            return curve is null
                ? null
                : Array.ConvertAll(new Auto().Converge(molecule.With(curve), run, out _).FromLimit, energy => curve.De + energy);
        }
        catch (Exception error) when (error is InvalidInputException or BreakdownException)
        {
            return null; // too many levels, or too rough
        }
    }

    /// <summary>
    /// Gives uncertainties to the levels of a spline or a fitted form: each is as wrong as it is far from the smooth
    /// curve's. One that the smooth curve lacks may lie anywhere above its last.
    /// </summary>
    /// <returns>The levels of the smooth curve.</returns>
    public static Spectrum Against(Spectrum spectrum, Tabulated smooth)
    {
        Spectrum better = new Auto().Solve(spectrum.Molecule.With(smooth));
        double Bound(double energy, int v) =>
            better.Levels.ElementAtOrDefault(v) is { } level
                ? Math.Abs(energy - level.Energy) + level.Uncertainty!.Value
                : Math.Max(Math.Abs(energy - smooth.De - smooth.Ceiling), Math.Abs(energy - smooth.De))
                    + Math.Min(smooth.Analysis!.DeBound, smooth.De);
        spectrum.Uncertainties = [.. spectrum.FromLimit.Select((energy, v) => Bound(spectrum.Molecule.Potential.De + energy, v))];
        spectrum.CountRange = (
            Math.Min(better.FewestLevels, spectrum.ExpectedCount),
            better.MostLevels is { } most ? Math.Max(most, spectrum.ExpectedCount) : null
        );
        spectrum.NextPoints = better.NextPoints;
        return better;
    }

    /// <summary>To first order, bounds on the energies of any states on a curve, by what some points allow.</summary>
    public static double[] Bounds(IReadOnlyList<BoundState> states, Potential curve, ScanAnalysis analysis)
    {
        Interpretation reading = analysis.Reading;
        double re = analysis.Curve.Re;
        double[] departures = LevelDeviations.Means(states, r =>
                Math.Abs(curve.Energy(r) - analysis.Curve.Energy(r)) is var gap && double.IsFinite(gap) ? gap : 0
            ),
            walls = LevelDeviations.Means(states, analysis.Curve.Departure),
            shifts = LevelDeviations.Means(states, r => reading.Disagreement(re, r));
        return
        [
            .. LevelDeviations
                .Of(states, reading.Best, re)
                .Select((deviation, v) => reading.Bound(deviation, shifts[v]) + departures[v] + Math.Abs(walls[v])),
        ];
    }

    public void Add()
    {
        if (table.Curve is CubicCurve)
            JudgeCubic();
        else
            JudgeSmooth(table.Analysis!);

        double[] used = table.Curve is CubicCurve ? table.R : table.Analysis!.Scan.R;
        double Outside(double r) =>
            r < used[0] || r > used[^1] ? 1
            : r == used[0] || r == used[^1] ? 0.5
            : 0;
        double[] fractions = spectrum.ExtrapolatedFractions = LevelDeviations.Means(states, Outside);
        int[] leaning = [.. Enumerable.Range(0, fractions.Length).Where(v => fractions[v] > Leaning)];
        if (leaning.Length > 0)
            spectrum.Notes.Add(
                Invariant(
                    $"levels that lean on extrapolation outside r = {used[0]:G4} to {used[^1]:G4} angstrom: v = {LevelRanges.Describe(leaning)}"
                )
            );
    }

    private void JudgeCubic()
    {
        double[] levels = LevelsOn(table.Others.Rival) ?? [],
            shifts = spectrum.InterpolationShifts = [.. levels.Zip(energies, (moved, spline) => moved - spline)];
        if (shifts.Length > 0)
        {
            int worst = Enumerable.Range(0, shifts.Length).MaxBy(v => Math.Abs(shifts[v]));
            spectrum.Notes.Add(
                Invariant($"the levels depend on the interpolation by up to {Math.Abs(shifts[worst]):G2} cm-1, at v = {worst}")
            );
        }

        if (levels.Length != states.Count)
            spectrum.Notes.Add(Invariant($"another interpolation gives {levels.Length} levels instead of {states.Count}"));
        if (table.Smooth is { } smooth)
            Against(spectrum, smooth);
    }

    private void JudgeSmooth(ScanAnalysis analysis)
    {
        Interpretation reading = analysis.Reading;
        double[] departures = LevelDeviations.Means(states, analysis.Curve.Departure);
        bool capped = table.Ceiling < 0;
        double[][] deviations = LevelDeviations.Of(states, reading.Best, table.Re);
        Potential? rivalCurve = table.Others.Rival;
        double[] rival = LevelsOn(rivalCurve) ?? [];
        spectrum.InterpolationShifts = [.. rival.Zip(energies, (moved, level) => moved - level)];
        double Shift(int v) =>
            v < rival.Length ? rival[v] - energies[v]
            : capped || rivalCurve is null ? 0
            : rivalCurve.De - energies[v];
        double[] bounds = spectrum.Uncertainties = [
            .. deviations.Select(
                (deviation, v) => reading.Bound(deviation, Shift(v)) + Math.Abs(departures[v]) + spectrum.ErrorEstimates![v]
            ),
        ];

        if (!capped && reading.RivalWeight == 1 && rivalCurve is not null)
            spectrum.Alternatives.Add(rivalCurve);
        if (!capped)
            CountLevels(analysis, deviations, bounds, reading.RivalWeight == 1 && rivalCurve is not null ? rival.Length : states.Count);
        else if (!analysis.LimitIsKnown)
            spectrum.CountRange = (states.Count, null);

        spectrum.NextPoints = NextPoints.For(
            reading.Best,
            deviations.Length > 0 ? deviations : [reading.Best.Rise(table.Re, double.PositiveInfinity)],
            analysis.CutShort
        );
    }

    /// <summary>Solves the curves that bind most and least, which also bound the levels that are too near the limit for first order.</summary>
    private void CountLevels(ScanAnalysis analysis, double[][] deviations, double[] bounds, int rivalCount)
    {
        Posterior best = analysis.Reading.Best;
        var (fewest, most) = (Math.Min(rivalCount, states.Count), Math.Max(rivalCount, states.Count));
        double[] firstOrder = [.. bounds];
        foreach (Potential moved in table.Others.Extremes)
        {
            if (LevelsOn(moved) is not { } levels)
                continue;
            spectrum.Alternatives.Add(moved);
            (fewest, most) = (Math.Min(fewest, levels.Length), Math.Max(most, levels.Length));
            for (int v = 0; v < bounds.Length; v++)
            {
                if (-spectrum.FromLimit[v] < FirmlyBound * firstOrder[v])
                    bounds[v] = Math.Max(bounds[v], Math.Abs((v < levels.Length ? levels[v] : moved.De) - energies[v]));
            }
        }

        double[] depth = best.Rise(table.Re, double.PositiveInfinity);
        bool IsSurelyBound(int v) =>
            Posterior.Bound([.. depth.Zip(deviations[v], (de, level) => de - level)]) < -Unbinding * spectrum.FromLimit[v];
        fewest = Enumerable.Range(0, fewest).TakeWhile(IsSurelyBound).Count();
        spectrum.CountRange = (fewest, most);
        if (fewest < most)
            spectrum.Notes.Add(Invariant($"the points leave the number of levels in doubt: there are from {fewest} to {most}"));
    }
}
