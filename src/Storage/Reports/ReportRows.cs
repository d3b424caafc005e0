namespace Sweep.Storage.Reports;

/// <summary>One potential of one [[molecule]] block, and how many of its molecules the report covers.</summary>
public sealed class GridRow
{
    public int Family { get; init; }

    public required string Name { get; init; }

    public required string Potential { get; init; }

    public int Molecules { get; init; }

    public long Planned { get; init; }
}

/// <summary>A molecule and what one method made of it; <see cref="MethodKey"/> is null if nothing is stored for it yet.</summary>
public sealed class VerdictRow
{
    public int Ordinal { get; init; }

    public int Family { get; init; }

    public required string Name { get; init; }

    public required string Potential { get; init; }

    public required string Variant { get; init; }

    public double ReducedMass { get; init; }

    public int J { get; init; }

    public int Planned { get; init; }

    public string? MethodKey { get; init; }

    public int Stored { get; init; }

    public int? LevelCount { get; init; }

    /// <summary>The first size at which every level is converged, if there is one, with its time and processor.</summary>
    public int? Size { get; init; }

    public double? Seconds { get; init; }

    public string? Cpu { get; init; }
}

/// <summary>The solves of one method, size, status and worker, summed.</summary>
public sealed class TallyRow
{
    public required string MethodKey { get; init; }

    public int RequestedSize { get; init; }

    public required string Status { get; init; }

    public required string Host { get; init; }

    public required string Cpu { get; init; }

    public required string SweepVersion { get; init; }

    public long Solves { get; init; }

    public double Seconds { get; init; }

    public long WithSpurious { get; init; }
}

/// <summary>One stored solve of a molecule that is shown in full.</summary>
public sealed class SolveRow
{
    public int Size { get; init; }

    public required string Status { get; init; }

    public double? MaxError { get; init; }

    public double? Seconds { get; init; }

    public required string Cpu { get; init; }

    public required double[] Errors { get; init; }
}

/// <summary>A row of the convergence view.</summary>
public sealed class ConvergenceRow
{
    public required string Method { get; init; }

    public required string Options { get; init; }

    public int V { get; init; }

    public int? Size { get; init; }

    public double? Seconds { get; init; }

    public string? Cpu { get; init; }
}

/// <summary>A message, one molecule that it concerns, and how many solves or molecules share it.</summary>
public sealed class MessageRow
{
    public required string Subject { get; init; }

    public required string Message { get; init; }

    public long Count { get; init; }
}
