using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>
/// One of the four functions of <see cref="Molecules.BornOppenheimerBreakdown"/>, as a fit varies it: (1 - y_p) Σ c_i y_q^i about re.
/// Two atoms of one element share the first atom's functions.
/// </summary>
/// <param name="Stem">Its terms are named by this and a number from 0.</param>
/// <param name="Atom">0 or 1.</param>
internal sealed record Correction(string Key, string Stem, int Atom, bool IsAdiabatic)
{
    /// <summary>Of p and q, unless the user gives another. A lower p would reach further than a long-range tail.</summary>
    public const double UsualPower = 3;

    public static Correction[] All { get; } =
    [
        new("adiabatic_1", "u1_", 0, true),
        new("adiabatic_2", "u2_", 1, true),
        new("centrifugal_1", "t1_", 0, false),
        new("centrifugal_2", "t2_", 1, false),
    ];

    /// <summary>The keys of the powers.</summary>
    public static string[] Powers { get; } = ["adiabatic_p", "adiabatic_q", "centrifugal_q"];

    /// <summary>The key of its number of terms.</summary>
    public string TermsKey => $"{Key}_terms";

    public Dimension Dimension => IsAdiabatic ? Dimension.Energy : Dimension.None;

    public static Correction? Named(string key) => Array.Find(All, one => one.Key == key);

    /// <summary>The second atom's share of a common function, which goes as one over the reference's mass.</summary>
    public static double SecondShare(TransitionSet data) => data.Reference.First.Mass / data.Reference.Second.Mass;

    /// <summary>What multiplies it in one isotopologue.</summary>
    public double Factor(TransitionSet data, int isotopologue)
    {
        double Of(int atom) => IsAdiabatic ? 1 - data.MassRatios[isotopologue][atom] : data.MassRatios[isotopologue][atom];
        return !data.IsHomonuclear ? Of(Atom)
            : Atom == 0 ? Of(0) + SecondShare(data) * Of(1)
            : 0;
    }

    /// <summary>Whether the lines are of more than one isotope of its atom.</summary>
    public bool Varies(TransitionSet data) =>
        data.Lines.Select(line => line.Isotopologue).Distinct().Select(i => Factor(data, i)).Distinct().Count() > 1;

    public (double P, double Q) PowersIn(ParameterSet values)
    {
        double p = values.Find(Powers[IsAdiabatic ? 0 : 2]) ?? UsualPower;
        return (p, IsAdiabatic ? values.Find(Powers[1]) ?? p : p);
    }

    /// <summary>1 - y_p and y_q at each distance.</summary>
    public (double[] Envelope, double[] Y) Variables(ParameterSet values, double re, double[] radii)
    {
        var (p, q) = PowersIn(values);
        double[] envelope = Array.ConvertAll(radii, r => 2 / (Math.Pow(r / re, p) + 1));
        return (envelope, p == q ? Array.ConvertAll(envelope, e => 1 - e) : Array.ConvertAll(radii, r => LeRoyWell.Surkus(r, re, q)));
    }
}
