using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Servers;
using Sweep.Reporting.Text;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class ServersCommand : CommandWithExamples
{
    private const string FolderHelp = "The folder for their data, passwords and logs. Default: SWEEP_CLUSTER.";

    public ServersCommand()
        : base(
            "servers",
            "Run a private PostgreSQL and RabbitMQ, as an ordinary user.",
            "sweep servers start ~/cluster",
            "sweep run scan.toml --cluster ~/cluster",
            "sweep servers stop ~/cluster"
        )
    {
        Subcommands.Add(new Start());
        Subcommands.Add(new Stop());
        Subcommands.Add(new Status());
    }

    private static ClusterFolder Folder(string? given) =>
        new(
            given ?? DatabaseCommand.Setting("SWEEP_CLUSTER") ?? throw new InputException("name the servers' folder, or set SWEEP_CLUSTER")
        );

    private sealed class Start : CommandWithExamples
    {
        public Start()
            : base("start", "Start both servers, and set them up if they are new.", "sweep servers start ~/cluster --listen all")
        {
            Argument<string> path = Operand("DIR", FolderHelp, optional: true);
            Option<string> listen = Text(
                "--listen",
                "ADDRESS",
                "all, or one name or address of this machine; then only with TLS. Default: loopback."
            );
            SetAction(
                async (parsed, cancellation) =>
                {
                    ClusterFolder folder = Folder(parsed.GetValue(path));
                    var listening = Listening.Parse(parsed.GetValue(listen), new Place(listen.Name));
                    bool started = await new PrivateServers(folder, warning => Terminal.Warn([warning])).StartAsync(
                        listening,
                        PrivateServers.UsualConnections,
                        cancellation
                    );
                    ServerRecord record = folder.Record;
                    if (!started && parsed.GetValue(listen) is not null && record.Host != listening.Host)
                        throw new InputException(
                            $"the servers are running already, on {record.Host}; "
                                + $"to change that, first run: sweep servers stop {folder.Word}"
                        );
                    Terminal.Say(
                        $"PostgreSQL (port {record.DatabasePort}) and RabbitMQ (port {record.BrokerPort}) "
                            + $"are running{(started ? "" : " already")} "
                            + $"on {record.Host}, {(record.UsesTls ? "with TLS" : "for this machine alone")}"
                    );
                    Terminal.Say(
                        $"give any command --cluster {folder.Word}, or set SWEEP_CLUSTER; end them with: sweep servers stop {folder.Word}"
                    );
                }
            );
        }
    }

    private sealed class Stop : CommandWithExamples
    {
        public Stop()
            : base("stop", "Stop both servers. Their data stays.", "sweep servers stop ~/cluster")
        {
            Argument<string> path = Operand("DIR", FolderHelp, optional: true);
            Option<bool> force = Flag("--force", "Take servers that were started on another machine to be gone, as after its crash.");
            SetAction(
                async (parsed, _) =>
                {
                    ClusterFolder folder = Folder(parsed.GetValue(path));
                    bool stopped = await new PrivateServers(folder, Terminal.Say).StopAsync(parsed.GetValue(force));
                    Terminal.Say($"the servers {(stopped ? "are stopped" : "were not running")}; their data stays in {folder.Name}");
                }
            );
        }
    }

    private sealed class Status : CommandWithExamples
    {
        public Status()
            : base("status", "Show where the servers are; exit with 1 unless both answer.", "sweep servers status ~/cluster")
        {
            Argument<string> path = Operand("DIR", FolderHelp, optional: true);
            Option<string> format = Format();
            SetAction(
                async (parsed, cancellation) =>
                {
                    ClusterFolder folder = Folder(parsed.GetValue(path));
                    ServerRecord record = folder.Record;
                    var address = new ClusterAddress(folder, record);
                    bool mayRun = new PrivateServers(folder, Terminal.Say).MayBeRunning,
                        canAsk = record.IsHere || record.UsesTls;
                    var (database, broker) = mayRun && canAsk ? await address.AnswerAsync(cancellation) : default;
                    string State(string name, bool answers) =>
                        answers ? "running"
                        : !mayRun || (record.IsHere && !record.Processes.Any(one => one.Name == name && one.IsRunning)) ? "stopped"
                        : canAsk ? "not answering"
                        : "out of reach";
                    Fields Row(string name, bool answers, string url, string passwordFile) =>
                        new()
                        {
                            ["server"] = name,
                            ["state"] = State(name, answers),
                            ["machine"] = mayRun ? record.Machine : null,
                            ["address"] = mayRun ? url : null,
                            ["password_file"] = passwordFile,
                        };
                    Fields[] rows =
                    [
                        Row(PostgresServer.Name, database, address.DatabaseUrl, folder.DatabasePasswordFile),
                        Row(RabbitServer.Name, broker, address.BrokerUrl, folder.BrokerPasswordFile),
                    ];
                    using TextWriter output = Terminal.OpenOutput();
                    Formats.Write(rows.ToRows(), parsed.GetRequiredValue(format), output);
                    return database && broker ? ExitCode.Done : ExitCode.Incomplete;
                }
            );
        }
    }
}
