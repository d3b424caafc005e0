using Sweep.Engine;
using Sweep.Storage.Databases;
using Sweep.Storage.Work;

namespace Sweep.Infrastructure.Brokers;

/// <summary>
/// The queue of one database, one numerics version and one release. Several installations can so share a broker, and a worker
/// never sees the batches of a later release.
/// </summary>
internal sealed record WorkQueueName(string InstallationId)
{
    public const byte MaxPriority = 9;

    /// <summary>The header that names a batch's study, for those who look through the error queue.</summary>
    public const string StudyHeader = "Sweep-Study-Id";

    /// <summary>Earlier releases shared the queue that names none.</summary>
    private const int FirstNamedMinor = 2;

    /// <summary>Where this release sends its work.</summary>
    public string Name => All[^1];

    /// <summary>Every queue that this release's workers empty, the oldest first, so that an upgrade loses no queued work.</summary>
    public string[] All =>
        [
            Stem,
            .. Enumerable
                .Range(FirstNamedMinor, Machine.Release.Minor + 1 - FirstNamedMinor)
                .Select(minor => $"{Stem}-r{Machine.Release.Major}.{minor}"),
        ];

    /// <summary>One for all releases.</summary>
    public string Errors => Stem + "_error";

    private string Stem => $"sweep-{InstallationId}-n{Numerics.Version}";

    public static WorkQueueName Of(Database database) => new(new WorkerRegistry(database).InstallationId());
}
