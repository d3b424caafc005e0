using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;

namespace Sweep.Coordinator.Planning;

/// <summary>The one place that knows which kinds of job a stored study has.</summary>
internal static class Jobs
{
    public static IJob Of(Database database, Study study) =>
        new AnalysisStore(database).HasAny(study)
            ? new Both(new AnalysisJob(database, study), new SolveJob(database, study))
            : new SolveJob(database, study);

    /// <summary>Two kinds in one round. The first has the longer pieces, so it goes first.</summary>
    private sealed class Both(IJob longer, IJob shorter) : IJob
    {
        public string Unit => longer.Unit;

        public IBacklog Backlog(bool withFailures, int first, CancellationToken cancellation) =>
            new Joined(longer.Backlog(withFailures, first, cancellation), shorter.Backlog(withFailures, first, cancellation));

        public long CountStored() => longer.CountStored() + shorter.CountStored();

        public IEnumerable<string> Failures(int most) => longer.Failures(most).Concat(shorter.Failures(most)).Take(most);
    }

    private sealed class Joined(IBacklog a, IBacklog b) : IBacklog
    {
        public long Missing => a.Missing + b.Missing;

        public RoundStart Start => a.Start.Plus(b.Start);

        public IEnumerable<PlannedBatch> Batches() => a.Batches().Concat(b.Batches());
    }
}
