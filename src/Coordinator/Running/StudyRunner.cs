using Sweep.Coordinator.Planning;
using Sweep.Infrastructure;
using Sweep.Reporting.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;

namespace Sweep.Coordinator.Running;

/// <summary>What queueing a study did.</summary>
/// <param name="Warnings">What may keep the work from being done.</param>
internal sealed record Submission(long Queued, string[] Warnings);

/// <summary>Queues studies and sees them through, for a command or anything else. It prints nothing.</summary>
internal sealed class StudyRunner(Database database, WorkerOptions options)
{
    /// <exception cref="IncompleteException">Another command has stored a different plan under the study's name.</exception>
    public static void RequireSamePlan(Study started, Study current)
    {
        if (current.PlanKey != started.PlanKey || current.Id != started.Id)
            throw new IncompleteException(
                $"{started.Name} was replaced by another study of that name while it ran. "
                    + "Its results so far are kept; give it a name of its own and run it again"
            );
    }

    /// <summary>Stores a plan, queues what it lacks on the broker, and returns.</summary>
    public Task<Submission> SubmitAsync(Plan plan, Redo redo, CancellationToken cancellation) =>
        SubmitAsync(plan, head => plan.Save(new StudyStore(database), head is null ? null : head.Tap), redo, cancellation);

    public Task<Submission> SubmitAsync(Study study, Redo redo, CancellationToken cancellation) =>
        SubmitAsync(null, _ => study, redo, cancellation);

    /// <summary>Stores a plan and runs it, until all its work has a result or has failed.</summary>
    /// <exception cref="IncompleteException">It was cancelled or deleted meanwhile.</exception>
    public Task<StudyProgress> RunAsync(Plan plan, Redo redo, IProgressDisplay display, CancellationToken cancellation) =>
        RunAsync(plan, head => plan.Save(new StudyStore(database), head is null ? null : head.Tap), redo, display, cancellation);

    public Task<StudyProgress> RunAsync(Study study, Redo redo, IProgressDisplay display, CancellationToken cancellation) =>
        RunAsync(null, _ => study, redo, display, cancellation);

    /// <summary>Only the stored plan can tell which results a fresh run still lacks.</summary>
    private HeadStart? StartAhead(Plan? plan, WorkQueue queue, Redo redo, CancellationToken cancellation) =>
        plan is { IsLarge: true }
        && queue.Broker is not null
        && redo == Redo.Nothing
        && new StudyStore(database).Find(plan.Study.Name)?.FreshSince is null
            ? new HeadStart(database, queue, plan, cancellation)
            : null;

    /// <param name="save">Gives the study, once the broker is known to answer.</param>
    private async Task<Submission> SubmitAsync(Plan? plan, Func<HeadStart?, Study> save, Redo redo, CancellationToken cancellation)
    {
        await using var queue = new WorkQueue(database, options);
        bool nobodyListens = (await queue.InspectAsync(cancellation)).Consumers == 0;
        if (await queue.Broker!.AlarmAsync(cancellation) is { } alarm)
            throw new IncompleteException(alarm);

        await using HeadStart? head = StartAhead(plan, queue, redo, cancellation);
        if (await new Dispatcher(database, queue).BeginAsync(save(head), redo, head, cancellation) is not { } round)
            throw new IncompleteException("another command changed this study at the same moment; see sweep status");
        await round.SendAsync(paced: false, cancellation);
        return new Submission(
            round.Missing,
            nobodyListens && round.Missing > 0
                ?
                [
                    "no worker is listening; the work waits in the queue until you start one with: sweep worker",
                    .. new StatusBoard(database).OutdatedWorkers(),
                ]
                : [.. new StatusBoard(database).OutdatedWorkers()]
        );
    }

    private async Task<StudyProgress> RunAsync(
        Plan? plan,
        Func<HeadStart?, Study> save,
        Redo redo,
        IProgressDisplay display,
        CancellationToken cancellation
    )
    {
        await using var queue = new WorkQueue(database, options);
        await queue.InspectAsync(cancellation);
        var waiting = Outages.WaitOut(outage => display.Notice(Supervisor.Waiting(outage)));
        await using HeadStart? head = waiting.Execute(_ => StartAhead(plan, queue, redo, cancellation), cancellation);
        Study study = waiting.Execute(_ => save(head), cancellation);
        StudyProgress end = await new Supervisor(database, queue, study, head, display).RunAsync(redo, cancellation);
        return end.Study.Cancelled && end.Remaining > 0
            ? throw new IncompleteException(
                $"{study.Name} was cancelled with {Words.Count(end.Remaining, Jobs.Of(database, study).Unit)} to go; "
                    + $"{Shell.Command("retry", study)} resumes it"
            )
            : end;
    }
}
