using MathNet.Numerics;
using Sweep.Engine.Curves;
using Sweep.Engine.Functions;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>A Hamiltonian's potential part, or a change in it, at each point of a grid and for each isotopologue. Null is zero.</summary>
/// <param name="Still">The curve from the isotopologue's own limit.</param>
/// <param name="Rotor">What J (J + 1) - Ω² multiplies, beyond a plain rotor's ħ²/2μr².</param>
internal sealed record GridCurve(double[]?[] Still, double[]?[] Rotor)
{
    public static GridCurve Common(double[]? values, int isotopologues) =>
        new([.. Enumerable.Repeat(values, isotopologues)], new double[]?[isotopologues]);

    public GridCurve Plus(double factor, GridCurve other) => new(Sum(Still, factor, other.Still), Sum(Rotor, factor, other.Rotor));

    private static double[]?[] Sum(double[]?[] first, double factor, double[]?[] second)
    {
        double[]?[] sums = [.. first];
        for (int i = 0; i < sums.Length; i++)
        {
            if (second[i] is { } added)
                RidgeQr.AddTo(sums[i] = first[i]?.ToArray() ?? new double[added.Length], factor, added);
        }

        return sums;
    }
}

/// <summary>A curve and its corrections at one set of parameters, with their derivatives.</summary>
internal sealed class TrialCurve
{
    /// <summary>The relative step of a central difference of the curve, where it has no derivative in closed form.</summary>
    private const double Step = 1e-5;

    private readonly Lazy<(double, double)?> outerWell;

    /// <exception cref="InvalidInputException">The parameters give no curve.</exception>
    public TrialCurve(TransitionSet data, PotentialForm form, ParameterSet values) =>
        (Data, Form, Values, Potential, outerWell) = (data, form, values, form.Create(values), new(FindOuterWell));

    public TransitionSet Data { get; }

    public PotentialForm Form { get; }

    public ParameterSet Values { get; }

    /// <summary>The reference isotopologue's.</summary>
    public Potential Potential { get; }

    /// <summary>Null unless the curve is De (1 - decay)² with a polynomial in the decay's exponent.</summary>
    public LeRoyWell? Well => (Potential as IExponentSeries)?.Well;

    /// <summary>
    /// The bottom of any second well, further out, that the exponent's series makes by accident; null if it makes none. Its
    /// levels would be counted among those of the true well.
    /// </summary>
    public (double R, double FromLimit)? OuterWell => Well is null ? null : outerWell.Value;

    /// <summary>The energy, from the limit, up to which the curve is one well with a wall on either side.</summary>
    public double SoundUpTo => Math.Min(Potential.Ceiling, OuterWell?.FromLimit ?? 0);

    /// <summary>The centre of the corrections.</summary>
    private double Centre => FormulaForm.GivenRe(Values) ?? Potential.Re;

    public TrialCurve With(ParameterSet values) => new(Data, Form, values);

    /// <summary>Null if the parameters give no curve.</summary>
    public TrialCurve? TryWith(ParameterSet values)
    {
        try
        {
            return With(values);
        }
        catch (Exception error) when (error is InvalidInputException or BreakdownException)
        {
            return null;
        }
    }

    /// <summary>Under the keys of a study's molecule: each atom has its own corrections, and every power is written.</summary>
    public ParameterSet Definition()
    {
        ParameterSet keys = Correction.Powers.Aggregate(Values, (set, power) => set.Without(power));
        foreach (Correction correction in Correction.All)
        {
            if (TermsOf(correction) is not { } terms)
                continue;
            var (p, q) = correction.PowersIn(Values);
            keys = keys.With(correction.Key, terms);
            keys = correction.IsAdiabatic ? keys.With("adiabatic_p", p).With("adiabatic_q", q) : keys.With("centrifugal_q", q);
        }

        keys = Data.Charge == 0 ? keys : keys.With("charge", (double)Data.Charge);
        return (Data.Omega == 0 ? keys : keys.With("omega", (double)Data.Omega)).With("atoms", $"{Data.Reference}");
    }

    /// <summary>One isotopologue's radial problem, as a study builds it.</summary>
    public Molecule MoleculeOf(int isotopologue, int j)
    {
        RadialFunction? Function(int place) =>
            (TermsOf(Correction.All[place]), Correction.All[place].PowersIn(Values)) is ({ } terms, var (p, q))
                ? RadialFunction.LeRoy(terms, 0, Centre, p, q)
                : null;
        double[] ratios = Data.MassRatios[isotopologue];
        return Molecule.Of(
            BornOppenheimerBreakdown.Curve(Potential, ratios, Function(0), Function(1)),
            Data.Masses[isotopologue],
            j,
            Data.Isotopologues[isotopologue],
            new Rotation(Data.Omega, 0, BornOppenheimerBreakdown.Centrifugal(ratios, Function(2), Function(3)))
        );
    }

    public GridCurve On(double[] radii)
    {
        var curve = GridCurve.Common(Array.ConvertAll(radii, Potential.FromLimit), Data.Isotopologues.Length);
        foreach (Correction correction in Correction.All)
        {
            if (Values.Value(correction.Key) is not double[] terms)
                continue;
            var (function, y) = VariablesOf(correction, radii);
            for (int i = 0; i < radii.Length; i++)
                function[i] *= Polynomial.Evaluate(y[i], terms);
            curve = curve.Plus(1, Spread(correction, function, radii));
        }

        return curve;
    }

    /// <summary>The derivative of the curve by each variable. One past the end of a series is a term that is zero so far.</summary>
    public GridCurve[] Derivatives(FitVariable[] variables, double[] radii)
    {
        Dictionary<string, List<double[]>> series = [];
        Dictionary<string, double[]> ratios = [];
        double[] Term(FitVariable variable, Func<(double[] First, double[] Ratio)> start)
        {
            if (!series.TryGetValue(variable.Key, out List<double[]>? terms))
            {
                var (first, ratio) = start();
                (series[variable.Key], ratios[variable.Key]) = (terms = [first], ratio);
            }

            while (terms.Count <= variable.Term)
                terms.Add(Product(terms[^1], ratios[variable.Key]));
            return terms[variable.Term];
        }

        return Array.ConvertAll(variables, variable => Correction.Named(variable.Key) is { } own
                ? Spread(own, Term(variable, () => VariablesOf(own, radii)), radii)
            : variable.Key == FitVariable.Exponent && Well is { } well
                ? GridCurve.Common(Term(variable, () => ByExponent(well, radii)), Data.Isotopologues.Length)
            : Difference(variable, radii));
    }

    private static double[] Product(double[] first, double[] second)
    {
        var product = new double[first.Length];
        for (int i = 0; i < product.Length; i++)
            product[i] = first[i] * second[i];
        return product;
    }

    private (double, double)? FindOuterWell()
    {
        const double Stride = 1.04,
            Farthest = 100, // of re
            Shallow = 1e-9; // of De
        (double R, double FromLimit)? lowest = null;
        double highest = -Potential.De;
        for (double r = Stride * Potential.Re; r < Farthest * Potential.Re; r *= Stride)
        {
            double energy = Potential.FromLimit(r);
            if (energy < Math.Min(highest - Shallow * Potential.De, lowest?.FromLimit ?? 0))
                lowest = (r, energy);
            highest = Math.Max(highest, energy);
        }

        return lowest;
    }

    /// <summary>Null if the curve has no such correction.</summary>
    private double[]? TermsOf(Correction correction) =>
        Data.IsHomonuclear && correction.Atom == 1
            ? TermsOf(Correction.All[Array.IndexOf(Correction.All, correction) - 1])
                ?.Select(term => term * Correction.SecondShare(Data))
                .ToArray()
            : Values.Value(correction.Key) as double[];

    private (double[], double[]) ByExponent(LeRoyWell well, double[] radii)
    {
        double[] held = Held(radii);
        return (Array.ConvertAll(held, well.ByExponent), Array.ConvertAll(held, r => LeRoyWell.Surkus(r, well.RRef, well.Q)));
    }

    /// <summary>A wall that turns over is held at its peak, and so is whatever is added to it.</summary>
    private double[] Held(double[] radii) => Potential.Turnover is { } peak ? Array.ConvertAll(radii, r => Math.Max(r, peak)) : radii;

    private (double[] Envelope, double[] Y) VariablesOf(Correction correction, double[] radii) =>
        correction.Variables(Values, Centre, correction.IsAdiabatic ? Held(radii) : radii);

    /// <summary>A correction's function as each isotopologue feels it.</summary>
    private GridCurve Spread(Correction correction, double[] function, double[] radii)
    {
        var curve = GridCurve.Common(null, Data.Isotopologues.Length);
        for (int k = 0; k < Data.Isotopologues.Length; k++)
        {
            double factor = correction.Factor(Data, k),
                scale = Units.HalfHbarSquared / Data.Masses[k];
            if (factor == 0)
                continue;
            double[] felt = (correction.IsAdiabatic ? curve.Still : curve.Rotor)[k] = new double[radii.Length];
            for (int i = 0; i < felt.Length; i++)
                felt[i] = factor * function[i] * (correction.IsAdiabatic ? 1 : scale / (radii[i] * radii[i]));
        }

        return curve;
    }

    /// <summary>One-sided where the other side gives no curve.</summary>
    private GridCurve Difference(FitVariable variable, double[] radii)
    {
        double value = variable.In(Values),
            step = Step * (value == 0 ? 1 : Math.Abs(value));
        TrialCurve above = TryWith(variable.Set(Values, value + step)) ?? this,
            below = TryWith(variable.Set(Values, value - step)) ?? this;
        var zero = GridCurve.Common(null, Data.Isotopologues.Length);
        return above == below
            ? zero
            : zero.Plus(1 / (variable.In(above.Values) - variable.In(below.Values)), above.On(radii).Plus(-1, below.On(radii)));
    }
}
