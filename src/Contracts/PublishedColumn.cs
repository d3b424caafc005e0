namespace Sweep.Contracts;

/// <summary>A column of the paper's level tables.</summary>
/// <param name="Key">Its heading in the data files.</param>
/// <param name="Label">Its name in annotations and reports. This is stored data.</param>
/// <param name="Potential">The form that the paper computed it from.</param>
/// <param name="IsWithheld">Whether the paper keeps back, for some molecule, the data needed to compute it.</param>
public sealed record PublishedColumn(string Key, string Label, string Potential, bool IsWithheld = false)
{
    public static IReadOnlyList<PublishedColumn> All { get; } =
    [
        new("morse_analytic", "Morse, analytic", "morse"),
        new("gmp_lpm", "GMP, LPM", "gmp"),
        new("gmp_dvr", "GMP, DVR", "gmp"),
        new("etgp_dvr", "ETGP, DVR", "etgp", IsWithheld: true),
        new("spline_dvr", "spline, DVR", "table", IsWithheld: true),
    ];
}
