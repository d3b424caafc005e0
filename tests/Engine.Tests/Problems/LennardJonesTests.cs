namespace Sweep.Engine.Tests.Problems;

/// <summary>The sample case of Le Roy's LEVEL: Lennard-Jones (12, 6) with De = 1000 cm-1, re = 1 angstrom.</summary>
public class LennardJonesTests
{
    private const double Mass = 15.17186628;

    private static readonly LennardJones Curve = new(1000, 1);

    [Theory]
    [InlineData(0, new[] { 811.5192, 507.1696, 287.8379, 141.5034, 54.8902, 13.3368, 0.7725 })]
    [InlineData(18, new[] { 456.1672, 195.8156, 26.4472 })]
    public void Binding_energies(int j, double[] expected)
    {
        Check.Values(expected, new Auto().Solve(new Molecule(Curve, Mass, j)).Levels.Select(level => level.Binding), 5e-5);
        Check.Values(expected, new Dvr(900, 0.6, 12).Solve(new Molecule(Curve, Mass, j)).Levels.Select(level => level.Binding), 5e-5);
    }

    [Fact]
    public void Every_J_up_to_the_last_has_just_its_true_bound_levels()
    {
        for (int j = 1; j <= 32; j++)
        {
            double[] expected = Numerov.Levels(r => 1000 * (Math.Pow(r, -12) - 2 * Math.Pow(r, -6)), Mass, 0.6, 200, 8000, j: j);
            Check.Values(expected, new Auto().Solve(new Molecule(Curve, Mass, j)).Levels.Select(level => -level.Binding), 1e-6);
        }
    }

    [Fact]
    public void A_tail_in_the_inverse_cube_keeps_levels_that_reach_out_hundreds_of_angstrom()
    {
        double[] expected = Numerov.Levels(r => 1000 * (3 * Math.Pow(r, -12) - 12 * Math.Pow(r, -3)) / 9, Mass, 0.55, 1e8, 60_000);
        Check.Values(
            expected,
            new Auto().Solve(new Molecule(new LennardJones(1000, 1, 12, 3), Mass)).Levels.Select(level => -level.Binding),
            1e-6
        );
    }
}
