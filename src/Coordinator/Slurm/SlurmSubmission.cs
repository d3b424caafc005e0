using System.Diagnostics;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Servers;

namespace Sweep.Coordinator.Slurm;

/// <summary>Submits a folder's jobs, after clearing away whatever an earlier attempt left.</summary>
internal sealed class SlurmSubmission(ClusterFolder folder, Action<string> tell)
{
    private static readonly TimeSpan LongestEnding = TimeSpan.FromMinutes(3);

    /// <summary>Returns once no earlier job of this folder is left.</summary>
    /// <exception cref="IncompleteException">One still coordinates.</exception>
    public async Task ClearAsync(CancellationToken cancellation)
    {
        List<QueuedJob> jobs = SlurmQueue.RequireJobs();
        if (SlurmRecord.Of(folder) is not { } earlier || !jobs.Exists(earlier.Owns))
            return;
        if (jobs.Find(job => earlier.IsCoordinator(job) && !job.IsEnding) is { } live)
            throw new IncompleteException(
                $"{folder.Name} is in use by job {live.Id}, which is {live.State.ToLowerInvariant()}; "
                    + $"let it end, or end it with: scancel {live.Id}"
            );
        if (earlier.Array is not null)
            SlurmQueue.Cancel(earlier.Array);
        if (!await EndsAsync(earlier, LongestEnding, cancellation))
            throw new IncompleteException($"the last jobs of {folder.Name} are still ending; try again once squeue no longer shows them");
    }

    /// <param name="head">Null if the servers are given.</param>
    /// <param name="array">Is given the head's id.</param>
    public SlurmRecord Submit(SlurmScript? head, Func<string?, SlurmScript> array, int workers)
    {
        File.Delete(folder[SlurmOutcome.FileName]);
        var record = new SlurmRecord(head is null ? null : Submit(head), null, workers);
        try
        {
            folder.Write(SlurmRecord.FileName, record);
            record = record with { Array = Submit(array(record.Head)) };
            folder.Write(SlurmRecord.FileName, record);
            return record;
        }
        catch when (record.Head is not null)
        {
            SlurmQueue.Cancel(record.Head);
            throw;
        }
    }

    /// <summary>Waits for the coordinator, and then for the workers, which a killed coordinator would have left.</summary>
    public async Task<SlurmOutcome> AwaitAsync(SlurmRecord record, CancellationToken cancellation)
    {
        await UntilAsync(jobs => !jobs.Exists(record.IsCoordinator), TimeSpan.MaxValue, cancellation);
        record.CancelWorkers();
        await EndsAsync(record, LongestEnding, cancellation);
        return folder.Read<SlurmOutcome>(SlurmOutcome.FileName)
            ?? new SlurmOutcome(1, "the job was ended before the study was done; the same command carries on");
    }

    private static Task<bool> EndsAsync(SlurmRecord record, TimeSpan longest, CancellationToken cancellation) =>
        UntilAsync(jobs => !jobs.Exists(record.Owns), longest, cancellation);

    /// <summary>Asks less often as time goes by, since a cluster's controller serves everyone.</summary>
    private static async Task<bool> UntilAsync(Func<List<QueuedJob>, bool> holds, TimeSpan longest, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < longest)
        {
            if (SlurmQueue.Jobs() is { } jobs && holds(jobs))
                return true;
            await Task.Delay(TimeSpan.FromSeconds(Math.Clamp(waited.Elapsed.TotalSeconds / 20, 0.5, 60)), cancellation);
        }

        return false;
    }

    private string Submit(SlurmScript script)
    {
        ClusterFolder.WritePrivate(script.Path, script.Text);
        return SlurmQueue.Submit(script.Command, tell);
    }
}
