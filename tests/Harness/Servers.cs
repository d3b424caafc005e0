using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;
using Sweep.Infrastructure.Brokers;

namespace Sweep.Harness;

/// <summary>A real server that keeps its port and its data across a restart.</summary>
public interface IServer : IAsyncDisposable
{
    /// <summary>The process that all its others descend from; null in a container.</summary>
    int? ProcessId => null;

    Task Start();

    Task Halt();
}

public interface IBroker : IServer
{
    /// <summary>Runs rabbitmqctl.</summary>
    Task Control(params string[] arguments);
}

/// <summary>
/// PostgreSQL and RabbitMQ on loopback: in containers if a Docker engine answers, and otherwise as private instances
/// of the installed servers. With neither, the tests that need them fail. Each starts when it is first needed.
/// </summary>
public class Servers : IAsyncDisposable
{
    public const string User = "sweep";
    public const string Password = "p@ss:w/rd?%41+s3cret";
    public const string VirtualHost = "lab/one two";

    /// <summary>A port stays unbound until its server starts, and must not be given to another meanwhile.</summary>
    private static readonly ConcurrentDictionary<int, bool> PortsGiven = [];

    private readonly Lazy<Task<bool>> hasDocker = new(async () => (await Running.ToEnd("bash", "-c", "docker info")).Code == 0);
    private readonly Lazy<Task<IServer>> postgres;
    private readonly Lazy<Task<IBroker>> broker;
    private readonly ConcurrentBag<IServer> created = [];
    private int databases;

    public Servers()
    {
        WriteCertificate();
        postgres = new(() => Task.Run(StartPostgres));
        broker = new(() => Task.Run(StartBroker));
    }

    /// <summary>Whether PostgreSQL waits for the disk. Only a power cut tells the difference, or a benchmark.</summary>
    public virtual bool IsDurable => true;

    public string Folder { get; } = Directory.CreateTempSubdirectory("sweep-servers-").FullName;

    public int PostgresPort { get; } = FreePort();

    public int BrokerPort { get; } = FreePort();

    public int BrokerTlsPort { get; } = FreePort();

    /// <summary>Self-signed, for localhost.</summary>
    public string Certificate => Path.Combine(Folder, "server.crt");

    public string Key => Path.Combine(Folder, "server.key");

    public IServer Postgres => postgres.Value.GetAwaiter().GetResult();

    public IBroker Broker => broker.Value.GetAwaiter().GetResult();

    public string BrokerUrl
    {
        get
        {
            _ = Broker;
            return $"amqp://{User}:{Uri.EscapeDataString(Password)}@127.0.0.1:{BrokerPort}/{Uri.EscapeDataString(VirtualHost)}";
        }
    }

    public static int FreePort()
    {
        // Below the range that outgoing connections draw on, so that a restarted server finds its port still free.
        while (true)
        {
            int port = Random.Shared.Next(15_000, 32_000);
            if (!PortsGiven.TryAdd(port, true))
                continue;
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // In use; try another.
            }
        }
    }

    /// <summary>The part of rabbitmq.conf that turns on TLS.</summary>
    public static string BrokerTlsSettings(string folder) =>
        $"ssl_options.certfile = {folder}/server.crt\nssl_options.keyfile = {folder}/server.key\nssl_options.verify = verify_none\n";

    /// <summary>Starts both servers now.</summary>
    public Task StartAsync() => Task.WhenAll(postgres.Value, broker.Value);

    /// <summary>A workspace with an empty database of its own, and so a queue of its own.</summary>
    public Workspace NewWorkspace(bool withBroker = true)
    {
        if (withBroker)
            StartAsync().GetAwaiter().GetResult();
        string database = $"test{Interlocked.Increment(ref databases)}";
        Administer($"CREATE DATABASE {database}");

        var workspace = new Workspace();
        workspace.Environment["SWEEP_DB"] = $"postgresql://{User}:{Uri.EscapeDataString(Password)}@127.0.0.1:{PostgresPort}/{database}";
        if (withBroker)
            workspace.Environment["SWEEP_BROKER"] = BrokerUrl;
        return workspace;
    }

    /// <summary>Runs a statement as the superuser, on a connection of its own that can write whatever else cannot.</summary>
    public object Administer(string sql, string database = "postgres")
    {
        using NpgsqlConnection connection = Connect(database);
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }

    public NpgsqlConnection Connect(string database)
    {
        _ = Postgres;
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = "127.0.0.1",
            Port = PostgresPort,
            Username = User,
            Password = Password,
            Database = database,
            Pooling = false,
            CommandTimeout = 0,
            ApplicationName = "tests",
            Options = "-c default_transaction_read_only=off",
        };
        var connection = new NpgsqlConnection(settings.ConnectionString);
        connection.Open();
        return connection;
    }

    public async Task<Version> BrokerVersion()
    {
        await using var connection = await new BrokerAddress(BrokerUrl, null).CreateFactory().CreateConnectionAsync();
        return Version.Parse(System.Text.Encoding.UTF8.GetString((byte[])connection.ServerProperties["version"]).Split('-', '+')[0]);
    }

    /// <summary>Makes the role role_DATABASE, which is no superuser, and returns the workspace's address as that role.</summary>
    public string AddRole(Workspace workspace, string grant)
    {
        string name = workspace.DatabaseName;
        Administer($"CREATE ROLE role_{name} LOGIN PASSWORD 'word'; GRANT {grant} TO role_{name}", name);
        return $"postgresql://role_{name}:word@127.0.0.1:{PostgresPort}/{name}";
    }

    /// <summary>Ends every session that Sweep has on a database.</summary>
    public void DropConnections(string database) =>
        Administer(
            $"SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity WHERE datname = '{database}' AND application_name = 'sweep'"
        );

    /// <summary>As in a failover: the sessions end, and new ones can write or not.</summary>
    public void SetReadOnly(string database, bool readOnly)
    {
        Administer($"ALTER DATABASE {database} SET default_transaction_read_only = {readOnly}");
        if (readOnly)
            DropConnections(database);
    }

    /// <summary>Does something to a workspace's queue, by name, with the plain client.</summary>
    /// <param name="ofFirstRelease">Whether it is the queue that releases 1.0 and 1.1 use, rather than this release's.</param>
    public async Task OnQueue(
        Workspace workspace,
        Func<RabbitMQ.Client.IChannel, string, Task> action,
        string url = null,
        bool ofFirstRelease = false
    )
    {
        await using var connection = await new BrokerAddress(url ?? BrokerUrl, null).CreateFactory().CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync(
            new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true)
        );
        await action(channel, workspace.Peek(session => WorkQueueName.Of(session.Database)).All[ofFirstRelease ? 0 : ^1]);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (IServer server in created)
            await server.DisposeAsync();
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    private async Task<IServer> StartPostgres()
    {
        IServer server = await hasDocker.Value ? new ContainerPostgres(this) : new LocalPostgres(this);
        created.Add(server);
        await server.Start();
        return server;
    }

    private async Task<IBroker> StartBroker()
    {
        IBroker server = await hasDocker.Value ? new ContainerBroker(this) : new LocalBroker(this);
        created.Add(server);
        await server.Start();
        await server.Control("add_vhost", VirtualHost);
        await server.Control("set_permissions", "-p", VirtualHost, User, ".*", ".*", ".*");
        return server;
    }

    private void WriteCertificate()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(Certificate, certificate.ExportCertificatePem());
        File.WriteAllText(Key, key.ExportPkcs8PrivateKeyPem());
    }
}
