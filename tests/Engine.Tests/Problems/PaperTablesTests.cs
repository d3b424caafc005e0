namespace Sweep.Engine.Tests.Problems;

/// <summary>Tables 3 to 5 of the paper, in data/paper, and the converged levels of its molecules.</summary>
public class PaperTablesTests
{
    public static TheoryData<string> Tabulated => ["B2", "O2", "F2"];

    public static TheoryData<string> BuiltIn => ["B2", "O2", "F2", "model"];

    [Theory]
    [MemberData(nameof(Tabulated))]
    public void Morse_column(string name) =>
        Check.LowestLevels(Repository.PaperColumn(name, "morse_analytic"), new Analytic().Solve(Molecule.BuiltIn(name, "morse")), 0.01);

    [Theory]
    [InlineData("B2", 79)]
    [InlineData("O2", 88)]
    [InlineData("F2", 47)]
    public void LPM_column_at_the_default_size(string name, int size)
    {
        Spectrum spectrum = new Lpm().Solve(Molecule.BuiltIn(name));
        Assert.Equal(size, spectrum.Size);
        Check.AllLevels(Repository.PaperColumn(name, "gmp_lpm"), spectrum, 0.025);
    }

    [Theory]
    [MemberData(nameof(Tabulated))]
    public void DVR_column(string name) =>
        Check.AllLevels(Repository.PaperColumn(name, "gmp_dvr"), new Dvr().Solve(Molecule.BuiltIn(name)), 0.01);

    [Fact]
    public void O2_ETGP_column()
    {
        Check.AllLevels(Repository.PaperColumn("O2", "etgp_dvr"), new Dvr().Solve(Molecule.BuiltIn("O2", "etgp")), 0.06);
        Check.AllLevels(Repository.PaperColumn("O2", "etgp_dvr"), new Auto().Solve(Molecule.BuiltIn("O2", "etgp")), 0.06);
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Auto_gives_every_level(string name)
    {
        Spectrum spectrum = new Auto().Solve(Molecule.BuiltIn(name));
        Check.AllLevels(Repository.ConvergedLevels(name), spectrum, 1e-6);
        Assert.Empty(spectrum.Warnings);
        Assert.All(spectrum.Levels, level => Assert.InRange(level.ErrorEstimate.Value, 1e-12, 1e-6));
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void SLPM_with_beta_matched_to_the_last_level_converges_all_at_two_lambda(string name) =>
        Check.AllLevels(Repository.ConvergedLevels(name), new Slpm(beta: null).Solve(Molecule.BuiltIn(name)), 0.001);

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void PEM_converges_all_but_the_last_two_at_250_functions(string name) =>
        Check.LowestLevels(Repository.ConvergedLevels(name)[..^2], new Pem().Solve(Molecule.BuiltIn(name)), 0.01);

    [Fact]
    public void Errors_are_signed_against_the_converged_levels()
    {
        double[] expected = [.. Repository.PaperColumn("F2", "gmp_lpm").Zip(Repository.ConvergedLevels("F2"), (lpm, exact) => lpm - exact)];
        Check.Values(expected, new Lpm().Solve(Molecule.BuiltIn("F2")).Levels.Select(level => level.Error.Value), 0.025);
    }
}
