using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Sweep.Coordinator.Running;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Servers;

/// <summary>Where servers listen.</summary>
/// <param name="Address">Null for every address of the machine.</param>
/// <param name="Host">What clients call it, and the certificate names.</param>
internal sealed record Listening(IPAddress? Address, string Host)
{
    /// <summary>Below the ports that outgoing connections draw on, so that a restarted server finds its own still free.</summary>
    private const int FirstPort = 15_000,
        EndPort = 32_000;

    public static Listening Loopback { get; } = new(IPAddress.Loopback, "127.0.0.1");

    public static Listening Everywhere => new(null, Dns.GetHostName());

    public bool NeedsTls => this != Loopback;

    /// <param name="text">"all", or a name or an address of this machine.</param>
    public static Listening Parse(string? text, Place place)
    {
        if (text is null or "localhost" or "127.0.0.1")
            return Loopback;
        if (text is "all" or "*" or "0.0.0.0" or "::")
            return Everywhere;
        try
        {
            if (Dns.GetHostAddresses(text).OrderBy(address => address.AddressFamily).FirstOrDefault(own => CanBind(own, 0)) is { } found)
                return new(found, IPAddress.TryParse(text, out _) ? found.ToString() : text);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            // It is no known name.
        }

        throw place.Error($"'{text}' is no name or address of this machine; give one, or all");
    }

    /// <summary>Free ports, each the one that it was before if that is still free.</summary>
    /// <param name="before">Zero for none.</param>
    public int[] FreePorts(params int[] before)
    {
        HashSet<int> taken = [0, .. IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Select(listener => listener.Port)];
        IEnumerable<int> random = Enumerable.Range(0, 1000).Select(_ => Random.Shared.Next(FirstPort, EndPort));
        int Free(int earlier) =>
            random.Prepend(earlier).FirstOrDefault(port => taken.Add(port) && CanBind(Address ?? IPAddress.Any, port)) is > 0 and var free
                ? free
                : throw new IncompleteException($"cannot find a free port between {FirstPort} and {EndPort}");
        return Array.ConvertAll(before, Free);
    }

    /// <summary>A certificate of its own signing. Clients trust it because they read it from the same private folder.</summary>
    public void WriteCertificate(ClusterFolder folder)
    {
        const int Years = 10;
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=Sweep", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        if (IPAddress.TryParse(Host, out IPAddress? address))
            names.AddIpAddress(address);
        else
            names.AddDnsName(Host);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddYears(Years)
        );
        ClusterFolder.WritePrivate(folder.Key, key.ExportPkcs8PrivateKeyPem());
        ClusterFolder.WritePrivate(folder.Certificate, certificate.ExportCertificatePem());
    }

    private static bool CanBind(IPAddress address, int port)
    {
        try
        {
            using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(address, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
