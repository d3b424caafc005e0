using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Coordinator.Planning;

/// <summary>Every molecule by every method at every size.</summary>
internal sealed class SolveJob(StudyStore store, Study study) : IJob
{
    public string Unit => "solve";

    public IBacklog Backlog(bool withFailures, CancellationToken cancellation) =>
        new SolveBacklog(store, study, withFailures, cancellation);

    public long CountStored() => store.CountStored(study);

    public IEnumerable<string> Failures(int most) => store.Failures(study, most);
}
