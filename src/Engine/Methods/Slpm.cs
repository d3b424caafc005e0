using Sweep.Engine.Molecules;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Methods;

/// <summary>
/// The Symmetrized Laguerre Polynomial Method, for Morse and GMP curves at J = 0.
/// See appendix A of Qadeer, Santis, Stinis and Xantheas, "Vibrational Levels of a Generalized Morse Potential".
/// </summary>
public sealed class Slpm : MorseMethod
{
    private const int MaxSize = 4000;

    /// <summary>At beta = 0 the basis cannot be normalised, and nearer than this beta - 1 keeps too few of its digits.</summary>
    private const double LeastBeta = 1e-9;

    private readonly int? size;
    private readonly double? beta;

    /// <summary>Sets up the Symmetrized Laguerre Polynomial Method with the given basis.</summary>
    /// <param name="size">The number of basis functions; floor(2 lambda) by default.</param>
    /// <param name="beta">
    /// The basis goes as z^(beta/2) at long range; above zero. Null matches it to the decay of the last level,
    /// 2 sqrt(-epsilon), which is found first.
    /// </param>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public Slpm(int? size = null, double? beta = 1)
    {
        this.size = RequireSize(size, MaxSize, "slpm");
        this.beta = beta is null or (>= LeastBeta and <= 1e4)
            ? beta
            : throw new InvalidInputException(Invariant($"beta must be above 0 and at most 10000 for slpm, not {beta}"), "beta");
    }

    internal static MethodForm Form { get; } =
        new("slpm", [new("beta") { Default = 1.0, Words = ["auto"] }], (size, options) => new Slpm(size, options.Find("beta")));

    internal override int SizeFor(Molecule molecule) => size ?? new ScaledMorse(molecule).DefaultSize(MaxSize);

    internal override double EstimateSeconds(Molecule molecule) => 1.5 * SymmetricSeconds(SizeFor(molecule)) + (beta is null ? 3e-5 : 0);

    internal override long EstimateBytes(Molecule molecule) => 24L * SizeFor(molecule) * SizeFor(molecule);

    internal override bool BytesDependOnMolecule => size is null;

    [MethodImpl(AggressiveOptimization)]
    private protected override unsafe Spectrum Compute(ScaledMorse well, int threads)
    {
        int n = SizeFor(well.Molecule);
        var basis = new LaguerreBasis(n, (beta ?? MatchedBeta(well)) - 1);
        using var scratch = Scratch.Open();
        Matrix h = scratch.Matrix(n);
        basis.WritePotential(well, well.Linear, well.Quadratic, h);

        // The kinetic matrix is DᵀD, where D = z d/dz is antisymmetric and tridiagonal with elements Coupling / 2.
        double twoBack = 0,
            back = 0;
        for (int j = 0; j < n; j++)
        {
            double forward = basis.Coupling(j);
            h[j][j] += 0.25 * (back * back + forward * forward);
            if (j >= 2)
                h[j][j - 2] -= 0.25 * back * twoBack;
            (twoBack, back) = (back, forward);
        }

        return SpuriousStates.Remove(well, n, Kernels.Best.Symmetric(h, well.BoundRange, basis.PositionIfPastTurnover(well), threads));
    }

    private static double MatchedBeta(ScaledMorse well) =>
        LastLevel.Binding(well) is { } binding ? Math.Max(LeastBeta, 2 * Math.Sqrt(binding / well.EnergyUnit)) : 1;
}
