using Sweep.Coordinator.Planning;
using Sweep.Engine;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Work;
using Sweep.Studies.Input;
using Sweep.Worker.Brokers;

namespace Sweep.Coordinator.Running;

/// <summary>Queues whatever a stored study still lacks. Submitting, resuming, retrying and recovering are all this one step.</summary>
internal sealed class Dispatcher(Database database, WorkQueue queue)
{
    private const int BatchesPerRecord = 32;

    private readonly BatchLedger ledger = new(database);

    /// <summary>Starts a new round, or returns null if another coordinator has just done so.</summary>
    public async Task<Round?> BeginAsync(Study study, Redo redo, CancellationToken cancellation)
    {
        if (study.NumericsVersion != Numerics.Version)
            throw new InputException(
                $"{study.Name} was planned for numerics version {study.NumericsVersion}; run its file again to plan it for this release"
            );

        // A fresh run that was interrupted carries on. Only one that finished starts again.
        IBacklog Backlog(Study of) => Jobs.Of(database, of).Backlog(redo == Redo.Failures, cancellation);
        IBacklog? backlog = redo == Redo.Everything && study.FreshSince is null ? null : Backlog(study);
        if (backlog is null || (redo == Redo.Everything && backlog.Missing == 0))
            backlog = Backlog(ledger.StartAfresh(study));
        if (backlog.Missing > 0)
            await queue.OpenAsync(cancellation);
        int interrupted = ledger.CountInterrupted(study);
        return ledger.BeginRound(study, study.Total - backlog.Missing, backlog.Failed, backlog.CoreSeconds) is { } number
            ? new Round(study.Id, number, backlog, interrupted)
            : null;
    }

    /// <summary>Sends the round's batches, until it ends or is superseded.</summary>
    public async Task SendAsync(Round round, CancellationToken cancellation)
    {
        // Whatever killed the last run is in the first batches again, so they start as suspects.
        int suspects = round.Interrupted == 0 ? 0 : round.Interrupted + 1;
        double costSoFar = 0;
        foreach (PlannedBatch[] batches in round.Backlog.Batches().Chunk(BatchesPerRecord))
        {
            Batch[] rows = Array.ConvertAll(batches, batch => new Batch
            {
                Id = batch.Id,
                StudyId = round.StudyId,
                Round = round.Number,
                Solves = batch.Units,
                Cost = batch.Cost,
                Attempts = suspects-- > 0 ? 1 : 0,
            });
            if (!ledger.Record(rows))
                return;

            foreach (PlannedBatch batch in batches)
            {
                await queue.SendAsync(batch.Message, round.StudyId, Priority(costSoFar), cancellation);
                costSoFar += batch.Cost;
            }
        }
    }

    /// <summary>
    /// Falls by one each time a study's queued work quadruples, from its first core-second. A small study so overtakes
    /// all but the start of a large one, without any process having to schedule them.
    /// </summary>
    private static byte Priority(double costSoFar) =>
        (byte)Math.Max(0, WorkQueueName.MaxPriority - Math.Ceiling(Math.Log(Math.Max(1, costSoFar), 4)));
}

/// <summary>One pass over a study's missing work.</summary>
/// <param name="Interrupted">How many batches of the round before were left unfinished in a worker's hands.</param>
internal sealed record Round(int StudyId, int Number, IBacklog Backlog, int Interrupted);
