using Sweep.Coordinator.Planning;
using Sweep.Reporting.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Work;
using Sweep.Worker.Hosting;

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
                $"{started.Name} was replaced by another study of that name while it ran. Its results so far are kept; give it a name of its own and run it again"
            );
    }

    /// <summary>Queues what a study lacks on the broker, and returns.</summary>
    /// <param name="save">Gives the study, once the broker is known to answer.</param>
    public async Task<Submission> SubmitAsync(Func<Study> save, Redo redo, CancellationToken cancellation)
    {
        await using var queue = new WorkQueue(database, options);
        bool nobodyListens = (await queue.InspectAsync(cancellation)).Consumers == 0;
        if (await queue.Broker!.AlarmAsync(cancellation) is { } alarm)
            throw new IncompleteException(alarm);
        var dispatcher = new Dispatcher(database, queue);
        if (await dispatcher.BeginAsync(save(), redo, cancellation) is not { } round)
            throw new IncompleteException("another command changed this study at the same moment; see sweep status");

        await dispatcher.SendAsync(round, cancellation);
        return new Submission(
            round.Backlog.Missing,
            nobodyListens && round.Backlog.Missing > 0
                ? ["no worker is listening; the work waits in the queue until you start one with: sweep worker"]
                : []
        );
    }

    /// <summary>Runs a study until all its work has a result or has failed.</summary>
    /// <param name="save">Gives the study, once the broker is known to answer.</param>
    /// <exception cref="IncompleteException">It was cancelled or deleted meanwhile.</exception>
    public async Task<StudyProgress> RunAsync(Func<Study> save, Redo redo, IProgressDisplay display, CancellationToken cancellation)
    {
        await using var queue = new WorkQueue(database, options);
        await queue.InspectAsync(cancellation);
        Study study = Outages.WaitOut(outage => display.Notice(Supervisor.Waiting(outage))).Execute(_ => save(), cancellation);
        StudyProgress end = await new Supervisor(database, queue, study, display).RunAsync(redo, cancellation);
        return end.Study.Cancelled && end.Remaining > 0
            ? throw new IncompleteException(
                $"{study.Name} was cancelled with {Words.Count(end.Remaining, Jobs.Of(database, study).Unit)} to go; {Shell.Command("retry", study)} resumes it"
            )
            : end;
    }
}
