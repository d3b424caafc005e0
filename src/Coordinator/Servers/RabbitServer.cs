using System.Diagnostics;
using Sweep.Infrastructure;

namespace Sweep.Coordinator.Servers;

/// <summary>Sets up and starts a folder's RabbitMQ, with an Erlang port mapper of its own. Erlang's ports stay on loopback.</summary>
/// <param name="mapperPort">For epmd.</param>
/// <param name="nodePort">For Erlang's distribution, which RabbitMQ needs even alone.</param>
internal sealed class RabbitServer(ClusterFolder folder, ServerPrograms programs, int mapperPort, int nodePort)
{
    public const string Name = "RabbitMQ";

    public string Log => folder["logs/rabbitmq.log"];

    public bool HasQueues => Directory.Exists(Data);

    private string Home => folder["rabbitmq"];

    private string Data => $"{Home}/data";

    public void ForgetQueues() => Directory.Delete(Data, recursive: true);

    public ServerProcess StartPortMapper()
    {
        Directory.CreateDirectory(Home);
        return ServerProcess.Start("epmd", [programs.PortMapper], Log, ServerProcess.Terminate, Isolate);
    }

    public ServerProcess Start(ServerRecord record, Listening listening)
    {
        _ = ClusterFolder.Secret($"{Home}/.erlang.cookie");
        ClusterFolder.WritePrivate($"{Home}/plugins", "[].");
        string listener = listening.Address is { } address ? $"{address}:{record.BrokerPort}" : $"{record.BrokerPort}";
        string listeners = record.UsesTls
            ? $"""
                listeners.tcp = none
                listeners.ssl.1 = {listener}
                ssl_options.certfile = {folder.Certificate}
                ssl_options.keyfile = {folder.Key}
                ssl_options.verify = verify_none
                """
            : $"listeners.tcp.1 = {listener}";
        ClusterFolder.WritePrivate(
            $"{Home}/rabbitmq.conf",
            $"""
            {listeners}
            default_user = {ClusterAddress.User}
            default_pass = {ClusterFolder.Secret(folder.BrokerPasswordFile)}
            vm_memory_high_watermark.absolute = {Math.Max(Machine.MemoryBytes / 4 >> 20, 384)}MB
            tcp_listen_options.backlog = 1024
            log.console.level = warning

            """
        );
        return ServerProcess.Start(Name, [programs.Rabbit], Log, ServerProcess.Terminate, Isolate);
    }

    private void Isolate(ProcessStartInfo start)
    {
        int schedulers = Math.Min(Environment.ProcessorCount, 4);
        start.WorkingDirectory = Home;
        start.Forget("RABBITMQ_", "ERL_", "SWEEP_", "XDG_", "NOTIFY_SOCKET");
        (string, string)[] variables =
        [
            ("PATH", string.Join(':', [programs.Erlang, .. Programs.SearchPath])),
            ("HOME", Home),
            ("ERL_EPMD_ADDRESS", "127.0.0.1"),
            ("ERL_EPMD_PORT", $"{mapperPort}"),
            // These reach the short-lived nodes that RabbitMQ starts too.
            ("ERL_AFLAGS", $"-kernel inet_dist_use_interface {{127,0,0,1}} -start_epmd false +S {schedulers}:{schedulers}"),
            ("ERL_CRASH_DUMP_SECONDS", "0"),
            // The data is filed under the node's name, which so must not depend on the machine.
            ("RABBITMQ_NODENAME", "sweep@localhost"),
            ("RABBITMQ_DIST_PORT", $"{nodePort}"),
            ("RABBITMQ_CONF_ENV_FILE", $"{Home}/none"),
            ("RABBITMQ_CONFIG_FILE", $"{Home}/rabbitmq.conf"),
            ("RABBITMQ_ADVANCED_CONFIG_FILE", $"{Home}/advanced.config"),
            ("RABBITMQ_ENABLED_PLUGINS_FILE", $"{Home}/plugins"),
            ("RABBITMQ_MNESIA_BASE", Data),
            ("RABBITMQ_LOG_BASE", folder["logs"]),
            ("RABBITMQ_LOGS", "-"),
            // By default it pins its threads to the first cores, which may be another job's.
            ("RABBITMQ_SCHEDULER_BIND_TYPE", "u"),
            // Makes the script become the server, so that its process id is the server's.
            ("RUNNING_UNDER_SYSTEMD", "true"),
        ];
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
    }
}
