using Sweep.Engine.Catalogues;
using Sweep.Engine.Fitting;

namespace Sweep.Engine.Potentials;

/// <summary>The Morse potential, De [1 - exp(-alpha (r - re))]², of Phys. Rev. 34, 57.</summary>
/// <param name="de">The well depth, in cm-1.</param>
/// <param name="re">The distance at the minimum, in angstrom.</param>
/// <param name="alpha">The range parameter, in 1/angstrom.</param>
public sealed class Morse(double de, double re, double alpha) : GeneralizedMorse(de, re, alpha, 1)
{
    internal static new PotentialForm Form { get; } =
        new("morse", [Parameter.De, Parameter.Re, AlphaParameter], p => new Morse(p["de"], p["re"], p["alpha"]))
        {
            Fitting = FitRecipe.OfWell((_, _) => Model()),
        };

    private static WellModel Model() =>
        new(
            Form,
            [WellModel.Alpha],
            alpha =>
                [
                    [alpha],
                ],
            values => ParameterSet.Of(("alpha", values["alpha"]))
        );
}
