using MathNet.Numerics.Distributions;
using Sweep.Engine.Curves;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>A parameter of a fitted curve.</summary>
/// <param name="Limit">Its 95% confidence limit; null if it was held.</param>
internal sealed record FittedParameter(FitVariable Variable, double Value, double? Limit)
{
    public bool IsUndetermined => Limit > Math.Abs(Value);
}

/// <summary>One model fitted to lines, with its parameters rounded.</summary>
internal sealed class TransitionFit
{
    /// <summary>Exact lines would otherwise be given digits as fine as the rounding error.</summary>
    private const double LeastDeviation = 1e-3;

    /// <summary>A fit that stops short with residuals of so many uncertainties has found no curve worth giving.</summary>
    private const double Hopeless = 3e4;

    /// <exception cref="BreakdownException">This model cannot be fitted; the message says why.</exception>
    /// <exception cref="InvalidInputException">The given parameters make no curve.</exception>
    public TransitionFit(ReferenceFit reference, CurveModel model, CancellationToken stopping = default)
    {
        var (request, equations) = (reference.Request, reference.Equations);
        Model = model;
        ParameterSet values = request.FindsItsStart
            ? request.Given.With("de", reference.Depth).With("re", reference.Levels.Curve.Potential.Re)
            : request.Given;
        values = request.WithFixed(model.Shape(values));
        FitVariable[] variables = HeldParameters.Varied(request, values, reference.ReachesLimit);
        var fit = new LineLeastSquares(equations, variables, null, stopping);
        var (solved, converged) = request.FindsItsStart ? FromReference(reference, fit, values) : FromGiven(reference, fit, values);

        double[] weights = Weights(reference, solved);
        int lines = weights.Count(weight => weight > 0),
            freedom = equations.Independent(weights) - variables.Length;
        RequireEnough(reference, weights, variables.Length);
        double deviation = Math.Max(LeastDeviation, Math.Sqrt(fit.Misfit(solved.Energies, solved.Curve, weights) / freedom)),
            factor = StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Max(deviation, Math.Sqrt(ModelChoice.LeastVariance));
        if (!converged && deviation > Hopeless)
            throw new BreakdownException(
                Invariant(
                    $"no curve of this model came near the lines, whose residuals stayed at {deviation:0e0} times their uncertainties; "
                ) + (request.FindsItsStart ? "try a larger r_ref, or other terms or q" : "check the starting values")
            );
        SolvedLevels rounded = LevelSolver.Solve(SequentialRounding.Of(fit, solved, weights, deviation), equations.Levels);
        solved = Weights(reference, rounded).SequenceEqual(weights) ? rounded : solved;
        Curve = solved.Curve;

        LinearProblem problem = fit.Linearise(solved, Curve, weights);
        double[][] errors = [.. variables.Select((_, j) => problem.ErrorsOf(j))];
        double[] lengths = Array.ConvertAll(errors, LinearProblem.Length);
        Correlations =
        [
            .. errors.Select((one, j) => errors.Select((other, k) => RidgeQr.Dot(one, other) / (lengths[j] * lengths[k])).ToArray()),
        ];
        Parameters = Array.ConvertAll(FitVariable.AllOf(request.Form, Curve.Values), one => new FittedParameter(
            one,
            one.In(Curve.Values),
            Array.IndexOf(variables, one) is >= 0 and var j ? factor * lengths[j] : null
        ));
        (Residuals, Status) = Outcomes(reference, solved, weights);
        int lacking = Status.Where((status, i) => status == LineStatus.NoLevel && reference.Kept[i]).Count();
        Score = new FitScore(lines, lines - freedom, problem.Misfit, converged, Curve.SoundUpTo < 0, lacking);
        (Predictions, WiderLimits) = LevelPrediction.Of(reference, variables, solved, weights, Score, factor);
        Warnings = [.. reference.Warnings, .. FitWarnings.Of(reference, this)];
    }

    public CurveModel Model { get; }

    public TrialCurve Curve { get; }

    /// <summary>Every number among the curve's parameters, held or not.</summary>
    public FittedParameter[] Parameters { get; }

    /// <summary>Among the parameters that have a limit, in their order.</summary>
    public double[][] Correlations { get; }

    /// <summary>Calculated less observed for each line, in cm-1; NaN where there is none.</summary>
    public double[] Residuals { get; }

    public LineStatus[] Status { get; }

    public FitScore Score { get; }

    public PredictedLevel[] Predictions { get; }

    /// <summary>The limits of a fitted De and re, by their names, if the model had more terms.</summary>
    public Dictionary<string, double> WiderLimits { get; }

    public string[] Warnings { get; }

    private static (SolvedLevels, bool) FromReference(ReferenceFit reference, LineLeastSquares fit, ParameterSet values)
    {
        PotentialForm form = reference.Request.Form;
        RequireEnough(reference, Weights(reference, reference.Levels), fit.Variables.Length);
        int[] held =
        [
            .. FitVariable.AllOf(form, values).Except(fit.Variables).Where(one => one.Key == FitVariable.Exponent).Select(one => one.Term),
        ];
        return fit.Minimise(reference.Levels, ExponentInversion.Imitate(form, values, held, reference.Levels), reference.Kept);
    }

    /// <summary>The reference's densities lead a poor start to the right well; its own serve a curve unlike the reference.</summary>
    private static (SolvedLevels, bool) FromGiven(ReferenceFit reference, LineLeastSquares fit, ParameterSet values)
    {
        var start = new TrialCurve(reference.Request.Data, reference.Request.Form, values);
        RequireEnough(reference, Weights(reference, reference.Levels), fit.Variables.Length);
        return new[] { reference.Levels, LevelSolver.Solve(start, reference.Equations.Levels) }
            .Select(near => fit.Minimise(near, start, reference.Kept))
            .MinBy(end =>
                Weights(reference, end.Levels) is var weights
                    ? (weights.Count(weight => weight == 0), fit.Misfit(end.Levels.Energies, end.Levels.Curve, weights))
                    : default
            );
    }

    private static double[] Weights(ReferenceFit reference, SolvedLevels solved)
    {
        LineEquations equations = reference.Equations;
        double[] weights = equations.PlainWeights(equations.Offsets(solved.Energies), reference.Kept);
        foreach (int i in equations.Alone(weights).ToArray())
            weights[i] = 0;
        return weights;
    }

    private static void RequireEnough(ReferenceFit reference, double[] weights, int variables)
    {
        int lines = reference.Equations.Independent(weights);
        if (lines <= variables)
            throw new BreakdownException(
                Invariant(
                    $"this model has {variables} parameters, and needs more than the {lines} independent lines that it can be fitted to"
                )
            );
    }

    private static (double[], LineStatus[]) Outcomes(ReferenceFit reference, SolvedLevels solved, double[] weights)
    {
        LineEquations equations = reference.Equations;
        double[] offsets = equations.Offsets(solved.Energies),
            residuals = equations.Centre([.. offsets], equations.PlainWeights(offsets, reference.Kept)),
            fromMedians = equations.FromMedians(offsets);
        var status = new LineStatus[offsets.Length];
        for (int i = 0; i < status.Length; i++)
        {
            status[i] =
                weights[i] > 0 ? LineStatus.Fitted
                : reference.Suspect[i] && !reference.Kept[i] ? LineStatus.Misassigned
                : reference.Kept[i] && double.IsFinite(offsets[i]) ? LineStatus.Alone
                : LineStatus.NoLevel;
            residuals[i] =
                status[i] is LineStatus.Alone or LineStatus.NoLevel ? double.NaN
                : double.IsFinite(residuals[i]) ? residuals[i]
                : fromMedians[i];
        }

        return (residuals, status);
    }
}
