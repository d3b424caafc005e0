using Sweep.Engine.Eigensolvers;
using Sweep.Engine.Methods.Elements;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.States;

/// <summary>
/// Perturbation theory in the centrifugal term. Each order of psi solves an inhomogeneous radial equation, so no sum over
/// states leaves out the continuum (Hutson, J. Phys. B 14, 851).
/// </summary>
internal static unsafe class RotationalSeries
{
    private const int Orders = 7;

    public static RotationalConstants Of(ElementGrid grid, double[] weights, double[] psi, double fromLimit)
    {
        int n = grid.PointCount,
            halfWidth = grid.Rule.Order,
            peak = 0;
        double scale = grid.Mesh.Molecule.KineticScale,
            level = (fromLimit - grid.Mesh.Ceiling) / scale;
        using var scratch = Scratch.Open();
        Matrix orders = scratch.Matrix(Orders, n),
            band = Wavefunctions.Assemble(grid, weights, scratch),
            factors = scratch.Matrix(n, 3 * halfWidth + 1);
        double* rotor = scratch.Take(n),
            weighted = scratch.Take(n);
        for (int i = 0; i < n; i++)
        {
            rotor[i] = grid.Mesh.Molecule.Rotor(grid.Radius(i + 1)) / scale;
            orders[0][i] = psi[i + 1] * Math.Sqrt(weights[i + 1]);
            weighted[i] = rotor[i] * orders[0][i];
            peak = Math.Abs(orders[0][i]) > Math.Abs(orders[0][peak]) ? i : peak;
        }

        // H - E is singular. Holding each correction at zero where psi peaks replaces the one equation that is redundant.
        double diagonal = Math.Abs(band[peak][halfWidth]) + Math.Abs(level);
        new Span<double>(band[peak], 2 * halfWidth + 1).Clear();
        band[peak][halfWidth] = level + diagonal;
        int* pivots = (int*)scratch.Take(n);
        BandLu.Factorise(band, halfWidth, level, factors, pivots);

        var energies = new double[Orders];
        energies[0] = Rows<Lanes128>.Dot(weighted, orders[0], 0, n);
        for (int order = 1; order < Orders; order++)
        {
            double* next = orders[order];
            for (int i = 0; i < n; i++)
                next[i] = -rotor[i] * orders[order - 1][i];
            for (int k = 1; k <= order; k++)
                Rows<Lanes128>.AddScaled(next, energies[k - 1], orders[order - k], 0, n);
            next[peak] = 0;
            BandLu.Solve(factors, halfWidth, pivots, next);
            Rows<Lanes128>.AddScaled(next, -Rows<Lanes128>.Dot(next, orders[0], 0, n), orders[0], 0, n);
            energies[order] = Rows<Lanes128>.Dot(weighted, next, 0, n);
        }

        return new RotationalConstants(Array.ConvertAll(energies, energy => energy * scale));
    }
}
