using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using Sweep.Storage.Databases;
using Sweep.Worker.Brokers;

namespace Sweep.Worker.Hosting;

/// <summary>Tells a server that is down from one that refuses, and waits for the former.</summary>
internal static class Outages
{
    private const int AttemptsPerLogLine = 20;

    public static bool IsOutage(Exception error) => Database.IsTransient(error) || error is BrokerException { IsTransient: true };

    /// <summary>Retries for as long as an outage lasts. The jitter keeps a cluster from returning all at once.</summary>
    public static ResiliencePipeline WaitOut(ILogger log) =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = new PredicateBuilder().Handle<Exception>(IsOutage),
                    MaxRetryAttempts = int.MaxValue,
                    BackoffType = DelayBackoffType.Linear,
                    Delay = TimeSpan.FromSeconds(0.2),
                    MaxDelay = TimeSpan.FromSeconds(3),
                    UseJitter = true,
                    OnRetry = retry =>
                    {
                        if (retry.AttemptNumber % AttemptsPerLogLine == 0 && retry.Outcome.Exception is { } error)
                            log.Waiting(error is BrokerException ? "broker" : "database", error.Message);
                        return default;
                    },
                }
            )
            .Build();
}
