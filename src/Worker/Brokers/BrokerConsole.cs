using System.Security.Authentication;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Sweep.Worker.Brokers;

/// <summary>The broker's own view of the work queue.</summary>
/// <param name="Waiting">Batches that no worker has taken.</param>
/// <param name="Errors">Messages in the error queue.</param>
internal sealed record QueueState(uint Waiting, uint Consumers, uint Errors);

/// <summary>What MassTransit has no words for: counting messages and consumers, and clearing the error queue.</summary>
/// <param name="naming">May still be under way, so that both servers can be reached at once.</param>
internal sealed class BrokerConsole(BrokerAddress address, Task<WorkQueueName> naming)
{
    public BrokerConsole(BrokerAddress address, WorkQueueName queue)
        : this(address, Task.FromResult(queue)) { }

    /// <summary>Makes the queue if need be, just as a worker's endpoint would, so that work can wait for the first worker.</summary>
    public Task<QueueState> DeclareAsync(CancellationToken cancellation) =>
        UseAsync(
            async (channel, queue) =>
            {
                var priority = new Dictionary<string, object?> { ["x-max-priority"] = (int)WorkQueueName.MaxPriority };
                QueueDeclareOk work = await channel.QueueDeclareAsync(
                    queue.Name,
                    durable: true,
                    exclusive: false,
                    autoDelete: false,
                    priority,
                    cancellationToken: cancellation
                );
                await channel.ExchangeDeclareAsync(queue.Name, ExchangeType.Fanout, durable: true, cancellationToken: cancellation);
                await channel.QueueBindAsync(queue.Name, queue.Name, "", cancellationToken: cancellation);
                return new QueueState(work.MessageCount, work.ConsumerCount, await CountErrorsAsync(channel, queue, cancellation));
            },
            cancellation
        );

    /// <summary>Removes a study's messages from the error queue, and those that name no study. Returns how many.</summary>
    public Task<int> ClearErrorsAsync(int studyId, CancellationToken cancellation) =>
        UseAsync(
            async (channel, queue) =>
            {
                // Other studies' messages stay unacknowledged, and go back when the channel closes.
                int removed = 0;
                for (
                    uint left = await CountErrorsAsync(channel, queue, cancellation);
                    left > 0 && await channel.BasicGetAsync(queue.Errors, autoAck: false, cancellation) is { } message;
                    left--
                )
                {
                    if (
                        message.BasicProperties.Headers?.TryGetValue(WorkQueueName.StudyHeader, out object? owner) == true
                        && owner is int id
                        && id != studyId
                    )
                        continue;
                    await channel.BasicAckAsync(message.DeliveryTag, multiple: false, cancellation);
                    removed++;
                }

                return removed;
            },
            cancellation
        );

    private static bool Caused<TException>(Exception? error) =>
        error is not null && (error is TException || Caused<TException>(error.InnerException));

    private static async Task<uint> CountErrorsAsync(IChannel channel, WorkQueueName queue, CancellationToken cancellation)
    {
        try
        {
            return await channel.MessageCountAsync(queue.Errors, cancellation);
        }
        catch (OperationInterruptedException error) when (error.ShutdownReason?.ReplyCode == Constants.NotFound)
        {
            return 0;
        }
    }

    private async Task<T> UseAsync<T>(Func<IChannel, WorkQueueName, Task<T>> use, CancellationToken cancellation)
    {
        try
        {
            await using IConnection connection = await address.CreateFactory().CreateConnectionAsync("sweep", cancellation);
            await using IChannel channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
            T result = await use(channel, await naming);
            await connection.CloseAsync(cancellation);
            return result;
        }
        catch (Exception error)
            when (error is RabbitMQClientException or IOException or TimeoutException or OperationCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            ushort? reply = (error as OperationInterruptedException ?? error.InnerException as OperationInterruptedException)
                ?.ShutdownReason
                ?.ReplyCode;
            string? refusal =
                Caused<AuthenticationFailureException>(error) ? "the user or password is wrong; check --broker or SWEEP_BROKER"
                : Caused<AuthenticationException>(error) ? "its TLS certificate is not trusted; check cacertfile and the host name"
                : reply is Constants.NotAllowed or Constants.AccessRefused ? "the virtual host does not exist, or this user may not use it"
                : reply is Constants.PreconditionFailed
                    ? $"the queue {(await naming).Name} exists with other settings; it must be a classic queue, so delete it"
                : null;
            throw refusal is null
                ? new BrokerException(
                    $"cannot reach {address.Description}; check that it is running, and the address in --broker or SWEEP_BROKER",
                    isTransient: true
                )
                : new BrokerException($"cannot use {address.Description}: {refusal}");
        }
    }
}
