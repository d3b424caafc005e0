namespace Sweep.Engine.Transitions;

/// <summary>
/// Finds misassigned lines by a curve that is flexible enough for all the others, so that no model's own shortcomings are put
/// down to the lines, and all models are fitted to the same ones.
/// </summary>
internal static class LineScreening
{
    /// <summary>A line is misassigned if it lies so many standard deviations from where the others put it.</summary>
    public const double Cut = 7;

    /// <summary>A line that the fit follows more closely than this cannot be checked by the others.</summary>
    private const double MostLeverage = 0.99;

    /// <summary>Where no other line is near, the curve's own error rests on its prior, and may be so many times what that says.</summary>
    private const double Leeway = 4;

    private const int MostRounds = 20;

    /// <returns>The lines that fit, and the flexible curve's plain fit to them.</returns>
    public static (bool[] Sound, SolvedLevels Levels) Of(LineEquations equations, ColdStart start)
    {
        SolvedLevels solved = start.Levels;
        Transition[] lines = equations.Data.Lines;
        var (weights, residuals) = equations.RobustWeights(equations.Offsets(solved.Energies), _ => 0);
        HashSet<int> alone = [.. equations.Alone(weights)];
        double[] scaled = [.. residuals.Select((residual, i) => Math.Abs(residual) / lines[i].Uncertainty)];

        // If the lines as a whole scatter by more than they claim, that scatter is the measure.
        double cut = Cut * Math.Max(1, LineEquations.RobustDeviation(scaled.Where((_, i) => !alone.Contains(i))));
        bool[] sound = Array.ConvertAll(scaled, size => size <= cut),
            dropped = new bool[lines.Length];
        TrialCurve curve = solved.Curve;
        bool isConfirmed = false;
        for (int round = 0; round < MostRounds; round++)
        {
            weights = equations.PlainWeights(equations.Offsets(solved.Energies), sound);
            start.LeastSquares.Restart();
            curve = start.LeastSquares.Descend(solved, curve, weights);
            double[] distances = Distances(equations, start.LeastSquares, solved, curve, weights);
            int worst = Enumerable.Range(0, lines.Length).MaxBy(i => sound[i] ? distances[i] : 0);
            int[] cleared = [.. Enumerable.Range(0, lines.Length).Where(i => !sound[i] && !dropped[i] && distances[i] <= cut)];
            if (distances[worst] > cut)
                (sound[worst], dropped[worst]) = (false, true);
            else if (cleared.Length > 0)
                Array.ForEach(cleared, i => sound[i] = true);
            else if (isConfirmed || !sound.Contains(false))
                break;
            else // No line is condemned on first-order energies alone.
                (solved, isConfirmed) = (LevelSolver.Solve(curve, equations.Levels), true);
        }

        return (sound, solved.MovedTo(curve));
    }

    /// <summary>Each line's distance from the fit to the other lines, in standard deviations of that distance.</summary>
    private static double[] Distances(
        LineEquations equations,
        LineLeastSquares fit,
        SolvedLevels solved,
        TrialCurve curve,
        double[] weights
    )
    {
        LinearProblem problem = fit.Linearise(solved, curve, weights);
        double[][] gradients = Array.ConvertAll(solved.Derivatives(curve, fit.Variables), ofLevels =>
            equations.Centre(equations.Differences(ofLevels), weights)
        );
        double[] residuals = equations.Centre(equations.Offsets(solved.EnergiesOn(curve)), weights),
            ofFreeLevel = new double[weights.Length],
            gradient = new double[gradients.Length];
        foreach (int[] group in equations.Groups)
        {
            double variance = 1 / group.Sum(i => weights[i] * weights[i]);
            Array.ForEach(group, i => ofFreeLevel[i] = variance);
        }

        for (int i = 0; i < residuals.Length; i++)
        {
            for (int j = 0; j < gradient.Length; j++)
                gradient[j] = gradients[j][i];
            double own = Math.Pow(equations.Data.Lines[i].Uncertainty, 2),
                fitted = Math.Pow(LinearProblem.Length(problem.Errors(gradient)), 2) + ofFreeLevel[i];
            residuals[i] =
                Math.Abs(residuals[i])
                / Math.Sqrt(
                    weights[i] == 0 ? own + Leeway * Leeway * fitted
                    : fitted < MostLeverage * own ? own - fitted
                    : own
                );
        }

        return residuals;
    }
}
