using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>
/// Fits a curve with more terms than the lines need, from no starting values. A prior keeps it smooth where they say little.
/// It begins as a Morse curve and takes in the higher v by stages, under robust weights, so that misassigned lines do no harm.
/// </summary>
internal sealed class ColdStart
{
    private const int FewestTerms = 7;
    private const int MostTerms = 22;
    private const int CorrectionTerms = 4;

    /// <summary>In units of re: about the middle of the range that levels cover.</summary>
    private const double Centre = 1.4;

    /// <summary>By how much the exponent may vary: an MLR's, and an EMO's as a share of itself.</summary>
    private const double MlrScale = 3;

    private const double EmoScale = 0.5;

    /// <summary>A stage climbs at most this share of the levels that are left below the limit.</summary>
    private const double Climb = 0.4;

    /// <summary>The floor under the uncertainties of one v, as shares of its median residual now and at the last solve.</summary>
    private const double FloorShare = 0.3;

    private const double LeastFloorShare = 0.03;

    /// <summary>In variances of a line, for each line: a smaller gain is left to the later stages.</summary>
    private const double RoughGain = 0.05;

    /// <summary>A stage is repeated if its highest levels were off by more than this share of De.</summary>
    private const double FarOff = 1e-3;

    private const int MostRepeats = 2;

    private const int MostSteps = 12;
    private const int MostPolishes = 12;

    private readonly LineEquations equations;

    /// <param name="ofDepth">Scales the De that it starts from.</param>
    /// <exception cref="InvalidInputException">The lines are too few to start from.</exception>
    /// <exception cref="BreakdownException">No curve could be found.</exception>
    public ColdStart(TransitionRequest request, LineEquations equations, double ofDepth, CancellationToken stopping)
    {
        this.equations = equations;
        var dunham = DunhamStart.Of(equations, request.Known(Parameter.De), request.Known(Parameter.Re));
        dunham = dunham with { De = ofDepth * dunham.De };
        int[] steps = [.. equations.Levels.Labels.Select(level => level.V).Distinct().Order()];
        TrialCurve curve = Flexible(request, dunham, Math.Min(MostTerms, FewestTerms + steps.Length / 2));
        FitVariable[] variables = Array.FindAll(FitVariable.AllOf(curve.Form, curve.Values), one =>
            one.Key is "de" or "re"
                ? !request.Fixed.Has(one.Key)
                : one.Key == FitVariable.Exponent || (Correction.Named(one.Key) is { } own && (own.IsAdiabatic || one.Term > 0))
        );
        Prior = Prior.Of(variables, curve.Values, curve.Form == MorseLongRange.Form ? MlrScale : EmoScale * dunham.Exponent);
        LeastSquares = new LineLeastSquares(equations, variables, Prior, stopping);

        for (int mostV = dunham.HighestV; mostV < steps[^1]; mostV = NextStage(mostV, steps, curve))
            curve = Stage(curve, mostV);
        Levels = Polish(curve);
    }

    public Prior Prior { get; }

    public LineLeastSquares LeastSquares { get; }

    public SolvedLevels Levels { get; }

    /// <summary>With lines of one isotope only, the lighter atom still gets a centrifugal correction, since high J can show it.</summary>
    private static int TermsOf(Correction correction, TransitionSet data)
    {
        bool isLighter = correction.Atom == (data.IsHomonuclear || data.Reference.First.Mass < data.Reference.Second.Mass ? 0 : 1);
        return correction.Varies(data) || (!correction.IsAdiabatic && isLighter) ? CorrectionTerms : 0;
    }

    private TrialCurve Flexible(TransitionRequest request, DunhamStart dunham, int terms)
    {
        const int SmoothTerms = 3;
        bool isMlr = request.Form == MorseLongRange.Form;
        ParameterSet own = isMlr
                ? request.WithFixed(request.Given).Without("beta_y")
                : ParameterSet.Of([.. Correction.Powers.Where(request.Given.Has).Select(key => (key, request.Given.Value(key)!))]),
            plain = own.With("de", dunham.De).With("re", dunham.Re);
        int[] corrections = Array.ConvertAll(Correction.All, correction => TermsOf(correction, request.Data));
        ParameterSet values = new CurveModel(SmoothTerms, isMlr ? request.UsualP() : null, 3, Centre * dunham.Re, corrections).Shape(plain);
        var curve = new TrialCurve(request.Data, ExpandedMorse.Form, values.With(FitVariable.Exponent, new[] { dunham.Exponent }));
        if (isMlr)
            curve = ExponentInversion.Imitate(request.Form, values, [], LevelSolver.Solve(curve, equations.Levels, dunham.HighestV));
        double[] beta = curve.Values.List(FitVariable.Exponent);
        return curve.With(curve.Values.With(FitVariable.Exponent, (double[])[.. beta, .. new double[terms - beta.Length]]));
    }

    private TrialCurve Stage(TrialCurve curve, int mostV)
    {
        for (int repeats = 0; ; repeats++)
        {
            SolvedLevels solved = LevelSolver.Solve(curve, equations.Levels, mostV);
            curve = Relax(solved, withFloor: true);
            double[] moved = [.. solved.EnergiesOn(curve).Zip(solved.Energies, (now, then) => now - then).Where(double.IsFinite)];
            if (repeats == MostRepeats || moved.Length == 0 || moved.Max() - moved.Min() < FarOff * curve.Potential.De)
                return curve;
        }
    }

    private int NextStage(int mostV, int[] steps, TrialCurve curve)
    {
        double left = Molecule.LevelCount(curve.Potential.Action, equations.Data.Masses.Max()) - mostV;
        return Math.Max(steps.First(v => v > mostV), mostV + (int)Math.Clamp(Climb * left, 1, 2 * (mostV + 1)));
    }

    /// <summary>Until a solve confirms what the last one foretold, and so the first-order energies can be relied on.</summary>
    private SolvedLevels Polish(TrialCurve curve)
    {
        const double Confirmed = 0.3; // of the lines' own variance
        SolvedLevels solved = LevelSolver.Solve(curve, equations.Levels);
        for (int round = 0; round < MostPolishes; round++)
        {
            double[] foretold = solved.EnergiesOn(curve = Relax(solved, withFloor: true));
            solved = LevelSolver.Solve(curve, equations.Levels);
            double[] errors = equations.Differences([.. solved.Energies.Zip(foretold, (now, then) => now - then)]),
                weights = equations.RobustWeights(equations.Offsets(solved.Energies), _ => 0).Weights;
            double error = LinearProblem.Length(equations.Weighted(errors, weights));
            if (error * error < Confirmed * equations.Count)
                break;
        }

        return solved.MovedTo(Relax(solved.MovedTo(Relax(solved, withFloor: true)), withFloor: false));
    }

    private TrialCurve Relax(SolvedLevels solved, bool withFloor)
    {
        TrialCurve curve = solved.Curve;
        Dictionary<int, double>? first = null;
        LeastSquares.Restart();
        for (int step = 0; step < MostSteps; step++)
        {
            double[] offsets = equations.Offsets(solved.EnergiesOn(curve));
            Dictionary<int, double> now = MedianResiduals(offsets),
                then = first ??= now;
            double Floor(Transition line) =>
                withFloor ? Math.Max(FloorShare * now[line.HighestV], LeastFloorShare * then[line.HighestV]) : 0;
            double[] weights = equations.RobustWeights(offsets, Floor).Weights;
            if (LeastSquares.Step(solved, curve, weights, RoughGain * weights.Count(weight => weight > 0)) is not { } next)
                break;
            curve = next;
        }

        return curve;
    }

    private Dictionary<int, double> MedianResiduals(double[] offsets) =>
        equations.FromMedians(offsets) is var residuals
            ? equations.ByHighestV.ToDictionary(
                lines => lines.Key,
                lines => LineEquations.Median(lines.Select(i => Math.Abs(residuals[i])))
            )
            : [];
}
