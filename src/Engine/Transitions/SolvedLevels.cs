using Sweep.Engine.Curves;

namespace Sweep.Engine.Transitions;

/// <summary>A level's share of probability at each of a run of grid points.</summary>
internal sealed record LevelDensity(int First, double[] Shares);

/// <summary>
/// The levels of one curve with their densities. By first-order perturbation theory these give every derivative, and the levels
/// of any curve nearby, with no further solve.
/// </summary>
/// <param name="Energies">From each isotopologue's own limit; NaN for a level that is missing or was not asked for.</param>
internal sealed record SolvedLevels(
    TrialCurve Curve,
    LevelList Levels,
    double[] Radii,
    GridCurve OnGrid,
    double[] Energies,
    LevelDensity?[] Densities
)
{
    /// <summary>The full widths of those quasibound levels that have one to speak of.</summary>
    public IReadOnlyDictionary<LevelLabel, double> Widths { get; init; } = new Dictionary<LevelLabel, double>();

    /// <summary>The highest energy; minus infinity if there is none.</summary>
    public double Highest { get; } = Energies.Where(double.IsFinite).DefaultIfEmpty(double.NegativeInfinity).Max();

    /// <summary>To first order in the change of the curve.</summary>
    public double[] EnergiesOn(TrialCurve other)
    {
        if (other == Curve)
            return Energies;
        double[] energies = Means([other.On(Radii).Plus(-1, OnGrid)])[0];
        RidgeQr.AddTo(energies, 1, Energies);
        return energies;
    }

    /// <summary>The same densities, for a curve so near that its levels follow to first order.</summary>
    public SolvedLevels MovedTo(TrialCurve other) =>
        new(other, Levels, Radii, other.On(Radii), EnergiesOn(other), Densities) { Widths = Widths };

    /// <summary>Of each level's energy, by each variable of a curve that is this one or near it.</summary>
    public double[][] Derivatives(TrialCurve at, FitVariable[] variables) => Means(at.Derivatives(variables, Radii));

    /// <summary>The sum of all densities at each point.</summary>
    public double[] TotalDensity()
    {
        var total = new double[Radii.Length];
        foreach (LevelDensity density in Densities.OfType<LevelDensity>())
            RidgeQr.AddTo(total.AsSpan(density.First), 1, density.Shares);
        return total;
    }

    /// <summary>Each level's density is read once, and stays in the cache for all the functions.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double[][] Means(GridCurve[] functions)
    {
        var means = new double[functions.Length][];
        for (int f = 0; f < means.Length; f++)
            means[f] = new double[Energies.Length];
        for (int level = 0; level < Energies.Length; level++)
        {
            if (Densities[level] is not { First: var first, Shares: var shares })
                continue;
            LevelLabel label = Levels.Labels[level];
            double strength = Curve.Data.Strength(label.J);
            for (int f = 0; f < means.Length; f++)
            {
                if (functions[f].Still[label.Isotopologue] is { } still)
                    means[f][level] = RidgeQr.Dot(shares, still.AsSpan(first));
                if (functions[f].Rotor[label.Isotopologue] is { } rotor)
                    means[f][level] += strength * RidgeQr.Dot(shares, rotor.AsSpan(first));
            }
        }

        return means;
    }
}
