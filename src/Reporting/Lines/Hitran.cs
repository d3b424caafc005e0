using Sweep.Engine.Lines;
using Sweep.Engine.Molecules;

namespace Sweep.Reporting.Lines;

/// <summary>A list in HITRAN's 160-character records (Rothman et al., J. Quant. Spectrosc. Radiat. Transfer 96, 139).</summary>
/// <param name="Molecule">HITRAN's number; zero for one that it lacks.</param>
/// <param name="Abundance">Of the isotopologue, which its intensities include.</param>
internal sealed record Hitran(int Molecule, int Isotopologue, double Abundance)
{
    public const double Temperature = 296;

    /// <summary>From HITRAN's molparam.txt, with each molecule's isotopologues in its order. Programs divide by these very abundances.</summary>
    private static readonly (int Molecule, string[] Atoms, double[] Abundances)[] Known =
    [
        (
            5,
            ["12C,16O", "13C,16O", "12C,18O", "12C,17O", "13C,18O", "13C,17O"],
            [0.986544, 1.10836e-2, 1.97822e-3, 3.67867e-4, 2.22250e-5, 4.13292e-6]
        ),
        (14, ["1H,19F", "2H,19F"], [0.999844, 1.55741e-4]),
        (15, ["1H,35Cl", "1H,37Cl", "2H,35Cl", "2H,37Cl"], [0.757587, 0.242257, 1.18005e-4, 3.77350e-5]),
        (16, ["1H,79Br", "1H,81Br", "2H,79Br", "2H,81Br"], [0.506781, 0.493063, 7.89384e-5, 7.68016e-5]),
        (17, ["1H,127I", "2H,127I"], [0.999844, 1.55741e-4]),
        (22, ["14N,14N", "14N,15N"], [0.992687, 7.47809e-3]),
        (NitrosylCation, ["14N,16O"], [0.993974]),
        (45, ["1H,1H", "1H,2H"], [0.999688, 3.11432e-4]),
        (46, ["12C,32S", "12C,34S", "13C,32S", "12C,33S"], [0.939624, 4.16817e-2, 1.05565e-2, 7.41668e-3]),
    ];

    private const int NitrosylCation = 36;

    public string? Warning =>
        Molecule > 0
            ? null
            : $"HITRAN has no number for this isotopologue, so its records say 0; their intensities include an abundance of {Abundance:G6}";

    public static Hitran For(Molecule molecule)
    {
        if (molecule.Atoms is not { First: var first, Second: var second } atoms)
            return new(0, 0, 1);
        foreach (var (number, pairs, abundances) in Known.Where(known => molecule.Charge == (known.Molecule == NitrosylCation ? 1 : 0)))
        {
            if (Array.FindIndex(pairs, pair => pair == $"{atoms}" || pair == $"{second},{first}") is >= 0 and int place)
                return new(number, place + 1, abundances[place]);
        }

        double natural =
            first.Abundance * second.Abundance * (first.Element == second.Element && first.MassNumber != second.MassNumber ? 2 : 1);
        return new(0, 0, natural > 0 ? natural : 1);
    }

    /// <summary>The widths, shift, and codes of uncertainty and source are zero, since Sweep computes none of them.</summary>
    public void Write(Stream stream, LineList list, IEnumerable<Line> lines)
    {
        using var file = new FixedWidth(stream);
        bool hasDoublets = list.Upper.Molecule.Omega + list.Lower.Molecule.Omega > 0;
        foreach (Line line in lines)
        {
            var (upper, lower) = (line.Upper, line.Lower);
            file.Whole(Molecule, 2).Whole(Isotopologue, 1).Fixed(line.Wavenumber, 12, 6);
            file.Scientific(Abundance * line.Intensity, 10, 3).Scientific(line.EinsteinA, 10, 3).Text(".00000.000");
            file.Fixed(line.LowerEnergy, 10, 4).Text("0.000.000000").Whole(upper.V, 15).Whole(lower.V, 15).Blank(15);
            file.Blank(5)
                .Text(
                    upper.J > lower.J ? "R"
                    : upper.J < lower.J ? "P"
                    : "Q"
                )
                .Whole(lower.J, 3);
            file.Text(
                    !hasDoublets ? " "
                    : lower.IsF ? "f"
                    : "e"
                )
                .Blank(5)
                .Text("000000 0 0 0 0 0 0 ");
            file.Fixed(list.Weights.Of(upper.J, upper.IsF, list.Upper.IsUngerade), 7, 1)
                .Fixed(list.Weights.Of(lower.J, lower.IsF, list.Lower.IsUngerade), 7, 1)
                .EndRecord();
        }
    }
}
