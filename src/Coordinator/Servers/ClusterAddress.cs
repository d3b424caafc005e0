using Sweep.Infrastructure.Brokers;
using Sweep.Storage.Databases;

namespace Sweep.Coordinator.Servers;

/// <summary>How to reach a folder's servers. Neither URL holds a password.</summary>
internal sealed class ClusterAddress(ClusterFolder folder, ServerRecord record)
{
    /// <summary>The name of the database, of its owner, and of the broker's user.</summary>
    public const string User = "sweep";

    public string DatabaseUrl =>
        $"postgresql://{User}@{Host}:{record.DatabasePort}/{User}" + (record.UsesTls ? $"?sslmode=verify-full&sslrootcert={Trusted}" : "");

    public string BrokerUrl =>
        record.UsesTls ? $"amqps://{User}@{Host}:{record.BrokerPort}?cacertfile={Trusted}" : $"amqp://{User}@{Host}:{record.BrokerPort}";

    private string Host => record.Host.Contains(':', StringComparison.Ordinal) ? $"[{record.Host}]" : record.Host;

    private string Trusted => string.Join('/', folder.Certificate.Split('/').Select(Uri.EscapeDataString));

    public Database Database(int? workerSlots = null) =>
        Storage.Databases.Database.At(DatabaseUrl, File.ReadAllText(folder.DatabasePasswordFile).Trim(), workerSlots);

    public BrokerAddress Broker() => new(BrokerUrl, File.ReadAllText(folder.BrokerPasswordFile).Trim());

    /// <summary>Whether each server takes a login.</summary>
    public async Task<(bool Database, bool Broker)> AnswerAsync(CancellationToken cancellation)
    {
        Task<bool> broker = Broker().AnswersAsync(cancellation);
        using Database database = Database();
        return (database.Answers(), await broker);
    }
}
