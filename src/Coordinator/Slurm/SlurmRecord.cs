using Sweep.Coordinator.Servers;

namespace Sweep.Coordinator.Slurm;

/// <summary>The jobs that were last submitted for a folder.</summary>
/// <param name="Head">The job of the servers and the coordinator; null if the first worker coordinates.</param>
/// <param name="Array">The workers.</param>
internal sealed record SlurmRecord(string? Head, string? Array, int Workers)
{
    public const string FileName = "slurm.json";

    public static SlurmRecord? Of(ClusterFolder folder) => folder.Read<SlurmRecord>(FileName);

    /// <summary>The job that has a folder's servers, or is waiting to, unless that is this process's own.</summary>
    public static QueuedJob? HeadOf(ClusterFolder folder) =>
        Of(folder)?.Head is { } head && head != SlurmQueue.OwnJob ? SlurmQueue.Jobs()?.Find(job => job.Id == head && !job.IsEnding) : null;

    public bool Owns(QueuedJob job) => job.Id == Head || job.Id == Array;

    public bool IsCoordinator(QueuedJob job) => Head is null ? job.Id == Array && job.HasFirstTask : job.Id == Head;

    /// <summary>Whether it is or has a task that only works.</summary>
    public bool IsWorker(QueuedJob job) => job.Id == Array && (Head is not null || job.Tasks != "1");

    /// <summary>Ends those tasks, waiting or running.</summary>
    public void CancelWorkers()
    {
        if (Array is not null && (Head is not null || Workers > 1))
            SlurmQueue.Cancel(Head is null ? $"{Array}_[2-{Workers}]" : Array);
    }
}

/// <summary>How a coordinator's job ended. A job that was killed leaves none.</summary>
/// <param name="Message">Null if all went well.</param>
internal sealed record SlurmOutcome(int Code, string? Message)
{
    public const string FileName = "outcome.json";
}
