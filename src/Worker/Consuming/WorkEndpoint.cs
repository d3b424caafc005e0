using MassTransit;
using MassTransit.Middleware.Rescue;
using MassTransit.Transports;
using Sweep.Infrastructure;
using Sweep.Infrastructure.Brokers;

namespace Sweep.Worker.Consuming;

/// <summary>How batches of every kind are delivered: how many at once, in what order, and how often after a fault.</summary>
internal static class WorkEndpoint
{
    /// <summary>For unexpected faults. A server that is down is waited for instead, without limit.</summary>
    public const int Retries = 3;

    public static void AddTo(
        IBusFactoryConfigurator transport,
        IBusRegistrationContext context,
        Type[] consumers,
        WorkQueueName queue,
        WorkerOptions options
    )
    {
        transport.SendTopology.ErrorQueueNameFormatter = new SharedErrorQueue(queue.Errors);
        foreach (string name in options.Broker is null ? [queue.Name] : queue.All)
        {
            transport.ReceiveEndpoint(name, endpoint =>
            {
                Configure(endpoint, options);

                // By name, since ConfigureConsumers would pass over those that the first queue has taken.
                Array.ForEach(consumers, consumer => endpoint.ConfigureConsumer(context, consumer));
            });
        }
    }

    private static void Configure(IReceiveEndpointConfigurator endpoint, WorkerOptions options)
    {
        // One in reserve for each slot keeps it busy while its last results are written, yet leaves the rest to other workers.
        int inFlight = 2 * options.Slots;
        endpoint.PrefetchCount = inFlight;
        endpoint.ConcurrentMessageLimit = inFlight;
        endpoint.ConfigureConsumeTopology = false;
        endpoint.PublishFaults = false;

        // A message of another type belongs in the error queue too. ThrowOnSkippedMessages would redeliver it for ever.
        endpoint.ConfigureDeadLetter(skipped =>
            skipped.UseExecuteAsync(received =>
                received
                    .GetPayload<IErrorTransport>()
                    .Send(new RescueExceptionReceiveContext(received, new UnusableBatchException("the message is not a batch")))
            )
        );
        endpoint.UseMessageRetry(retry =>
        {
            retry.Interval(Retries, TimeSpan.FromMilliseconds(500));
            retry.Ignore(typeof(UnusableBatchException), typeof(OperationCanceledException));
        });
        if (endpoint is not IRabbitMqReceiveEndpointConfigurator rabbit)
            return;
        rabbit.EnablePriority(WorkQueueName.MaxPriority);
        if (options.QueueTypeIsStated)
            rabbit.SetQueueArgument(BrokerConsole.QueueType, BrokerConsole.Classic);
    }

    private sealed class SharedErrorQueue(string name) : IErrorQueueNameFormatter
    {
        public string FormatErrorQueueName(string queueName) => name;
    }
}
