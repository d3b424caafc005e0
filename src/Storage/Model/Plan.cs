namespace Sweep.Storage.Model;

/// <summary>A named study. Its plan is its molecules × its sizes, so no row is stored for a solve until it is done.</summary>
public sealed record Study
{
    public int Id { get; init; }

    public required string Name { get; init; }

    public double Tolerance { get; init; }

    /// <summary>This and the next three are the study's <see cref="Studies.LevelSelection"/>.</summary>
    public int VMin { get; init; }

    public int? VMax { get; init; }

    public double BoundBy { get; init; }

    public int ExceptLast { get; init; }

    public int Repeats { get; init; }

    public required string FileName { get; init; }

    public required string Source { get; init; }

    /// <summary>The planner's remarks, one a line: pairs that do not apply, and warnings about inputs.</summary>
    public required string Notes { get; init; }

    public required string SweepVersion { get; init; }

    public int NumericsVersion { get; init; }

    /// <summary>Seconds since 1970 by the database's clock, like every time stored.</summary>
    public double SubmittedAt { get; init; }

    /// <summary>The number of solves and analyses in the plan.</summary>
    public long Total { get; init; }

    public bool Cancelled { get; init; }

    /// <summary>Rises whenever the missing solves are queued anew, which voids the batches queued before.</summary>
    public int Round { get; init; }

    public double RoundStartedAt { get; init; }

    /// <summary>Solves that this round did not need to queue, and how many of those are failures.</summary>
    public long StoredBefore { get; init; }

    public long FailedBefore { get; init; }

    /// <summary>How many of <see cref="StoredBefore"/> lie past the size where their sweep stopped.</summary>
    public long SparedBefore { get; init; }

    /// <summary>The estimated core-seconds of this round's work.</summary>
    public double RoundCost { get; init; }

    /// <summary>A hash of the whole plan, which tells a run that another has replaced it. Null from release 1.0.</summary>
    public string? PlanKey { get; init; }

    /// <summary>When it was last asked to compute everything again. Results stored before then count as missing.</summary>
    public double? FreshSince { get; init; }
}

/// <summary>One point of a study's molecule axes, under the names that the study gives it.</summary>
public sealed record StudyMolecule
{
    public int StudyId { get; init; }

    public int Ordinal { get; init; }

    /// <summary>The <see cref="StudyFamily"/> that it belongs to.</summary>
    public int Family { get; init; }

    public required string Name { get; init; }

    public required string Potential { get; init; }

    /// <summary>What sets it apart from others of its name, such as "eta=0.4".</summary>
    public required string Variant { get; init; }

    /// <summary>Canonical JSON; empty if <see cref="CurveKey"/> names it instead.</summary>
    public required string Parameters { get; init; }

    public string? CurveKey { get; init; }

    public double ReducedMass { get; init; }

    /// <summary>Both isotopes, such as 1H,35Cl, unless only the reduced mass is known.</summary>
    public string? Atoms { get; init; }

    public int J { get; init; }

    public required string ProblemKey { get; init; }

    /// <summary>How many of the study's settings apply to it.</summary>
    public int Planned { get; init; }

    /// <summary>
    /// Molecules of one weight cost about the same, so that only one of them need be built to tell. Null from release 1.0.
    /// </summary>
    public int? Weight { get; init; }
}

/// <summary>Long parameters, such as a table's points, kept once for all the molecules and messages that name them.</summary>
public sealed class Curve
{
    public required string CurveKey { get; init; }

    public required string Parameters { get; init; }
}

/// <summary>One potential of one [[molecule]] block, with what the report shows beside it.</summary>
public sealed class StudyFamily
{
    public int StudyId { get; init; }

    public int Ordinal { get; init; }

    /// <summary>JSON: swept axes, points, fit, measured and published levels.</summary>
    public required string Annotation { get; init; }
}

/// <summary>A method with one set of options, and the sizes to try it at.</summary>
public sealed class StudyMethod
{
    public int StudyId { get; init; }

    public required string MethodKey { get; init; }

    public int Ordinal { get; init; }

    public required string Method { get; init; }

    public required string Options { get; init; }

    /// <summary>Ascending, with zero for the method's own choice.</summary>
    public required int[] Sizes { get; init; }

    /// <summary>Whether a molecule's sweep of these sizes stops once it has converged.</summary>
    public bool UntilConverged { get; init; }

    /// <summary>Names these sizes, and the study's tolerance and selection of levels.</summary>
    public long RuleKey { get; init; }
}
