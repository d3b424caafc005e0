using System.Collections.Concurrent;
using System.Data.Common;
using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Polly;
using Sweep.Engine;
using Sweep.Infrastructure;
using Sweep.Infrastructure.Brokers;
using Sweep.Storage;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Work;
using Sweep.Worker.Consuming;

namespace Sweep.Worker.Hosting;

/// <summary>
/// The worker's row in the database: registered before the bus starts, kept alive by a heartbeat, and retired after
/// the bus stops, which gives back any batch that is still in hand.
/// </summary>
internal sealed class WorkerLife(WorkerOptions options, Database database, WorkQueueName queue, Capacity capacity, ILogger<WorkerLife> log)
    : IHostedLifecycleService,
        IDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly WorkerRegistry registry = new(database);
    private Task heartbeat = Task.CompletedTask;

    public int Id { get; private set; }

    /// <summary>Repeats a call to the database for as long as an outage lasts.</summary>
    public ResiliencePipeline UntilReachable { get; } = Outages.WaitOut(log.Waiting);

    /// <summary>Set once work in hand is to be abandoned.</summary>
    public CancellationToken Stopping => stopping.Token;

    /// <summary>Why this worker cannot go on as it is, though its batches are sound.</summary>
    public string? Trouble { get; private set; }

    /// <summary>The work under way, by the id of its batch. Only these have their leases renewed.</summary>
    public ConcurrentDictionary<string, Lazy<Task>> InHand { get; } = new();

    /// <summary>When it last finished with a batch, as a <see cref="Stopwatch"/> timestamp; zero if it has had none.</summary>
    public long LastFinished { get; private set; }

    /// <summary>Why the last heartbeat failed; null if it did not.</summary>
    public string? Outage { get; private set; }

    /// <summary>Whether it is getting anything done. A batch that only waits for a database that is gone is no work.</summary>
    public bool IsWorking => capacity.IsInUse || (Outage is null && !InHand.IsEmpty);

    public void Finished(string batchId)
    {
        LastFinished = Stopwatch.GetTimestamp();
        InHand.TryRemove(batchId, out _);
    }

    /// <summary>Whether an error lies with this worker and not with its batch. If so, it is kept as <see cref="Trouble"/>.</summary>
    public bool RecordIfOwnTrouble(Exception error)
    {
        if (error is not (WorkerTroubleException or FileNotFoundException or FileLoadException) && !Database.IsUnusable(error))
            return false;
        Trouble = Database.Cause(error);
        return true;
    }

    public Task StartingAsync(CancellationToken cancellationToken)
    {
        var worker = new WorkerProcess
        {
            Host = Environment.MachineName,
            Cpu = Machine.Cpu,
            ProcessId = Environment.ProcessId,
            Slots = options.Slots,
            SweepVersion = Machine.SweepVersion,
            NumericsVersion = Numerics.Version,
            Embedded = options.Broker is null,
        };
        UntilReachable.Execute(_ => registry.CheckRights(), cancellationToken);
        Id = UntilReachable.Execute(_ => registry.Register(worker), cancellationToken);
        heartbeat = BeatAsync();
        return Task.CompletedTask;
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        log.Listening(Id, queue.Name, options.Slots);
        return Task.CompletedTask;
    }

    /// <summary>An in-memory bus would work through its whole queue before stopping, so there the work is abandoned first.</summary>
    public Task StoppingAsync(CancellationToken cancellationToken) => options.Broker is null ? stopping.CancelAsync() : Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StoppedAsync(CancellationToken cancellationToken)
    {
        await stopping.CancelAsync();
        await heartbeat;
        if (Id == 0)
            return; // it was refused before it had registered
        Try(registry.Retire);
        log.Stopped(Id);
    }

    public void Dispose() => stopping.Dispose();

    private async Task BeatAsync()
    {
        using var timer = new PeriodicTimer(Intervals.Current.Heartbeat);
        using CancellationTokenRegistration end = Stopping.Register(timer.Dispose);
        for (int tick = 0; await timer.WaitForNextTickAsync(CancellationToken.None); tick++)
        {
            // An idle worker holds no connection, and so makes one for every other beat only.
            bool idle =
                options.Broker is not null && InHand.IsEmpty && Stopwatch.GetElapsedTime(LastFinished) > Intervals.Current.Heartbeat / 2;
            if (!idle || tick % 2 == 0)
                Try(id => registry.Beat(id, [.. InHand.Keys]));
            if (idle)
                database.ReleaseConnections();
        }
    }

    private void Try(Action<int> update)
    {
        try
        {
            update(Id);
            Outage = null;
        }
        catch (Exception error) when (error is DbException || Outages.IsOutage(error))
        {
            // A missed heartbeat only makes the worker look gone, and its batches report the outage themselves.
            Outage = $"the database cannot be used ({Database.Cause(error)})";
        }
    }
}
