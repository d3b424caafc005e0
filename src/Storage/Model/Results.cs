namespace Sweep.Storage.Model;

/// <summary>The values of <see cref="Result.Status"/>.</summary>
public static class SolveStatus
{
    /// <summary>Every bound level was found, however accurately.</summary>
    public const string Ok = "ok";

    /// <summary>Fewer levels were found than exist.</summary>
    public const string Partial = "partial";

    /// <summary>The method broke down numerically, and would again.</summary>
    public const string Breakdown = "breakdown";

    /// <summary>The solve could not be run, for want of memory say. A retry runs it again.</summary>
    public const string Failed = "failed";
}

/// <summary>One solve, shared by every study that plans it.</summary>
public sealed record Result
{
    public required string ProblemKey { get; init; }

    public required string MethodKey { get; init; }

    /// <summary>Zero for the method's own choice.</summary>
    public int RequestedSize { get; init; }

    public int Size { get; init; }

    public required string Status { get; init; }

    public string? Message { get; init; }

    public int LevelCount { get; init; }

    public int? ExpectedCount { get; init; }

    public int SpuriousCount { get; init; }

    public double? MaxError { get; init; }

    public double? Seconds { get; init; }

    public int Repeats { get; init; }

    public int WorkerId { get; init; }

    public double[] Energies { get; init; } = [];

    public double[] Errors { get; init; } = [];

    /// <summary>The largest error estimate of the reference levels that <see cref="Errors"/> were measured against.</summary>
    public double? ReferenceError { get; init; }

    public double? StoredAt { get; init; }
}

/// <summary>The auto method's levels for one problem, which errors are measured against.</summary>
public sealed record Reference
{
    public required string ProblemKey { get; init; }

    public double De { get; init; }

    public int LevelCount { get; init; }

    public string? Message { get; init; }

    public double[] Energies { get; init; } = [];

    public double[] ErrorEstimates { get; init; } = [];

    /// <summary>For a curve through points: a bound on each level's error from all causes.</summary>
    public double[]? Uncertainties { get; init; }

    /// <summary>Whether the points stop inside the well, so that <see cref="De"/> is only where the curve was continued to.</summary>
    public bool DeIsUnknown { get; init; }
}
