namespace Sweep.Contracts;

/// <summary>What can be worked out of a molecule beside its bound levels. The names are stored data.</summary>
public static class AnalysisKind
{
    /// <summary>At one J: its resonances, and the constants and means of each bound level.</summary>
    public const string Quasibound = "quasibound",
        Properties = "properties";

    /// <summary>Whatever its J: its spectroscopic constants and scattering length, and a line list.</summary>
    public const string Constants = "constants",
        Lines = "lines";

    public static bool DependsOnJ(string kind) => kind is Quasibound or Properties;
}

/// <summary>Some analyses, with all that a worker needs to run them.</summary>
/// <param name="BatchId">The batch's row in the database, which says whether it is still wanted.</param>
/// <param name="NumericsVersion">Only a worker with the same numerics may run it.</param>
/// <param name="Overwrite">Whether new results replace stored ones.</param>
public sealed record AnalysisBatch(
    string BatchId,
    int NumericsVersion,
    int StudyId,
    bool Overwrite,
    IReadOnlyList<AnalysisRequest> Requests
);

/// <summary>One analysis of one molecule.</summary>
/// <param name="Problem">It has no settings.</param>
/// <param name="Options">Canonical JSON.</param>
public sealed record AnalysisRequest(string Kind, Problem Problem, string Options)
{
    /// <summary>Names long options, such as a dipole's points, that the database holds; <see cref="Options"/> is then empty.</summary>
    public string? OptionsKey { get; init; }
}
