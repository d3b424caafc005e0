namespace Sweep.Contracts;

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

/// <summary>One analysis.</summary>
/// <param name="Problem">It has no settings. Null for an analysis of its options alone.</param>
/// <param name="Options">Canonical JSON.</param>
public sealed record AnalysisRequest(string Kind, Problem? Problem, string Options)
{
    /// <summary>Names long options, such as a dipole's points, that the database holds; <see cref="Options"/> has any others.</summary>
    public string? OptionsKey { get; init; }
}
