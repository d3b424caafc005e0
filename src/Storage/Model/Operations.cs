namespace Sweep.Storage.Model;

/// <summary>The single row that names this database, so that its queue is its own.</summary>
public sealed class Installation
{
    public required string Id { get; init; }
}

/// <summary>The record of one message. It changes in the transaction that stores the results, so its counts are exact.</summary>
public sealed class Batch
{
    public required string Id { get; init; }

    /// <summary>Negative for work that was begun ahead of its study's plan, until the study takes it over.</summary>
    public int StudyId { get; init; }

    public int Round { get; init; }

    public int Solves { get; init; }

    public double Cost { get; init; }

    /// <summary>How many workers have taken it without finishing or giving it back.</summary>
    public int Attempts { get; init; }

    public int? WorkerId { get; init; }

    /// <summary>When its worker's claim runs out, unless the worker renews it.</summary>
    public double? LeaseEnds { get; init; }

    public double? FinishedAt { get; init; }

    /// <summary>How many of its solves failed.</summary>
    public int Failed { get; init; }

    /// <summary>How many of its solves a sweep stopped short of.</summary>
    public int Spared { get; init; }

    /// <summary>Why the whole batch went to the error queue, if it did.</summary>
    public string? Error { get; init; }
}

/// <summary>One life of one worker process.</summary>
public sealed class WorkerProcess
{
    public int Id { get; init; }

    public required string Host { get; init; }

    public required string Cpu { get; init; }

    public int ProcessId { get; init; }

    public int Slots { get; init; }

    public required string SweepVersion { get; init; }

    public int NumericsVersion { get; init; }

    /// <summary>Whether it lives inside a run and serves that run alone.</summary>
    public bool Embedded { get; init; }

    /// <summary>Its last heartbeat; zero once it has stopped.</summary>
    public double SeenAt { get; init; }
}
