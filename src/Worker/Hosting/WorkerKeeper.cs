using System.Diagnostics;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Polly;
using Sweep.Infrastructure;
using Sweep.Infrastructure.Brokers;
using Sweep.Storage;
using Sweep.Storage.Databases;

namespace Sweep.Worker.Hosting;

/// <summary>
/// Keeps a cluster's worker at work. It checks what the worker needs, and starts it anew whenever it has trouble of
/// its own or has lost its consumer, as MassTransit does for good after one refused login.
/// </summary>
/// <param name="longestIdle">How long it may have nothing to do before it ends.</param>
internal sealed class WorkerKeeper(Database database, WorkerOptions options, TimeSpan? longestIdle, ILogger log)
{
    /// <summary>MassTransit gets this many health checks to reconnect by itself, while the broker would take it.</summary>
    private const int ChecksToReconnect = 12;

    private const string Starting = "the servers do not answer";

    /// <summary>What keeps the worker from listening; null while it does.</summary>
    private volatile string? obstacle = Starting;

    private volatile WorkerLife? current;

    /// <summary>When it last began to listen, as a <see cref="Stopwatch"/> timestamp.</summary>
    private long connected;

    private static TimeSpan BetweenChecks => 2 * Intervals.Current.Restart / ChecksToReconnect;

    /// <summary>Returns once idle. At the start a refusal is an error; later it is waited out like an outage.</summary>
    /// <returns>What kept it from working at the end; null if there was only no work.</returns>
    public async Task<string?> RunAsync(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task working = Task.Run(() => KeepAsync(stop.Token), stop.Token),
            idling = UntilIdleAsync(stop.Token);
        bool isIdle = await Task.WhenAny(working, idling) == idling && idling.IsCompletedSuccessfully;
        string? reason = obstacle ?? current?.Outage;
        if (isIdle)
            log.Idle(longestIdle!.Value.TotalSeconds);
        await stop.CancelAsync();
        await working.ConfigureAwait(isIdle ? ConfigureAwaitOptions.SuppressThrowing : ConfigureAwaitOptions.None);
        return reason;
    }

    /// <summary>An outage counts as idle, or a job array would hold its cores long after its servers had gone.</summary>
    private async Task UntilIdleAsync(CancellationToken cancellation)
    {
        long busy = Stopwatch.GetTimestamp();
        bool hasListened = false;

        // A consumer that has just connected may have work on its way, and the time that a start takes is not idle.
        bool IsNew() => obstacle is null && Stopwatch.GetElapsedTime(connected) < Intervals.Current.Restart;
        bool IsStarting() => obstacle == Starting && Stopwatch.GetElapsedTime(busy) < Intervals.Current.Lease;
        while (!(Stopwatch.GetElapsedTime(busy) > longestIdle) || IsNew() || IsStarting())
        {
            await Task.Delay(BetweenChecks, cancellation);
            if (!hasListened && (hasListened = obstacle is null))
                busy = Stopwatch.GetTimestamp();
            if (current is { } life)
                busy = life.IsWorking ? Stopwatch.GetTimestamp() : Math.Max(busy, life.LastFinished);
        }
    }

    private async Task KeepAsync(CancellationToken cancellation)
    {
        void Tell(Exception error)
        {
            obstacle = $"the {Outages.ServerOf(error)} cannot be used ({Database.Cause(error)})";
            log.Waiting(error);
        }

        database.OnBlocked = log.Blocked;
        ResiliencePipeline waiting = Outages.WaitOut(Tell),
            patient = Outages.WaitOut(Tell, error =>
                Outages.IsOutage(error) || error is BrokerException or StorageException or System.Data.Common.DbException
            );
        for (; ; waiting = patient)
        {
            log.Pausing(obstacle = await waiting.ExecuteAsync(async token => await ServeAsync(token), cancellation));
            await Task.Delay(Intervals.Current.Restart, cancellation);
        }
    }

    /// <summary>Works until the worker must start again, and says why.</summary>
    private async Task<string> ServeAsync(CancellationToken cancellation)
    {
        database.Prepare(create: true);
        WorkQueueName queue = WorkQueueName.Of(database);
        var broker = new BrokerConsole(options.Broker!, queue);
        WorkerOptions declared = options with { QueueTypeIsStated = (await broker.DeclareAsync(cancellation)).TypeIsStated };

        using IHost host = Hosts.Build(LogLevel.Information, services => services.AddWorker(database, queue, declared));
        try
        {
            await StartAsync(host, cancellation);
            return await WatchAsync(
                current = host.Services.GetRequiredService<WorkerLife>(),
                host.Services.GetRequiredService<IBusControl>(),
                broker,
                cancellation
            );
        }
        finally
        {
            current = null;
            await host.StopAsync(CancellationToken.None);
        }
    }

    private async Task StartAsync(IHost host, CancellationToken cancellation)
    {
        try
        {
            await host.StartAsync(cancellation);
        }
        catch (Exception error) when (error is MassTransitException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw new BrokerException($"{options.Broker!.Description} was lost as the worker started", isTransient: true);
        }
    }

    private async Task<string> WatchAsync(WorkerLife life, IBusControl bus, BrokerConsole broker, CancellationToken cancellation)
    {
        for (int failedChecks = 0; life.Trouble is null; await Task.Delay(BetweenChecks, cancellation))
        {
            if (bus.CheckHealth().Status == BusHealthStatus.Healthy)
            {
                (failedChecks, connected) = (0, obstacle is null ? connected : Stopwatch.GetTimestamp());
                obstacle = null;
            }
            else
            {
                obstacle = $"{options.Broker!.Description} does not answer";
                if (
                    ++failedChecks % ChecksToReconnect == 0
                    && await WouldTakeAsync(broker, tell: failedChecks == ChecksToReconnect, cancellation)
                    && bus.CheckHealth().Status != BusHealthStatus.Healthy
                )
                    return "the broker answers, but the consumer has not come back";
            }
        }

        return life.Trouble;
    }

    private async Task<bool> WouldTakeAsync(BrokerConsole broker, bool tell, CancellationToken cancellation)
    {
        try
        {
            await broker.DeclareAsync(cancellation);
            return true;
        }
        catch (BrokerException error)
        {
            if (tell || !error.IsTransient)
                log.Waiting(error);
            return false;
        }
    }
}
