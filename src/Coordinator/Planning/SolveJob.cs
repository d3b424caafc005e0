using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Coordinator.Planning;

/// <summary>Every molecule by every method at every size.</summary>
internal sealed class SolveJob(Database database, Study study) : IJob
{
    private readonly StudyStore store = new(database);

    public string Unit => "solve";

    public IBacklog Backlog(bool withFailures, int first, CancellationToken cancellation)
    {
        IEnumerable<StudyMolecule> molecules = store.Molecules(study, first);
        return new SolveBacklog(
            study,
            new Shortfall(database, study, Setting.Of(store.Methods(study)), withFailures, molecules, cancellation),
            molecules
        );
    }

    public long CountStored() => store.CountStored(study);

    public IEnumerable<string> Failures(int most) => store.Failures(study, most);
}
