using Sweep.Engine.Methods.Elements;
using Sweep.Engine.Molecules;

namespace Sweep.Engine.Methods;

/// <summary>The binding of the last level of a Morse or GMP curve, whose plain shape needs no search for a mesh.</summary>
internal static class LastLevel
{
    /// <summary>The most phase, in radians, in one element. Below π keeps the count of nodes exact.</summary>
    private const double MaxPhase = 2.2;

    /// <summary>The widest element beside the minimum, in units of 1/alpha.</summary>
    private const double Widest = 0.4;

    /// <summary>Further out, an element spans up to this share of its distance from the minimum.</summary>
    private const double Growth = 0.4;

    /// <summary>Psi has fallen by e to this power where the wall ends the mesh.</summary>
    private const double WallDecay = 9;

    /// <summary>The tail ends where the curve, over ħ²/2μ and times the square of the distance, has fallen to this.</summary>
    private const double Negligible = 1e-7;

    /// <summary>In cm-1, to a few digits; null if there is no level.</summary>
    public static double? Binding(ScaledMorse well) =>
        (MeshOver(well) ?? Mesh.Over(well.Molecule)) is { } mesh ? LevelSearch.LastBinding(mesh, well.Curve.Alpha) : null;

    /// <summary>Null unless the wall holds psi away from r = 0 and from any turnover.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static Mesh? MeshOver(ScaledMorse well)
    {
        Molecule molecule = well.Molecule;
        var (re, widest, inner) = (well.Curve.Re, Widest / well.Curve.Alpha, well.Curve.Turnover ?? 0);
        double inWell = Math.Min(widest, MaxPhase / (well.Lambda * well.Curve.Alpha));
        var edges = new List<double>(128) { re };
        for (double r = re, decay = 0; decay < WallDecay; edges.Add(r))
        {
            decay += inWell * Math.Sqrt(Math.Max(0, molecule.Effective(r) / molecule.KineticScale));
            if ((r -= inWell) <= inner)
                return null;
        }

        edges.Reverse();
        int centre = edges.Count - 1;
        for (double r = re; ; edges.Add(r))
        {
            double attraction = Math.Abs(molecule.Effective(r)) / molecule.KineticScale;
            if (r > re + 2 * widest && attraction * (r - re) * (r - re) < Negligible)
                return new Mesh(molecule, [.. edges], centre, 0, well.Curve.De);
            r += Math.Min(MaxPhase / Math.Sqrt(attraction), Math.Max(widest, Growth * (r - re)));
        }
    }
}
