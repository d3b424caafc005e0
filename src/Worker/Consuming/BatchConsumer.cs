using MassTransit;
using Sweep.Storage.Work;
using Sweep.Worker.Hosting;

namespace Sweep.Worker.Consuming;

/// <summary>Returns, and so acknowledges, only after the batch's results are committed.</summary>
internal sealed class BatchConsumer<TBatch>(
    BatchProcessor<TBatch> processor,
    IBatchHandler<TBatch> handler,
    BatchLedger ledger,
    WorkerLife life,
    WorkerOptions options
) : IConsumer<TBatch>
    where TBatch : class
{
    public async Task Consume(ConsumeContext<TBatch> context)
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
                || (error is not OperationCanceledException && context.GetRetryAttempt() == WorkEndpoint.Retries)
            )
        {
            life.LastFault = error;
            if (handler.IdOf(context.Message) is { } id)
                ledger.GiveUp(id, error.Message);
            throw;
        }
    }
}
