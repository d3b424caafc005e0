namespace Sweep.Engine.Curves;

/// <summary>
/// What the last points say of the rise that is left beyond them, as one more observation. Without it, a correction
/// that suits the well could carry on rising where the points have plainly levelled off.
/// </summary>
/// <param name="Gap">The limit less the last energy.</param>
/// <param name="Spread">Its standard deviation, were the points exact.</param>
/// <param name="NoiseGain">What their noise adds to that.</param>
internal sealed record LastStretch(double Gap, double Spread, double NoiseGain)
{
    /// <summary>The stretch spans at least this ratio of distances.</summary>
    private const double Span = 1.1;

    /// <summary>Unless the power is given, dispersion gives the gap, and the slowest tail of neutral atoms its spread.</summary>
    private const double UsualPower = 6,
        SlowestPower = 3;

    /// <summary>Points that could have more than this share of their depth still to climb have not levelled off.</summary>
    private const double Levelled = 0.15;

    public static LastStretch? Of(Scan scan, Tail tail)
    {
        int first = Array.FindLastIndex(scan.R, r => r * Span <= scan.R[^1]);
        if (tail.Limit is not null || first <= scan.Lowest)
            return null;

        double Gain(double power) => 1 / (Math.Pow(scan.R[^1] / scan.R[first], power) - 1);
        double slowest = Gain(tail.N ?? SlowestPower),
            most = slowest * scan.E[first..].Max(energy => Math.Abs(energy - scan.E[^1]));
        return most < Levelled * scan.Depth
            ? new LastStretch(Gain(tail.N ?? UsualPower) * (scan.E[^1] - scan.E[first]), most / 2, 1 + 2 * slowest)
            : null;
    }

    public double SpreadWith(double noise) => double.Hypot(Spread, NoiseGain * noise);
}
