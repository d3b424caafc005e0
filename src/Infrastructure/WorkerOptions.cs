using Sweep.Infrastructure.Brokers;

namespace Sweep.Infrastructure;

/// <summary>How a worker runs.</summary>
/// <param name="Broker">Null for a worker inside a run, fed by an in-memory queue.</param>
/// <param name="Slots">How many solves run at once.</param>
/// <param name="MemoryBytes">The most that the matrices of those solves may take together.</param>
internal sealed record WorkerOptions(BrokerAddress? Broker, int Slots, long MemoryBytes)
{
    /// <summary>Whether the queue was declared with its type, which every later declaration must then repeat.</summary>
    public bool QueueTypeIsStated { get; init; }

    /// <summary>Half of what this process may use.</summary>
    public static long DefaultMemoryBytes => Machine.MemoryBytes / 2;
}
