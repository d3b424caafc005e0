using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Sweep.Engine;
using Sweep.Infrastructure.Brokers;

namespace Sweep.Infrastructure;

/// <summary>Builds the host that a bus lives in. It reads no configuration files, and leaves signals to the command.</summary>
internal static class Hosts
{
    public static IHost Build(LogLevel level, Action<IServiceCollection> addServices)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddEnvironmentVariables(); // OpenTelemetry's settings
        LeaveSignals(builder.Services);
        ConfigureLogging(builder.Logging, level);
        builder.Services.AddSingleton<LoggerFactory>().AddSingleton<ILoggerFactory, BrokerLogging>();
        addServices(builder.Services);
        return builder.Build();
    }

    /// <summary>Keeps the host from handling Ctrl-C and SIGTERM, which the command turns into a cancellation.</summary>
    public static IServiceCollection LeaveSignals(IServiceCollection services) => services.AddSingleton<IHostLifetime, NoSignals>();

    /// <summary>One event a line on standard error, as text or, with SWEEP_LOG_FORMAT=json, as JSON.</summary>
    public static void ConfigureLogging(ILoggingBuilder logging, LogLevel level)
    {
        if (
            Environment.GetEnvironmentVariable("SWEEP_LOG_LEVEL") is { Length: > 0 } chosen
            && !Enum.TryParse(chosen, ignoreCase: true, out level)
        )
            throw new InvalidInputException("SWEEP_LOG_LEVEL must be debug, information, warning, error or none");
        logging
            .SetMinimumLevel(level)
            .AddFilter("Microsoft", LogLevel.None)
            .AddFilter("MassTransit", level == LogLevel.Information ? LogLevel.Warning : level);

        const string time = "yyyy-MM-ddTHH:mm:ss.fffZ";
        if (string.Equals(Environment.GetEnvironmentVariable("SWEEP_LOG_FORMAT"), "json", StringComparison.OrdinalIgnoreCase))
            logging.AddJsonConsole(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, time));
        else
            logging.AddSimpleConsole(text => (text.SingleLine, text.UseUtcTimestamp, text.TimestampFormat) = (true, true, time + " "));
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
