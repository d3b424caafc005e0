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

    /// <summary>A status is stored as its place here.</summary>
    internal static readonly string[] All = [Ok, Partial, Breakdown, Failed];
}

/// <summary>How a DVR's eigenvalues were found, as the views name it.</summary>
public static class Solvers
{
    public const string Dense = "dense";
    public const string MatrixFree = "matrix-free";

    /// <summary>Null for a method that has only one solver.</summary>
    public static string? Of(string method, bool isMatrixFree) =>
        isMatrixFree ? MatrixFree
        : method == "dvr" ? Dense
        : null;
}

/// <summary>One solve of a <see cref="SolveSeries"/>.</summary>
public sealed record Result
{
    /// <summary>Zero for the method's own choice.</summary>
    public int RequestedSize { get; init; }

    public int Size { get; init; }

    public required string Status { get; init; }

    /// <summary>Null for a partial solve with nothing to say but how many levels it found, which the views put in words.</summary>
    public string? Message { get; init; }

    public int LevelCount { get; init; }

    public int? ExpectedCount { get; init; }

    public int SpuriousCount { get; init; }

    public double? MaxError { get; init; }

    public double? Seconds { get; init; }

    /// <summary>Zero if the method never ran, and then there is no time and no expected count.</summary>
    public int Repeats { get; init; }

    /// <summary>Whether a DVR did without its matrix, which changes its time but not its levels.</summary>
    public bool IsMatrixFree { get; init; }

    public int WorkerId { get; init; }

    /// <summary>Zero for results of release 1.0.</summary>
    public double StoredAt { get; init; }

    /// <summary>Empty where a series was read without its levels.</summary>
    public double[] Energies { get; init; } = [];

    /// <summary>The largest error against reference levels, or null if there are no levels.</summary>
    public static double? LargestError(double[] energies, double[] reference)
    {
        double largest = 0;
        for (int v = 0; v < energies.Length && v < reference.Length; v++)
            largest = double.MaxNative(largest, Math.Abs(energies[v] - reference[v]));
        return energies.Length > 0 ? largest : null;
    }
}

/// <summary>The auto method's levels for one problem, which errors are measured against.</summary>
public sealed record Reference
{
    public required string ProblemKey { get; init; }

    public double De { get; init; }

    public int LevelCount { get; init; }

    public string? Message { get; init; }

    public double[] Energies { get; init; } = [];

    /// <summary>Stored in single precision.</summary>
    public double[] ErrorEstimates { get; init; } = [];

    /// <summary>For a curve through points: a bound on each level's error from all causes.</summary>
    public double[]? Uncertainties { get; init; }

    /// <summary>Whether the points stop inside the well, so that <see cref="De"/> is only where the curve was continued to.</summary>
    public bool DeIsUnknown { get; init; }

    /// <summary>Zero if there are no levels.</summary>
    public double LargestEstimate() => ErrorEstimates.DefaultIfEmpty().Max();
}

/// <summary>Why a sweep of sizes that steers itself went no further.</summary>
public static class StopReason
{
    public const string Converged = "converged",
        Range = "range too short",
        Stalled = "stalled",
        Breakdown = "breakdown",
        Tolerance = "tolerance too fine",
        LastSize = "last size",
        NoLevel = "no level selected",
        Failed = "failed";
}

/// <summary>Where and why a series stopped, under one tolerance, list of sizes and selection of levels.</summary>
public sealed record SweepStop
{
    public required string ProblemKey { get; init; }

    public required string MethodKey { get; init; }

    public long RuleKey { get; init; }

    public int Size { get; init; }

    public required string Reason { get; init; }

    public double StoredAt { get; init; }
}
