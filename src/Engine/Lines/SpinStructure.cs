using Sweep.Engine.Molecules;

namespace Sweep.Engine.Lines;

/// <summary>Tells, from its atoms, of a molecule that is no singlet.</summary>
internal static class SpinStructure
{
    private static readonly string[] Chalcogens = ["O", "S", "Se", "Te"],
        Pnictogens = ["N", "P", "As", "Sb"],
        Univalent = ["H", "F", "Cl", "Br", "I"];

    public static string? Warning(Molecule molecule)
    {
        if (molecule.Atoms is not { First.Element: var a, Second.Element: var b })
            return null;

        int charge = molecule.Charge,
            electrons = Array.IndexOf(Atoms.Elements, a) + Array.IndexOf(Atoms.Elements, b) + 2 - charge;
        const string Consequence = "spin is not treated, so its real lines are split, and its weights and partition function are larger";
        bool isTriplet =
            (Chalcogens.Contains(a) && Chalcogens.Contains(b))
            || (Pnictogens.Contains(a) && Univalent.Contains(b))
            || (Pnictogens.Contains(b) && Univalent.Contains(a))
            || (a == b && a is "B" or "Al" or "Si");
        return electrons % 2 != 0 ? Invariant($"with {electrons} electrons this molecule has no singlet state; {Consequence}")
            : charge == 0 && isTriplet ? $"this molecule's ground state is a triplet; if that is the state meant, {Consequence}"
            : null;
    }
}
