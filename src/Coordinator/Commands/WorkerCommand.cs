using System.CommandLine;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Running;
using Sweep.Coordinator.Servers;
using Sweep.Infrastructure;
using Sweep.Storage.Databases;
using Sweep.Studies.Input;
using Sweep.Worker.Hosting;

namespace Sweep.Coordinator.Commands;

internal sealed class WorkerCommand : DatabaseCommand
{
    public WorkerCommand()
        : base(
            "worker",
            "Solve batches from the broker until stopped.",
            "sweep worker --slots 8 --db postgresql://sweep@head/sweep --broker amqp://sweep@head"
        )
    {
        AddWorkerOptions();
        Option<string> idle = Text(
            "--exit-when-idle",
            "DURATION",
            "End once there has been no work for this long, such as 90s, 10m or 1h; with 1 if a server is then down."
        );
        SetAction(
            async (parsed, cancellation) =>
            {
                TimeSpan? longestIdle = parsed.GetValue(idle) is { } duration ? ReadDuration(duration, new Place(idle.Name)) : null;
                if (Cluster(parsed) is { } folder && !await AwaitServersAsync(folder, longestIdle, cancellation))
                    return;
                using Database named = NameDatabase(parsed);
                WorkerOptions options = ReadWorkerOptions(parsed, named);
                if (options.Broker is null)
                    throw new InputException(
                        "a worker needs a broker and PostgreSQL: give --cluster, or --broker and --db, or set SWEEP_BROKER and SWEEP_DB"
                    );

                try
                {
                    using Database database = NameDatabase(parsed, options.Slots);
                    using ILoggerFactory logging = LoggerFactory.Create(builder => Hosts.ConfigureLogging(builder, LogLevel.Information));
                    var keeper = new WorkerKeeper(database, options, longestIdle, logging.CreateLogger("Sweep.Worker"));
                    if (await keeper.RunAsync(cancellation) is { } obstacle)
                        throw new IncompleteException($"gave up after {parsed.GetValue(idle)} without work: {obstacle}");
                }
                catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
                {
                    // A signal is how a worker is meant to end.
                }
            }
        );
    }

    /// <summary>A job array may start before its servers have. False if the worker was stopped meanwhile.</summary>
    private static async Task<bool> AwaitServersAsync(ClusterFolder folder, TimeSpan? longest, CancellationToken cancellation)
    {
        if (!folder.Record.IsReady)
            Terminal.Say($"waiting for the servers of {folder.Name} to start");
        for (
            var waited = Stopwatch.StartNew();
            !folder.Record.IsReady && !(waited.Elapsed > longest) && !cancellation.IsCancellationRequested;

        )
            await Task.Delay(TimeSpan.FromSeconds(0.5), cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !cancellation.IsCancellationRequested;
    }

    public static TimeSpan ReadDuration(string text, Place place)
    {
        const double LongestSeconds = 1e9;
        string number = text.TrimEnd([.. "abcdefghijklmnopqrstuvwxyz "]);
        double? unit = text[number.Length..].Trim() switch
        {
            "" or "s" or "sec" or "seconds" => 1,
            "m" or "min" or "minutes" => 60,
            "h" or "hour" or "hours" => 3600,
            _ => null,
        };
        return NumberText.Parse(number, '.') * unit is > 0 and < LongestSeconds and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw place.Error($"write a duration such as 90s, 10m or 1h, not '{text}'");
    }
}
