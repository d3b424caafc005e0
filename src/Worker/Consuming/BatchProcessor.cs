using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Sweep.Contracts;
using Sweep.Engine;
using Sweep.Storage.Work;
using Sweep.Worker.Hosting;
using Sweep.Worker.Solving;

namespace Sweep.Worker.Consuming;

/// <summary>A batch that no retry can help.</summary>
internal sealed class UnusableBatchException(string message) : Exception(message);

/// <summary>Claims a batch, solves it and commits its results.</summary>
internal sealed class BatchProcessor(WorkerOptions options, WorkerLife life, BatchLedger ledger, ILogger<BatchProcessor> log)
{
    private const int MaxAttempts = 8;

    private readonly Capacity capacity = new(options.Slots, options.MemoryBytes);
    private readonly BatchSolver solver = new();
    private readonly ConcurrentDictionary<string, Lazy<Task>> inHand = new();

    /// <summary>
    /// Completes once the results are committed. Losing the delivery ends any waiting but not the computing, and a
    /// second delivery joins the first, so a solve longer than the broker's patience is still done once.
    /// </summary>
    public async Task ProcessAsync(SolveBatch batch, CancellationToken delivery)
    {
        if (batch is not { BatchId: not null, Settings.Count: > 0, Problems.Count: > 0 })
            throw new UnusableBatchException("the message is not a complete batch");
        if (batch.NumericsVersion != Numerics.Version)
            throw new UnusableBatchException(
                $"the batch needs numerics version {batch.NumericsVersion}, and this worker has {Numerics.Version}"
            );

        while (true)
        {
            try
            {
                await inHand.GetOrAdd(batch.BatchId, _ => new(() => Task.Run(() => RunAsync(batch, delivery)))).Value.WaitAsync(delivery);
                return;
            }
            catch (OperationCanceledException) when (!delivery.IsCancellationRequested && !life.Stopping.IsCancellationRequested)
            {
                // The delivery that this one joined was lost before it started computing.
            }
        }
    }

    private async Task RunAsync(SolveBatch batch, CancellationToken delivery)
    {
        int? attempt = null;
        try
        {
            using var waiting = CancellationTokenSource.CreateLinkedTokenSource(delivery, life.Stopping);
            attempt = await Patience.UntilReachableAsync(() => ledger.Claim(batch.BatchId, life.Id), log, waiting.Token);
            if (attempt is null)
                return;
            if (attempt > MaxAttempts)
                throw new UnusableBatchException($"{MaxAttempts} workers in turn died holding the batch");

            List<Outcome> outcomes = await SolveAsync(batch, suspect: attempt > 1, waiting.Token);
            await Patience.UntilReachableAsync(() => Store(batch, outcomes), log, life.Stopping);
        }
        catch when (attempt is not null && !life.Stopping.IsCancellationRequested)
        {
            await Patience.UntilReachableAsync(() => ledger.Release(batch.BatchId, life.Id), log, life.Stopping);
            throw;
        }
        finally
        {
            inHand.TryRemove(batch.BatchId, out _);
        }
    }

    private async Task<List<Outcome>> SolveAsync(SolveBatch batch, bool suspect, CancellationToken waiting)
    {
        long bytes = BatchSolver.PeakBytes(batch);
        await capacity.EnterAsync(bytes, waiting);
        try
        {
            using Activity? activity = Telemetry.Source.StartActivity("solve batch")?.SetTag("sweep.batch", batch.BatchId);
            if (suspect)
            {
                log.Quarantining(batch.BatchId);
                return Quarantine.Run(batch, life.Stopping);
            }

            var outcomes = new List<Outcome>();
            foreach (Outcome outcome in solver.Solve(batch))
            {
                life.Stopping.ThrowIfCancellationRequested();
                outcomes.Add(outcome);
            }

            return outcomes;
        }
        finally
        {
            capacity.Leave(bytes);
        }
    }

    private void Store(SolveBatch batch, List<Outcome> outcomes)
    {
        using Activity? activity = Telemetry.Source.StartActivity("store batch")?.SetTag("sweep.batch", batch.BatchId);
        long start = Stopwatch.GetTimestamp();
        ledger.Finish(
            batch.BatchId,
            life.Id,
            outcomes.ConvertAll(outcome => outcome.Result),
            [.. outcomes.Select(outcome => outcome.Reference).OfType<Storage.Model.Reference>()],
            batch.Overwrite
        );
        Telemetry.Stored(outcomes, Stopwatch.GetElapsedTime(start));
        log.Stored(batch.BatchId, outcomes.Count);
    }
}
