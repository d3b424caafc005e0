namespace Sweep.Engine.Fitting;

/// <summary>How a form is fitted.</summary>
/// <param name="Origin">The parameter that places the curve on the points' own scale of energy.</param>
/// <param name="Well">Makes its model from the number of terms asked for and of data. Null for a form that levels cannot determine.</param>
internal sealed record FitRecipe(string Origin, Func<CurveData, FitOptions, Fit> ToPoints, Func<int?, int, WellModel>? Well = null)
{
    /// <summary>For a form that is written as De, re and a shape.</summary>
    public static FitRecipe OfWell(Func<int?, int, WellModel> model) =>
        new(WellModel.Origin, (data, options) => model(options.Terms, data.UsedCount).FitTo(data, options), model);
}
