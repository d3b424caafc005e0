namespace Sweep.Engine.Methods.Elements;

/// <summary>The levels on one grid.</summary>
/// <param name="Decays">Each level's kappa, in 1/angstrom: it lies ħ² kappa² / 2μ below the ceiling.</param>
/// <param name="Slopes">The slope of the matching phase against kappa there, which speeds the search on the next grid.</param>
internal sealed record Solution(ElementGrid Grid, double[] Decays, double[] Slopes)
{
    public int Count => Decays.Length;

    /// <summary>How many more levels the grid holds, if only the lowest were asked for.</summary>
    public int Unsought { get; init; }

    public double FromLimit(int v) => Grid.Mesh.Ceiling - Grid.Mesh.Molecule.KineticScale * Decays[v] * Decays[v];

    /// <summary>Whether the levels are in order, and one Newton step from another solution was enough for each.</summary>
    public bool IsNear(Solution other)
    {
        const double Share = 1e-3; // of kappa: within it, one Newton step is as good as a search

        // Between levels the phase changes by π. For a level behind a barrier it does so all at once, and its slope is no guide.
        const double Abrupt = 100 * Math.PI;
        for (int v = 0; v < Count; v++)
        {
            if (!(Math.Abs(Decays[v] - other.Decays[v]) < Share * Decays[v]) || (v > 0 && Decays[v] > Decays[v - 1]))
                return false;
            if (Math.Abs(Slopes[v]) * (Decays[v] - (v + 1 < Count ? Decays[v + 1] : 0)) > Abrupt)
                return false;
        }

        return true;
    }

    public double[] Energies()
    {
        var energies = new double[Count];
        for (int v = 0; v < Count; v++)
            energies[v] = FromLimit(v);
        return energies;
    }
}
