using MassTransit;
using MassTransit.Middleware.Rescue;
using MassTransit.Transports;
using Sweep.Worker.Brokers;
using Sweep.Worker.Hosting;

namespace Sweep.Worker.Consuming;

/// <summary>How batches are delivered: how many at once, in what order, and how often after a fault.</summary>
internal sealed class SolveBatchConsumerDefinition : ConsumerDefinition<SolveBatchConsumer>
{
    /// <summary>For unexpected faults. A server that is down is waited for instead, without limit.</summary>
    public const int Retries = 3;

    private readonly int inFlight;

    public SolveBatchConsumerDefinition(WorkerOptions options, WorkQueueName queue)
    {
        // One in reserve for each slot keeps it busy while its last results are written, yet leaves the rest to other workers.
        inFlight = 2 * options.Slots;
        EndpointName = queue.Name;
    }

    protected override void ConfigureConsumer(
        IReceiveEndpointConfigurator endpointConfigurator,
        IConsumerConfigurator<SolveBatchConsumer> consumerConfigurator,
        IRegistrationContext context
    )
    {
        endpointConfigurator.PrefetchCount = inFlight;
        endpointConfigurator.ConcurrentMessageLimit = inFlight;
        endpointConfigurator.ConfigureConsumeTopology = false;
        endpointConfigurator.PublishFaults = false;

        // A message of another type belongs in the error queue too. ThrowOnSkippedMessages would redeliver it for ever.
        endpointConfigurator.ConfigureDeadLetter(skipped =>
            skipped.UseExecuteAsync(received =>
                received
                    .GetPayload<IErrorTransport>()
                    .Send(new RescueExceptionReceiveContext(received, new UnusableBatchException("the message is not a batch")))
            )
        );
        endpointConfigurator.UseMessageRetry(retry =>
        {
            retry.Interval(Retries, TimeSpan.FromMilliseconds(500));
            retry.Ignore(typeof(UnusableBatchException), typeof(OperationCanceledException));
        });
        if (endpointConfigurator is IRabbitMqReceiveEndpointConfigurator rabbit)
            rabbit.EnablePriority(WorkQueueName.MaxPriority);
    }
}
