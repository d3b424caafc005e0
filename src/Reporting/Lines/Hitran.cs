using Sweep.Engine.Lines;
using Sweep.Engine.Molecules;

namespace Sweep.Reporting.Lines;

/// <summary>A list in HITRAN's 160-character records (Rothman et al., J. Quant. Spectrosc. Radiat. Transfer 96, 139).</summary>
/// <param name="Molecule">HITRAN's number; zero for one that it lacks.</param>
/// <param name="Abundance">Of the isotopologue, which its intensities include.</param>
internal sealed record Hitran(int Molecule, int Isotopologue, double Abundance)
{
    public const double Temperature = 296;

    /// <summary>The last J that a record's three digits hold.</summary>
    public const int LastJ = 999;

    /// <summary>The last v that its two digits hold.</summary>
    public const int LastV = 99;

    public string? Warning =>
        Molecule > 0
            ? null
            : $"HITRAN has no number for this isotopologue, so its records say 0; their intensities include an abundance of {Abundance:G6}";

    public static Hitran For(Molecule molecule)
    {
        if (molecule.Atoms is not { First: var first, Second: var second } atoms)
            return new(0, 0, 1);
        foreach (
            var (number, pairs, abundances) in HitranMolecules.All.Where(known =>
                molecule.Charge == HitranMolecules.ChargeOf(known.Molecule)
            )
        )
        {
            if (Array.FindIndex(pairs, pair => pair == $"{atoms}" || pair == $"{second},{first}") is >= 0 and int place)
                return new(number, place + 1, abundances[place]);
        }

        double natural =
            first.Abundance * second.Abundance * (first.Element == second.Element && first.MassNumber != second.MassNumber ? 2 : 1);
        return new(0, 0, natural > 0 ? natural : 1);
    }

    /// <summary>The shift, and the codes of uncertainty and source, are zero.</summary>
    /// <returns>How many lines were left out for a v that does not fit.</returns>
    public long Write(Stream stream, LineList list, IEnumerable<Line> lines, Broadening broadening)
    {
        using var file = new FixedWidth(stream);
        string widths = $"{broadening.AirWidth:.0000}{broadening.SelfWidth:0.000}";
        string exponentAndShift = $"{broadening.TemperatureExponent:0.00;-.00}0.000000";
        long leftOut = 0;
        foreach (Line line in lines)
        {
            var (upper, lower) = (line.Upper, line.Lower);
            if (upper.V > LastV || lower.V > LastV)
            {
                leftOut++;
                continue;
            }

            file.Whole(Molecule, 2).Whole(Isotopologue, 1).Fixed(line.Wavenumber, 12, 6);
            file.Scientific(Abundance * line.Intensity, 10, 3).Scientific(line.EinsteinA, 10, 3).Text(widths);
            file.Fixed(line.LowerEnergy, 10, 4).Text(exponentAndShift).Whole(upper.V, 15).Whole(lower.V, 15).Blank(15);
            file.Blank(5).Text("PQR".AsSpan(1 + upper.J - lower.J, 1)).Whole(lower.J, 3);
            file.Text(list.HasDoublets ? LineRows.Parity(lower) : " ").Blank(5).Text("000000 0 0 0 0 0 0 ");
            file.Fixed(list.Weights.Of(upper.J, upper.IsF, list.Upper.IsUngerade), 7, 1);
            file.Fixed(list.Weights.Of(lower.J, lower.IsF, list.Lower.IsUngerade), 7, 1).EndRecord();
        }

        return leftOut;
    }
}
