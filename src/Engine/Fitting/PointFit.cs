using MathNet.Numerics.Statistics;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Fitting;

/// <summary>Fits a form to points, and checks the result against the smooth curve through them.</summary>
internal static class PointFit
{
    /// <summary>A fitted De is overruled if it misses the points' own by this share beyond their uncertainty.</summary>
    private const double DeSlack = 0.02;

    /// <summary>A misfit below this share of De is too small to be worth advice.</summary>
    private const double NotableMisfit = 2e-3;

    /// <summary>The inner wall dominates a fit if leaving it out lowers the misfit in the well by this factor.</summary>
    private const double WallFactor = 1.5;

    /// <summary>Fewer residuals than this cannot show that they are white noise.</summary>
    private const int FewestForWhiteNoise = 20;

    /// <summary>The largest residual of white noise is within this many times the median.</summary>
    private const int WhiteNoiseSpread = 7;

    public static Fit Run(FitRecipe recipe, CurvePoint[] points, FitOptions options)
    {
        if (FitIfClean(recipe, points, options) is { } clean)
            return clean;

        var data = new CurveData(points, options);
        Fit fit = recipe.ToPoints(data, options);
        bool deFitted = !data.ReachesLimit && !(fit.HoldsDe ?? options.Fixed.Keys.Any(name => name is "de" or "limit"));
        bool deFreedByUser = options.Free.Any(name => name is "de" or "limit");
        double lastR = data.Own?.Analysis!.Scan.R[^1] ?? data.R[^1];
        string stopped = Invariant($"the points do not reach dissociation by r = {lastR:G4} angstrom");
        if (deFitted && !deFreedByUser && ContradictsDepth(fit, data))
        {
            string held = Digits.WithBound(data.Own!.De, data.Own.DeUncertainty!.Value);
            double loose = fit.Potential.De;
            options = options.With(limit: data.Own.Limit);
            data = new CurveData(points, options);
            fit = recipe.ToPoints(data, options);
            fit.Notes.Add(
                Invariant($"De was held where the points level off, at {held} cm-1; left free, this form would put it at {loose:F0}")
            );
        }
        else if (deFitted && data.Own is { LimitIsKnown: true })
        {
            fit.Notes.Add($"{stopped}, so De was fitted too");
        }
        else if (deFitted)
        {
            double? morse = deFreedByUser ? null : DepthToHold(recipe, fit, data);
            fit = morse is null ? fit : recipe.ToPoints(data, options = options.With(de: morse));
            string source = morse is null ? "its fitted value rests on the form alone" : "it was held at the value of a Morse fit";
            fit.Notes.Add($"{stopped}, so they do not determine De: {source}. Give limit, or fix de, if you know it");
            fit.Open.Remove("de");
            fit.Open.Insert(0, "de");
        }

        fit.NoteUndetermined(deFitted && data.Own is not { LimitIsKnown: true } ? ["de", "limit"] : []);
        fit.Notes.AddRange(data.Advice(fit));
        if (options.Cutoff is null && WallAdvice(recipe, fit, points, data, options) is { } advice)
            fit.Notes.Add(advice);
        return fit;
    }

    /// <summary>On a short scan, a form can trade its shape for an ever deeper well. Null if it has not, or else Morse's De.</summary>
    private static double? DepthToHold(FitRecipe recipe, Fit fit, CurveData data)
    {
        const double Runaway = 10;
        if (recipe.Well is null || fit.Potential.De < Runaway * Runaway * data.De)
            return null;
        double morse = FitRecipe.Named("morse").ToPoints(data, new FitOptions()).Potential.De;
        return fit.Potential.De > Runaway * morse ? morse : null;
    }

    private static bool ContradictsDepth(Fit fit, CurveData data) =>
        data.Own is { DeUncertainty: { } bound } own && Math.Abs(fit.Potential.De - own.De) > bound + DeSlack * own.De;

    /// <summary>
    /// A fit that leaves only white noise shows that no point is bad, and spares the far slower search for bad ones. Null otherwise.
    /// </summary>
    private static Fit? FitIfClean(FitRecipe recipe, CurvePoint[] points, FitOptions options)
    {
        try
        {
            var data = new CurveData(points, options, screened: false);
            bool usesEnoughAndAll = data.UsedCount >= Math.Max(FewestForWhiteNoise, points.Length);
            if (recipe.Well is null || !data.ReachesLimit || !usesEnoughAndAll)
                return null;

            Fit fit = recipe.ToPoints(data, options);
            if (!(LeavesWhiteNoise(fit, points) && fit.Rmsd < NotableMisfit * data.De))
                return null;

            fit.NoteUndetermined();
            fit.Notes.AddRange(data.Advice(fit));
            return fit;
        }
        catch (InvalidInputException)
        {
            return null; // a fault may be hiding the well
        }
    }

    /// <summary>Whether neighbouring residuals differ by more than their own size, and none stands out.</summary>
    private static bool LeavesWhiteNoise(Fit fit, CurvePoint[] points)
    {
        double[] residuals = [.. points.Zip(fit.Residuals).OrderBy(pair => pair.First.R).Select(pair => pair.Second)];
        double steps = Math.Sqrt(residuals.Zip(residuals[1..], (a, b) => (a - b) * (a - b)).Average());
        return steps > fit.Rmsd && residuals.Max(Math.Abs) < WhiteNoiseSpread * residuals.Select(Math.Abs).Median();
    }

    /// <summary>Suggests a cutoff if points high on the inner wall spoil the fit in the well; otherwise null.</summary>
    private static string? WallAdvice(FitRecipe recipe, Fit fit, CurvePoint[] points, CurveData data, FitOptions options)
    {
        double top = Math.Min(
            fit.Potential.De,
            data.Energies.Where((_, i) => data.R[i] > data.Re && data.Weights[i] > 0).Max() - data.Minimum
        );
        bool InWell(int i) => data.Weights[i] > 0 && data.Energies[i] - data.Minimum <= top * (1 + NotableMisfit);
        int[] well = [.. Enumerable.Range(0, data.R.Length).Where(InWell)];
        double Misfit(Fit trial) =>
            Math.Sqrt(
                well.Average(i => Math.Pow(trial.Parameters[FitModel.Origin] + trial.Potential.Energy(data.R[i]) - data.Energies[i], 2))
            );
        if (well.Length == data.UsedCount || well.Length == 0 || Misfit(fit) < NotableMisfit * fit.Potential.De)
            return null;

        try
        {
            double cutoff = Math.Ceiling(top * (1 + NotableMisfit));
            FitOptions lower = options.With(cutoff: cutoff);
            double without = Misfit(recipe.ToPoints(new CurveData(points, lower), lower));
            return Misfit(fit) > WallFactor * without
                ? Invariant(
                    $"the high points of the inner wall dominate this fit: with --cutoff {cutoff} (cutoff in a study), "
                        + $"its RMSD in the well falls from {Digits.Rough(Misfit(fit))} to {Digits.Rough(without)} cm-1"
                )
                : null;
        }
        catch (InvalidInputException)
        {
            return null; // too few points would be left
        }
    }
}
