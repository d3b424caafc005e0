using Sweep.Engine.Potentials;

namespace Sweep.Engine.Curves;

/// <summary>The uncertainty of the likeliest curve through some points, from all the curves that they allow.</summary>
internal sealed class SmoothUncertainty(Tabulated table, ScanAnalysis analysis) : CurveUncertainty
{
    /// <summary>First order holds for a level while its binding is this many times its uncertainty.</summary>
    private const double FirmlyBound = 10;

    /// <summary>A level may be lost if, to first order, its binding may fall by this many times itself.</summary>
    private const double Unbinding = 2;

    private readonly Interpretation reading = analysis.Reading;

    public override Tabulated Likeliest => table;

    public override double? De => table.DeUncertainty;

    public override double? Re => table.ReUncertainty;

    public override double[] FirstOrder(LevelDensities states)
    {
        double[] walls = states.Means(analysis.Curve.Departure);
        double[] shifts = states.Means(r => reading.Disagreement(table.Re, r));
        double[][] deviations = LevelDeviations.Of(states, reading.Best, table.Re);
        return [.. deviations.Select((deviation, v) => reading.Bound(deviation, shifts[v]) + Math.Abs(walls[v]))];
    }

    public override double? OfSum(params (LevelDensities States, double[] Weights)[] terms)
    {
        double Disagreement(double r) => reading.Disagreement(table.Re, Math.Max(r, reading.Best.Basis.Innermost));
        var deviation = new double[reading.Best.Size];
        var (rival, departure) = (0.0, 0.0);
        foreach (var (states, weights) in terms)
        {
            foreach (var (level, weight) in LevelDeviations.Of(states, reading.Best, table.Re).Zip(weights))
                RidgeQr.AddTo(deviation, weight, level);
            rival += RidgeQr.Dot(weights, states.Means(Disagreement));
            departure += RidgeQr.Dot(weights, states.Means(analysis.Curve.Departure));
        }

        return reading.Bound(deviation, rival) + Math.Abs(departure);
    }

    public override LevelBounds Judge(CurveLevels levels, Func<Potential, CurveLevels> solve)
    {
        double[] energies = levels.Energies;
        double[] departures = levels.Densities.Value.Means(analysis.Curve.Departure);
        bool capped = table.Ceiling < 0;
        double[][] deviations = LevelDeviations.Of(levels.Densities.Value, reading.Best, table.Re);
        Potential? rivalCurve = table.Others.Rival;
        double[] rival = OtherCurves.Energies(rivalCurve, solve) ?? [];
        double Shift(int v) =>
            v < rival.Length ? rival[v] - energies[v]
            : capped || rivalCurve is null ? 0
            : rivalCurve.De - energies[v];
        double Bound(double[] deviation, int v) => reading.Bound(deviation, Shift(v)) + Math.Abs(departures[v]) + levels.ErrorEstimates[v];
        double[][] targets = deviations.Length > 0 ? deviations : [reading.Best.Rise(table.Re, double.PositiveInfinity)];
        double[] next = analysis.NextPoints.For(targets);
        bool rivalCounts = !capped && reading.RivalWeight == 1 && rivalCurve is not null;
        var bounds = new LevelBounds
        {
            Uncertainties = LevelDeviations.ByRank(levels.FromLimit, [.. deviations.Select(Bound)]),
            InterpolationShifts = [.. rival.Zip(energies, (moved, level) => moved - level)],
            CountRange = analysis.LimitIsKnown ? null : (levels.Count, null),
            Alternatives = rivalCounts ? [rivalCurve!] : [],
            NextPoints = next,
            Advice =
                next.Length == 0
                    ? null
                    : $"{NextPoints.Advice} add {(next.Length > 1 ? "points" : "a point")} near {Distances.Describe(next)}",
        };
        if (!capped)
            bounds = WithCount(bounds, levels, deviations, rivalCounts ? rival.Length : levels.Count, solve);
        return Extrapolation.AddTo(bounds, levels, analysis.Scan.R);
    }

    /// <summary>Solves the curves that bind most and least, which also bound the levels too near the limit for first order.</summary>
    private LevelBounds WithCount(
        LevelBounds firstOrder,
        CurveLevels levels,
        double[][] deviations,
        int rivalCount,
        Func<Potential, CurveLevels> solve
    )
    {
        var (fewest, most) = (Math.Min(rivalCount, levels.Count), Math.Max(rivalCount, levels.Count));
        double[] bounds = [.. firstOrder.Uncertainties!];
        List<Potential> alternatives = [.. firstOrder.Alternatives];
        foreach (Potential moved in table.Others.Extremes)
        {
            if (OtherCurves.Energies(moved, solve) is not { } energies)
                continue;
            alternatives.Add(moved);
            (fewest, most) = (Math.Min(fewest, energies.Length), Math.Max(most, energies.Length));
            for (int v = 0; v < bounds.Length; v++)
            {
                if (-levels.FromLimit[v] < FirmlyBound * firstOrder.Uncertainties[v])
                    bounds[v] = Math.Max(bounds[v], Math.Abs((v < energies.Length ? energies[v] : moved.De) - levels.Energies[v]));
            }
        }

        double[] depth = reading.Best.Rise(table.Re, double.PositiveInfinity);
        bool IsSurelyBound(int v) =>
            Posterior.Bound([.. depth.Zip(deviations[v], (de, level) => de - level)]) < -Unbinding * levels.FromLimit[v];
        fewest = Enumerable.Range(0, fewest).TakeWhile(IsSurelyBound).Count();
        return firstOrder with
        {
            Uncertainties = bounds,
            CountRange = (fewest, most),
            Alternatives = alternatives,
            Warnings =
                fewest < most ? [Invariant($"the points leave the number of levels in doubt: there are from {fewest} to {most}")] : [],
        };
    }
}
