using Sweep.Storage.Databases;

namespace Sweep.Storage.Work;

/// <summary>What a worker made of one batch. Each kind of job has its own, which knows its tables.</summary>
public abstract class BatchResults
{
    /// <summary>How many results it holds.</summary>
    public abstract int Count { get; }

    /// <summary>Null where the message does not say.</summary>
    public int? StudyId { get; init; }

    /// <summary>How many of the batch's units have failed, counting those in results that were stored on the way.</summary>
    public int Failed { get; init; }

    /// <summary>How many of the batch's units turned out not to be needed, counted as <see cref="Failed"/> is.</summary>
    public int Spared { get; init; }

    /// <summary>Writes in bulk, and so that writing again changes nothing.</summary>
    /// <param name="now">Null if the batch was finished before, or queued anew meanwhile.</param>
    internal abstract void Write(Session session, int workerId, double? now);
}
