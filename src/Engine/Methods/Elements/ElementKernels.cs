using Sweep.Engine.Vectors;

namespace Sweep.Engine.Methods.Elements;

/// <summary>The vectorised routines of the finite elements, at the width of some <see cref="Kernels"/>.</summary>
internal static unsafe class ElementKernels
{
    extension(Kernels kernels)
    {
        /// <summary>What <see cref="Shoot"/> needs of a grid. It lasts as long as the scratch.</summary>
        [MethodImpl(AggressiveOptimization)]
        public double* Reduce(ElementGrid grid, Scratch scratch) =>
            kernels.Bits == 512 ? ElementReduction<Lanes512>.Reduce(grid, grid.Centre, withBasis: false, scratch)
            : kernels.Bits == 256 ? ElementReduction<Lanes256>.Reduce(grid, grid.Centre, withBasis: false, scratch)
            : ElementReduction<Lanes128>.Reduce(grid, grid.Centre, withBasis: false, scratch);

        /// <summary>See <see cref="Condensation{T}.Shoot"/>.</summary>
        [MethodImpl(AggressiveOptimization)]
        public void Shoot(
            ElementGrid grid,
            double* reduced,
            double* depths,
            int count,
            double* nodes,
            double* fromInside,
            double* fromOutside
        )
        {
            if (kernels.Bits == 512)
                Condensation<Lanes512>.Shoot(grid, reduced, depths, count, nodes, fromInside, fromOutside);
            else if (kernels.Bits == 256)
                Condensation<Lanes256>.Shoot(grid, reduced, depths, count, nodes, fromInside, fromOutside);
            else
                Condensation<Lanes128>.Shoot(grid, reduced, depths, count, nodes, fromInside, fromOutside);
        }

        /// <summary>See <see cref="Recovery{T}.Find"/>.</summary>
        public void Recover(ElementGrid grid, ReadOnlySpan<double> decays, double* rootWeights, Matrix psi, bool withTails = false)
        {
            if (kernels.Bits == 512)
                Recovery<Lanes512>.Find(grid, decays, rootWeights, psi, withTails);
            else if (kernels.Bits == 256)
                Recovery<Lanes256>.Find(grid, decays, rootWeights, psi, withTails);
            else
                Recovery<Lanes128>.Find(grid, decays, rootWeights, psi, withTails);
        }
    }
}
