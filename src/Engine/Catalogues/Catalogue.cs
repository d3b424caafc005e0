using Sweep.Engine.Methods;
using Sweep.Engine.Potentials;

namespace Sweep.Engine.Catalogues;

/// <summary>Every potential and method by name. A new one needs its own file and one line here.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<PotentialForm> Potentials { get; } =
    [
        Morse.Form,
        GeneralizedMorse.Form,
        EvenTemperedGaussian.Form,
        Tabulated.Form,
        LennardJones.Form,
        ExpandedMorse.Form,
        MorseLongRange.Form,
        DoubleExponentialLongRange.Form,
        Tiemann.Form,
        HartreeFockDispersion.Form,
        TangToennies.Form,
        HulburtHirschfelder.Form,
        RydbergKleinRees.Form,
        PowerSeriesWell.Dunham,
        PowerSeriesWell.SimonsParrFinlan,
        PowerSeriesWell.OgilvieTipping,
        PowerSeriesWell.General,
        WeiHua.Form,
    ];

    /// <summary>The order fixes each method's colour in reports, so add at the end.</summary>
    public static IReadOnlyList<MethodForm> Methods { get; } = [Lpm.Form, Slpm.Form, Pem.Form, Dvr.Form, Auto.Form, Analytic.Form];

    public static PotentialForm Potential(string name) =>
        Potentials.FirstOrDefault(form =>
            form.Name.Equals(name, StringComparison.OrdinalIgnoreCase) || form.Aliases.Contains(name, StringComparer.OrdinalIgnoreCase)
        )
        ?? throw new InvalidInputException(
            $"unknown potential '{name}'; use one of {string.Join(", ", Potentials.Select(form => form.Name))}",
            "potential"
        );

    public static MethodForm Method(string name) =>
        Methods.FirstOrDefault(form => form.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException(
            $"unknown method '{name}'; use one of {string.Join(", ", Methods.Select(form => form.Name))}",
            "name"
        );
}
