using Microsoft.Extensions.Logging;

namespace Sweep.Worker.Hosting;

/// <summary>The worker's log events.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Worker {WorkerId} is listening on {Queue} with {Slots} slots")]
    public static partial void Listening(this ILogger log, int workerId, string queue, int slots);

    [LoggerMessage(2, LogLevel.Information, "Worker {WorkerId} has stopped")]
    public static partial void Stopped(this ILogger log, int workerId);

    [LoggerMessage(3, LogLevel.Warning, "Waiting for the {Server}: {Reason}")]
    public static partial void Waiting(this ILogger log, string server, string reason);

    [LoggerMessage(4, LogLevel.Information, "Batch {BatchId} was interrupted before, so it runs in a child process")]
    public static partial void Quarantining(this ILogger log, string batchId);

    [LoggerMessage(5, LogLevel.Debug, "Stored batch {BatchId} of {Solves} solves")]
    public static partial void Stored(this ILogger log, string batchId, int solves);
}
