using Sweep.Coordinator.Planning;
using Sweep.Engine;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Work;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Running;

/// <summary>Queues whatever a stored study still lacks. Submitting, resuming, retrying and recovering are all this one step.</summary>
internal sealed class Dispatcher(Database database, WorkQueue queue)
{
    private readonly BatchLedger ledger = new(database);

    /// <summary>Starts a new round, or returns null if another coordinator has just done so.</summary>
    /// <param name="head">Work that was begun ahead of the plan.</param>
    public async Task<Round?> BeginAsync(Study study, Redo redo, HeadStart? head, CancellationToken cancellation)
    {
        if (study.NumericsVersion != Numerics.Version)
            throw new InputException(
                $"{study.Name} was planned for numerics version {study.NumericsVersion}; run its file again to plan it for this release"
            );

        if (head is not null && !await head.StopAsync())
            head = null;

        // A fresh run that was interrupted carries on. Only one that finished starts again.
        IBacklog Backlog(Study of) => Jobs.Of(database, of).Backlog(redo == Redo.Failures, head?.Molecules ?? 0, cancellation);
        IBacklog? backlog = redo == Redo.Everything && study.FreshSince is null ? null : Backlog(study);
        if (backlog is null || (redo == Redo.Everything && backlog.Missing == 0))
            backlog = Backlog(ledger.StartAfresh(study));
        if (backlog.Missing > 0)
            await queue.OpenAsync(cancellation);

        // Whatever killed the last run is in the first batches again, so they start as suspects.
        int interrupted = ledger.CountInterrupted(study);
        RoundStart start = head?.Before(backlog.Start) ?? backlog.Start;
        if (ledger.BeginRound(study, start) is not { } number)
            return null;
        head?.MarkAdopted();
        var outbox = new Outbox(ledger, queue, study.Id, number, interrupted == 0 ? 0 : interrupted + 1, start.Cost - backlog.Start.Cost);
        return new Round(backlog, outbox, backlog.Missing + (head?.Queued ?? 0));
    }
}

/// <summary>One pass over a study's missing work.</summary>
/// <param name="Missing">All that it has to do, with any head start.</param>
internal sealed record Round(IBacklog Backlog, Outbox Outbox, long Missing)
{
    private const int BatchesPerRecord = 32;

    /// <summary>Sends the batches, until the round ends or is superseded.</summary>
    /// <param name="paced">Whether to keep the broker's backlog bounded, which takes as long as the work does.</param>
    public async Task SendAsync(bool paced, CancellationToken cancellation)
    {
        foreach (PlannedBatch[] batches in Backlog.Batches().Chunk(BatchesPerRecord))
        {
            if (paced)
                await Outbox.WaitForRoomAsync(cancellation);
            if (!await Outbox.SendAsync(batches, cancellation))
                return;
        }
    }
}
