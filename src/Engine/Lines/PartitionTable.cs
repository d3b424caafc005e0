using Sweep.Engine.Functions;

namespace Sweep.Engine.Lines;

/// <summary>A list's partition function, at one temperature or at every kelvin.</summary>
internal static class PartitionTable
{
    /// <summary>In ln T: with a spline of degree 7, this holds the function to about 1e-12.</summary>
    private const double Spacing = 0.025;

    /// <summary>The spline goes this far past each end, since its own ends are less accurate.</summary>
    private const double Margin = 0.2;

    /// <summary>Past this exponent a level adds nothing that a double can hold.</summary>
    private const double Frozen = 60;

    /// <summary>The sum over all levels, which asks only for those that weigh in it.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static double Sum(LineList list, double temperature)
    {
        var (cooling, sum) = (LineList.SecondRadiation / temperature, 0.0);
        foreach (RovibrationalLevels state in list.States)
        {
            for (int j = state.Molecule.Omega; j <= state.LastJ; j++)
            {
                double[] energies = state.Below(j, Frozen / cooling);

                // Rotation only ever lifts a bound level.
                if (state.Quasibound is null && energies is [var first, ..] && cooling * first >= Frozen)
                    break;
                for (int parity = 0; parity < (state.Molecule.Omega > 0 ? 2 : 1); parity++)
                {
                    int weight = list.Weights.Of(j, parity == 1, state.IsUngerade);
                    for (int index = 0; index < energies.Length && weight > 0 && cooling * energies[index] < Frozen; index++)
                        sum += weight * Math.Exp(-cooling * energies[index]);
                }
            }
        }

        return sum;
    }

    /// <summary>From 1 K up, by a spline in the logarithms, which is far quicker than each sum.</summary>
    public static double[] Of(LineList list, int hottest)
    {
        double[] x = [.. Enumerable.Range(0, (int)((Math.Log(hottest) + 2 * Margin) / Spacing)).Select(i => i * Spacing - Margin)];
        var smooth = new Spline(x, Array.ConvertAll(x, at => Math.Log(list.PartitionFunctionAt(Math.Exp(at)))), degree: 7);
        return [.. Enumerable.Range(1, hottest).Select(kelvin => Math.Exp(smooth.At(Math.Log(kelvin))))];
    }
}
