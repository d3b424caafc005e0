using MassTransit;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client.Exceptions;

namespace Sweep.Infrastructure.Brokers;

/// <summary>Logs a lost broker by its cause alone, except at the debug level. MassTransit gives a stack trace at each attempt.</summary>
internal sealed class BrokerLogging(LoggerFactory loggers) : ILoggerFactory
{
    public ILogger CreateLogger(string categoryName) => new Logger(loggers.CreateLogger(categoryName));

    public void AddProvider(ILoggerProvider provider) => loggers.AddProvider(provider);

    /// <summary>The host disposes of the factory that this one wraps.</summary>
    public void Dispose() { }

    private sealed class Logger(ILogger inner) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public void Log<TState>(LogLevel level, EventId id, TState state, Exception? error, Func<TState, Exception?, string> format)
        {
            if (error is BrokerUnreachableException or RabbitMQClientException or ConnectionException && !IsEnabled(LogLevel.Debug))
                inner.Log(level, id, state, null, (_, _) => $"{format(state, error)} ({error.GetBaseException().Message})");
            else
                inner.Log(level, id, state, error, format);
        }
    }
}
