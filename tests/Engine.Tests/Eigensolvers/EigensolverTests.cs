using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Sweep.Engine.Eigensolvers;
using Sweep.Engine.Vectors;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Sweep.Engine.Tests.Eigensolvers;

/// <summary>Seeded matrices of every awkward kind, against MathNet, at every vector width.</summary>
public class EigensolverTests
{
    private static readonly Window Everything = Window.Lowest(int.MaxValue);

    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Symmetric_eigenvalues_match(int bits)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 400; trial++)
        {
            Dense a = SymmetricMatrix(random, trial);
            double[] expected = Sorted(a.Evd(Symmetricity.Symmetric).EigenValues);
            double tolerance = 2e-14 * a.FrobeniusNorm() + 1e-100;
            Check.Values(expected, Symmetric(bits, a, Everything).Real, tolerance);

            int count = random.Next(1, a.RowCount + 1);
            Check.Values(expected[..count], Symmetric(bits, a, Window.Lowest(count)).Real, tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_reduction_through_a_band_keeps_the_eigenvalues(int bits)
    {
        var random = new Random(6);
        for (int trial = 0; trial < 300; trial++)
        {
            Dense a = SymmetricMatrix(random, trial);
            double[] found = bits switch
            {
                128 => ThroughBand<Lanes128>(a),
                256 => ThroughBand<Lanes256>(a),
                _ => ThroughBand<Lanes512>(a),
            };
            Check.Values(Sorted(a.Evd(Symmetricity.Symmetric).EigenValues), found, 2e-14 * a.FrobeniusNorm() + 1e-100);
        }
    }

    [Fact]
    public unsafe void A_large_matrix_has_its_closed_form_and_the_same_bits_on_any_number_of_threads()
    {
        // min(i, j) is the inverse of a second difference with one free end, whose eigenvectors are sines.
        const int n = 1203;
        var position = new Observable([.. Enumerable.Range(1, n).Select(i => (double)i * i / n / n)], new double[n]);
        Eigenvalues On(int threads)
        {
            using var scratch = Scratch.Open();
            Matrix a = scratch.LowerTriangle(n);
            for (int i = 0; i < n; i++)
            {
                for (int j = 0; j <= i; j++)
                    a[i][j] = -(j + 1);
            }

            return Kernels.Best.Symmetric(a, Window.Lowest(40), position, threads);
        }

        double[] angles = [.. Enumerable.Range(0, 40).Select(k => (2 * k + 1) * Math.PI / (2 * n + 1))];
        double Mean(double angle) =>
            Enumerable.Range(1, n).Sum(i => position.Diagonal[i - 1] * Math.Pow(Math.Sin(i * angle), 2)) / ((2 * n + 1) / 4.0);
        Eigenvalues alone = On(1);
        Check.Values(angles.Select(angle => -0.25 / Math.Pow(Math.Sin(angle / 2), 2)), alone.Real, 2e-14 * n * n);
        Check.Values(angles.Select(Mean), alone.Means, 1e-9);
        Assert.Equal(alone.Real, On(3).Real);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_window_gives_the_eigenvalues_inside_it_and_counts_those_below(int bits)
    {
        // The second difference has eigenvalues 2 - 2 cos(kπ / (n + 1)).
        const int n = 301;
        Eigenvalues found = Symmetric(bits, Dense.Build.Dense(n, n, (i, j) => i == j ? 2
                : Math.Abs(i - j) == 1 ? -1
                : 0), new Window(0.5, 2.5));
        double[] all = [.. Enumerable.Range(1, n).Select(k => 2 - 2 * Math.Cos(k * Math.PI / (n + 1)))];
        Check.Values(all.Where(value => value is > 0.5 and < 2.5), found.Real, 1e-14);
        Assert.Equal(all.Count(value => value < 0.5), found.BelowWindow);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void General_eigenvalues_match(int bits)
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            int n = 1 + trial % 50;
            Dense a = trial % 3 == 0 ? SymmetricMatrix(random, trial) : Dense.Build.Dense(n, n, (_, _) => random.Between(-1, 1));
            List<Complex> found = General(bits, a);
            Assert.Equal(a.RowCount, found.Count);
            foreach (Complex expected in a.Evd().EigenValues)
            {
                Complex nearest = found.MinBy(value => (value - expected).Magnitude);
                Assert.True((nearest - expected).Magnitude <= 1e-11 * a.FrobeniusNorm(), $"trial {trial}: {nearest} for {expected}");
                found.Remove(nearest);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_block_triangular_matrix_keeps_its_blocks_apart(int bits)
    {
        var random = new Random(7);
        for (int split = 1; split < 20; split++)
        {
            Dense a = Dense.Build.Dense(40, 40, (i, j) => i >= split && j < split ? 0 : random.Between(-1, 1));
            Check.Values(Sorted(a.Evd().EigenValues), General(bits, a).Select(value => value.Real), 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Cyclic_shifts_which_stall_plain_QR_give_the_roots_of_unity(int bits)
    {
        for (int n = 2; n < 30; n++)
        {
            List<Complex> found = General(bits, Dense.Build.Dense(n, n, (i, j) => i == (j + 1) % n ? 1 : 0));
            Check.Values(
                Enumerable.Range(0, n).Select(k => Math.Cos(2 * Math.PI * k / n)).Order(),
                found.Select(value => value.Real),
                1e-12
            );
            Assert.All(found, value => Assert.Equal(1, value.Magnitude, 1e-12));
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public unsafe void Definite_eigenvalues_match_at_any_bandwidth(int bits)
    {
        var random = new Random(3);
        for (int trial = 0; trial < 150; trial++)
        {
            Dense a = SymmetricMatrix(random, trial);
            int n = a.RowCount,
                halfWidth = random.Next(n);
            Dense root = Dense.Build.Dense(n, n, (i, j) => i == j ? random.Between(1, 2)
                    : i > j && i - j <= halfWidth ? random.Between(-1, 1) / n
                    : 0),
                b = root.TransposeAndMultiply(root);
            Dense inverse = b.Cholesky().Factor.Inverse(),
                reduced = inverse * a * inverse.Transpose();

            using var scratch = Scratch.Open();
            Matrix band = scratch.Matrix(n, halfWidth + 1);
            foreach (
                var (i, j, value) in b.EnumerateIndexed().Where(cell => cell.Item2 <= cell.Item1 && cell.Item1 - cell.Item2 <= halfWidth)
            )
                band[i][halfWidth + j - i] = value;
            double[] expected = Sorted(((reduced + reduced.Transpose()) / 2).Evd(Symmetricity.Symmetric).EigenValues);
            Check.Values(
                expected,
                Kernels.OfWidth(bits).Definite(Copy(a, scratch), band, halfWidth, Everything).Real,
                1e-13 * a.FrobeniusNorm() + 1e-100
            );
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Means_are_those_of_the_true_eigenvectors(int bits)
    {
        var random = new Random(4);
        const int n = 37;
        var position = new Observable([.. Enumerable.Range(0, n).Select(i => (double)i)], [.. Enumerable.Repeat(0.5, n)]);
        Dense z = Dense.Build.Dense(n, n, (i, j) => i == j ? i
                : Math.Abs(i - j) == 1 ? 0.5
                : 0),
            general = Dense.Build.Dense(n, n, (_, _) => random.Between(-1, 1));
        foreach (Dense a in new[] { general + general.Transpose(), general })
        {
            var oracle = a.ToComplex().Evd();
            using var scratch = Scratch.Open();
            Kernels kernels = Kernels.OfWidth(bits);
            Eigenvalues found = a.IsSymmetric()
                ? kernels.Symmetric(Copy(a, scratch), Everything, position)
                : kernels.General(Copy(a, scratch), Everything, position);
            double[] expected =
            [
                .. Enumerable
                    .Range(0, n)
                    .OrderBy(k => oracle.EigenValues[k].Real)
                    .Select(k => oracle.EigenVectors.Column(k))
                    .Select(x => (x.ConjugateDotProduct(z.ToComplex() * x) / x.ConjugateDotProduct(x)).Real),
            ];
            Check.Values(expected, found.Means, 1e-7);
        }
    }

    [Theory]
    [InlineData(1e-250)]
    [InlineData(1e250)]
    public void Extreme_scales_neither_overflow_nor_vanish(double scale)
    {
        Dense a =
            Dense.Build.DenseOfArray(
                new double[,]
                {
                    { 2, 1, 1 },
                    { 1, 2, 1 },
                    { 1, 1, 2 },
                }
            ) * scale;
        Check.Values([1, 1, 4], Symmetric(256, a, Everything).Real.Select(value => value / scale), 1e-14);
        Check.Values([1, 1, 4], General(256, a).Select(value => value.Real / scale), 1e-14);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_value_that_is_not_finite_is_a_breakdown_and_never_a_level(double value)
    {
        Dense a = Dense.Build.Dense(9, 9, (i, j) => i + j == 11 ? value : i + j);
        Assert.Throws<BreakdownException>(() => Symmetric(512, a, Everything));
        Assert.Throws<BreakdownException>(() => General(512, a));
    }

    [Fact]
    public void An_overlap_that_is_not_positive_definite_is_a_breakdown() =>
        Assert.Throws<BreakdownException>(() =>
        {
            using var scratch = Scratch.Open();
            Kernels.Best.Definite(scratch.Matrix(4), scratch.Matrix(4, 2), 1, Everything);
        });

    /// <summary>In turn: dense, graded, repeated eigenvalues, Wilkinson's, diagonal, zero, rank one, and small integers.</summary>
    private static Dense SymmetricMatrix(Random random, int trial)
    {
        int n = trial % 97 == 0 ? 150 : 1 + trial % 67;
        Dense noise = Dense.Build.Dense(n, n, (_, _) => random.Between(-1, 1));
        Dense Rotated(Func<int, double> spectrum) => noise.QR().Q * Dense.Build.DenseDiagonal(n, n, spectrum) * noise.QR().Q.Transpose();
        Dense a = (trial % 8) switch
        {
            0 => noise,
            1 => noise.MapIndexed((i, j, value) => value * Math.Pow(10, 5.0 * (i + j) / n)),
            2 => Rotated(i => i / 5 + (i % 5 == 0 ? 1e-11 : 0)),
            3 => Dense.Build.Dense(n, n, (i, j) => i == j ? Math.Abs(i - n / 2)
                : Math.Abs(i - j) == 1 ? 1
                : 0),
            4 => Dense.Build.DenseDiagonal(n, n, _ => random.Next(-3, 4)),
            5 => Dense.Build.Dense(n, n),
            6 => Dense.Build.Dense(n, n, 1),
            _ => noise.Map(value => Math.Round(0.6 * value)),
        };
        return (a + a.Transpose()) / 2;
    }

    private static double[] Sorted(IEnumerable<Complex> values) => [.. values.Select(value => value.Real).Order()];

    private static Eigenvalues Symmetric(int bits, Dense a, Window window)
    {
        using var scratch = Scratch.Open();
        return Kernels.OfWidth(bits).Symmetric(Copy(a.LowerTriangle(), scratch), window);
    }

    private static unsafe double[] ThroughBand<T>(Dense a)
        where T : unmanaged, ILanes<T>
    {
        int n = a.RowCount;
        using var scratch = Scratch.Open();
        Matrix band = scratch.Matrix(n, Tile.Side + 1);
        double* diagonal = scratch.Take(n),
            offDiagonal = scratch.Take(n + 1);
        BandReduction<T>.Reduce(Copy(a.LowerTriangle(), scratch), band, scratch.Take(n + Tile.Side), threads: 1);
        BulgeChase<T>.Reduce(band, diagonal, offDiagonal, null);
        return TridiagonalEigenvalues<T>.Find(diagonal, offDiagonal, n, Everything, out _);
    }

    private static List<Complex> General(int bits, Dense a)
    {
        using var scratch = Scratch.Open();
        Eigenvalues found = Kernels.OfWidth(bits).General(Copy(a, scratch), Everything);
        return [.. found.Real.Zip(found.Imaginary, (re, im) => new Complex(re, im))];
    }

    private static unsafe Matrix Copy(Dense a, Scratch scratch)
    {
        Matrix copy = scratch.Matrix(a.RowCount);
        foreach (var (i, j, value) in a.EnumerateIndexed())
            copy[i][j] = value;
        return copy;
    }
}
