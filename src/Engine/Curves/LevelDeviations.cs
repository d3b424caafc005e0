using Sweep.Engine.Methods.Elements;
using Sweep.Engine.States;

namespace Sweep.Engine.Curves;

/// <summary>Carries the doubt about a curve to its levels: to first order, each moves by the curve's mean change over |psi|².</summary>
internal static class LevelDeviations
{
    /// <summary>Deep in a wall the envelope is vast, and a probability below this is rounding.</summary>
    private const double LeastProbability = 1e-18;

    /// <summary>The deviation of each level's energy above the minimum.</summary>
    public static double[][] Of(IReadOnlyList<BoundState> states, Posterior reading, double re)
    {
        double[] atMinimum = reading.Gradient(re);
        double[][] sums = [.. states.Select(_ => new double[reading.Size])];
        ElementGrid? grid = states.Count > 0 ? states[0].Grid : null;
        for (int point = 1; point <= grid?.PointCount; point++)
        {
            double[] gradient = reading.Gradient(grid.Radius(point));
            Triangle.AddTo(gradient, -1, atMinimum);
            for (int v = 0; v < sums.Length; v++)
            {
                if (states[v].Probability(point) is > LeastProbability and var probability)
                    Triangle.AddTo(sums[v], probability, gradient);
            }
        }

        return Array.ConvertAll(sums, reading.Deviation);
    }

    /// <summary>The mean of a function in each state.</summary>
    public static double[] Means(IReadOnlyList<BoundState> states, Func<double, double> f)
    {
        var means = new double[states.Count];
        ElementGrid? grid = states.Count > 0 ? states[0].Grid : null;
        for (int point = 1; point <= grid?.PointCount; point++)
        {
            double value = f(grid.Radius(point));
            for (int v = 0; v < means.Length && value != 0; v++)
                means[v] += states[v].Probability(point) is > LeastProbability and var probability ? probability * value : 0;
        }

        return means;
    }
}
