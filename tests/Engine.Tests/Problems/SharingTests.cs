using Sweep.Engine.Curves;

namespace Sweep.Engine.Tests.Problems;

/// <summary>The quicker ways to solve give what the plain ones do.</summary>
public class SharingTests
{
    public static TheoryData<string> Curves => ["F2", "van der Waals", "two wells", "outer well", "table", "omega"];

    [Theory]
    [MemberData(nameof(Curves))]
    public void Many_J_together_have_the_levels_of_each_alone_in_any_order_or_batch(string curve)
    {
        Molecule molecule = Make(curve);
        int[] js = [.. Enumerable.Range(molecule.Omega, RotationalRange.LastJ(molecule) + 3 - molecule.Omega)];
        Dictionary<int, Spectrum> alone = js.ToDictionary(j => j, j => new Auto().Solve(molecule.AtJ(j)));
        int[] some = [.. js.Where(j => j % 7 < 3).Reverse(), js[0]];
        foreach (int[] asked in new[] { js, some })
        {
            IReadOnlyList<Spectrum> together = new Auto().SolveAt(molecule, asked);
            Assert.Equal(asked, together.Select(spectrum => spectrum.Molecule.J));
            foreach (Spectrum spectrum in together)
            {
                Spectrum expected = alone[spectrum.Molecule.J];
                Assert.Equal(expected.Warnings, spectrum.Warnings);
                Assert.Equal(
                    (expected.Levels.Count, expected.FewestLevels, expected.MostLevels),
                    (spectrum.Levels.Count, spectrum.FewestLevels, spectrum.MostLevels)
                );
                foreach (var (level, found) in expected.Levels.Zip(spectrum.Levels))
                {
                    Assert.Equal(level.Energy, found.Energy, Math.Min(level.ErrorEstimate!.Value, found.ErrorEstimate!.Value));
                    Assert.Equal(1, found.Binding / level.Binding, 1e-4);
                    Assert.Equal(level.Uncertainty ?? 0, found.Uncertainty ?? 0, 1e-6 + 1e-3 * level.Uncertainty ?? 0);
                }
            }

            Assert.Equal(
                together.SelectMany(one => one.Levels),
                new Auto().SolveAt(molecule, asked, threads: 1).SelectMany(one => one.Levels)
            );
        }
    }

    [Fact]
    public void An_unchecked_solve_has_the_same_energies_and_claims_nothing_more()
    {
        Molecule o2 = Molecule.BuiltIn("O2");
        var small = new Slpm(50);
        Spectrum careful = small.Solve(o2),
            quick = small.SolveUnchecked(o2);
        Assert.Equal(careful.Levels.Select(level => level.Energy), quick.Levels.Select(level => level.Energy));
        Assert.NotEmpty(careful.Warnings);
        Assert.Empty(quick.Warnings);
        Assert.All(quick.Levels, level => Assert.Null(level.Error));
        Assert.Throws<InvalidInputException>(() => small.SolveUnchecked(o2.AtJ(1)));
    }

    [Fact]
    public void Large_solves_through_a_band_give_the_converged_levels()
    {
        Molecule f2 = Molecule.BuiltIn("F2");
        Check.Values(Repository.ConvergedLevels("F2"), new Dvr(1500, 0.5, 10).Solve(f2).Levels.Select(level => level.Energy), 1e-6);

        Spectrum pastTurnover = new Slpm(1250).Solve(Molecule.BuiltIn("O2"));
        Assert.True(pastTurnover.SpuriousCount > 0);
        Check.Values(Repository.ConvergedLevels("O2")[..40], pastTurnover.Levels.Take(40).Select(level => level.Energy), 1e-6);
    }

    [Fact]
    public void No_bit_of_a_result_depends_on_what_was_solved_before()
    {
        Molecule f2 = Molecule.BuiltIn("F2");
        Method[] methods =
        [
            .. Enumerable.Range(3, 16).SelectMany(i => (Method[])[new Lpm(9 * i), new Slpm(9 * i), new Pem(9 * i), new Dvr(9 * i)]),
            new Auto(),
        ];
        Dictionary<Method, double[]> first = methods.ToDictionary(method => method, method => method.SolveUnchecked(f2).FromLimit);
        new Random(8).Shuffle(methods);
        Assert.All(methods, method => Assert.Equal(first[method], method.SolveUnchecked(f2).FromLimit));
    }

    [Fact]
    public void Chebyshev_polynomials_are_cosines()
    {
        foreach (double angle in (double[])[0.003, Math.PI / 8, 1, 3.14])
        {
            var values = new double[243];
            Chebyshev.Fill(Math.Cos(angle), 2, values);
            Check.Values(values.Select((_, k) => 2 * Math.Cos(k * angle)), values, 2e-11);
            double[] coefficients = [.. values.Select((_, k) => Math.Pow(0.9, k))];
            Assert.Equal(
                coefficients.Select((c, k) => c * Math.Cos(k * angle)).Sum(),
                Chebyshev.Sum(Math.Cos(angle), Chebyshev.Padded(coefficients)),
                1e-12
            );
        }
    }

    private static Molecule Make(string curve)
    {
        double[] r = [.. Enumerable.Range(0, 40).Select(i => 0.45 * Math.Pow(1.07, i))];
        var morse = new Morse(38000, 0.74, 1.94);
        return curve switch
        {
            "van der Waals" => new Molecule(new LennardJones(1000, 3), 20),
            "two wells" => new Molecule(new TwoWells(), 5),
            "outer well" => new Molecule(
                new UserFormula(
                    Formulas.Formula.Parse("5000*(1-exp(-2*(r-1.5)))^2+1500*exp(-2*(r-3)^2)"),
                    Quantities.ParameterSet.Empty,
                    null
                ),
                6
            ),
            "table" => new Molecule(new Tabulated(r, r.Select(morse.Energy)), 0.504),
            "omega" => new Molecule(morse, 1).WithOmega(2),
            _ => Molecule.BuiltIn(curve),
        };
    }

    /// <summary>Rotation lifts the inner well's levels through those of the outer, behind a thick barrier.</summary>
    private sealed class TwoWells : Potential
    {
        public override double De => 3000;

        public override double Re => 1.2;

        public override double FromLimit(double r) =>
            -De * Math.Exp(-Math.Pow((r - Re) / 0.2, 2)) - 2000 * Math.Exp(-Math.Pow((r - 3) / 0.25, 2));
    }
}
