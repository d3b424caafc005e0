using Sweep.Engine.Methods.Ranges;
using Sweep.Engine.Quantities;
using Sweep.Engine.Tests.Problems;

namespace Sweep.Engine.Tests.Eigensolvers;

/// <summary>A DVR without its matrix, against the same matrix diagonalised whole.</summary>
public class MatrixFreeTests(ITestOutputHelper output)
{
    private const double Agreement = 1e-7;

    [Theory]
    [MemberData(nameof(EigensolverTests.Widths), MemberType = typeof(EigensolverTests))]
    public void Random_wells_on_fine_grids_are_solved_whether_or_not_the_range_cuts_levels_off(int bits)
    {
        var random = new Random(bits);
        Assert.Equal(0, Unproved(bits, 40, () => Grid(RandomWell(random), random, random.LogBetween(0.3, 1.2))));
    }

    [Fact]
    public void On_coarse_grids_it_is_right_or_says_that_it_cannot_tell()
    {
        var random = new Random(2);
        Assert.InRange(Unproved(Kernels.Best.Bits, 80, () => Grid(RandomWell(random), random, random.Between(1.2, 4))), 1, 79);
    }

    [Fact]
    public void Close_pairs_of_a_double_well_are_both_found()
    {
        var random = new Random(3);
        UniformGrid Draw()
        {
            var wells = new TwoWells(random.Between(0.7, 2), random.Next(2) * random.LogBetween(1e-9, 300));
            var molecule = new Molecule(wells, random.LogBetween(2, 60));
            int size = random.Next(400, 900);
            return new(molecule, size, 1.5, random.Between(4, 5) / size, FromOrigin: false, int.MaxValue);
        }

        Assert.Equal(0, Unproved(Kernels.Best.Bits, 130, Draw));
    }

    [Fact]
    public void A_grid_from_the_origin_and_a_limit_on_the_levels_are_followed()
    {
        var random = new Random(4);
        UniformGrid Draw()
        {
            var shallow = new Molecule(new Morse(random.LogBetween(50, 3000), random.Between(0.3, 1), random.Between(0.5, 1.5)), 1);
            int size = random.Next(300, 700);
            return new(shallow, size, 20.0 / size, 20.0 / size, FromOrigin: true, random.Next(2) == 0 ? int.MaxValue : random.Next(0, 6));
        }

        Assert.Equal(0, Unproved(Kernels.Best.Bits, 30, Draw));
    }

    [Fact]
    public void A_hundred_thousand_points_give_the_levels_of_the_Morse_formula()
    {
        var molecule = new Molecule(new Morse(5000, 2, 1.8), 4);
        double unit = Check.HalfHbarSquared / 4 * 1.8 * 1.8,
            lambda = Math.Sqrt(5000 / unit);
        double[] exact = [.. Enumerable.Range(0, (int)(lambda + 0.5)).Select(v => 5000 - unit * Math.Pow(lambda - v - 0.5, 2))];
        Spectrum spectrum = new Dvr(100_000, 0.3, 20).SolveUnchecked(molecule);
        Assert.True(spectrum.IsMatrixFree);
        Check.AllLevels(exact, spectrum, 1e-8);
    }

    [Fact]
    public void The_dense_solver_takes_small_and_coarse_grids_and_any_that_ask_for_it()
    {
        Molecule o2 = Molecule.BuiltIn("O2");
        Assert.False(new Dvr().SolveUnchecked(o2).IsMatrixFree);
        Assert.False(new Dvr(700, 0.5, 20).SolveUnchecked(o2).IsMatrixFree);
        Spectrum free = new Dvr(1000).Solve(o2),
            dense = new Dvr(1000).WithDenseSolver().Solve(o2);
        Assert.Equal((true, false), (free.IsMatrixFree, dense.IsMatrixFree));
        Check.Values(dense.FromLimit, free.FromLimit, Agreement);
        Assert.Throws<InvalidInputException>(() => new Dvr(10_001).WithDenseSolver());
        Assert.Throws<InvalidInputException>(() => new Dvr(100_001));
    }

    [Fact]
    public void A_grid_that_is_too_coarse_and_too_large_for_either_solver_breaks_down()
    {
        Spectrum spectrum = new Dvr(10_500, 0.5, 400).SolveUnchecked(Molecule.BuiltIn("O2"));
        Assert.Empty(spectrum.Levels);
        Assert.Contains("the grid is too coarse", spectrum.Breakdown);
    }

    [Fact]
    public void A_chosen_range_stays_fine_enough_past_the_dense_limit()
    {
        // The last level is bound by 1e-6 cm-1, and reaches out over thousands of angstroms.
        double unit = Check.HalfHbarSquared / 4 * 1.8 * 1.8;
        var molecule = new Molecule(new Morse(unit * Math.Pow(10.5003, 2), 2, 1.8), 4);
        Spectrum spectrum = new Dvr(12_000, AccuracyGoal.Default).Solve(molecule);
        Assert.Null(spectrum.Breakdown);
        Assert.All(spectrum.Levels.Take(10), level => Assert.InRange(level.Error!.Value, -0.01, 0.01));
        Assert.InRange(spectrum.Levels.Count, 10, 11);
    }

    [Fact]
    public void Naming_the_usual_solver_changes_no_identity() =>
        Assert.Equal(Dvr.Form.Complete(ParameterSet.Empty).ToJson(), Dvr.Form.Complete(ParameterSet.Of(("solver", "auto"))).ToJson());

    private static Molecule RandomWell(Random random)
    {
        double de = random.LogBetween(20, 60_000),
            re = random.Between(1, 4),
            alpha = random.Between(2.5, 6) / re,
            mass = Check.HalfHbarSquared * Math.Pow(alpha * random.LogBetween(1, 45), 2) / de;
        Potential curve = random.Next(3) == 0 ? new LennardJones(de, re) : new GeneralizedMorse(de, re, alpha, random.Between(0.5, 2.6));
        return new Molecule(curve, mass, random.Next(2) * random.Next(60));
    }

    private static UniformGrid Grid(Molecule molecule, Random random, double phase)
    {
        double from = random.Between(0.4, 0.95) * molecule.Potential.Re,
            to = random.LogBetween(1.1, 5) * molecule.Potential.Re;
        int size = Math.Max(60, (int)((to - from) * Math.Sqrt(molecule.Potential.De / molecule.KineticScale) / phase));
        return new(molecule, size, from, (to - from) / (size - 1), FromOrigin: false, int.MaxValue);
    }

    /// <summary>Checks each grid that is solved, and counts those that are not.</summary>
    private int Unproved(int bits, int count, Func<UniformGrid> draw)
    {
        int unproved = 0;
        for (int i = 0; i < count; i++)
        {
            UniformGrid grid = draw();
            if (grid.MatrixFreeLevels(Kernels.OfWidth(bits)) is { } levels)
            {
                Check.Values(grid.DenseLevels(threads: 1), levels, Agreement);
                continue;
            }

            output.WriteLine($"not proved: draw {i}, {grid.Size} points at {grid.Phase:F2} radians a step");
            unproved++;
        }

        return unproved;
    }
}
