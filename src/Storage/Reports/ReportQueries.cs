using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Results;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Reports;

/// <summary>Everything that a report reads. Level arrays are read only for molecules shown in full, and for random draws.</summary>
public sealed class ReportQueries(Session session, Study study, MoleculeFilter filter)
{
    private const string Label =
        "trim(m.name || ' ' || m.variant) || ' (' || m.potential || CASE WHEN m.j > 0 THEN ', J = ' || m.j ELSE '' END || ')'";

    /// <summary>Results are read for about this many solves, and at most this many molecules, at a time.</summary>
    private const int SolvesAtOnce = 50_000,
        MoleculesAtOnce = 1000;

    private const int MostVerdictsKept = 120_000;

    private readonly object scope = new
    {
        study.Id,
        filter.Molecule,
        filter.Potential,
        filter.J,
    };
    private readonly ResultStore results = ResultStore.Of(session);
    private List<List<VerdictRow>>? judged;

    public List<StudyMethod> Methods => field ??= StudyStore.Methods(session, study);

    private List<ConvergenceRule> Rules => field ??= Methods.ConvertAll(method => new ConvergenceRule(study.Tolerance, method.Sizes));

    private Dictionary<int, WorkerProcess> Workers =>
        field ??= session.List<WorkerProcess>("SELECT * FROM worker").ToDictionary(worker => worker.Id);

    public List<GridRow> Grids() =>
        session.List<GridRow>(
            $"""
            SELECT m.family, min(m.name) AS name, min(m.potential) AS potential, count(*) AS molecules, sum(m.planned) AS planned,
                   min(m.ordinal) AS first, max(m.ordinal) AS last
            FROM study_molecule m WHERE {filter.Sql} GROUP BY m.family ORDER BY m.family
            """,
            scope
        );

    /// <summary>The JSON that was stored with a family.</summary>
    public string AnnotationOf(int family) =>
        session.FirstOrDefault<string>(
            "SELECT annotation FROM study_family WHERE study_id = @Id AND ordinal = @family",
            new { study.Id, family }
        )!;

    public List<StudyMolecule> MoleculesOf(IEnumerable<int> families) =>
        session
            .List<StudyMolecule>(
                $"SELECT m.* FROM study_molecule m WHERE {filter.Sql} AND m.family IN ({string.Join(", ", families.Append(-1))}) ORDER BY m.ordinal",
                scope
            )
            .ConvertAll(m =>
                m.CurveKey is null
                    ? m
                    : m with
                    {
                        Parameters = session.FirstOrDefault<string>("SELECT parameters FROM curve WHERE curve_key = @CurveKey", m)!,
                    }
            );

    /// <summary>Each molecule's verdicts in turn, with the rule of convergence applied to all levels at once.</summary>
    public IEnumerable<List<VerdictRow>> Verdicts() => judged ?? Planned().Select(pair => Judge(pair.Molecule, pair.Series));

    /// <summary>The verdicts are made on the way and kept, unless they are too many; that saves reading everything twice.</summary>
    public Census TakeCensus()
    {
        var census = new Census(Workers);
        List<List<VerdictRow>>? kept = [];
        foreach (var (molecule, planned) in Planned())
        {
            planned.ForEach(series => census.Add(molecule, series));
            kept = kept?.Count * Methods.Count < MostVerdictsKept ? kept : null;
            kept?.Add(Judge(molecule, planned));
        }

        judged = kept;
        return census;
    }

    /// <summary>The first molecules of a family, with whatever reference levels they have.</summary>
    public IEnumerable<(StudyMolecule Molecule, Reference? Reference)> ReferencesOf(GridRow grid, int most)
    {
        foreach (List<StudyMolecule> page in Pages(grid.First, grid.Last, MoleculesAtOnce).Take(Math.Max(1, most / MoleculesAtOnce)))
        {
            Dictionary<string, Reference> references = results.ReferencesOf(page.Select(molecule => molecule.ProblemKey));
            foreach (StudyMolecule molecule in page)
                yield return (molecule, references.GetValueOrDefault(molecule.ProblemKey));
        }
    }

    /// <summary>The study's row as this snapshot has it.</summary>
    public Study? Current() => session.FirstOrDefault<Study>("SELECT * FROM study WHERE id = @Id", scope);

    public List<MessageRow> MoleculeMessages(int most) =>
        session.List<MessageRow>(
            $"""
            SELECT min({Label}) AS subject, f.message, count(*) AS count FROM study_molecule m JOIN reference_spectrum f ON f.problem_key = {results.AsStored(
                "m.problem_key"
            )}
            WHERE {filter.Sql} AND f.message IS NOT NULL GROUP BY f.message ORDER BY count DESC, subject LIMIT {most}
            """,
            scope
        );

    public Reference? ReferenceOf(StudyMolecule molecule) => results.ReferencesOf([molecule.ProblemKey]).Values.FirstOrDefault();

    public List<SolveRow> SolvesOf(StudyMolecule molecule, StudyMethod method) =>
        [
            .. from series in results.SeriesOf([molecule.ProblemKey], [method.MethodKey], withLevels: true).Values
            from solve in AtSizesOf(method, series).Solves
            orderby solve.Size
            select new SolveRow(
                solve.Size,
                solve.Status,
                solve.MaxError,
                solve.Seconds,
                Workers[solve.WorkerId].Cpu,
                [.. solve.Energies.Zip(series.Reference, (energy, reference) => energy - reference)]
            ),
        ];

    public SweepStop? StopOf(StudyMolecule molecule, StudyMethod method) =>
        method.UntilConverged
            ? results.StopsOf([molecule.ProblemKey]).GetValueOrDefault((molecule.ProblemKey, method.MethodKey, method.RuleKey))
            : null;

    public List<ConvergenceRow> ConvergenceOf(StudyMolecule molecule) =>
        session.List<ConvergenceRow>(
            "SELECT * FROM convergence WHERE study = @study AND molecule = @Name AND potential = @Potential AND variant = @Variant AND j = @J ORDER BY v",
            new
            {
                study = study.Name,
                molecule.Name,
                molecule.Potential,
                molecule.Variant,
                molecule.J,
            }
        );

    private List<VerdictRow> Judge(StudyMolecule molecule, List<PlannedSeries> planned)
    {
        List<VerdictRow> verdicts = [];
        foreach (var (method, series, stop) in planned)
        {
            int stored = series.Solves.Count(solve => solve.Status != SolveStatus.Failed);
            if (stored == 0)
                continue;
            Result? first = Rules[method.Ordinal].FirstForAll(series);
            verdicts.Add(
                new VerdictRow(molecule)
                {
                    MethodKey = method.MethodKey,
                    Stored = stop is null ? stored : stored + method.Sizes.Length - series.Solves.Length,
                    LevelCount = series.Solves.Max(solve => solve.ExpectedCount),
                    Size = first?.Size,
                    Seconds = first?.Seconds,
                    Cpu = first is null ? null : Workers[first.WorkerId].Cpu,
                    Stop = stop?.Reason,
                }
            );
        }

        return verdicts.Count > 0 ? verdicts : [new VerdictRow(molecule)];
    }

    private static SolveSeries AtSizesOf(StudyMethod method, SolveSeries series) =>
        series with
        {
            Solves = Array.FindAll(series.Solves, solve => Array.BinarySearch(method.Sizes, solve.RequestedSize) >= 0),
        };

    /// <summary>Each molecule in order, with its series cut to the study's sizes and without their levels.</summary>
    private IEnumerable<(StudyMolecule Molecule, List<PlannedSeries> Series)> Planned()
    {
        int atOnce = Math.Clamp(SolvesAtOnce / Methods.Sum(method => method.Sizes.Length), 1, MoleculesAtOnce);
        bool steered = Methods.Exists(method => method.UntilConverged);
        foreach (List<StudyMolecule> page in Pages(0, int.MaxValue, atOnce))
        {
            List<string> problems = page.ConvertAll(molecule => molecule.ProblemKey);
            var stored = results.SeriesOf(problems, Methods.Select(method => method.MethodKey), withLevels: false);
            var stops = steered ? results.StopsOf(problems) : [];
            foreach (StudyMolecule molecule in page)
            {
                List<PlannedSeries> planned = [];
                foreach (StudyMethod method in Methods)
                {
                    SweepStop? stop = method.UntilConverged
                        ? stops.GetValueOrDefault((molecule.ProblemKey, method.MethodKey, method.RuleKey))
                        : null;
                    if (stored.TryGetValue((molecule.ProblemKey, method.MethodKey), out SolveSeries? series))
                        planned.Add(new PlannedSeries(method, AtSizesOf(method, series), stop));
                }

                yield return (molecule, planned);
            }
        }
    }

    /// <summary>The molecules within a range of ordinals that the filter lets through, without their parameters.</summary>
    private IEnumerable<List<StudyMolecule>> Pages(int first, int last, int size)
    {
        string sql = $"""
            SELECT ordinal, family, name, potential, variant, '' AS parameters, reduced_mass, j, problem_key, planned
            FROM study_molecule m WHERE {filter.Sql} AND ordinal BETWEEN @first AND @last ORDER BY ordinal LIMIT {size}
            """;
        while (
            session.List<StudyMolecule>(
                sql,
                new
                {
                    study.Id,
                    filter.Molecule,
                    filter.Potential,
                    filter.J,
                    first,
                    last,
                }
            )
                is [.., var end] page
        )
        {
            yield return page;
            first = end.Ordinal + 1;
        }
    }
}
