namespace Sweep.Engine.Molecules;

/// <summary>One isotope of an element. <see cref="Atoms.Named"/> finds it.</summary>
public sealed class Atom
{
    internal Atom(string element, int massNumber, double mass) => (Element, MassNumber, Mass) = (element, massNumber, mass);

    /// <summary>The element's symbol.</summary>
    public string Element { get; }

    /// <summary>The number of protons and neutrons.</summary>
    public int MassNumber { get; }

    /// <summary>The mass, in u.</summary>
    public double Mass { get; }

    /// <summary>The nuclear spin; null for the unstable isotopes of which it is not listed.</summary>
    public double? Spin => Nuclei.Spin(this);

    /// <summary>Its share of the natural element.</summary>
    public double Abundance => Nuclei.Abundance(this);

    /// <summary>The mass number and the symbol, such as 37Cl.</summary>
    public override string ToString() => Invariant($"{MassNumber}{Element}");
}
