using MathNet.Numerics;
using Sweep.Engine.Functions;
using Sweep.Engine.Lines;

namespace Sweep.Engine.Tests.Lines;

public class LineListTests
{
    private static readonly AtomPair Co = new("C", "O");
    private static readonly Molecule Hydride = Molecule.Of(new Morse(37_000, 1.27, 1.9), new("H", "35Cl"));
    private static readonly RadialFunction Linear = RadialFunction.Polynomial([0, 1], 1.27);

    /// <summary>So far out, rotation hardly changes the radial functions, and the closed forms for one dimension hold.</summary>
    [Fact]
    public void A_harmonic_oscillator_has_only_fundamentals_whose_strength_grows_with_v()
    {
        const double Re = 30,
            Omega = 1000;
        double c = Check.HalfHbarSquared / 0.01,
            force = Omega * Omega / (4 * c);
        var curve = new PowerSeriesWell(force * Re * Re, Re, [], 6000);
        Line[] lines = LineList
            .Between(
                new(curve, 0.01),
                new Molecule(curve, 0.01).WithOmega(1),
                1e4,
                RadialFunction.Polynomial([0, 1], Re),
                new() { J = [1] }
            )
            .ToArray(out _);
        Assert.Equal(36, lines.Length);
        Assert.All(lines, line =>
            Assert.Equal(
                Math.Abs(line.Upper.V - line.Lower.V) == 1 ? Math.Sqrt(Math.Max(line.Upper.V, line.Lower.V) * c / Omega) : 0,
                Math.Abs(line.Moment),
                3e-3
            )
        );
    }

    /// <summary>With equal centrifugal terms at J' = 1 and J'' = 0, both states have Morse's own functions.</summary>
    [Fact]
    public void A_Morse_oscillator_has_the_closed_form_for_every_overtone()
    {
        var morse = (Morse)Hydride.Potential;
        double lambda = Math.Sqrt(morse.De * Hydride.ReducedMass / Check.HalfHbarSquared) / morse.Alpha,
            n = lambda - 0.5;
        Molecule upper = Molecule.Of(new LessRotation(Hydride), Hydride.Atoms);
        Line[] lines =
        [
            .. LineList
                .Between(upper, Hydride, 5e4, Linear, new() { J = [0, 1] })
                .ToArray(out _)
                .Where(line => line.Upper.J == 1 && line.Upper.V > line.Lower.V),
        ];
        Assert.Equal(Math.Ceiling(n) * Math.Floor(n) / 2, lines.Length);
        foreach (var (m, k, line) in lines.Select(line => ((int)line.Upper.V, (int)line.Lower.V, line)))
        {
            double ratio =
                    SpecialFunctions.GammaLn(m + 1)
                    - SpecialFunctions.GammaLn(k + 1)
                    + SpecialFunctions.GammaLn(2 * n - m + 1)
                    - SpecialFunctions.GammaLn(2 * n - k + 1),
                exact = 2 / (morse.Alpha * (m - k) * (2 * n - m - k)) * Math.Sqrt((n - m) * (n - k) * Math.Exp(ratio));
            Assert.Equal(exact, Math.Abs(line.Moment), 1e-8 * exact + line.MomentError);
            Assert.Equal(
                3.1361887e-7 * Math.Pow(line.Wavenumber, 3) * line.Moment * line.Moment / 3,
                line.EinsteinA,
                1e-12 * line.EinsteinA
            );
            Assert.False(line.IsNoise);
        }
    }

    /// <summary>Thomas, Reiche and Kuhn's rule for the vector r: from any level, the sum of ΔE M² S / (2J + 1) is 3ħ²/2μ.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 7)]
    [InlineData(2, 20)]
    public void The_strengths_of_a_level_obey_the_sum_rule(int v, int j)
    {
        var level = new LevelLabel((short)v, (short)j);
        Line[] lines = LineList.Of(Hydride, RadialFunction.Polynomial([0, 1], 0)).ToArray(out LineSummary summary);
        double Share(Line line) =>
            line.EinsteinA * (2 * line.Upper.J + 1) / (3.1361887e-7 * line.Wavenumber * line.Wavenumber * (2 * j + 1));
        double sum = lines.Where(line => line.Lower == level).Sum(Share) - lines.Where(line => line.Upper == level).Sum(Share);
        Assert.Equal(1, sum / (3 * Check.HalfHbarSquared / Hydride.ReducedMass), 1e-7);
        Assert.Equal(1 / summary.Lifetime(level).Value, lines.Where(line => line.Upper == level).Sum(line => line.EinsteinA), 1e-8);
    }

    [Theory]
    [InlineData("H", false, 1, 3)]
    [InlineData("N", false, 6, 3)]
    [InlineData("D", true, 3, 6)]
    [InlineData("C", false, 1, 0)]
    public void Identical_nuclei_alternate_in_weight_and_have_no_lines(string atom, bool isUngerade, int even, int odd)
    {
        LineList list = LineList.Of(Molecule.Of(new Morse(20_000, 1.1, 2), new(atom, atom)), null, new() { IsUngerade = isUngerade });
        Assert.All(list.Levels, level => Assert.Equal((2 * level.Label.J + 1) * (level.Label.J % 2 == 0 ? even : odd), level.Weight));
        Assert.Equal(odd > 0, list.Levels.Any(level => level.Label.J == 1));
        Assert.Empty(list.ToArray(out _));
        Assert.Contains("identical nuclei", list.Warnings[0]);
    }

    /// <summary>With a constant moment and nearly one frequency, every rotational level decays at the same rate.</summary>
    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(1, 0, 1)]
    [InlineData(0, 1, 2)]
    [InlineData(1, 1, 1)]
    [InlineData(2, 1, 1)]
    [InlineData(1, 2, 1)]
    public void The_Honl_London_factors_of_each_level_add_up(int upperOmega, int lowerOmega, int degeneracy)
    {
        const double Term = 1e9;
        LineList list = LineList.Between(
            Hydride.WithOmega(upperOmega),
            Hydride.WithOmega(lowerOmega),
            Term,
            RadialFunction.Polynomial([1], 0),
            new() { UpperV = [0], J = [2, 3, 9] }
        );
        list.ToArray(out LineSummary summary);
        double[] rates = [.. list.Levels.Select(level => 1 / summary.Lifetime(level.Label)).OfType<double>()];
        Check.Values(
            Enumerable.Repeat((double)degeneracy, upperOmega > 0 ? 6 : 3),
            rates.Select(rate => rate / (3.1361887e-7 * Math.Pow(Term, 3))),
            1e-6
        );
    }

    [Fact]
    public void CO_has_the_strengths_and_partition_function_of_an_independent_program()
    {
        var (molecule, r, dipole) = CarbonMonoxide.Value;
        LineList list = LineList.Of(
            molecule,
            RadialFunction.Through(r, dipole),
            new() { UpperV = [.. Enumerable.Range(0, 21)], J = [.. Enumerable.Range(0, 52)] }
        );
        var lines = list.ToArray(out _).ToDictionary(line => $"{line.Upper.V},{line.Upper.J},{line.Lower.V},{line.Lower.J}");
        Assert.Equal(107.403, list.PartitionFunction, 5e-4);
        Assert.Equal(list.PartitionFunctionAt(3), PartitionTable.Of(list, 5000)[2], 1e-9);
        foreach (var row in Repository.Csv("tests/data/CO-einstein-a.csv"))
        {
            Line line = lines[string.Join(',', row.Values.Take(4))];
            Assert.Equal(double.Parse(row["wavenumber"]), line.Wavenumber, 1e-6);
            Assert.Equal(1, line.EinsteinA / double.Parse(row["A"]), 1e-7);
        }

        // ExoMol's partition function and four of HITRAN's lines, both from Li et al., ApJS 216, 15. HITRAN's S has the abundance.
        Assert.InRange(1 - list.PartitionFunction / 107.4198, 1.5e-4, 1.7e-4);
        (string Key, double Wavenumber, double S, double A)[] hitran =
        [
            ("1,1,0,0", 2147.081134, 9.480e-20, 11.95),
            ("1,31,0,32", 2003.667981, 1.518e-22, 14.82),
            ("1,41,0,40", 2269.096108, 1.000e-24, 21.28),
            ("3,19,2,20", 2008.421529, 1.149e-28, 44.99),
        ];
        foreach (var (key, wavenumber, s, a) in hitran)
        {
            Assert.InRange(wavenumber - lines[key].Wavenumber, 0.03, 0.09);
            Assert.InRange(1 - lines[key].EinsteinA / a, 0.013, 0.015);
            Assert.InRange(1 - 0.986544 * lines[key].Intensity / s, 0.013, 0.018);
        }

        Assert.Equal(1, lines["1,1,0,0"].Intensity / lines["1,1,0,0"].EinsteinA / (9.480e-20 / 11.95 / 0.986544), 1e-3);
    }

    /// <summary>The full table stands for the truth: a thinned or rounded one must own up to how far it is from it.</summary>
    [Theory]
    [InlineData(1, 5)]
    [InlineData(10, 12)]
    [InlineData(20, 4)]
    public void A_poorer_dipole_flags_the_overtones_that_it_cannot_give(int every, int decimals)
    {
        var (molecule, r, dipole) = CarbonMonoxide.Value;
        var options = new LineOptions
        {
            LowerV = [0, 1, 5],
            UpperV = [.. Enumerable.Range(0, 25)],
            J = [0, 1, 30, 31],
        };
        Line[] Lines(RadialFunction function) => LineList.Of(molecule, function, options).ToArray(out _);
        Line[] truth = Lines(RadialFunction.Through(r, dipole)),
            rough = Lines(
                RadialFunction.Through(
                    r.Where((_, i) => i % every == 0),
                    dipole.Where((_, i) => i % every == 0).Select(value => Math.Round(value, decimals))
                )
            );
        Assert.InRange(
            rough.Zip(truth).Average(pair => Math.Abs(pair.First.Moment - pair.Second.Moment) <= pair.First.MomentError ? 1.0 : 0),
            0.9,
            1
        );
        Assert.DoesNotContain(rough.Zip(truth), pair =>
            !pair.First.IsNoise && Math.Abs(pair.First.Moment - pair.Second.Moment) > Math.Abs(pair.First.Moment)
        );
        Assert.All(rough.Where(line => line.Upper.V - line.Lower.V <= 2), line => Assert.False(line.IsNoise));
        Assert.Contains(rough, line => line.IsNoise);
    }

    [Fact]
    public void A_change_of_sign_in_a_dipoles_points_is_named()
    {
        double[] r = [.. Enumerable.Range(0, 40).Select(i => 0.8 + 0.05 * i)];
        Assert.Empty(RadialFunction.Through(r, r.Select(x => x * Math.Exp(-x * x))).Warnings);
        Assert.Contains(
            "1.8",
            Assert.Single(RadialFunction.Through(r, r.Select((x, i) => (i == 20 ? -x : x) * Math.Exp(-x * x))).Warnings)
        );
        Assert.Single(RadialFunction.Through(r, r.Select((x, i) => (i > 20 ? -x : x) * Math.Exp(-x * x))).Warnings);
    }

    [Fact]
    public void Filters_account_for_every_line_and_threads_change_nothing()
    {
        Line[] all = LineList.Of(Hydride, Linear, new() { Threads = 1 }).ToArray(out LineSummary whole);
        Assert.Equal(all, LineList.Of(Hydride, Linear, new() { Threads = 3 }).ToArray(out _));
        var options = new LineOptions
        {
            J = [.. Enumerable.Range(2, 20)],
            UpperV = [1, 2, 3],
            LowerV = [0, 2],
            MinWavenumber = 2700,
            Threshold = 1e-27,
        };
        Line[] some = LineList.Of(Hydride, Linear, options).ToArray(out LineSummary part);
        Assert.Equal(all.Length, part.Count + part.OutsideJ + part.OutsideV + part.OutsideWavenumbers + part.BelowThreshold);
        Assert.Equal(
            all.Where(line =>
                    line is { Upper: { J: >= 2 and < 22, V: 1 or 2 or 3 }, Lower: { J: >= 2 and < 22, V: 0 or 2 } }
                    && line is { Wavenumber: >= 2700, Intensity: >= 1e-27 }
                )
                .Select(line => (line.Upper, line.Lower)),
            some.Select(line => (line.Upper, line.Lower))
        );
        Assert.Equal(whole.Lifetime(new(3, 21)).Value, part.Lifetime(new(3, 21)).Value, 1e-12);
        Assert.Null(part.Lifetime(new(4, 5)));
    }

    [Fact]
    public void A_cross_section_keeps_a_lines_area_and_has_its_peak()
    {
        var line = new Line(default, default, 2000, 1, 3e-19, 0, 1, 0);
        CrossSection[] sections =
        [
            CrossSection.Lorentz(1900, 2100, 1e-3, 0.1),
            CrossSection.Doppler(1999, 2001, 1e-5, 296, 28),
            CrossSection.Doppler(1900, 2100, 7, 296, 28),
        ];
        Array.ForEach(sections, section => section.Add(line));
        double half = 2000 * Math.Sqrt(2 * Math.Log(2) * 1.380649e-23 * 296 / (28 * 1.66053907e-27)) / 299792458;
        Check.Values(
            [1 / (0.1 * Math.PI), Math.Sqrt(Math.Log(2) / Math.PI) / half],
            sections[..2].Select(section => section.Points.Max(point => point.Value) / 3e-19),
            2e-3
        );
        Assert.Equal(1, 7 * sections[2].Points.Sum(point => point.Value) / 3e-19, 1e-9);
    }

    /// <summary>The lowest states of one Morse curve, moved by d, overlap by cosh(alpha d / 2) to the power 1 - 2 lambda.</summary>
    [Fact]
    public void A_band_between_distant_wells_keeps_its_digits_far_below_rounding()
    {
        const double De = 14_000,
            Alpha = 1.9,
            Mass = 49,
            Shift = 1;
        var upper = new Molecule(new LessRotation(new(new Morse(De, 2.5 + Shift, Alpha), Mass)), Mass);
        LineList list = LineList.Between(
            upper,
            new(new Morse(De, 2.5, Alpha), Mass),
            5e4,
            RadialFunction.Polynomial([1], 0),
            new() { J = [0, 1], UpperV = [0] }
        );
        Line line = list.ToArray(out _).Single(line => line.Upper.J == 1 && line.Lower.V == 0);
        double exact = Math.Pow(Math.Cosh(Alpha * Shift / 2), 1 - 2 * Math.Sqrt(De * Mass / Check.HalfHbarSquared) / Alpha);
        Assert.InRange(exact, 0, 1e-30);
        Assert.Equal(1, Math.Abs(line.Moment) / exact, 1e-6);
    }

    private static Lazy<(Molecule, double[], double[])> CarbonMonoxide { get; } =
        new(() =>
        {
            var rows = Repository.Csv("studies/data/CO-curves.csv");
            double[] Column(int i) => [.. rows.Select(row => double.Parse(row.Values.ElementAt(i)))];
            return (Molecule.Of(new Tabulated(Column(0), Column(1), limit: 0), Co), Column(0), Column(2));
        });

    /// <summary>A molecule's curve less the centrifugal term of J = 1, inside a bound that keeps it finite.</summary>
    private sealed class LessRotation(Molecule molecule) : Potential
    {
        public override double De => molecule.Potential.De;

        public override double Re => molecule.Potential.Re;

        public override IReadOnlyList<double> Kinks => [0.3, 40];

        public override double FromLimit(double r) =>
            molecule.Potential.FromLimit(r)
            - 2 * Check.HalfHbarSquared / molecule.ReducedMass / Math.Pow(Math.Max(r, 0.3), 2) * Math.Exp(-Math.Max(0, r - 40));
    }
}
