using Sweep.Engine.Catalogues;
using Sweep.Engine.Quantities;

namespace Sweep.Coordinator.Help;

/// <summary>Help on what is neither a command nor a potential.</summary>
internal static class TopicHelp
{
    public const string Methods = "methods";
    public const string AllUnits = "units";

    private static readonly Dictionary<string, string> MethodNotes = new()
    {
        ["auto"] = "The default, for any curve. It chooses its own size, and converges every level to 1e-6 cm-1.",
        ["analytic"] = "The closed form of a Morse curve's levels, at J = 0.",
        ["lpm"] = "The Laguerre polynomial method, for Morse and GMP curves at J = 0.",
        ["slpm"] = "Its symmetrised form, which is the fastest for those curves.",
        ["pem"] = "The polynomial expansion method.",
        ["dvr"] = "The sinc discrete variable representation, on an even grid.",
        ["mapped-dvr"] = "That DVR on a grid that widens with the wavelength, so it needs fewer points.",
        ["numerov"] = "Numerov's integration on an even grid, as in LEVEL.",
    };

    public static string OfMethods() =>
        new HelpText()
            .List(
                "The methods, for --method. --size is the number of basis functions or grid points:",
                Catalogue.Methods.Select(method => (method.Name, MethodNotes.GetValueOrDefault(method.Name, "")))
            )
            .Paragraph("sweep help solve explains their options.")
            .Verbatim("Example:", ["sweep solve F2 --method slpm --size 60"])
            .ToString();

    public static string OfUnits() =>
        new HelpText()
            .Paragraph(
                "A plain number is in cm-1, angstrom or u. Write another unit with it, as in --de \"5.2 eV\". A file of points names its "
                    + "units in its header, as in r (bohr), or takes them from --r-unit and --energy-unit."
            )
            .List(
                "The units:",
                [
                    ("energy", Units.Choices(Dimension.Energy)),
                    ("distance", Units.Choices(Dimension.Length)),
                    ("dipole", Units.Choices(Dimension.Dipole)),
                ]
            )
            .ToString();
}
