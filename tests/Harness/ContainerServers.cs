using System.Text;
using Docker.DotNet.Models;
using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Containers;
using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

namespace Sweep.Harness;

/// <summary>A server in a container, on fixed loopback ports so that it comes back at the same address.</summary>
internal abstract class ContainerServer(IContainer container) : IServer
{
    protected IContainer Container => container;

    public Task Start() => container.StartAsync();

    public Task Halt() => container.StopAsync();

    public ValueTask DisposeAsync() => container.DisposeAsync();

    protected static void BindToLoopback(CreateContainerParameters parameters)
    {
        foreach (PortBinding binding in parameters.HostConfig.PortBindings.Values.SelectMany(bindings => bindings))
            binding.HostIP = "127.0.0.1";
    }
}

internal sealed class ContainerPostgres(Servers servers)
    : ContainerServer(
        new PostgreSqlBuilder("postgres:17.7")
            .WithUsername(Servers.User)
            .WithPassword(Servers.Password)
            .WithPortBinding(servers.PostgresPort, 5432)
            .WithCreateParameterModifier(BindToLoopback)
            .WithResourceMapping(File.ReadAllBytes(servers.Certificate), FilePath.Of("/tls/server.crt"))
            .WithResourceMapping(File.ReadAllBytes(servers.Key), FilePath.Of("/tls/given.key"))
            // PostgreSQL accepts only a key that it owns and that others cannot read.
            .WithEntrypoint(
                "sh",
                "-c",
                "install -o postgres -m 600 /tls/given.key /tls/server.key && exec docker-entrypoint.sh postgres \"$@\"",
                "sh"
            )
            .WithCommand("-c", "ssl=on", "-c", "ssl_cert_file=/tls/server.crt", "-c", "ssl_key_file=/tls/server.key")
            .Build()
    );

internal sealed class ContainerBroker(Servers servers)
    : ContainerServer(
        new RabbitMqBuilder("rabbitmq:4.3")
            .WithUsername(Servers.User)
            .WithPassword(Servers.Password)
            .WithPortBinding(servers.BrokerPort, 5672)
            .WithPortBinding(servers.BrokerTlsPort, 5671)
            .WithCreateParameterModifier(BindToLoopback)
            .WithResourceMapping(File.ReadAllBytes(servers.Certificate), FilePath.Of("/tls/server.crt"))
            .WithResourceMapping(File.ReadAllBytes(servers.Key), FilePath.Of("/tls/server.key"))
            .WithResourceMapping(
                Encoding.UTF8.GetBytes("listeners.ssl.1 = 5671\n" + Servers.BrokerTlsSettings("/tls")),
                FilePath.Of("/etc/rabbitmq/conf.d/50-tls.conf")
            )
            .Build()
    ),
        IBroker
{
    public async Task Control(params string[] arguments)
    {
        ExecResult result = await Container.ExecAsync(["rabbitmqctl", .. arguments]);
        Assert.True(result.ExitCode == 0, result.Stderr);
    }
}
