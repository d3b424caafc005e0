using System.Net;
using System.Net.Sockets;

namespace Sweep.Tool.Tests.Cluster;

/// <summary>Addresses, roles and virtual hosts as sites really have them.</summary>
public sealed class SetUpTests(ServersFixture servers) : IDisposable
{
    private readonly Workspace site = servers.NewWorkspace(withBroker: false);

    private string Small => site.Write("small.toml", Studies.Small("small", "[40, 80]"));

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task Whatever_address_psql_takes_reaches_the_same_database()
    {
        (await site.Compute(Small)).Succeeded();
        var (name, port, closed) = (site.DatabaseName, servers.PostgresPort, Servers.FreePort());
        using Socket socket = RelayFrom(site.PathOf(".s.PGSQL.5432"));
        site.Environment["PGPASSWORD"] = Servers.Password;
        string[] addresses =
        [
            $"host=127.0.0.1 port={port} dbname={name} user=sweep",
            $"host = 127.0.0.1,127.0.0.1 port={closed},{port} dbname='{name}' user=sweep password='{Servers.Password}' "
                + "target_session_attrs=read-write",
            $"postgresql://sweep@127.0.0.1:{closed},127.0.0.1:{port}/{name}?channel_binding=require&gssencmode=disable&keepalives=1",
            $"postgresql://sweep@127.0.0.1:{port}/{name}?target_session_attrs=primary&options=-c%20work_mem%3D8MB",
            $"postgresql:///{name}?host={site.Folder}&user=sweep",
            $"postgresql://sweep@{Uri.EscapeDataString(site.Folder)}/{name}",
            $"host={site.Folder} dbname={name} user=sweep",
        ];
        foreach (string address in addresses)
        {
            const string count = "SELECT count(*) FROM solves";
            Assert.Equal("2", (await site.Launch("psql", address, "-Atc", count).End()).Succeeded().Output.Trim());
            Assert.Equal(2, (int)(await site.Sweep("query", count, "--db", address, "--format", "json")).Json[0]["count"]);
        }
    }

    [Fact]
    public async Task A_role_granted_only_the_views_can_query_and_export()
    {
        (await site.Compute(Small)).Succeeded();
        string all = (await site.Sweep("export", "small")).Succeeded().Output;
        site.Environment["SWEEP_DB"] = servers.AddRole(
            site,
            "SELECT ON solves, levels, convergence, reference_levels, molecule_parameters"
        );
        Assert.Equal(2, (await site.Query("SELECT size FROM solves")).Count);
        Assert.Equal(all.Split('\n').Order(), (await site.Sweep("export", "small")).Succeeded().Output.Split('\n').Order());
        (await site.Sweep("export", "absent")).Complained(2, "absent");
    }

    [Fact]
    public async Task A_role_with_a_schema_of_its_own_uses_the_one_installation()
    {
        (await site.Compute(Small)).Succeeded();
        string name = site.DatabaseName;
        site.Environment["SWEEP_DB"] = servers.AddRole(site, "ALL ON ALL TABLES IN SCHEMA public");
        servers.Administer($"CREATE SCHEMA AUTHORIZATION role_{name}", name);
        Assert.Contains("0 solves to compute", (await site.Compute(Small)).Succeeded().Errors);
        Assert.Equal(1L, servers.Administer("SELECT count(*) FROM pg_class WHERE relname = 'installation'", name));
    }

    [Fact]
    public async Task A_query_cannot_write_a_file_on_the_server()
    {
        (await site.Compute(Small)).Succeeded();
        string file = $"/tmp/sweep-test-{Guid.NewGuid():N}";
        foreach (string prefix in new[] { "", "/* SELECT /* */ */ ", "-- SELECT\n" })
            (await site.Sweep("query", $" {prefix}COPY (SELECT 1) TO '{file}'")).Complained(2, "only queries");
        Assert.Equal(DBNull.Value, servers.Administer($"SELECT (pg_stat_file('{file}', true)).size"));
        Assert.Single(await site.Query("/* one */ (select 1)"));
    }

    [Fact]
    public async Task A_virtual_host_that_defaults_to_quorum_queues_works_error_queue_and_all()
    {
        await servers.Broker.Control("add_vhost", "quorum", "--default-queue-type", "quorum");
        await servers.Broker.Control("set_permissions", "-p", "quorum", Servers.User, ".*", ".*", ".*");
        string url = site.Environment["SWEEP_BROKER"] = $"{servers.BrokerUrl[..servers.BrokerUrl.LastIndexOf('/')]}/quorum";
        await site.StartWorker();
        (await site.Compute(Small)).Succeeded();

        await servers.OnQueue(
            site,
            async (channel, queue) => await RabbitMQ.Client.IChannelExtensions.BasicPublishAsync(channel, queue, "", "junk"u8.ToArray()),
            url
        );
        await Running.Until(() => (int)site.Status("small").Result["error_queue"] == 1, () => "the error queue");
    }

    [Fact]
    public async Task A_queue_that_release_1_0_declared_is_used_as_it_is()
    {
        (await site.Compute(site.Write("first.toml", Studies.Small("first", "20")))).Succeeded();
        await servers.OnQueue(
            site,
            (channel, queue) =>
                channel.QueueDeclareAsync(queue, true, false, false, new Dictionary<string, object> { ["x-max-priority"] = 9 }),
            ofFirstRelease: true
        );
        site.Environment["SWEEP_BROKER"] = servers.BrokerUrl;
        await site.StartWorker();
        Assert.Contains("2 of 2 done", (await site.Compute(Small)).Succeeded().Errors);
    }

    /// <summary>A Unix socket that leads to the server, wherever that runs.</summary>
    private Socket RelayFrom(string path)
    {
        var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        listener.Bind(new UnixDomainSocketEndPoint(path));
        listener.Listen();
        async Task Relay(Socket accepted)
        {
            using var near = new NetworkStream(accepted, ownsSocket: true);
            using var far = new TcpClient();
            await far.ConnectAsync(IPAddress.Loopback, servers.PostgresPort);
            await Task.WhenAny(near.CopyToAsync(far.GetStream()), far.GetStream().CopyToAsync(near));
        }

        _ = Task.Run(async () =>
        {
            while (true)
                _ = Relay(await listener.AcceptAsync());
        });
        return listener;
    }
}
