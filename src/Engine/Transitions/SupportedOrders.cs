namespace Sweep.Engine.Transitions;

/// <summary>How many terms the lines can determine, as the flexible curve's fit shows.</summary>
/// <param name="Exponent">The number of beta that the lines fix better than the prior does.</param>
/// <param name="Corrections">For each of <see cref="Correction.All"/>.</param>
internal sealed record SupportedOrders(int Exponent, int[] Corrections)
{
    public static SupportedOrders Of(LineEquations equations, ColdStart start, SolvedLevels solved, double[] weights, bool reachesLimit)
    {
        FitVariable[] variables = start.LeastSquares.Variables;
        LinearProblem problem = start.LeastSquares.Linearise(solved, solved.Curve, weights);
        double terms = 0;
        foreach (var (row, _) in variables.Index().Where(one => one.Item.Key == FitVariable.Exponent))
            terms += 1 - Math.Pow(LinearProblem.Length(problem.Errors(Array.ConvertAll(start.Prior.Columns, column => column[row]))), 2);

        int lines = equations.Independent(weights);
        double variance = LineLeastSquares.Variance(problem.Misfit, weights);
        double Score(int[] orders)
        {
            bool Varies(FitVariable one) =>
                Correction.Named(one.Key) is not { } correction
                || HeldParameters.VariesTerm(correction, one.Term, orders[Array.IndexOf(Correction.All, correction)], reachesLimit);
            int[] free = [.. Enumerable.Range(0, variables.Length).Where(j => Varies(variables[j]))];
            LinearProblem within = problem.Within(free, Array.ConvertAll(variables, one => Varies(one) ? 0 : -one.In(solved.Curve.Values)));
            return (within.Misfit - within.Gain) / variance + free.Length * ModelChoice.CostOfParameter(lines, variance);
        }

        int[] most = Array.ConvertAll(Correction.All, one => (solved.Curve.Values.Value(one.Key) as double[])?.Length ?? 0);
        return new((int)Math.Round(terms), Orders(most).MinBy(Score)!);
    }

    /// <summary>Every combination. A lone centrifugal term is left out, since it does no more than rescale r.</summary>
    private static IEnumerable<int[]> Orders(int[] most) =>
        Correction
            .All.Zip(most)
            .Aggregate(
                (IEnumerable<int[]>)
                    [
                        [],
                    ],
                (firsts, next) =>
                    from first in firsts
                    from terms in Enumerable.Range(0, next.Second + 1)
                    where terms != 1 || next.First.IsAdiabatic
                    select (int[])[.. first, terms]
            );
}
