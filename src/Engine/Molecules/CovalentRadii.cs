using System.Globalization;

namespace Sweep.Engine.Molecules;

/// <summary>
/// Single-bond radii in picometres, after Pyykkö and Atsumi (Chem. Eur. J. 15, 186, 2009), with half of H2 for
/// hydrogen. They serve only to notice wrong units.
/// </summary>
internal static class CovalentRadii
{
    private const string Table =
        " H 37 He 46 Li 133 Be 102 B 85 C 75 N 71 O 63 F 64 Ne 67 Na 155 Mg 139 Al 126 Si 116 P 111 S 103 Cl 99 Ar 96 K 196 Ca 171"
        + " Sc 148 Ti 136 V 134 Cr 122 Mn 119 Fe 116 Co 111 Ni 110 Cu 112 Zn 118 Ga 124 Ge 121 As 121 Se 116 Br 114 Kr 117 Rb 210"
        + " Sr 185 Y 163 Zr 154 Nb 147 Mo 138 Tc 128 Ru 125 Rh 125 Pd 120 Ag 128 Cd 136 In 142 Sn 140 Sb 140 Te 136 I 133 Xe 131"
        + " Cs 232 Ba 196 La 180 Ce 163 Eu 168 Yb 170 Lu 162 Hf 152 Ta 146 W 137 Re 131 Os 129 Ir 122 Pt 123 Au 124 Hg 133 Tl 144"
        + " Pb 144 Bi 151 Ra 201 Th 175 U 170 ";

    /// <summary>In angstrom; null for an element that is not listed.</summary>
    public static double? Of(string element) =>
        Table.Split($" {element} ") is [_, var rest] ? int.Parse(rest.Split(' ')[0], CultureInfo.InvariantCulture) / 100.0 : null;
}
