using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;

namespace Sweep.Engine.States;

/// <summary>
/// The constants of a molecule's J = 0 levels, in cm-1. The vibrational ones come from the lowest four levels (or
/// three), as they do from a spectrum; derivatives of a spline would be far less sure.
/// </summary>
public sealed class SpectroscopicConstants
{
    /// <summary>Solves the molecule at J = 0 and takes its constants.</summary>
    /// <param name="molecule">The problem; its J is ignored.</param>
    public SpectroscopicConstants(Molecule molecule)
    {
        ArgumentNullException.ThrowIfNull(molecule);
        double[] e = new Auto().ComputeOrExplain(molecule.With(j: 0)).FromLimit;
        Be = molecule.KineticScale / (molecule.Potential.Re * molecule.Potential.Re);
        D0 = e.Length > 0 ? -e[0] : null;
        if (e.Length >= 3)
        {
            double omegaEYe = e.Length > 3 ? (e[3] - 3 * e[2] + 3 * e[1] - e[0]) / 6 : 0;
            OmegaEXe = 4.5 * omegaEYe - 0.5 * (e[2] - 2 * e[1] + e[0]);
            OmegaE = e[1] - e[0] + 2 * OmegaEXe - 3.25 * omegaEYe;
        }
    }

    /// <summary>The dissociation energy from v = 0; null with no level.</summary>
    public double? D0 { get; }

    /// <summary>The harmonic wavenumber; null with fewer than three levels.</summary>
    public double? OmegaE { get; }

    /// <summary>The first anharmonicity; null with fewer than three levels.</summary>
    public double? OmegaEXe { get; }

    /// <summary>The rotational constant at re.</summary>
    public double Be { get; }
}
