using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Polly;
using Sweep.Coordinator.Running;
using Sweep.Storage.Databases;
using Sweep.Studies.Input;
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
        ResiliencePipeline untilReachable = Outages.WaitOut(logging.CreateLogger("Sweep.Worker"));
        untilReachable.Execute(_ => database.Prepare(create: true), cancellation);
        WorkQueueName queue = untilReachable.Execute(_ => WorkQueueName.Of(database), cancellation);
        await untilReachable.ExecuteAsync(async token => await new BrokerConsole(options.Broker!, queue).DeclareAsync(token), cancellation);
        await Hosts.Build(LogLevel.Information, services => services.AddWorker(database, queue, options)).RunAsync(cancellation);
    }
}
