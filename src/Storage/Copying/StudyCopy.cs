using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Storage.Work;

namespace Sweep.Storage.Copying;

/// <summary>What a copy did.</summary>
/// <param name="Study">As the target now holds it.</param>
/// <param name="Results">The solves and analyses that the source holds of it.</param>
/// <param name="Added">How many of those the target lacked.</param>
/// <param name="IsRunning">Whether the target has work queued for it, which was left alone.</param>
public sealed record CopyOutcome(Study Study, long Results, long Added, bool IsRunning);

/// <summary>Copies a study, as it stands at one moment, from one database to another. Doing it again adds only what is new.</summary>
public sealed class StudyCopy(Database source, Database target)
{
    /// <summary>Whether another plan of that name in the target gives way. Its results stay, as when a changed file is run.</summary>
    public bool Replaces { get; init; }

    /// <summary>Told now and then how many results have been gone through; it may throw to stop the copy.</summary>
    public Action<long>? OnProgress { get; init; }

    /// <param name="name">What it is called in the target.</param>
    public CopyOutcome Run(int studyId, string name) =>
        source.ReadSnapshot(session =>
        {
            Study study = session.FirstOrDefault<Study>("SELECT * FROM study WHERE id = @studyId", new { studyId })
                ?? throw new StorageException($"the study was deleted from {source.Description} meanwhile");
            var (plan, store) = (new StoredPlan(session, study), new StudyStore(target));
            Study? there = store.Find(name);
            bool isSame = there is not null && target.Read(other => new StoredPlan(other, there).Key()) == plan.Key();
            if (there is not null && !isSame && !Replaces)
                throw new StorageException(
                    $"{target.Description} has a different study called {name}, and was left untouched; "
                        + "give the copy another name with --as NAME, or use --replace"
                );

            // The plan goes first, since a deletion removes any result that no study plans.
            bool isRunning =
                isSame && StudyProgress.Of(target, there!.Id) is { Queued: > 0 } && new WorkerRegistry(target).Alive().Count > 0;
            Study copy = isRunning ? there! : plan.SaveTo(store, study with { Name = name });
            var results = new ResultCopy(session, target, copy);
            results.Run(study, plan, () => OnProgress?.Invoke(results.Seen));
            return new CopyOutcome(copy, results.Seen, results.Added, isRunning);
        });
}
