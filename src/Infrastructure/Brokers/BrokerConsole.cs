using System.Security.Authentication;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Sweep.Infrastructure.Brokers;

/// <summary>The broker's own view of the work queue.</summary>
/// <param name="Waiting">Batches that no worker has taken.</param>
/// <param name="Errors">Messages in the error queue.</param>
internal sealed record QueueState(uint Waiting, uint Consumers, uint Errors)
{
    public bool TypeIsStated { get; init; }
}

/// <summary>
/// What needs the plain RabbitMQ client: declaring the queue, counting messages and consumers, and clearing the error queue.
/// </summary>
/// <param name="naming">The queue's name. It may still be on its way from the database, so that both servers are asked at once.</param>
internal sealed class BrokerConsole(BrokerAddress address, Task<WorkQueueName> naming)
{
    public const string QueueType = "x-queue-type";
    public const string Classic = "classic";

    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(5);

    public BrokerConsole(BrokerAddress address, WorkQueueName queue)
        : this(address, Task.FromResult(queue)) { }

    /// <summary>Makes the queue if need be, just as a worker's endpoint would, so that work can wait for the first worker.</summary>
    /// <remarks>
    /// The type is stated, since a virtual host may default to quorum queues. Release 1.0 stated none, and RabbitMQ 3
    /// refuses to have such a queue declared again in any other way.
    /// </remarks>
    public async Task<QueueState> DeclareAsync(CancellationToken cancellation)
    {
        try
        {
            return await DeclareAsync(stateType: true, cancellation);
        }
        catch (BrokerException error) when (error.IsMismatch)
        {
            return await DeclareAsync(stateType: false, cancellation);
        }
    }

    /// <summary>What the broker is short of, if it has stopped taking messages. It tells only those who publish.</summary>
    public async Task<string?> AlarmAsync(CancellationToken cancellation)
    {
        var blocked = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(ProbeTimeout);
        IConnection? connection = null;
        try
        {
            connection = await address.ConnectAsync(deadline.Token);
            connection.ConnectionBlockedAsync += (_, alarm) => Task.FromResult(blocked.TrySetResult(alarm.Reason));
            IChannel channel = await connection.CreateChannelAsync(new(true, true), deadline.Token);

            // No queue has this name, so the message is dropped.
            await Task.WhenAny(
                blocked.Task,
                channel.BasicPublishAsync("", "sweep-probe", ReadOnlyMemory<byte>.Empty, deadline.Token).AsTask()
            );
        }
        catch (Exception error) when (error is BrokerException || IsBrokerFailure(error, cancellation))
        {
            // Whatever else is wrong shows when the queue is declared.
        }
        finally
        {
            // A blocked connection cannot finish closing, so nobody waits for it.
            _ = connection?.AbortAsync(TimeSpan.FromSeconds(1));
        }

        return blocked.Task.IsCompleted
            ? $"{address.Description} has an alarm ({await blocked.Task}) and takes no messages until it clears; "
                + "workers can still empty the queue"
            : null;
    }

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

    public static bool IsBrokerFailure(Exception error, CancellationToken cancellation) =>
        error is RabbitMQClientException or IOException or TimeoutException or OperationCanceledException or ObjectDisposedException
        && !cancellation.IsCancellationRequested;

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

    private Task<QueueState> DeclareAsync(bool stateType, CancellationToken cancellation) =>
        UseAsync(
            async (channel, queue) =>
            {
                var arguments = new Dictionary<string, object?> { ["x-max-priority"] = (int)WorkQueueName.MaxPriority };
                if (stateType)
                    arguments[QueueType] = Classic;
                var (waiting, consumers) = (0u, 0u);
                foreach (string name in queue.All)
                {
                    QueueDeclareOk work = await channel.QueueDeclareAsync(
                        name,
                        durable: true,
                        exclusive: false,
                        autoDelete: false,
                        arguments,
                        cancellationToken: cancellation
                    );
                    await channel.ExchangeDeclareAsync(name, ExchangeType.Fanout, durable: true, cancellationToken: cancellation);
                    await channel.QueueBindAsync(name, name, "", cancellationToken: cancellation);

                    // Only those who listen on the last can take this release's work.
                    (waiting, consumers) = (waiting + work.MessageCount, work.ConsumerCount);
                }

                return new QueueState(waiting, consumers, await CountErrorsAsync(channel, queue, cancellation))
                {
                    TypeIsStated = stateType,
                };
            },
            cancellation
        );

    private async Task<T> UseAsync<T>(Func<IChannel, WorkQueueName, Task<T>> use, CancellationToken cancellation)
    {
        try
        {
            await using IConnection connection = await address.ConnectAsync(cancellation);
            await using IChannel channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
            T result = await use(channel, await naming);
            await connection.CloseAsync(cancellation);
            return result;
        }
        catch (Exception error) when (IsBrokerFailure(error, cancellation))
        {
            ushort? reply = (error as OperationInterruptedException ?? error.InnerException as OperationInterruptedException)
                ?.ShutdownReason
                ?.ReplyCode;
            string? refusal =
                Caused<AuthenticationFailureException>(error) ? "the user or password is wrong; check --broker or SWEEP_BROKER"
                : Caused<AuthenticationException>(error) ? "its TLS certificate is not trusted; check cacertfile and the host name"
                : reply is Constants.NotAllowed or Constants.AccessRefused ? "the virtual host does not exist, or this user may not use it"
                : reply is Constants.PreconditionFailed
                    ? $"the queue {string.Join(" or ", (await naming).All)} exists with other settings; "
                        + "it must be a classic queue, so delete it"
                : null;
            throw refusal is null
                ? new BrokerException(
                    $"cannot reach {address.Description}; check that it is running, and the address in --broker or SWEEP_BROKER",
                    isTransient: true
                )
                : new BrokerException($"cannot use {address.Description}: {refusal}")
                {
                    IsMismatch = reply is Constants.PreconditionFailed,
                };
        }
    }
}
