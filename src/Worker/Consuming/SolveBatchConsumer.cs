using MassTransit;
using Sweep.Contracts;
using Sweep.Storage.Work;
using Sweep.Worker.Hosting;

namespace Sweep.Worker.Consuming;

/// <summary>Returns, and so acknowledges, only after the batch's results are committed.</summary>
internal sealed class SolveBatchConsumer(BatchProcessor processor, BatchLedger ledger, WorkerLife life, WorkerOptions options)
    : IConsumer<SolveBatch>
{
    public async Task Consume(ConsumeContext<SolveBatch> context)
    {
        try
        {
            await processor.ProcessAsync(context.Message, context.CancellationToken);
        }
        catch (OperationCanceledException) when (options.Broker is null)
        {
            // An in-memory queue dies with its process; the next run finds this work missing from the database.
        }
        catch (Exception error)
            when (error is UnusableBatchException
                || (error is not OperationCanceledException && context.GetRetryAttempt() == SolveBatchConsumerDefinition.Retries)
            )
        {
            life.LastFault = error;
            if (context.Message.BatchId is { } id)
                ledger.GiveUp(id, error.Message);
            throw;
        }
    }
}
