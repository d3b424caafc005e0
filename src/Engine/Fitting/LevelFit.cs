using MathNet.Numerics;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Values = System.Collections.Generic.Dictionary<string, double>;

namespace Sweep.Engine.Fitting;

/// <summary>Fits a form to measured levels, solving the curve with <see cref="Auto"/> at every step.</summary>
internal sealed class LevelFit
{
    /// <summary>Where a curve is put when re is unknown, in angstrom: far enough out that its wall keeps psi from r = 0.</summary>
    private const double NominalRe = 3;

    /// <summary>A fit is poor if its RMSD is this share of the mean spacing.</summary>
    private const double PoorShare = 0.1;

    private readonly MeasuredLevel[] levels;
    private readonly double reducedMass;
    private readonly FitOptions options;
    private readonly LevelOrigin origin;
    private readonly int highestV;
    private readonly double[] weights;
    private readonly FitModel model;

    /// <summary>A first estimate of the curve's minimum on the levels' own scale, and the highest level above that.</summary>
    private readonly double bottom,
        top;

    private LevelFit(FitRecipe recipe, MeasuredLevel[] levels, double reducedMass, FitOptions options)
    {
        (this.levels, this.reducedMass, this.options) = (levels, reducedMass, options);
        origin = options.Origin ?? LevelOrigins.Of(levels);
        highestV = levels.Max(level => level.V);
        bottom = FitsOrigin ? Math.Min(LevelOrigins.Extrapolate(levels).Bottom, levels.Min(level => level.Energy)) : 0;
        top = levels.Max(level => level.Energy) - bottom;
        bool IsLeftOut(MeasuredLevel level) => level.Energy - bottom > options.Cutoff || (FromGroundLevel && level.V == 0);
        weights = Array.ConvertAll(levels, level => IsLeftOut(level) ? 0 : level.Weight);
        model = recipe.Well!(options.Terms, weights.Count(weight => weight > 0));
    }

    private bool FromGroundLevel => origin == LevelOrigin.GroundLevel;

    private bool FitsOrigin => origin == LevelOrigin.Other;

    public static Fit Run(FitRecipe recipe, MeasuredLevel[] levels, double reducedMass, double? knownRe, FitOptions options)
    {
        Check(recipe, levels, options);
        InvalidInputException.RequirePositive(reducedMass, "reduced_mass");
        InvalidInputException.RequirePositive(knownRe ?? NominalRe, "re");
        return new LevelFit(recipe, levels, reducedMass, options).Run(knownRe);
    }

    private static void Check(FitRecipe recipe, MeasuredLevel[] levels, FitOptions options)
    {
        if (recipe.Well is null)
            throw new InvalidInputException(
                $"levels alone cannot determine an {recipe.Form.Name}; fit it to points, or use morse, gmp or emo",
                "fit"
            );
        if (options.Formula is null && options.Free.Contains("re"))
            throw new InvalidInputException("J = 0 levels do not depend on re, so it cannot be fitted", "free");
        if (levels.Length < 3)
            throw new InvalidInputException(Invariant($"too few levels: a fit needs at least 3, not {levels.Length}"), "file");

        MeasuredLevel[] sorted = [.. levels.OrderBy(level => level.V)];
        static bool IsInRange(MeasuredLevel level) =>
            level is { V: >= 0 and <= Potential.MaxLevels, Weight: >= 0 } && double.IsFinite(level.Energy + level.Weight);
        if (!sorted.All(IsInRange))
            throw new InvalidInputException("v and weights must be zero or positive, and energies finite", "file");
        LevelOrigins.Check(options.Origin, levels, "origin");
        if (sorted.Zip(sorted.Skip(1)).Any(pair => pair.First.V == pair.Second.V || pair.First.Energy >= pair.Second.Energy))
            throw new InvalidInputException("each v must appear once, and the energies must rise with v", "file");
    }

    private Fit Run(double? knownRe)
    {
        Variable[] variables = FitsOrigin ? [.. model.Variables, new(FitModel.Origin, Scale: top)] : model.Variables;
        LeastSquares.CheckNames(model.Form.Name, variables, options);
        bool IsFree(Variable variable) => !(model.HasRe && variable.Name == "re") && !options.Fixed.ContainsKey(variable.Name);
        List<string> notes = [];
        Variable[] free = model.Effective(Array.FindAll(variables, IsFree), Residuals, notes);
        var problem = new LeastSquares(free, Residuals, weights, top);
        Values best = problem.Minimise(Starts(knownRe ?? NominalRe))[0];
        if (!problem.MakesACurve(best))
            throw new InvalidInputException(
                $"no {model.Form.Name} curve comes near these levels; check their unit, their v and the mass",
                "file"
            );

        double[] residuals = Residuals(best);
        Fit fit = model.Describe(best, free, problem.Uncertainties(best), residuals, problem.Rmsd(residuals));
        fit.NoteUndetermined();
        fit.Notes.AddRange([.. notes, .. Warnings(fit, knownRe is not null || !model.HasRe)]);
        return fit;
    }

    /// <summary>Birge and Sponer's parabola through the levels gives a Morse curve to start from.</summary>
    private IEnumerable<Values> Starts(double re)
    {
        double[] parabola = Polynomial
            .Fit([.. levels.Select(level => level.V + 0.5)], [.. levels.Select(level => level.Energy)], 2)
            .Coefficients;

        // The start must hold every level, and need only be of the right order.
        double de = parabola[2] < 0 ? Math.Clamp(-parabola[1] * parabola[1] / (4 * parabola[2]), 1.02 * top, 50 * top) : 5 * top;
        double alpha = Math.Abs(parabola[1]) / (2 * Math.Sqrt(de * Units.HalfHbarSquared / reducedMass));
        double minimum = options.Fixed.GetValueOrDefault(FitModel.Origin, bottom);
        return model
            .StartingValues(de, re, alpha, options)
            .Select(start => FitsOrigin ? new Values(start) { [FitModel.Origin] = minimum } : start);
    }

    private double[] Residuals(Values values)
    {
        var molecule = new Molecule(model.Curve(values), reducedMass);
        int mostPlausibleLevels = 200 + 5 * highestV;
        if (molecule.RoughLevelCount > mostPlausibleLevels)
            throw new InvalidInputException("the trial well is absurdly deep");

        // A level that the trial curve lacks sits at its top, which keeps the residuals continuous.
        double[] found = new Auto().ComputeOrExplain(molecule).FromLimit;
        double Energy(int v) => molecule.Potential.De + (v < found.Length ? found[v] : molecule.Potential.Ceiling);
        double offset = FromGroundLevel ? -Energy(0) : values.GetValueOrDefault(FitModel.Origin);
        return Array.ConvertAll(levels, level => Energy(level.V) + offset - level.Energy);
    }

    private IEnumerable<string> Warnings(Fit fit, bool reIsKnown)
    {
        double span = levels.Max(level => level.Energy) - levels.Min(level => level.Energy);
        double spacing = span / (highestV - levels.Min(level => level.V));
        if (fit.Rmsd > PoorShare * spacing)
            yield return Invariant($"this is a poor fit: its RMSD is {fit.Rmsd / spacing:P0} of the levels' spacing, ").Replace(" %", "%")
                + "so its parameters are further off than any uncertainty shown. Check the levels' v and origin, or try another form";
        if (!reIsKnown)
            yield return Invariant($"J = 0 levels do not depend on re, so the curve was put at re = {NominalRe} angstrom; ")
                + "give the real one with --fix re=VALUE before using J > 0";
        foreach (string warning in CurveData.LowTurnover(fit.Potential))
            yield return warning;

        if (FromGroundLevel && levels.Any(level => level.V == 0))
            yield return "v = 0 is given as zero, so the levels were taken as spacings from it";
        else if (FromGroundLevel && options.Origin is null)
            yield return "the levels extrapolate to zero at v = 0, so they were taken as band origins from it; --origin overrules that";
        else if (FitsOrigin && options.Origin is null)
            yield return "the levels count neither from the minimum nor from v = 0, so their origin was fitted too: "
                + Invariant($"minimum = {fit.Parameters[FitModel.Origin]:F2} cm-1, which for term values is Te; --origin overrules that");

        int count = new Auto().ComputeOrExplain(new Molecule(fit.Potential, reducedMass)).FromLimit.Length;
        if (count <= highestV)
            yield return Invariant($"the fitted curve binds only v = 0 to {count - 1}; ")
                + "the residuals of higher levels are measured from its top";
    }
}
