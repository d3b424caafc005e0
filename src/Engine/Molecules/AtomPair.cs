namespace Sweep.Engine.Molecules;

/// <summary>The two atoms of a molecule. Their masses are looked up only when asked for.</summary>
public sealed class AtomPair
{
    private readonly string first,
        second;

    /// <summary>Makes the pair.</summary>
    /// <param name="first">An atom, as for <see cref="Atoms.Named"/>.</param>
    /// <param name="second">The other.</param>
    /// <exception cref="InvalidInputException">There is no such atom.</exception>
    public AtomPair(string first, string second) =>
        (this.first, this.second) = (Atoms.Named(first).ToString(), Atoms.Named(second).ToString());

    private AtomPair(string[] isotopes) => (first, second) = (isotopes[0], isotopes[1]);

    /// <summary>The first atom.</summary>
    public Atom First => field ??= Atoms.Named(first);

    /// <summary>The second atom.</summary>
    public Atom Second => field ??= Atoms.Named(second);

    /// <summary>The reduced mass, in u.</summary>
    public double ReducedMass => First.Mass * Second.Mass / (First.Mass + Second.Mass);

    /// <summary>The length of a single bond between them, in angstrom, if it is known.</summary>
    internal double? UsualBond => CovalentRadii.Of(First.Element) + CovalentRadii.Of(Second.Element);

    /// <summary>Both isotopes, such as 1H,35Cl.</summary>
    public override string ToString() => $"{first},{second}";

    /// <summary>Takes back what <see cref="ToString"/> wrote, without loading the table of isotopes.</summary>
    internal static AtomPair FromText(string text) => new(text.Split(','));
}
