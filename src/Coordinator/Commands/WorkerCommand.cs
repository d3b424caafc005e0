using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Sweep.Coordinator.Input;
using Sweep.Coordinator.Running;
using Sweep.Storage.Databases;
using Sweep.Worker.Brokers;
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
        SetAction(
            async (parsed, cancellation) =>
            {
                using Database database = NameDatabase(parsed);
                WorkerOptions options = ReadWorkerOptions(parsed, database);
                if (options.Broker is null)
                    throw new InputException(
                        "a worker needs a broker and PostgreSQL: give --broker and --db, or set SWEEP_BROKER and SWEEP_DB"
                    );

                try
                {
                    await ServeAsync(database, options, cancellation);
                }
                catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
                {
                    // A signal is how a worker is meant to end.
                }
            }
        );
    }

    private static async Task ServeAsync(Database database, WorkerOptions options, CancellationToken cancellation)
    {
        using ILoggerFactory logging = LoggerFactory.Create(builder => Hosts.ConfigureLogging(builder, LogLevel.Information));
        ILogger log = logging.CreateLogger("Sweep.Worker");
        await Patience.UntilReachableAsync(() => database.Prepare(create: true), log, cancellation);
        WorkQueueName queue = await Patience.UntilReachableAsync(() => WorkQueueName.Of(database), log, cancellation);
        await Patience.UntilReachableAsync(new BrokerConsole(options.Broker!, queue).DeclareAsync, log, cancellation);
        await Hosts.Build(LogLevel.Information, services => services.AddWorker(database, queue, options)).RunAsync(cancellation);
    }
}
