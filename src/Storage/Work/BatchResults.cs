using Sweep.Storage.Databases;

namespace Sweep.Storage.Work;

/// <summary>What a worker made of one batch. Each kind of job has its own, which knows its tables.</summary>
public abstract class BatchResults
{
    public abstract int Count { get; }

    public abstract int Failed { get; }

    /// <summary>Writes in bulk, and so that writing again changes nothing.</summary>
    /// <param name="finishedAt">Null if the batch was finished before, or queued anew meanwhile.</param>
    internal abstract void Write(Session session, int workerId, double? finishedAt);
}
