namespace Sweep.Engine.Molecules;

/// <summary>HITRAN's diatomic molecules in singlet states, by its numbers.</summary>
internal static class HitranMolecules
{
    private const int NitrosylCation = 36;

    /// <summary>From HITRAN's molparam.txt, in its order. Programs divide by these very abundances.</summary>
    public static (int Molecule, string[] Atoms, double[] Abundances)[] All { get; } =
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

    public static int ChargeOf(int molecule) => molecule == NitrosylCation ? 1 : 0;
}
