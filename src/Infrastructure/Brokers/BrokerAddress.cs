using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MassTransit;
using RabbitMQ.Client;

namespace Sweep.Infrastructure.Brokers;

/// <summary>An amqp:// or amqps:// URL, applied alike to MassTransit and to the plain client.</summary>
internal sealed class BrokerAddress
{
    private const ushort HeartbeatSeconds = 20;

    private static readonly TimeSpan SlowStart = TimeSpan.FromSeconds(2);

    private readonly string host,
        virtualHost,
        user,
        password;
    private readonly ushort port;
    private readonly bool secure;
    private readonly X509Certificate2Collection authorities = [];

    /// <param name="passwordOverride">Replaces any password in the URL.</param>
    public BrokerAddress(string address, string? passwordOverride)
    {
        if (
            !Uri.TryCreate(address, UriKind.Absolute, out Uri? url)
            || url.Scheme is not ("amqp" or "amqps")
            || url.DnsSafeHost.Length == 0
            || url.Fragment.Length > 0
            || url.PathAndQuery.Contains('@', StringComparison.Ordinal)
        )
        {
            throw new BrokerException(
                "cannot read the broker URL; write amqp://user:password@host:port/vhost, "
                    + "and percent-encode any @ : / ? # or % in the password"
            );
        }

        string[] credentials = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        (host, secure) = (url.DnsSafeHost, url.Scheme == "amqps");
        port = (ushort)(
            url.Port > 0 ? url.Port
            : secure ? 5671
            : 5672
        );
        virtualHost = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : "/";
        user = credentials[0].Length > 0 ? credentials[0] : "guest";
        password = passwordOverride ?? credentials.ElementAtOrDefault(1) ?? "guest";
        foreach (string option in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!secure || option.Split('=', 2) is not ["cacertfile", var file])
                throw new BrokerException("the only option of a broker URL is cacertfile=FILE, with amqps://");
            Trust(Uri.UnescapeDataString(file));
        }
    }

    public string Description => $"RabbitMQ at {host}:{port}" + (virtualHost == "/" ? "" : $" (virtual host {virtualHost})");

    public ConnectionFactory CreateFactory() =>
        new()
        {
            HostName = host,
            Port = port,
            VirtualHost = virtualHost,
            UserName = user,
            Password = password,
            AutomaticRecoveryEnabled = false,
            RequestedConnectionTimeout = TimeSpan.FromSeconds(10),
            RequestedHeartbeat = TimeSpan.FromSeconds(HeartbeatSeconds),
            Ssl = new SslOption(host, enabled: secure) { CertificateValidationCallback = IsTrusted },
        };

    /// <summary>The client would wait for ever if it spoke plainly to a port that wants TLS, so a slow start is looked into.</summary>
    /// <exception cref="BrokerException">The port wants TLS.</exception>
    public async Task<IConnection> ConnectAsync(CancellationToken cancellation)
    {
        Task<IConnection> connecting = Task.Run(() => CreateFactory().CreateConnectionAsync("sweep", cancellation), cancellation);
        if (!secure && await Task.WhenAny(connecting, Task.Delay(SlowStart, cancellation)) != connecting)
        {
            Task<bool> probing = WantsTlsAsync(cancellation);
            if (await Task.WhenAny(connecting, probing) == probing && await probing)
                throw new BrokerException($"cannot use {Description}: that port takes only TLS, so its URL must begin with amqps://");
        }

        return await connecting;
    }

    /// <summary>Whether it takes a login just now.</summary>
    public async Task<bool> AnswersAsync(CancellationToken cancellation)
    {
        try
        {
            await using IConnection connection = await ConnectAsync(cancellation);
            await connection.CloseAsync(cancellation);
            return true;
        }
        catch (Exception error) when (error is BrokerException || BrokerConsole.IsBrokerFailure(error, cancellation))
        {
            return false;
        }
    }

    public void Configure(IRabbitMqBusFactoryConfigurator bus) => bus.Host(host, port, virtualHost, settings =>
        {
            settings.Username(user);
            settings.Password(password);
            settings.Heartbeat(HeartbeatSeconds);
            settings.PublisherConfirmation = true;
            if (secure)
            {
                settings.UseSsl(tls =>
                {
                    tls.ServerName = host;
                    tls.Protocol = SslProtocols.None; // the system's choice
                    tls.CertificateValidationCallback = IsTrusted;
                });
            }
        });

    private async Task<bool> WantsTlsAsync(CancellationToken cancellation)
    {
        const byte TlsAlert = 0x15;
        try
        {
            using var client = new TcpClient();
            await client.ConnectAsync(host, port, cancellation);
            await client.GetStream().WriteAsync("AMQP\0\0\t\u0001"u8.ToArray(), cancellation);
            var answer = new byte[1];
            return await client.GetStream().ReadAsync(answer, cancellation) == 1 && answer[0] == TlsAlert;
        }
        catch (Exception error) when (error is SocketException or IOException)
        {
            return false;
        }
    }

    private void Trust(string file)
    {
        try
        {
            authorities.ImportFromPemFile(file);
        }
        catch (Exception error) when (error is IOException or CryptographicException or UnauthorizedAccessException)
        {
            throw new BrokerException($"cannot read cacertfile {file}: {error.Message}");
        }
    }

    /// <summary>Always verifies the name and the chain, which MassTransit by default does not.</summary>
    private bool IsTrusted(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (authorities.Count == 0)
            return errors == SslPolicyErrors.None;
        if ((errors & ~SslPolicyErrors.RemoteCertificateChainErrors) != 0 || chain is null || certificate is not X509Certificate2 leaf)
            return false;

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        return chain.Build(leaf);
    }
}
