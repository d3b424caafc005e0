using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>What to know before using a fit to lines.</summary>
internal static class FitWarnings
{
    /// <summary>Above this dimensionless RMS a model does not describe the lines.</summary>
    private const double PoorFit = 3;

    /// <summary>A limit is misleading if more terms would make it so many times wider.</summary>
    private const double Misleading = 3;

    /// <summary>Larger than the first terms of any real adiabatic correction, in cm-1, and than those of a centrifugal one.</summary>
    private const double MostAdiabatic = 300;

    private const double MostCentrifugal = 0.02;

    private const int MostNamed = 8;

    public static IEnumerable<string> Of(ReferenceFit reference, TransitionFit fit) =>
        [.. AboutLines(reference, fit), .. AboutCurve(reference, fit), .. AboutLimits(reference, fit)];

    /// <summary>Such as "3 lines (at 4, 7-8 in the file)".</summary>
    public static string Named(IEnumerable<int> lines)
    {
        int[] all = [.. lines.Order()];
        string[] runs = LevelRanges.Describe(all.Distinct()).Split(", ");
        string places = string.Join(", ", runs.Take(MostNamed)) + (runs.Length > MostNamed ? " and more" : "");
        return Invariant($"{all.Length:N0} {(all.Length == 1 ? "line" : "lines")} (at {places} in the file)");
    }

    private static IEnumerable<string> AboutLines(ReferenceFit reference, TransitionFit fit)
    {
        Transition[] lines = reference.Request.Data.Lines;
        string? Those(Func<int, bool> test) =>
            lines.Where((_, i) => test(i)).ToArray() is [_, ..] found ? Named(found.Select(line => line.Line)) : null;
        if (Those(i => fit.Status[i] == LineStatus.Misassigned) is { } misassigned)
            yield return Invariant($"left out {misassigned} as misassigned: each is over {LineScreening.Cut} standard deviations from ")
                + "a flexible curve through the other lines";
        if (Those(i => fit.Status[i] == LineStatus.Fitted && reference.Suspect[i]) is { } kept)
            yield return $"kept {kept} as asked, which seem misassigned and can spoil the fit";
        if (Those(i => fit.Status[i] == LineStatus.NoLevel) is { } lacking)
            yield return $"left out {lacking} for a level that the fitted curve does not have; check v and J, and de";
        if (Those(i => fit.Status[i] == LineStatus.Alone) is { } alone)
            yield return $"left out {alone} whose level in another state no other line shares, which says nothing about this curve";
    }

    private static IEnumerable<string> AboutLimits(ReferenceFit reference, TransitionFit fit)
    {
        if (fit.Score.StandardError * fit.Score.StandardError < ModelChoice.LeastVariance)
            yield return "the lines scatter by less than half their uncertainties, so they may be too few for this model, or smoothed; "
                + "the limits assume half";
        TransitionSet data = reference.Request.Data;
        foreach (FittedParameter one in fit.Parameters.Where(one => one.Limit is not null))
        {
            var (name, size) = (one.Variable.Name, Math.Abs(one.Value));
            if (fit.WiderLimits.GetValueOrDefault(name) is var wider && wider > Misleading * one.Limit)
                yield return Invariant(
                    $"the limit of {name} holds for this model alone; with more terms{(reference.AssumesDepth ? " or another De" : "")}, "
                ) + Invariant($"it could be off by {wider:0.0e0} {one.Variable.Dimension.Unit}");
            if (
                Correction.Named(one.Variable.Key) is { } correction
                && one.Variable.Term < 2
                && size - one.Limit > (correction.IsAdiabatic ? MostAdiabatic : MostCentrifugal)
            )
                yield return Invariant($"{name} = {one.Value:G3} is larger than real Born-Oppenheimer corrections; ")
                    + "check the isotopes and the assignments of the lines";
        }

        int terms = fit.Parameters.Count(one => one.Limit is not null && Correction.Named(one.Variable.Key) is not null);
        foreach (var (k, atoms) in data.Isotopologues.Index().Skip(1))
        {
            int lines = data.Lines.Where((line, i) => line.Isotopologue == k && fit.Status[i] == LineStatus.Fitted).Count();
            if (lines > 0 && lines <= terms)
                yield return Invariant($"{atoms.First}-{atoms.Second} has only {lines} fitted {(lines == 1 ? "line" : "lines")}, ")
                    + "which the corrections can follow even if misassigned; check them before using its levels";
        }
    }

    private static IEnumerable<string> AboutCurve(ReferenceFit reference, TransitionFit fit)
    {
        Potential curve = fit.Curve.Potential;
        if (!fit.Score.Converged)
            yield return "the fit stopped short of a minimum, at the edge of the curves that this model allows; "
                + "try other terms, q or r_ref";
        if (fit.Score.Rms > PoorFit)
            yield return Invariant($"the residuals are {fit.Score.Rms:G3} times the lines' uncertainties, so the model is too simple ")
                + "or the uncertainties are too small; the limits are widened by as much, and may still be too narrow";
        if (curve.Turnover is { } peak && curve.Energy(peak) is var height && height < 2 * curve.De)
            yield return Invariant($"the inner wall turns over at {peak:F3} angstrom and {Digits.Rough(height)} cm-1, ")
                + (height < curve.De ? "below De, so the curve has no levels above that" : "which is above De and harms no bound level");
        if (fit.Curve.OuterWell is var (r, depth))
            yield return Invariant($"the outer wall turns over, into a false second well at {r:G3} angstrom and ")
                + $"{Digits.Rough(curve.De + depth)} cm-1; use no level above that";
        if (reference.AssumesDepth)
            yield return Invariant($"the lines end too far below the limit to fix De, so it is held at {curve.De} cm-1, ")
                + (reference.Request.Given.Has("de") ? "as given" : "a rough estimate; fix de if you know it");
        string[] loose = [.. fit.Parameters.Where(one => one.IsUndetermined).Select(one => one.Variable.Name)];
        if (loose.Length > 0)
            yield return $"the lines do not fix {string.Join(", ", loose)}: the 95% limit of each is larger than its value";
        if (fit.Curve.Well is null && fit.Predictions.Any(level => !level.IsSeen))
            yield return "the uncertainty of a predicted level takes this form as right, and is too small beyond the lines if it is not";
    }
}
