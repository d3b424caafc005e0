using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Polly;
using Sweep.Engine;
using Sweep.Storage.Model;
using Sweep.Storage.Work;
using Sweep.Worker.Brokers;

namespace Sweep.Worker.Hosting;

/// <summary>
/// The worker's row in the database: registered before the bus starts, kept alive by a heartbeat, and retired after
/// the bus stops, which gives back any batch that is still in hand.
/// </summary>
internal sealed class WorkerLife(WorkerOptions options, WorkerRegistry registry, WorkQueueName queue, ILogger<WorkerLife> log)
    : IHostedLifecycleService,
        IDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private Task heartbeat = Task.CompletedTask;

    public int Id { get; private set; }

    public ResiliencePipeline UntilReachable { get; } = Outages.WaitOut(log);

    /// <summary>Set once work in hand is to be abandoned.</summary>
    public CancellationToken Stopping => stopping.Token;

    /// <summary>The last error that sent a batch to the error queue.</summary>
    public Exception? LastFault { get; set; }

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
        Try(registry.Retire);
        log.Stopped(Id);
    }

    public void Dispose() => stopping.Dispose();

    private async Task BeatAsync()
    {
        using var timer = new PeriodicTimer(WorkerRegistry.HeartbeatInterval);
        using CancellationTokenRegistration end = Stopping.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
            Try(registry.Beat);
    }

    private void Try(Action<int> update)
    {
        try
        {
            update(Id);
        }
        catch (Exception error) when (error is System.Data.Common.DbException || Outages.IsOutage(error))
        {
            // A missed heartbeat only makes the worker look gone, and its batches report the outage themselves.
        }
    }
}
