using Sweep.Engine.Curves;

namespace Sweep.Engine.Transitions;

/// <summary>The least-squares problem |r + J δ|², factorised by QR with every column scaled to unit length.</summary>
internal sealed class LinearProblem
{
    /// <summary>Keeps a variable that nothing determines from making the factor singular.</summary>
    private const double LeastRidge = 1e-14;

    private readonly RidgeQr qr;
    private readonly double[] lengths;

    /// <param name="columns">Of J. They are overwritten, and so are the residuals.</param>
    public LinearProblem(double[][] columns, double[] residuals)
    {
        Misfit = RidgeQr.Dot(residuals, residuals);
        lengths = Array.ConvertAll(columns, column => Math.Sqrt(RidgeQr.Dot(column, column)) is > 0 and var length ? length : 1);
        for (int j = 0; j < columns.Length; j++)
            Scale(columns[j], 1 / lengths[j]);
        qr = new RidgeQr([.. columns, residuals], LeastRidge);
        Gain = RidgeQr.Dot(qr.Columns[^1], qr.Columns[^1]);
    }

    /// <summary>The sum of squares as it stands.</summary>
    public double Misfit { get; }

    /// <summary>By how much the best step lowers it.</summary>
    public double Gain { get; }

    public int Count => lengths.Length;

    /// <summary>The best step, or with Marquardt's damping a shorter one.</summary>
    public double[] Step(double damping = 0)
    {
        double[] step = (damping == 0 ? qr : new RidgeQr([.. qr.Columns.Select(Padded)], damping)).Solution();
        for (int j = 0; j < step.Length; j++)
            step[j] /= -lengths[j];
        return step;
    }

    /// <summary>A function of the variables as a sum of independent errors of unit variance, given its gradient.</summary>
    public double[] Errors(IReadOnlyList<double> gradient)
    {
        var errors = new double[Count];
        for (int j = 0; j < errors.Length; j++)
            errors[j] = gradient[j] / lengths[j];
        qr.Whiten(errors);
        return errors;
    }

    /// <summary>Those of one variable.</summary>
    public double[] ErrorsOf(int variable) => Errors([.. Enumerable.Range(0, Count).Select(j => j == variable ? 1.0 : 0)]);

    /// <summary>The standard deviation of one variable, for residuals of unit variance.</summary>
    public double Deviation(int variable) => Length(ErrorsOf(variable));

    public static double Length(double[] errors) => Math.Sqrt(RidgeQr.Dot(errors, errors));

    /// <summary>The same problem in some of its variables, less the part of the misfit that no variable can change.</summary>
    /// <param name="moved">The step that each variable has taken already.</param>
    public LinearProblem Within(IEnumerable<int> free, double[] moved)
    {
        double[] residuals = Padded(qr.Columns[^1]);
        for (int j = 0; j < Count; j++)
            RidgeQr.AddTo(residuals, moved[j] * lengths[j], qr.Columns[j]);
        return new([.. free.Select(j => Scale(Padded(qr.Columns[j]), lengths[j]))], residuals);
    }

    [MethodImpl(AggressiveOptimization)]
    private static double[] Scale(double[] column, double factor)
    {
        for (int i = 0; i < column.Length; i++)
            column[i] *= factor;
        return column;
    }

    private double[] Padded(double[] column) => [.. column, .. new double[Count - column.Length]];
}
