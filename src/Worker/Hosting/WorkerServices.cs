using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Sweep.Contracts;
using Sweep.Infrastructure;
using Sweep.Infrastructure.Brokers;
using Sweep.Storage.Databases;
using Sweep.Storage.Work;
using Sweep.Worker.Analysing;
using Sweep.Worker.Consuming;
using Sweep.Worker.Solving;

namespace Sweep.Worker.Hosting;

/// <summary>The wiring of a worker behind its bus, the same for a cluster and for an embedded run.</summary>
internal static class WorkerServices
{
    public static IServiceCollection AddWorker(
        this IServiceCollection services,
        Database database,
        WorkQueueName queue,
        WorkerOptions options
    )
    {
        // Solves and writes block their threads, and the pool would add more only slowly.
        ThreadPool.GetMinThreads(out int threads, out int ports);
        ThreadPool.SetMinThreads(Math.Max(threads, 2 * options.Slots + 6), ports);

        Type[] consumers = [];
        return services
            .AddSingleton(options)
            .AddSingleton(queue)
            .AddSingleton(new BatchLedger(database))
            .AddSingleton(database)
            .AddSingleton(new Capacity(options.Slots, options.MemoryBytes))
            .AddSingleton<WorkerLife>()
            .AddHostedService(provider => provider.GetRequiredService<WorkerLife>())
            .AddBus(
                options.Broker,
                bus => consumers = [bus.AddJob<SolveBatch, SolveBatchHandler>(), bus.AddJob<AnalysisBatch, AnalysisBatchHandler>()],
                (context, transport) => WorkEndpoint.AddTo(transport, context, consumers, queue, options)
            );
    }

    /// <summary>One kind of job, and its consumer. All kinds share the queue, its priorities and the worker's slots.</summary>
    private static Type AddJob<TBatch, THandler>(this IBusRegistrationConfigurator bus)
        where TBatch : class
        where THandler : class, IBatchHandler<TBatch>
    {
        bus.AddSingleton<IBatchHandler<TBatch>, THandler>().AddSingleton<BatchProcessor<TBatch>>();
        bus.AddConsumer<BatchConsumer<TBatch>>();
        return typeof(BatchConsumer<TBatch>);
    }
}
