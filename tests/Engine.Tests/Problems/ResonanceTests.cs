using Sweep.Engine.Resonances;

namespace Sweep.Engine.Tests.Problems;

public class ResonanceTests
{
    private static readonly Molecule Model = new(new LennardJones(1000, 1), 15.17186628);

    [Fact]
    public void Every_Lennard_Jones_resonance_is_at_its_pole()
    {
        Assert.Equal((27, 37), (RotationalRange.LastJ(Model), RotationalRange.LastJ(Model, quasibound: true)));
        Quasibound[] all = [.. Enumerable.Range(0, 40).Select(j => new Quasibound(Model.AtJ(j)))];
        var found = all.SelectMany(one => one.Levels).ToDictionary(level => (level.V, level.J));
        Assert.Empty(all.SelectMany(one => one.Warnings));
        var rows = Repository.Csv("tests/data/single-state/LJ-quasibound.csv");
        Assert.Equal(30, rows.Count);
        foreach (var row in rows)
        {
            Assert.True(found.Remove((int.Parse(row["v"]), int.Parse(row["j"])), out Resonance level));
            Assert.Equal(double.Parse(row["pole_E"]), level.AboveLimit, 1e-5);

            // The narrowest have only LEVEL's semiclassical widths, which are a few per cent off.
            bool isExact = row["pole_fwhm"].Length > 0;
            Assert.Equal(1, level.Width / double.Parse(row[isExact ? "pole_fwhm" : "level_fwhm"]), isExact ? 1e-3 : 0.1);
            Assert.Equal(5.308837e-12, level.Width * level.Lifetime, 1e-18);
        }

        // Two more lie just under the tops of their barriers, at 6.161 and 554.47 cm-1.
        Assert.Equal([(0, 37), (5, 8)], found.Keys.Order());
    }

    /// <summary>Across a resonance's full width at half maximum, the phase rises by half of pi.</summary>
    [Fact]
    public void A_pole_behind_a_natural_barrier_is_where_the_scattering_phase_jumps()
    {
        var molecule = new Molecule(new Humped(), 5);
        Resonance level = new Quasibound(molecule).Levels[^2];
        Assert.InRange(level.Width, 1e-5, 1);
        double Turn(double energy) =>
            Math.Atan(Math.Tan(Phase(molecule, energy + level.Width / 2) - Phase(molecule, energy - level.Width / 2) - Math.PI / 2));
        Assert.Equal(0, Turn(level.AboveLimit), 0.02);
        Assert.InRange(Math.Abs(Turn(level.AboveLimit + 3 * level.Width)), 1.3, 1.6);
    }

    [Fact]
    public void As_the_mass_grows_a_resonance_narrows_and_becomes_the_next_bound_level()
    {
        var (bound, broadest) = (0, 0.0);
        for (double mass = 12.5; mass < 15; mass += 0.05)
        {
            var molecule = new Molecule(new LennardJones(1000, 1), mass, j: 1);
            var found = new Quasibound(molecule);
            Assert.Empty(found.Warnings);
            Assert.InRange(new Auto().Solve(molecule).Levels.Count + found.Levels.Count, bound, 7);
            bound = new Auto().Solve(molecule).Levels.Count + found.Levels.Count;
            Assert.All(found.Levels, level => Assert.Equal(6, level.V));
            broadest = found.Levels.Select(level => level.Width / level.AboveLimit).Append(broadest).Max();
        }

        Assert.Equal(7, bound);
        Assert.True(broadest > 1.3);
    }

    /// <summary>By Numerov's method, outwards from the wall.</summary>
    private static double Phase(Molecule molecule, double energy)
    {
        const double Step = 2e-4,
            Start = 0.5,
            End = 12;
        double F(double r) => Step * Step / 12 * (molecule.Potential.FromLimit(r) - energy) * molecule.ReducedMass / Check.HalfHbarSquared;
        double before = 0,
            here = 1e-30,
            r = Start + Step;
        for (; r < End; r += Step)
            (before, here) = (here, ((2 + 10 * F(r)) * here - (1 - F(r - Step)) * before) / (1 - F(r + Step)));
        double k = Math.Sqrt(energy * molecule.ReducedMass / Check.HalfHbarSquared);
        return Math.Atan2(k * (here + before) / 2, (here - before) / Step) - k * (r - Step / 2);
    }

    private sealed class Humped : Potential
    {
        public override double De => 2000;

        public override double Re => 2;

        public override double FromLimit(double r) =>
            2000 * (Math.Pow(1 - Math.Exp(-1.5 * (r - 2)), 2) - 1) + 900 * Math.Pow(r - 2, 4) / 16 * Math.Exp(2 - 0.5 * Math.Pow(r - 2, 2));
    }
}
