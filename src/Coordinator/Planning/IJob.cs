using Sweep.Storage.Work;

namespace Sweep.Coordinator.Planning;

/// <summary>Which stored results count as missing.</summary>
internal enum Redo
{
    Nothing,
    Failures,
    Everything,
}

/// <summary>The coordinator's side of one study's kind of job. Dispatching, supervising and status know it only by this.</summary>
internal interface IJob
{
    /// <summary>What one piece of its work is called.</summary>
    string Unit { get; }

    /// <param name="withFailures">Whether stored failures count as missing.</param>
    /// <param name="first">The ordinal of the first molecule to cover; those before it have had a head start.</param>
    IBacklog Backlog(bool withFailures, int first, CancellationToken cancellation);

    /// <summary>Counted from the results themselves, not from the ledger.</summary>
    long CountStored();

    /// <summary>The first few failures, each with its reason.</summary>
    IEnumerable<string> Failures(int most);
}

/// <summary>What remains of a job: its stored plan less the stored results.</summary>
internal interface IBacklog
{
    long Missing { get; }

    RoundStart Start { get; }

    IEnumerable<PlannedBatch> Batches();
}
