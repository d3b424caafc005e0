using Sweep.Engine.Eigensolvers;
using Sweep.Engine.Molecules;
using Sweep.Engine.Vectors;

namespace Sweep.Engine.Methods;

/// <summary>A molecule on the points of a <see cref="Dvr"/>, and the two ways to the eigenvalues of its matrix.</summary>
/// <param name="FromOrigin">Whether the first point is one step from r = 0, where psi is then held at zero.</param>
/// <param name="Most">Only so many of the lowest levels are found.</param>
internal readonly record struct UniformGrid(Molecule Molecule, int Size, double First, double Step, bool FromOrigin, int Most)
{
    /// <summary>The phase, in radians a step, up to which finite differences follow a wave closely enough to guide the DVR.</summary>
    public const double FinePhase = 1.6;

    /// <summary>The bound on a matrix-free level's error, in cm-1.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>And as a share of the depth, where that is finer.</summary>
    private const double ToleranceOfDepth = 1e-12;

    /// <summary>The phase that a wave at the limit gains in one step at the bottom of the well.</summary>
    public double Phase => Math.Sqrt(Math.Max(0, Molecule.Potential.De + Molecule.Potential.Ceiling) / Kinetic);

    /// <summary>Roughly, on one current server core.</summary>
    public double MatrixFreeSeconds => 2e-4 + (FromOrigin ? 5e-8 : 4e-8) * Size * (Math.Min(Most, Molecule.RoughLevelCount) + 10);

    private double Kinetic => Molecule.KineticScale / (Step * Step);

    private Window Window => new(-2 * Molecule.Potential.De, Molecule.Potential.Ceiling, Most);

    /// <summary>From the limit; null if they could not be proved.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double[]? MatrixFreeLevels(Kernels kernels)
    {
        double de = Molecule.Potential.De,
            unit = Kinetic;
        var potential = new double[Size];
        for (int i = 0; i < Size; i++)
            potential[i] = PotentialAt(i) / unit;

        // Rounding sets a floor, which is still far below the dense solver's error.
        double tolerance = Math.Max(Math.Min(Tolerance, ToleranceOfDepth * de), Numerics.Epsilon * (de + unit / 100));
        double[]? levels = kernels.Sinc(new(potential, FromOrigin), new(Window.Lower / unit, Window.Upper / unit, Most), tolerance / unit);
        for (int v = 0; v < levels?.Length; v++)
            levels[v] *= unit;
        return levels;
    }

    /// <summary>From the limit.</summary>
    [MethodImpl(AggressiveOptimization)]
    public unsafe double[] DenseLevels(int threads)
    {
        double kinetic = Kinetic;
        using var scratch = Scratch.Open();
        Matrix h = scratch.LowerTriangle(Size, threads);
        double* coupling = scratch.Take(Size); // reversed, so that each row is one copy
        for (int d = 1; d < Size; d++)
            coupling[Size - 1 - d] = Coupling(d, kinetic);
        for (int i = 0; i < Size; i++)
        {
            new ReadOnlySpan<double>(coupling + Size - 1 - i, i).CopyTo(new Span<double>(h[i], i));
            h[i][i] = kinetic * Math.PI * Math.PI / 3 + PotentialAt(i);
            for (int j = 0; FromOrigin && j <= i; j++)
                h[i][j] -= Coupling(i + j + 2, kinetic); // to the mirror image of point j
        }

        return Kernels.Best.Symmetric(h, Window, null, threads).Real;
    }

    [MethodImpl(AggressiveInlining)]
    private static double Coupling(int steps, double kinetic) => (steps % 2 == 0 ? 2 : -2) * kinetic / ((double)steps * steps);

    [MethodImpl(AggressiveInlining)]
    private double PotentialAt(int point) =>
        Math.Min(Molecule.Effective(First + point * Step), Dvr.HighestWall * (Molecule.Potential.De + Kinetic));
}
