namespace Sweep.Engine.Methods.Elements;

/// <summary>The places in one inner unknown's row of an <see cref="ElementReduction{T}"/>.</summary>
internal static class ElementRow
{
    public const int Length = 6;

    /// <summary>The tridiagonal matrix: the diagonal, and the coupling to the next unknown.</summary>
    public const int Diagonal = 0,
        Next = 1;

    /// <summary>The couplings to psi at the entry and to its rise, at the ceiling, and their slopes as the energy falls.</summary>
    public const int ToEntry = 2,
        ToRise = 3,
        ToEntrySlope = 4,
        ToRiseSlope = 5;
}
