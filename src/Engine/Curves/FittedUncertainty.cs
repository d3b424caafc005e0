using Sweep.Engine.Potentials;

namespace Sweep.Engine.Curves;

/// <summary>The uncertainty of a form that was fitted to points.</summary>
internal sealed class FittedUncertainty(Potential form, FitSource source) : ComparedUncertainty(form)
{
    public override Tabulated? Likeliest => source.Points;

    /// <summary>The tail is the form's, whatever the points do.</summary>
    public override bool CoversTail => false;

    public override LevelBounds Judge(CurveLevels levels, Func<Potential, CurveLevels> solve)
    {
        try
        {
            // The form limits the levels, so more points are no remedy.
            return base.Judge(levels, solve) with { Advice = null };
        }
        catch (InvalidInputException error)
        {
            return new LevelBounds
            {
                Warnings =
                [
                    $"the levels have no uncertainty, since the levels of the points themselves could not be found: {error.Message}",
                ],
            };
        }
    }
}
