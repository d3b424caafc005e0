using System.Text.Json.Serialization;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Sweep.Contracts;
using Sweep.Storage.Databases;
using Sweep.Storage.Work;
using Sweep.Worker.Analysing;
using Sweep.Worker.Brokers;
using Sweep.Worker.Consuming;
using Sweep.Worker.Solving;

namespace Sweep.Worker.Hosting;

/// <summary>The wiring of a bus and of the worker behind it, the same for a cluster and for an embedded run.</summary>
internal static class WorkerServices
{
    /// <summary>How long work in hand may go on after a signal before it is given back.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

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

        return services
            .AddSingleton(options)
            .AddSingleton(queue)
            .AddSingleton(new BatchLedger(database))
            .AddSingleton(database)
            .AddSingleton(new Capacity(options.Slots, options.MemoryBytes))
            .AddSingleton<WorkerLife>()
            .AddHostedService(provider => provider.GetRequiredService<WorkerLife>())
            .AddBus(options.Broker, bus =>
            {
                bus.AddConfigureEndpointsCallback((_, endpoint) => WorkEndpoint.Configure(endpoint, options));
                bus.AddJob<SolveBatch, SolveBatchHandler>(queue);
                bus.AddJob<AnalysisBatch, AnalysisBatchHandler>(queue);
            });
    }

    /// <summary>RabbitMQ if there is a broker, and otherwise a queue in memory.</summary>
    public static IServiceCollection AddBus(
        this IServiceCollection services,
        BrokerAddress? broker,
        Action<IBusRegistrationConfigurator>? addConsumers = null
    )
    {
        if (Telemetry.IsWanted)
            Telemetry.AddTo(services);
        services.Configure<MassTransitHostOptions>(host =>
            (host.WaitUntilStarted, host.ConsumerStopTimeout, host.StopTimeout) = (true, Grace, Grace + TimeSpan.FromSeconds(3))
        );
        return services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry(); // MassTransit would otherwise report to its vendor
            addConsumers?.Invoke(bus);
            if (broker is null)
            {
                bus.UsingInMemory((context, memory) => Configure(context, memory));
                return;
            }

            bus.UsingRabbitMq(
                (context, rabbit) =>
                {
                    broker.Configure(rabbit);
                    Configure(context, rabbit);
                }
            );
        });
    }

    private static void Configure<TEndpoint>(IBusRegistrationContext context, IBusFactoryConfigurator<TEndpoint> transport)
        where TEndpoint : IReceiveEndpointConfigurator
    {
        // Indented, as is the default, a batch is more than twice as long.
        transport.ConfigureJsonSerializerOptions(json =>
            new(json) { WriteIndented = false, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull }
        );
        transport.ConfigureEndpoints(context);
    }

    /// <summary>One kind of job. All kinds share the queue, its priorities and the worker's slots.</summary>
    private static void AddJob<TBatch, THandler>(this IBusRegistrationConfigurator bus, WorkQueueName queue)
        where TBatch : class
        where THandler : class, IBatchHandler<TBatch>
    {
        bus.AddSingleton<IBatchHandler<TBatch>, THandler>().AddSingleton<BatchProcessor<TBatch>>();
        bus.AddConsumer<BatchConsumer<TBatch>>().Endpoint(endpoint => endpoint.Name = queue.Name);
    }
}
