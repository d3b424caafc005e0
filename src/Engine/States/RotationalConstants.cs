namespace Sweep.Engine.States;

/// <summary>
/// The coefficients, in cm-1, of E = G + B X - D X² + H X³ + L X⁴ + M X⁵ + N X⁶ + O X⁷, where X is the rise of J (J + 1).
/// Only D has a minus sign, as in Le Roy's LEVEL.
/// </summary>
public sealed class RotationalConstants
{
    internal RotationalConstants(double[] taylor) => All = [taylor[0], -taylor[1], .. taylor[2..]];

    /// <summary>The rotational constant.</summary>
    public double B => All[0];

    /// <summary>The leading centrifugal distortion, usually positive.</summary>
    public double D => All[1];

    /// <summary>The third order.</summary>
    public double H => All[2];

    /// <summary>The fourth.</summary>
    public double L => All[3];

    /// <summary>The fifth.</summary>
    public double M => All[4];

    /// <summary>The sixth.</summary>
    public double N => All[5];

    /// <summary>The seventh.</summary>
    public double O => All[6];

    internal double[] All { get; }
}
