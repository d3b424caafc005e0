namespace Sweep.Engine.Curves;

/// <summary>What the user knows of the tail, limit - Cn / r^N. Any part may be unknown.</summary>
/// <param name="Limit">From the origin of the given energies.</param>
internal sealed record Tail(double? Limit, double? N, double? Cn);

/// <summary>The shapes that a curve's first guess can take.</summary>
internal enum GuideShape
{
    /// <summary>A well with an inverse-power tail.</summary>
    PowerTail,

    /// <summary>A well with an exponential tail.</summary>
    ExponentialTail,

    /// <summary>A stiff well that leaves large features, such as a barrier or a second well, to the correction.</summary>
    Loose,
}
