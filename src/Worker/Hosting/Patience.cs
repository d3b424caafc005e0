using Microsoft.Extensions.Logging;
using Sweep.Storage.Databases;
using Sweep.Worker.Brokers;

namespace Sweep.Worker.Hosting;

/// <summary>Waits out a server that is down, for as long as it takes.</summary>
internal static class Patience
{
    public static bool IsOutage(Exception error) => Database.IsTransient(error) || error is BrokerException { IsTransient: true };

    public static Task UntilReachableAsync(Action attempt, ILogger log, CancellationToken cancellation) =>
        UntilReachableAsync(
            () =>
            {
                attempt();
                return true;
            },
            log,
            cancellation
        );

    public static Task<T> UntilReachableAsync<T>(Func<T> attempt, ILogger log, CancellationToken cancellation) =>
        UntilReachableAsync(_ => Task.FromResult(attempt()), log, cancellation);

    public static async Task<T> UntilReachableAsync<T>(
        Func<CancellationToken, Task<T>> attempt,
        ILogger log,
        CancellationToken cancellation
    )
    {
        for (int failures = 0; ; failures++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return await attempt(cancellation);
            }
            catch (Exception error) when (IsOutage(error))
            {
                if (failures % 20 == 0)
                    log.Waiting(error is BrokerException ? "broker" : "database", error.Message);

                // The jitter keeps a cluster from returning all at once.
                await Task.Delay(
                    TimeSpan.FromSeconds(Math.Min(3, 0.2 * (failures + 1)) * (0.5 + Random.Shared.NextDouble())),
                    cancellation
                );
            }
        }
    }
}
