namespace Sweep.Engine;

/// <summary>Facts about the engine's arithmetic as a whole.</summary>
internal static class Numerics
{
    /// <summary>Part of every solve's identity. Raise it when the same inputs would give different levels.</summary>
    public const int Version = 1;

    /// <summary>
    /// Marks a batch that holds a table with a chosen interpolation. A worker of release 1.0 would ignore the choice
    /// and store a cubic's levels under its identity; this makes it refuse the batch instead.
    /// </summary>
    public const int TableVersion = 2;

    /// <summary>The spacing of doubles at 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;
}
