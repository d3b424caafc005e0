using Sweep.Engine.Fitting;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Studies.Definitions;

/// <summary>Warns of a bond that its atoms could hardly form, which most often means a wrong unit.</summary>
internal static class Plausibility
{
    // Lengths are in units of the sum of the covalent radii, depths in cm-1, and force constants in cm-1 per angstrom².

    /// <summary>The length of the shortest bond, that of Cr2.</summary>
    private const double ShortestLength = 0.62;

    /// <summary>A bond shorter than this is a chemical one.</summary>
    private const double CovalentLength = 1.1;

    /// <summary>The greatest length of a bond deeper than <see cref="StrongDepth"/>.</summary>
    private const double StrongLength = 1.27;

    /// <summary>The greatest length of a bond deeper than <see cref="ChemicalDepth"/>.</summary>
    private const double ChemicalLength = 1.45;

    /// <summary>The length of the longest bond, that of He2.</summary>
    private const double LongestLength = 3.6;

    /// <summary>No van der Waals well is deeper than this.</summary>
    private const double WeakDepth = 2000;

    /// <summary>A well deeper than this is a full chemical bond.</summary>
    private const double ChemicalDepth = 6000;

    /// <summary>A well deeper than this is among the strongest bonds.</summary>
    private const double StrongDepth = 50_000;

    /// <summary>Well above the depth of CO, the deepest of all.</summary>
    private const double DeepestBond = 130_000;

    /// <summary>A restricted Hartree-Fock curve climbs far past the true limit, but not past this.</summary>
    private const double HighestClimb = 450_000;

    /// <summary>A third of the force constant of Cs2.</summary>
    private const double Softest = 1000;

    /// <summary>Twice the force constant of N2 by Hartree-Fock.</summary>
    private const double Stiffest = 3e6;

    /// <summary>In u: more than the reduced mass of any two atoms.</summary>
    private const double HeaviestPair = 150;

    public static IEnumerable<string> OfPoints(CurvePoint[] points, Masses? masses)
    {
        // Failed points, given as zero among total energies, and a dive at either end are no part of the well.
        bool restAreNegative = Array.TrueForAll(points, point => point.Energy <= 0);
        CurvePoint[] sound = restAreNegative ? Array.FindAll(points, point => point.Energy != 0) : points;
        if (LowestDip(sound) is not { } lowest || OfWell(sound, lowest, masses) is not { } doubt)
            return OfMasses(masses);

        // A doubt that rests on one point is about that point, and not about the units.
        CurvePoint[] others = [.. sound[..lowest], .. sound[(lowest + 1)..]];
        return LowestDip(others) is { } next && OfWell(others, next, masses) is null ? OfMasses(masses) : OfMasses(masses).Append(doubt);
    }

    private static int? LowestDip(CurvePoint[] points) =>
        Enumerable
            .Range(1, Math.Max(0, points.Length - 2))
            .Where(i => points[i].Energy < points[i - 1].Energy && points[i].Energy <= points[i + 1].Energy)
            .Cast<int?>()
            .MinBy(i => points[i!.Value].Energy);

    private static string? OfWell(CurvePoint[] sound, int lowest, Masses? masses)
    {
        double Slope(int i) => (sound[i + 1].Energy - sound[i].Energy) / (sound[i + 1].R - sound[i].R);
        double stiffness = 2 * (Slope(lowest) - Slope(lowest - 1)) / (sound[lowest + 1].R - sound[lowest - 1].R),
            re = sound[lowest].R,
            depth = sound[lowest..].Max(point => point.Energy) - sound[lowest].Energy;
        bool tooDeep = depth > HighestClimb || stiffness > Stiffest || (depth > DeepestBond && re > 2),
            tooShallow =
                (stiffness < Softest || (depth < WeakDepth && sound[^1].R > 2 * re)) && re < CovalentLength * masses?.Atoms?.UsualBond;

        // A scan near the minimum shows little depth, but a stiff bond is a deep one.
        double likelyDepth = Math.Max(depth, stiffness * re * re / 50);
        bool fitsNoAtoms = likelyDepth < 2 || (masses?.Atoms?.UsualBond is null && re is < 0.6 or > 12);
        return tooDeep || tooShallow || fitsNoAtoms
            ? $"these units give an absurd molecule, with a bond of {re:G3} angstrom and a well {depth:G3} cm-1 deep; check them"
            : OfLength(re, likelyDepth, masses?.Atoms);
    }

    /// <summary>A formula with a bare mass may be a model problem, and is left alone.</summary>
    public static IEnumerable<string> OfFormula(Potential curve, Masses masses)
    {
        foreach (string warning in OfMasses(masses))
            yield return warning;
        if (masses.Atoms is not { UsualBond: { } usual } atoms || !curve.HasLimit)
            yield break;

        bool tooShallow = curve.De < WeakDepth && curve.Re < CovalentLength * usual;
        if (curve.De > DeepestBond || tooShallow)
        {
            (string Name, double Factor)[] units =
            [
                ("eV", Units.ElectronVolt),
                ("kcal/mol", Units.KcalPerMol),
                ("kJ/mol", Units.KjPerMol),
                ("hartree", Units.Hartree),
            ];
            string[] likely =
            [
                .. units
                    .Where(unit => curve.De * unit.Factor is > 2 * WeakDepth and < DeepestBond)
                    .Select(unit => $"\"{curve.De:G6} {unit.Name}\""),
            ];
            yield return $"De = {curve.De:G6} cm-1 is far too {(tooShallow ? "shallow" : "deep")} "
                + $"for a bond of {curve.Re:G3} angstrom between {Names(atoms)}; "
                + (likely.Length > 0 ? $"did you mean {likely[0]}?" : "check its unit");
        }

        if (OfLength(curve.Re, curve.De, atoms) is { } doubt)
            yield return doubt;
    }

    private static IEnumerable<string> OfMasses(Masses? masses)
    {
        if (masses is { Atoms: null, Reduced: > HeaviestPair })
            yield return $"a reduced mass of {masses.Reduced:G6} u is more than any two atoms have; "
                + $"in electron masses it would be {masses.Reduced * Units.ElectronMass:G6} u";
        if (masses is { Atoms: not null } && masses.Text.Split(',').Contains("p"))
            yield return "the atom p was read as phosphorus, P; for hydrogen write H, and for a bare proton give the reduced mass";
    }

    private static string? OfLength(double re, double depth, AtomPair? atoms)
    {
        if (atoms?.UsualBond is not { } usual)
            return null;

        // The strongest bonds are also the shortest.
        double longest =
            depth > StrongDepth ? StrongLength
            : depth > ChemicalDepth ? ChemicalLength
            : LongestLength;
        string measured =
            $"a bond of {re:G3} angstrom is {(re < usual ? "too short" : "long")} for {Names(atoms)}, "
            + $"whose single bond is about {usual:F2}";
        return re < ShortestLength * usual ? $"{measured}: an absurd molecule; check the unit of distance"
            : re > longest * usual
                ? $"{measured}; unless this is an excited state or an ion, "
                    + $"check the unit of distance: {re:G3} bohr is {re * Units.Bohr:G3} angstrom"
            : null;
    }

    private static string Names(AtomPair atoms) => $"{atoms.First.Element} and {atoms.Second.Element}";
}
