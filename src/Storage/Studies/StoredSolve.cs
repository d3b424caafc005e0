using Sweep.Storage.Model;

namespace Sweep.Storage.Studies;

/// <summary>As much of a stored result as decides whether a study needs it computed again.</summary>
public sealed class StoredSolve
{
    public required string ProblemKey { get; init; }

    public required string MethodKey { get; init; }

    public int Size { get; init; }

    public bool Failed { get; init; }

    public double? ReferenceError { get; init; }

    public double? StoredAt { get; init; }

    /// <summary>Whether it dates from before a fresh run, or was measured against too coarse a reference.</summary>
    public bool IsStaleFor(Study study) =>
        (StoredAt ?? 0) < study.FreshSince
        || (
            !Failed
            && study.Tolerance < ConvergenceRule.StrictTolerance
            && !(ReferenceError <= Math.Max(ConvergenceRule.FinestReferenceError, study.Tolerance / 10))
        );
}
