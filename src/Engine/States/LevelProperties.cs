namespace Sweep.Engine.States;

/// <summary>What is printed and stored of a level's wavefunction, under the names that output and views give it.</summary>
internal static class LevelProperties
{
    public static readonly string[] Lengths = ["mean_r", "mean_r2", "r_inner", "r_outer"],
        Rotational = ["b_v", "d_v", "h_v", "l_v", "m_v", "n_v", "o_v"],
        Names = [.. Lengths, "kinetic_energy", .. Rotational];

    /// <summary>In the order of <see cref="Names"/>. All after the lengths are energies.</summary>
    public static double[] Of(BoundState state)
    {
        var (inner, outer) = state.TurningPoints;
        return [state.MeanRadius, state.MeanSquareRadius, inner, outer, state.KineticEnergy, .. state.RotationalConstants.All];
    }
}
