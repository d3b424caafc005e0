using Sweep.Storage.Work;

namespace Sweep.Worker.Consuming;

/// <summary>A batch that no retry can help.</summary>
internal sealed class UnusableBatchException(string message) : Exception(message);

/// <summary>The worker's side of one kind of job. Claims, slots, memory, outages and retries are not its concern.</summary>
/// <typeparam name="TBatch">Its message.</typeparam>
internal interface IBatchHandler<in TBatch>
{
    /// <summary>The batch's row in the ledger; null in a damaged message.</summary>
    string? IdOf(TBatch batch);

    /// <exception cref="UnusableBatchException">This worker can never run it.</exception>
    void Check(TBatch batch);

    long PeakBytes(TBatch batch);

    /// <param name="suspect">Whether a worker has died holding this batch.</param>
    /// <param name="keep">Stores results on the way, and says whether the rest is still wanted.</param>
    /// <returns>Null if it was not.</returns>
    BatchResults? Run(TBatch batch, bool suspect, Func<BatchResults, bool> keep, CancellationToken stopping);
}
