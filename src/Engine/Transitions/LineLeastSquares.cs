using Sweep.Engine.Curves;

namespace Sweep.Engine.Transitions;

/// <summary>
/// Levenberg-Marquardt for a curve against lines. Most steps are judged by first-order energies on the densities of the last
/// solve, so that a fit needs only a few solves. At the minimum those energies and their derivatives are exact.
/// </summary>
internal sealed class LineLeastSquares(LineEquations equations, FitVariable[] variables, Prior? prior, CancellationToken stopping)
{
    /// <summary>A step that would gain less than this many variances of a line is not worth taking.</summary>
    private const double Settled = 2e-3;

    /// <summary>A fit that could still gain more than this many has not converged.</summary>
    private const double Unsettled = 0.5;

    /// <summary>Lines that are exact would otherwise be fitted down to the last rounding error.</summary>
    private const double LeastVariance = 1e-2;

    /// <summary>A step that gains less than this many is so short that its first-order energies need no solve to confirm them.</summary>
    private const double Trusted = 3;

    /// <summary>Above this variance of a line, the scale of gains is this share of the whole misfit.</summary>
    private const double FarOff = 100;

    private const double FarOffShare = 0.05;

    /// <summary>A model that can hardly follow the lines would creep on for ever. Sound fits try a few dozen curves.</summary>
    private const int MostTrials = 400;

    /// <summary>A step that wins less than this share of what it might counts as so many trials.</summary>
    private const double Creeping = 0.02;

    private const int TrialsInCreep = 40;

    private const double LeastDamping = 1e-9;
    private const double MostDamping = 30;
    private const double DampingRise = 8;
    private const int MostStepsOnOneSolve = 40;
    private const int MostReturns = 3;
    private const int MostSolves = 25;

    /// <summary>A wall that turns over must clear the highest level by this share of De.</summary>
    private const double Clearance = 0.01;

    private double damping;
    private int trials;

    public FitVariable[] Variables => variables;

    /// <summary>Allows the full number of trial curves again, for a new problem.</summary>
    public void Restart() => trials = 0;

    /// <summary>The variance of a weighted line, as the misfit shows it.</summary>
    public static double Variance(double misfit, double[] weights) => Math.Max(LeastVariance, misfit / weights.Count(w => w > 0));

    public LinearProblem Linearise(SolvedLevels solved, TrialCurve at, double[] weights)
    {
        double[][] columns = solved.Derivatives(at, variables);
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = equations.Weighted(equations.Differences(columns[j]), weights, prior?.Count ?? 0);
            prior?.Columns[j].CopyTo(columns[j], equations.Count);
        }

        return new LinearProblem(columns, Residuals(solved.EnergiesOn(at), at, weights));
    }

    /// <summary>One step, judged to first order; null if none is worth taking, or none gains.</summary>
    /// <param name="enough">The least gain, in variances of a line, that is worth a step.</param>
    public TrialCurve? Step(SolvedLevels solved, TrialCurve from, double[] weights, double enough = Settled)
    {
        LinearProblem problem = Linearise(solved, from, weights);
        if (!(problem.Gain > enough * Scale(problem.Misfit, weights)))
            return null;
        foreach (var (first, tried) in Trials(problem, from, solved))
        {
            // The valley of good fits is narrow and curved. A long step leaves it, and the next few come back further along.
            TrialCurve? trial = first;
            double last = double.PositiveInfinity;
            for (int returns = 0; trial is not null; returns++)
            {
                double misfit = Misfit(solved.EnergiesOn(trial), trial, weights);
                if (misfit < problem.Misfit)
                {
                    trials += problem.Misfit - misfit < Creeping * problem.Gain ? TrialsInCreep : 0;
                    return trial;
                }

                if (returns == MostReturns || !(misfit < last))
                    break;
                (trial, last) = (Moved(trial, Linearise(solved, trial, weights).Step(tried), solved), misfit);
            }
        }

        return null;
    }

    /// <summary>One step, judged by a solve of each trial; null if none gains.</summary>
    public SolvedLevels? SolvedStep(SolvedLevels solved, double[] weights) =>
        Trials(Linearise(solved, solved.Curve, weights), solved.Curve, solved)
            .Select(trial => TrySolve(trial.Curve))
            .FirstOrDefault(next => next is not null && IsBetter(next, solved, weights));

    /// <summary>The best curve for the kept lines, and whether it is a true minimum.</summary>
    /// <param name="near">The levels of the start, or of a curve that fits the lines well.</param>
    public (SolvedLevels Levels, bool Converged) Minimise(SolvedLevels near, TrialCurve start, bool[] kept)
    {
        double[] WeightsAt(SolvedLevels levels) => equations.PlainWeights(equations.Offsets(levels.Energies), kept);
        Restart();
        SolvedLevels solved = TrySolve(Descend(near, start, WeightsAt(near))) ?? LevelSolver.Solve(start, equations.Levels);
        for (int solves = 1; solves < MostSolves; solves++)
        {
            double[] weights = WeightsAt(solved);
            TrialCurve proposed = Descend(solved, solved.Curve, weights);
            if (proposed == solved.Curve)
                break;
            double before = Misfit(solved.Energies, solved.Curve, weights);
            SolvedLevels foretold = solved.MovedTo(proposed);
            if (before - Misfit(foretold.Energies, proposed, weights) < Trusted * Math.Min(1, Variance(before, weights)))
                (solved, solves) = (foretold, MostSolves);
            else if (
                (TrySolve(proposed) is { } tried && IsBetter(tried, solved, weights) ? tried : SolvedStep(solved, weights)) is { } next
            )
                solved = next;
            if (Math.Abs(before - Misfit(solved.Energies, solved.Curve, weights)) < Settled * Scale(before, weights))
                break;
        }

        LinearProblem last = Linearise(solved, solved.Curve, WeightsAt(solved));
        return (solved, last.Gain < Unsettled * Scale(last.Misfit, WeightsAt(solved)));
    }

    public double Misfit(double[] energies, TrialCurve at, double[] weights) =>
        Residuals(energies, at, weights) is var residuals ? RidgeQr.Dot(residuals, residuals) : 0;

    /// <summary>The best curve by first-order energies.</summary>
    public TrialCurve Descend(SolvedLevels solved, TrialCurve curve, double[] weights)
    {
        for (int steps = 0; steps < MostStepsOnOneSolve && Step(solved, curve, weights) is { } next; steps++)
            curve = next;
        return curve;
    }

    /// <summary>What gains are measured against. A fit that is far off anyway needs fewer digits.</summary>
    private static double Scale(double misfit, double[] weights) =>
        Variance(misfit, weights) is var variance && variance > FarOff ? Math.Max(variance, FarOffShare * misfit) : variance;

    /// <summary>Ever shorter steps. The damping of the one that is taken is eased for the next time.</summary>
    private IEnumerable<(TrialCurve Curve, double Damping)> Trials(LinearProblem problem, TrialCurve from, SolvedLevels solved)
    {
        for (double tried = damping; tried < MostDamping && trials < MostTrials; tried = Math.Max(LeastDamping, DampingRise * tried))
        {
            stopping.ThrowIfCancellationRequested();
            damping = tried > LeastDamping ? tried / (DampingRise * DampingRise) : 0;
            if (Moved(from, problem.Step(tried), solved) is { } trial)
                yield return (trial, tried);
        }

        damping = 0;
    }

    /// <summary>Null if the step gives no curve, or brings a wall down among the levels.</summary>
    private TrialCurve? Moved(TrialCurve from, double[] step, SolvedLevels solved)
    {
        trials++;
        RidgeQr.AddTo(step, 1, ValuesOf(from));
        TrialCurve? trial = step.All(double.IsFinite) ? from.TryWith(FitVariable.Set(from.Values, variables, step)) : null;
        return trial is not null && (Clears(trial, solved) || !Clears(from, solved)) ? trial : null;
    }

    /// <summary>Whether both its walls rise above all the levels, which are placed by their height above the minimum.</summary>
    public static bool Clears(TrialCurve trial, SolvedLevels solved) =>
        trial.SoundUpTo == 0 || trial.Potential.De + trial.SoundUpTo > solved.Highest + (1 + Clearance) * solved.Curve.Potential.De;

    /// <summary>Lines whose levels one of the two lacks are left out of the comparison, if they are few.</summary>
    private bool IsBetter(SolvedLevels next, SolvedLevels present, double[] weights)
    {
        const double MostLost = 0.05;
        double[] offsets = equations.Offsets(next.Energies),
            common = [.. weights.Select((weight, i) => double.IsFinite(offsets[i]) ? weight : 0)];
        return common.Count(weight => weight > 0) >= (1 - MostLost) * weights.Count(weight => weight > 0)
            && Misfit(next.Energies, next.Curve, common) < Misfit(present.Energies, present.Curve, common);
    }

    private SolvedLevels? TrySolve(TrialCurve trial)
    {
        const int TrialsInSolve = 8; // about its cost
        trials += TrialsInSolve;
        try
        {
            return LevelSolver.Solve(trial, equations.Levels);
        }
        catch (Exception error) when (error is BreakdownException or InvalidInputException)
        {
            return null;
        }
    }

    private double[] ValuesOf(TrialCurve curve) => Array.ConvertAll(variables, variable => variable.In(curve.Values));

    private double[] Residuals(double[] energies, TrialCurve at, double[] weights)
    {
        double[] residuals = equations.Weighted(equations.Offsets(energies), weights, prior?.Count ?? 0);
        prior?.WriteResiduals(ValuesOf(at), residuals.AsSpan(equations.Count));
        return residuals;
    }
}
