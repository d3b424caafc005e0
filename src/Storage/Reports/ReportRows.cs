using Sweep.Storage.Model;

namespace Sweep.Storage.Reports;

/// <summary>One potential of one [[molecule]] block, and how many of its molecules the report covers.</summary>
public sealed class GridRow
{
    public int Family { get; init; }

    public required string Name { get; init; }

    public required string Potential { get; init; }

    public int Molecules { get; init; }

    public long Planned { get; init; }

    /// <summary>The range of their ordinals.</summary>
    public int First { get; init; }

    public int Last { get; init; }
}

/// <summary>A molecule and what one method made of it; <see cref="MethodKey"/> is null if nothing is stored for it yet.</summary>
public sealed class VerdictRow(StudyMolecule molecule)
{
    public StudyMolecule Molecule => molecule;

    public string? MethodKey { get; init; }

    /// <summary>Its solves that are stored, or that a sweep stopped short of.</summary>
    public int Stored { get; init; }

    /// <summary>Why the sweep stopped, if it steers itself.</summary>
    public string? Stop { get; init; }

    public int? LevelCount { get; init; }

    /// <summary>Whether no solve is still to come.</summary>
    public bool IsFinished { get; init; }

    /// <summary>How many of the molecule's levels the study selects.</summary>
    public int Wanted { get; init; }

    /// <summary>How many of those converge, each at some size.</summary>
    public int Converged { get; init; }

    /// <summary>The lowest of them that converges at no size, if any.</summary>
    public int? FirstUnconverged { get; init; }

    /// <summary>How many energies its solves hold, which is what reading them costs.</summary>
    public int StoredEnergies { get; init; }

    /// <summary>Whether there is a size at which all the selected levels are converged at once.</summary>
    public bool ConvergesAll { get; init; }

    /// <summary>The first such size, or else that by which each level that converges has done so; with its time and processor.</summary>
    public int? Size { get; init; }

    public double? Seconds { get; init; }

    public string? Cpu { get; init; }

    /// <summary>Null for a method that has only one.</summary>
    public string? Solver { get; init; }

    public bool IsMatrixFree => Solver == Solvers.MatrixFree;
}

/// <summary>The solves of one method, size, status, host and solver, summed.</summary>
public sealed record TallyRow(string MethodKey, int RequestedSize, string Status, string Host, string Cpu, string SweepVersion)
{
    public bool IsMatrixFree { get; init; }

    public long Solves { get; internal set; }

    public double Seconds { get; internal set; }

    public long WithSpurious { get; internal set; }
}

/// <summary>One stored solve of a molecule that is shown in full.</summary>
public sealed record SolveRow(int Size, string Status, double? MaxError, double? Seconds, string Cpu, double[] Errors, bool IsMatrixFree);

/// <summary>A row of the convergence view.</summary>
public sealed class ConvergenceRow
{
    public required string Method { get; init; }

    public required string Options { get; init; }

    public int V { get; init; }

    public int? Size { get; init; }

    public double? Seconds { get; init; }

    public string? Cpu { get; init; }

    public string? Solver { get; init; }

    public bool IsMatrixFree => Solver == Solvers.MatrixFree;
}

/// <summary>A message, one molecule that it concerns, and how many solves or molecules share it.</summary>
public sealed class MessageRow
{
    public required string Subject { get; init; }

    public required string Message { get; init; }

    public long Count { get; init; }
}
