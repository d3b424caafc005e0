using Sweep.Engine.Eigensolvers;

namespace Sweep.Engine.Methods;

/// <summary>
/// Turns the eigenvalues of a Laguerre method into levels. A basis that reaches past the turnover grows states
/// there, some between true levels, so they are told apart by their mean z and not by their energy.
/// </summary>
internal static class SpuriousStates
{
    /// <summary>
    /// How far from the minimum to the peak a true state may live. Short of the peak, because a spurious state that mixes
    /// with a true one is drawn towards the well.
    /// </summary>
    private const double FurthestShare = 0.6;

    [MethodImpl(AggressiveOptimization)]
    public static Spectrum Remove(ScaledMorse well, int size, Eigenvalues found)
    {
        double furthestZ = double.Lerp(2 * well.Lambda, well.TurnoverZ, FurthestShare);
        var levels = new List<double>(found.Real.Length);
        int spurious = found.BelowWindow;
        string? breakdown = null;
        for (int k = 0; k < found.Real.Length; k++)
        {
            if (found.Means is { } z && z[k] > furthestZ)
                spurious++;
            else if (breakdown is null && found.Imaginary is { } imaginary && imaginary[k] != 0)
                breakdown = Invariant(
                    $"a pair of complex eigenvalues takes the place of v = {levels.Count}, so no level from there up can be labelled"
                );
            else if (breakdown is null)
                levels.Add(found.Real[k]);
        }

        return new Spectrum(well.ToSpectrum(size, [.. levels])) { SpuriousCount = spurious, Breakdown = breakdown };
    }
}
