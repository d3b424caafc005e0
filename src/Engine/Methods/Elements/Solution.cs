namespace Sweep.Engine.Methods.Elements;

/// <summary>The levels on one grid.</summary>
/// <param name="Decays">Each level's kappa, in 1/angstrom: it lies ħ² kappa² / 2μ below the ceiling.</param>
/// <param name="Slopes">The slope of the matching phase against kappa there, which speeds the search on the next grid.</param>
internal sealed record Solution(ElementGrid Grid, double[] Decays, double[] Slopes)
{
    public int Count => Decays.Length;

    public double FromLimit(int v) => Grid.Mesh.Ceiling - Grid.Mesh.Molecule.KineticScale * Decays[v] * Decays[v];

    public double[] Energies()
    {
        var energies = new double[Count];
        for (int v = 0; v < Count; v++)
            energies[v] = FromLimit(v);
        return energies;
    }
}
