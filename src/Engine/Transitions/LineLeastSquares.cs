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

    private const double LeastDamping = 1e-9;
    private const double MostDamping = 30;
    private const double DampingRise = 5;
    private const int MostStepsOnOneSolve = 40;
    private const int MostSolves = 25;

    /// <summary>A wall that turns over must clear the highest level by this share of De.</summary>
    private const double Clearance = 0.01;

    private double damping;

    public FitVariable[] Variables => variables;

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
        if (!(problem.Gain > enough * Variance(problem.Misfit, weights)))
            return null;
        return Trials(problem, from, solved).FirstOrDefault(trial => Misfit(solved.EnergiesOn(trial), trial, weights) < problem.Misfit);
    }

    /// <summary>One step, judged by a solve of each trial; null if none gains.</summary>
    public SolvedLevels? SolvedStep(SolvedLevels solved, double[] weights) =>
        Trials(Linearise(solved, solved.Curve, weights), solved.Curve, solved)
            .Select(TrySolve)
            .FirstOrDefault(next => next is not null && IsBetter(next, solved, weights));

    /// <summary>The best curve for the kept lines, and whether it is a true minimum.</summary>
    /// <param name="near">The levels of the start, or of a curve that fits the lines well.</param>
    public (SolvedLevels Levels, bool Converged) Minimise(SolvedLevels near, TrialCurve start, bool[] kept)
    {
        double[] WeightsAt(SolvedLevels levels) => equations.PlainWeights(equations.Offsets(levels.Energies), kept);
        SolvedLevels solved = TrySolve(Descend(near, start, WeightsAt(near))) ?? LevelSolver.Solve(start, equations.Levels);
        for (int solves = 1; solves < MostSolves; solves++)
        {
            double[] weights = WeightsAt(solved);
            TrialCurve proposed = Descend(solved, solved.Curve, weights);
            if (proposed == solved.Curve)
                break;
            SolvedLevels? next = TrySolve(proposed) is { } tried && IsBetter(tried, solved, weights) ? tried : SolvedStep(solved, weights);
            if (next is null)
                break;
            double before = Misfit(solved.Energies, solved.Curve, weights);
            solved = next;
            if (Math.Abs(before - Misfit(solved.Energies, solved.Curve, weights)) < Settled * Variance(before, weights))
                break;
        }

        LinearProblem last = Linearise(solved, solved.Curve, WeightsAt(solved));
        return (solved, last.Gain < Unsettled * Variance(last.Misfit, WeightsAt(solved)));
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

    /// <summary>Ever shorter steps. The damping of the one that is taken is eased for the next time.</summary>
    private IEnumerable<TrialCurve> Trials(LinearProblem problem, TrialCurve from, SolvedLevels solved)
    {
        for (double tried = damping; tried < MostDamping; tried = Math.Max(LeastDamping, DampingRise * tried))
        {
            stopping.ThrowIfCancellationRequested();
            damping = tried > LeastDamping ? tried / (DampingRise * DampingRise) : 0;
            double[] values = problem.Step(tried);
            RidgeQr.AddTo(values, 1, ValuesOf(from));
            if (values.All(double.IsFinite) && from.TryWith(FitVariable.Set(from.Values, variables, values)) is { } trial)
            {
                if (Clears(trial, solved) || !Clears(from, solved))
                    yield return trial;
            }
        }

        damping = 0;
    }

    /// <summary>Whether its wall rises above all the levels, which are placed by their height above the minimum.</summary>
    public static bool Clears(TrialCurve trial, SolvedLevels solved) =>
        trial.Potential.Ceiling == 0
        || trial.Potential.De + trial.Potential.Ceiling > solved.Highest + (1 + Clearance) * solved.Curve.Potential.De;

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
