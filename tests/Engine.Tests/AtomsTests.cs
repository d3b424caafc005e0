namespace Sweep.Engine.Tests;

public class AtomsTests
{
    [Theory]
    [InlineData("H", 1.00782503223)]
    [InlineData("D", 2.01410177812)]
    [InlineData("2H", 2.01410177812)]
    [InlineData("T", 3.0160492779)]
    [InlineData("Cl", 34.968852682)]
    [InlineData("37Cl", 36.965902602)]
    [InlineData("cl-37", 36.965902602)]
    public void Masses_are_NISTs(string atom, double mass) => Assert.Equal(mass, Atoms.Mass(atom));

    [Theory]
    [InlineData("Xx")]
    [InlineData("H2")]
    [InlineData("99Cl")]
    [InlineData("")]
    public void Anything_else_is_refused(string atom) =>
        Assert.Equal("atoms", Assert.Throws<InvalidInputException>(() => Atoms.Mass(atom)).Key);

    [Theory]
    [InlineData("B2", "B")]
    [InlineData("O2", "O")]
    [InlineData("F2", "F")]
    public void Built_ins_are_of_the_most_abundant_isotope(string molecule, string atom) =>
        Assert.Equal(Atoms.ReducedMass(atom, atom), Molecule.BuiltIn(molecule).ReducedMass, 1e-8);
}
