using Sweep.Engine.Quantities;

namespace Sweep.Engine.Potentials;

/// <summary>The Morse potential, De [1 - exp(-alpha (r - re))]², of Phys. Rev. 34, 57.</summary>
/// <param name="de">The well depth, in cm-1.</param>
/// <param name="re">The distance at the minimum, in angstrom.</param>
/// <param name="alpha">The range parameter, in 1/angstrom.</param>
public sealed class Morse(double de, double re, double alpha) : GeneralizedMorse(de, re, alpha, 1)
{
    internal static new PotentialForm Form { get; } =
        new("morse", [Parameter.De, Parameter.Re, AlphaParameter, .. GivenConstants.Parameters], p => new Morse(
            p["de"],
            p["re"],
            p["alpha"]
        ))
        {
            FromConstants = Parameters,
        };

    /// <summary>Makes the curve that has the given constants, all in cm-1.</summary>
    /// <param name="reducedMass">The reduced mass of the isotopologue that the constants belong to, in u.</param>
    /// <param name="omegaE">The harmonic wavenumber.</param>
    /// <param name="omegaEXe">The first anharmonicity.</param>
    /// <param name="be">The rotational constant at re.</param>
    /// <exception cref="InvalidInputException">A constant is not positive.</exception>
    public static Morse FromConstants(double reducedMass, double omegaE, double omegaEXe, double be) =>
        (Morse)Form.Create(Form.Complete(ParameterSet.Of(("omega_e", omegaE), ("omega_e_x_e", omegaEXe), ("b_e", be)), reducedMass));

    /// <summary>The depth comes from the first that is given of de or d0, omega_e_x_e, and alpha_e by Pekeris's relation.</summary>
    private static ParameterSet Parameters(GivenConstants given)
    {
        given.Refuse("alpha");
        double omega = given.Needed("omega_e");
        string[] sources = Array.FindAll(["de", "d0", "omega_e_x_e", "alpha_e"], given.Given.Has);
        double de = given.Depth(d0 => Math.Pow(Math.Sqrt(d0) + Math.Sqrt(d0 + omega), 2) / 4)
            ?? sources switch
            {
                [] => throw new InvalidInputException("a Morse curve from omega_e needs omega_e_x_e, d0 or alpha_e too", "omega_e"),
                ["alpha_e"] => omega
                    * omega
                    / (4 * given.Be * Math.Pow(1 + given.Needed("alpha_e") * omega / (6 * given.Be * given.Be), 2)),
                _ => omega * omega / (4 * given.Needed("omega_e_x_e")),
            };
        if (sources.Length > 1)
            given.Remark(
                $"omega_e and {sources[0]} fix a Morse curve's shape, "
                    + $"so it does not reproduce {string.Join(" or ", sources[1..])}; hulburt-hirschfelder takes them all"
            );
        return ParameterSet.Of(("de", de), ("re", given.Re), ("alpha", given.MorseAlpha(de)));
    }
}
