using Sweep.Engine.Methods;
using Sweep.Engine.Methods.Elements;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.States;

/// <summary>The s-wave scattering length: where the straight line that psi becomes at zero energy crosses the axis.</summary>
/// <param name="Length">In angstrom.</param>
/// <param name="Uncertainty">A bound on its error: of the numerics, and for a table of the curve.</param>
public sealed record Scattering(double Length, double Uncertainty)
{
    /// <summary>A tail has a scattering length if it falls faster than r to this power: between 1/r³, which has none, and 1/r⁴.</summary>
    private const double LeastPower = 3.5;

    /// <summary>That is tested from this multiple of re to ten times as far.</summary>
    private const double Far = 1e5;

    /// <summary>The rounding of the phase, in radians for each level of the well.</summary>
    private const double PhaseRounding = 1e-13;

    /// <summary>
    /// Finds the scattering length. Null if there is none to give: the limit is unknown, the tail is as long as 1/r³, points
    /// leave the last level in doubt, or the curve is a form fitted to points, which do not shape its tail.
    /// </summary>
    /// <param name="molecule">The problem; its J and omega are ignored.</param>
    /// <exception cref="BreakdownException">The curve could not be resolved.</exception>
    public static Scattering? Of(Molecule molecule)
    {
        ArgumentNullException.ThrowIfNull(molecule);
        molecule = molecule.Unrotated(molecule.Potential);
        if (OnCurve(molecule) is not { } own)
            return null;
        if (molecule.Potential.Uncertainty is not { } uncertainty)
            return own;
        if (uncertainty is not { CoversTail: true, Likeliest: { } smooth })
            return null;
        Spectrum spectrum = new Auto().Solve(molecule.With(smooth));
        if (spectrum.Bounds!.Alternatives.Count == 0)
            return null;

        // Between curves with the same number of levels the length passes through no pole.
        double bound = own.Uncertainty;
        foreach (Potential curve in spectrum.Bounds.Alternatives.Append(smooth))
        {
            if (OnCurve(molecule.With(curve)) is not { } other || LevelSearch.Count(molecule.With(curve)) != LevelSearch.Count(molecule))
                return null;
            bound = Math.Max(bound, Math.Abs(other.Length - own.Length));
        }

        return spectrum.FewestLevels == spectrum.MostLevels ? own with { Uncertainty = bound } : null;
    }

    private static Scattering? OnCurve(Molecule molecule)
    {
        Potential curve = molecule.Potential;
        double Weighted(double r) => Math.Abs(curve.FromLimit(r * curve.Re)) * Math.Pow(r, LeastPower);
        if (
            !curve.HasLimit
            || curve.Ceiling < 0
            || Weighted(10 * Far) > Weighted(Far)
            || Mesh.Over(molecule, throughBarriers: true) is not { } mesh
        )
            return null;
        mesh = mesh with { Centre = mesh.Edges.Length - 1 };
        double end = mesh.Edges[^1],
            fine = Intercept(new ElementGrid(mesh, 12, 2)),
            tail = Math.Abs(curve.FromLimit(end)) / molecule.KineticScale * end * Math.Pow(end + Math.Abs(fine), 2),
            rounding = PhaseRounding * (1 + molecule.RoughLevelCount) * (fine * fine / curve.Re + curve.Re);
        return new Scattering(fine, Math.Abs(fine - Intercept(new ElementGrid(mesh, 12, 1))) + 2 * tail + rounding);
    }

    private static unsafe double Intercept(ElementGrid grid)
    {
        using var scratch = Scratch.Open();
        double* fromInside = scratch.Take(16);
        Kernels.Best.Shoot(grid, Kernels.Best.Reduce(grid, scratch), scratch.Take(16), 1, scratch.Take(16), fromInside, scratch.Take(16));
        return grid.Edges[^1] - 1 / fromInside[0];
    }
}
