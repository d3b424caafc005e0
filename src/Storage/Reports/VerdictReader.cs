using Sweep.Storage.Model;
using Sweep.Storage.Results;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Reports;

/// <summary>
/// Judges molecules by a study's rules, reading as little as it can: a series' largest errors if they settle it, then the verdict that
/// its worker stored, and its levels only if that was made under another rule.
/// </summary>
internal sealed class VerdictReader(ResultStore store, Study study, List<StudyMethod> methods, Dictionary<int, WorkerProcess> workers)
{
    /// <summary>Levels are read in parts of about this many.</summary>
    private const int LevelsAtOnce = 1_000_000;

    private readonly LevelSelection selection = LevelSelection.Of(study);
    private readonly List<ConvergenceRule> rules = methods.ConvertAll(method => ConvergenceRule.Of(study, method));

    /// <summary>Each molecule's verdicts, in the order of the methods.</summary>
    /// <param name="page">The series are without their levels.</param>
    public List<List<VerdictRow>> Judge(List<(StudyMolecule Molecule, IReadOnlyList<PlannedSeries> Series)> page)
    {
        Dictionary<string, Reference> references = selection.IsAll ? [] : store.ReferencesOf(page.Select(one => one.Molecule.ProblemKey));
        var judgements = JudgementsOf([.. page.SelectMany(one => one.Series).Where(NeedsJudgement)], references);
        return page.ConvertAll(one =>
        {
            Reference? reference = references.GetValueOrDefault(one.Molecule.ProblemKey);
            List<VerdictRow> verdicts =
            [
                .. from planned in one.Series
                where Array.Exists(planned.Series.Solves, solve => solve.Status != SolveStatus.Failed)
                select Verdict(one.Molecule, planned, judgements.GetValueOrDefault(planned.Series.Key), reference),
            ];
            return verdicts.Count > 0 ? verdicts : [new VerdictRow(one.Molecule)];
        });
    }

    /// <summary>A selection cannot converge sooner than at the first size, so there the size for all levels is its size too.</summary>
    private bool NeedsJudgement(PlannedSeries planned) =>
        rules[planned.Method.Ordinal].FirstForAll(planned.Series) is { } all
            ? !selection.IsAll && all.RequestedSize != planned.Method.Sizes[0]
            : Array.Exists(planned.Series.Solves, solve => solve.LevelCount > 0);

    private Dictionary<(string Problem, string Method), Judgement> JudgementsOf(
        List<PlannedSeries> open,
        Dictionary<string, Reference> references
    )
    {
        Dictionary<(string Problem, string Method), Judgement> judgements = [];
        if (open.Count == 0)
            return judgements;
        var stored = store.JudgementsOf(open.Select(one => one.Series.ProblemKey).Distinct(), open.Select(one => one.Series.MethodKey));
        List<PlannedSeries> unjudged = [];
        foreach (PlannedSeries planned in open)
        {
            ConvergenceRule rule = rules[planned.Method.Ordinal];
            if (stored.TryGetValue(planned.Series.Key, out var verdict) && verdict.Rule == rule.Key)
                judgements[planned.Series.Key] = Judgement.FromStored(verdict.Sizes, rule);
            else
                unjudged.Add(planned);
        }

        foreach (var alike in unjudged.GroupBy(planned => planned.Method))
        {
            int largest = alike.Max(planned => planned.Series.Solves.Sum(solve => solve.LevelCount));
            foreach (PlannedSeries[] part in alike.Chunk(Math.Max(1, LevelsAtOnce / largest)))
            {
                var whole = store.SeriesOf(part.Select(planned => planned.Series.ProblemKey), [alike.Key.MethodKey], withLevels: true);
                foreach (var (key, series) in whole)
                    judgements[key] = rules[alike.Key.Ordinal].Judge(series, references.GetValueOrDefault(key.Problem));
            }
        }

        return judgements;
    }

    private VerdictRow Verdict(StudyMolecule molecule, PlannedSeries planned, Judgement? judgement, Reference? reference)
    {
        var (method, series, stop) = planned;
        int stored = series.Solves.Count(solve => solve.Status != SolveStatus.Failed);
        int? levels = series.Solves.Max(solve => solve.ExpectedCount);
        LevelSpan span = selection.IsAll ? new(0, levels ?? 0) : selection.In(reference);
        Result? atOnce =
            span.Count == 0 ? null
            : judgement is null ? rules[method.Ordinal].FirstForAll(series)
            : series.At(judgement.AtOnce ?? -1);
        var (converged, largest, firstUnconverged) = (0, -1, (int?)null);
        for (int v = span.First; v < span.End && atOnce is null; v++)
        {
            if (v < judgement?.EachLevel.Length && judgement.EachLevel[v] >= 0)
                (converged, largest) = (converged + 1, Math.Max(largest, judgement.EachLevel[v]));
            else
                firstUnconverged ??= v;
        }

        Result? reached = atOnce ?? series.At(largest);
        return new VerdictRow(molecule)
        {
            MethodKey = method.MethodKey,
            Stored = stop is null ? stored : stored + method.Sizes.Length - series.Solves.Length,
            IsFinished = stop is null ? stored == method.Sizes.Length : stop.Reason != StopReason.Failed,
            LevelCount = levels,
            Wanted = span.Count,
            Converged = atOnce is null ? converged : span.Count,
            FirstUnconverged = firstUnconverged,
            StoredEnergies = series.Solves.Sum(solve => solve.LevelCount),
            ConvergesAll = atOnce is not null,
            Size = reached?.Size,
            Seconds = reached?.Seconds,
            Cpu = reached is null ? null : workers[reached.WorkerId].Cpu,
            Solver = reached is null ? null : Solvers.Of(method.Method, reached.IsMatrixFree),
            Stop = stop?.Reason,
        };
    }
}
