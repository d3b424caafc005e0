using Sweep.Engine.Eigensolvers;
using Sweep.Engine.Methods.Elements;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Tests.Eigensolvers;

/// <summary>The other vector kernels, at the widths that this processor would not choose.</summary>
public unsafe class KernelWidthTests
{
    [Theory]
    [MemberData(nameof(EigensolverTests.Widths), MemberType = typeof(EigensolverTests))]
    public void The_triangular_product_matches_a_plain_sum(int bits)
    {
        var random = new Random(5);
        for (int n = 1; n < 40; n++)
        {
            using var scratch = Scratch.Open();
            Matrix upper = scratch.Matrix(n),
                product = scratch.Matrix(n);
            for (int k = 0; k < n; k++)
            {
                for (int j = k; j < n; j++)
                    upper[k][j] = random.Between(-1, 1);
            }

            Kernels.OfWidth(bits).LowerGram(upper, -2, product);
            for (int i = 0; i < n; i++)
                Check.Values(
                    Enumerable.Range(0, i + 1).Select(j => -2 * Enumerable.Range(0, n).Sum(k => upper[k][i] * upper[k][j])),
                    new Span<double>(product[i], i + 1).ToArray(),
                    1e-13
                );
        }
    }

    [Theory]
    [MemberData(nameof(EigensolverTests.Widths), MemberType = typeof(EigensolverTests))]
    public void Shooting_counts_the_levels_below_each_energy(int bits)
    {
        Molecule f2 = Molecule.BuiltIn("F2");
        double[] levels = Repository.ConvergedLevels("F2");
        using var scratch = Scratch.Open();
        double* depths = scratch.Take(80),
            nodes = scratch.Take(80),
            inside = scratch.Take(80),
            outside = scratch.Take(80);
        for (int i = 0; i < 2 * levels.Length; i++)
            depths[i] = (f2.Potential.De - levels[i / 2] + (i % 2 == 0 ? 1e-6 : -1e-6)) / f2.KineticScale;

        var (kernels, grid) = (Kernels.OfWidth(bits), new ElementGrid(Mesh.Over(f2), 9, 1));
        kernels.Shoot(grid, kernels.Reduce(grid, scratch), depths, 2 * levels.Length, nodes, inside, outside);
        for (int i = 0; i < 2 * levels.Length; i++)
            Assert.Equal((i + 1) / 2, nodes[i] + (inside[i] + outside[i] < 0 ? 1 : 0));
    }

    [Theory]
    [MemberData(nameof(EigensolverTests.Widths), MemberType = typeof(EigensolverTests))]
    public void Recovered_wavefunctions_are_the_eigenvectors_of_the_assembled_matrix(int bits)
    {
        Solution solution = LevelSearch.Solve(new ElementGrid(Mesh.Over(Molecule.BuiltIn("F2")), 9, 1), 1e-10, null, most: 21);
        ElementGrid grid = solution.Grid;
        double[] weights = Wavefunctions.Weights(grid);
        using var scratch = Scratch.Open();
        Matrix expected = scratch.Matrix(solution.Count, grid.PointCount),
            found = scratch.Matrix(grid.PointCount, solution.Count);
        double[] eigenvalues = Array.ConvertAll(solution.Decays, kappa => -kappa * kappa);
        BandInverseIteration.Find(Wavefunctions.Assemble(grid, weights, scratch), grid.Rule.Order, eigenvalues, 3, expected);
        fixed (double* roots = Array.ConvertAll(weights[1..], Math.Sqrt))
            Kernels.OfWidth(bits).Recover(grid, solution.Decays, roots, found);

        for (int v = 0; v < solution.Count; v++)
        {
            double[] psi = new Span<double>(expected[v], grid.PointCount).ToArray();
            int sign = Math.Sign(psi.First(value => Math.Abs(value) > 0.01));
            Check.Values(psi.Select(value => sign * value), psi.Select((_, point) => found[point][v]), 1e-9);
        }
    }
}
