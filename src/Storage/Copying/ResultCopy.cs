using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Results;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Copying;

/// <summary>Merges a study's results into another database, in short transactions. Its own stay, unless they failed.</summary>
/// <param name="copy">The study as the target holds it.</param>
internal sealed class ResultCopy(Session source, Database target, Study copy)
{
    private const int SolvesAtOnce = 5000;
    private const int MostMoleculesAtOnce = 1000;
    private const int AnalysesAtOnce = 200;

    private readonly Dictionary<int, int> workers = [];

    /// <summary>The solves and analyses that have been gone through.</summary>
    public long Seen { get; private set; }

    /// <summary>How many of those were new to the target.</summary>
    public long Added { get; private set; }

    /// <param name="afterEach">Called between transactions; it may throw to stop the copy.</param>
    public void Run(Study study, StoredPlan plan, Action afterEach)
    {
        var rules = plan.Methods.ToDictionary(method => method.MethodKey, method => ConvergenceRule.Of(study, method));
        int sizes = Math.Max(1, plan.Methods.Sum(method => method.Sizes.Length));
        foreach (StudyMolecule[] molecules in plan.Molecules.Chunk(Math.Clamp(SolvesAtOnce / sizes, 1, MostMoleculesAtOnce)))
        {
            CopySolves(molecules, plan.Methods, rules);
            afterEach();
        }

        ItemReader[] readers = [.. source.List<string>(ItemTable.Names).Select(table => new ItemReader(source, table))];
        foreach (StudyAnalysis[] planned in plan.Analyses.Chunk(AnalysesAtOnce))
        {
            CopyAnalyses(study, planned, readers);
            afterEach();
        }
    }

    private void CopySolves(StudyMolecule[] molecules, List<StudyMethod> methods, Dictionary<string, ConvergenceRule> rules)
    {
        var stored = new PlannedResults(source, molecules, methods, withLevels: true);
        PlannedSeries[] planned = [.. molecules.SelectMany(stored.Of).Where(one => one.Series.Solves.Length > 0)];
        SolveSeries[] series =
        [
            .. planned
                .Select(one => one.Series)
                .DistinctBy(one => one.Key)
                .Select(one =>
                    one with
                    {
                        Solves = Array.ConvertAll(one.Solves, solve => solve with { WorkerId = Worker(solve.WorkerId) }),
                    }
                ),
        ];
        if (series.Length == 0)
            return;
        string[] problems = [.. series.Select(one => one.ProblemKey).Distinct()];
        Reference[] references = [.. ResultStore.Of(source).ReferencesOf(problems).Values];
        Seen += planned.Sum(one => one.Series.Solves.Length);
        Added += WriteResults(session =>
        {
            ResultStore store = ResultStore.Of(session);
            var before = store.SeriesOf(problems, rules.Keys, withLevels: false);
            new SeriesMerge(session, rules) { MayBeFiner = true }.Write(series, references, readFirst: true);
            var stops = store.StopsOf(problems);
            store.Record(
                planned
                    .Select(one => one.Stop)
                    .OfType<SweepStop>()
                    .Distinct()
                    .Where(stop =>
                        stops.GetValueOrDefault((stop.ProblemKey, stop.MethodKey, stop.RuleKey)) is null or { Reason: StopReason.Failed }
                    )
            );
            return planned.Sum(one =>
                one.Series.Solves.Count(solve => IsNew(solve, before.GetValueOrDefault(one.Series.Key)?.At(solve.RequestedSize)))
            );
        });
    }

    private static bool IsNew(Result solve, Result? old) =>
        old is null || (old.Status == SolveStatus.Failed && solve.Status != SolveStatus.Failed);

    private void CopyAnalyses(Study study, StudyAnalysis[] planned, ItemReader[] readers)
    {
        List<AnalysisRow> rows = source.List<AnalysisRow>(
            "SELECT a.* FROM study_analysis p JOIN analysis a ON a.analysis_key = p.analysis_key "
                + "WHERE p.study_id = @Id AND p.ordinal BETWEEN @first AND @last",
            new
            {
                study.Id,
                first = planned[0].Ordinal,
                last = planned[^1].Ordinal,
            }
        );
        rows = rows.ConvertAll(row => row with { WorkerId = Worker(row.WorkerId) });
        Seen += rows.Count;
        Added += WriteResults(session =>
        {
            var merge = new AnalysisMerge(session, overwrite: false);
            int added = 0;
            merge.Write(rows, ids =>
            {
                AnalysisRow[] wanted = [.. rows.Where(row => ids.ContainsKey(row.AnalysisKey))];
                var newIds = wanted.DistinctBy(row => row.Id).ToDictionary(row => row.Id, row => ids[row.AnalysisKey]);
                added = wanted.Count(row => !row.Failed);
                foreach (ItemReader reader in newIds.Count == 0 ? [] : readers)
                    merge.AddItems(reader.Table, reader.Columns, reader.Of(newIds.Keys).Select(part => (part.Items, newIds[part.Id])));
            });
            return added;
        });
    }

    private int WriteResults(Func<Session, int> write) =>
        target.Write(session =>
        {
            StudyLock.ForWriting(session, copy.Id);
            return StudyStore.Exists(session, copy.Id)
                ? write(session)
                : throw new StorageException($"{copy.Name} was deleted from {target.Description} meanwhile");
        });

    /// <summary>The target's row for one of the source's workers, so that each timing keeps its host and its processor.</summary>
    private int Worker(int id)
    {
        if (workers.TryGetValue(id, out int known))
            return known;
        WorkerProcess worker = source.FirstOrDefault<WorkerProcess>("SELECT * FROM worker WHERE id = @id", new { id })!;
        return workers[id] = target.Write(session =>
            session.FirstOrDefault<int?>(
                "SELECT id FROM worker WHERE host = @Host AND cpu = @Cpu AND process_id = @ProcessId AND sweep_version = @SweepVersion",
                worker
            )
            ?? session.FirstOrDefault<int>(
                "INSERT INTO worker (host, cpu, process_id, slots, sweep_version, numerics_version, embedded, seen_at) "
                    + "VALUES (@Host, @Cpu, @ProcessId, @Slots, @SweepVersion, @NumericsVersion, @Embedded, 0) RETURNING id",
                worker
            )
        );
    }
}
