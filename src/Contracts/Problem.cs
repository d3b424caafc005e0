namespace Sweep.Contracts;

/// <summary>A curve, a mass and a J, and the settings to solve it with.</summary>
/// <param name="Parameters">Canonical JSON in cm-1 and angstrom, a table's points included.</param>
/// <param name="Settings">Indices into the batch's settings.</param>
/// <param name="Atoms">Both isotopes, such as 1H,35Cl, unless only the reduced mass is known.</param>
public sealed record Problem(
    string Potential,
    string Parameters,
    double ReducedMass,
    int J,
    IReadOnlyList<int> Settings,
    string? Atoms = null
)
{
    /// <summary>Names long parameters that the database holds; <see cref="Parameters"/> is then empty.</summary>
    public string? Curve { get; init; }
}
