using System.Text.Json.Serialization;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Sweep.Infrastructure.Brokers;

/// <summary>The wiring of a message bus, the same for the coordinator that sends batches and the worker that receives them.</summary>
internal static class BusServices
{
    /// <summary>How long work in hand may go on after a signal before it is given back.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    /// <summary>RabbitMQ if there is a broker, and otherwise a queue in memory.</summary>
    public static IServiceCollection AddBus(
        this IServiceCollection services,
        BrokerAddress? broker,
        Action<IBusRegistrationConfigurator>? addConsumers = null,
        Action<IBusRegistrationContext, IBusFactoryConfigurator>? addEndpoints = null
    )
    {
        if (Telemetry.IsWanted)
            Telemetry.AddTo(services);
        services.Configure<MassTransitHostOptions>(host =>
            (host.WaitUntilStarted, host.ConsumerStopTimeout, host.StopTimeout) = (true, Grace, Grace + TimeSpan.FromSeconds(3))
        );
        void Configure(IBusRegistrationContext context, IBusFactoryConfigurator transport)
        {
            // Indented, as is the default, a batch is more than twice as long.
            transport.ConfigureJsonSerializerOptions(json =>
                new(json) { WriteIndented = false, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull }
            );
            addEndpoints?.Invoke(context, transport);
        }

        return services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry(); // MassTransit would otherwise report to its vendor
            addConsumers?.Invoke(bus);
            if (broker is null)
            {
                bus.UsingInMemory(Configure);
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
}
