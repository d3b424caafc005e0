using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Results;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Reports;

/// <summary>Everything that a report reads. Level arrays are read for few molecules, unless their verdicts must be made anew.</summary>
public sealed class ReportQueries(Session session, Study study, MoleculeFilter filter)
{
    private const string Label =
        "trim(m.name || ' ' || m.variant) || ' (' || m.potential || CASE WHEN m.j > 0 THEN ', J = ' || m.j ELSE '' END || ')'";

    /// <summary>Results are read for about this many solves at a time.</summary>
    private const int SolvesAtOnce = 50_000;
    private const int SolvesWithLevelsAtOnce = 2000;
    private const int MostMoleculesAtOnce = 1000;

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

    private VerdictReader Reader => field ??= new VerdictReader(results, study, Methods, Workers);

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

    /// <summary>The annotation of a family of molecules, as JSON.</summary>
    public string AnnotationOf(int family) =>
        session.FirstOrDefault<string>(
            "SELECT annotation FROM study_family WHERE study_id = @Id AND ordinal = @family",
            new { study.Id, family }
        )!;

    public List<StudyMolecule> MoleculesOf(IEnumerable<int> families) =>
        session
            .List<StudyMolecule>(
                $"SELECT m.* FROM study_molecule m WHERE {filter.Sql} "
                    + $"AND m.family IN ({string.Join(", ", families.Append(-1))}) ORDER BY m.ordinal",
                scope
            )
            .ConvertAll(WithCurve);

    /// <summary>A molecule's whole row, of which its verdicts hold only the labels.</summary>
    public StudyMolecule MoleculeAt(int ordinal) =>
        session.FirstOrDefault<StudyMolecule>(
            "SELECT * FROM study_molecule WHERE study_id = @Id AND ordinal = @ordinal",
            new { study.Id, ordinal }
        )!;

    /// <summary>The molecule with its parameters, also if they are long ones that are stored apart.</summary>
    public StudyMolecule WithCurve(StudyMolecule m) =>
        m.CurveKey is null
            ? m
            : m with
            {
                Parameters = session.FirstOrDefault<string>("SELECT parameters FROM curve WHERE curve_key = @CurveKey", m)!,
            };

    /// <summary>Each molecule's verdicts in turn, with the rule of convergence applied to all selected levels at once.</summary>
    public IEnumerable<List<VerdictRow>> Verdicts() => judged ?? Planned().SelectMany(Reader.Judge);

    /// <summary>
    /// Sums up all stored solves. The verdicts are made on the way and kept, unless they are too many, to save a second reading.
    /// </summary>
    public Census TakeCensus()
    {
        var census = new Census(Workers);
        long molecules = session.FirstOrDefault<long>($"SELECT count(*) FROM study_molecule m WHERE {filter.Sql}", scope);
        List<List<VerdictRow>>? kept = molecules * Methods.Count <= MostVerdictsKept ? [] : null;
        foreach (var page in Planned())
        {
            foreach (var (molecule, planned) in page)
            {
                foreach (PlannedSeries series in planned)
                    census.Add(molecule, series);
            }

            kept?.AddRange(Reader.Judge(page));
        }

        judged = kept;
        return census;
    }

    /// <summary>The first molecules of a family, with whatever reference levels they have.</summary>
    public IEnumerable<(StudyMolecule Molecule, Reference? Reference)> ReferencesOf(GridRow grid, int most)
    {
        int pages = Math.Max(1, most / MostMoleculesAtOnce);
        foreach (List<StudyMolecule> page in Pages(grid.First, grid.Last, MostMoleculesAtOnce).Take(pages))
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
            SELECT min({Label}) AS subject, f.message, count(*) AS count
            FROM study_molecule m JOIN reference_spectrum f ON f.problem_key = {results.AsStored("m.problem_key")}
            WHERE {filter.Sql} AND f.message IS NOT NULL GROUP BY f.message ORDER BY count DESC, subject LIMIT {most}
            """,
            scope
        );

    public Reference? ReferenceOf(StudyMolecule molecule) => results.ReferencesOf([molecule.ProblemKey]).Values.FirstOrDefault();

    public List<SolveRow> SolvesOf(StudyMolecule molecule, StudyMethod method) =>
        [
            .. from planned in new PlannedResults(session, [molecule], [method], withLevels: true).Of(molecule)
            from solve in planned.Series.Solves
            orderby solve.Size
            select new SolveRow(
                solve.Size,
                solve.Status,
                solve.MaxError,
                solve.Seconds,
                Workers[solve.WorkerId].Cpu,
                [.. solve.Energies.Zip(planned.Series.Reference, (energy, reference) => energy - reference)],
                solve.IsMatrixFree
            ),
        ];

    /// <summary>Some molecules' series by one method, with their levels and the reference. A few are held at a time.</summary>
    public IEnumerable<(StudyMolecule Molecule, PlannedSeries Planned, Reference? Reference)> SeriesOf(
        IEnumerable<StudyMolecule> molecules,
        StudyMethod method
    ) =>
        from part in molecules.Chunk(Math.Max(1, SolvesWithLevelsAtOnce / method.Sizes.Length))
        let stored = new PlannedResults(session, part, [method], withLevels: true)
        let references = results.ReferencesOf(part.Select(molecule => molecule.ProblemKey))
        from molecule in part
        from planned in stored.Of(molecule)
        select (molecule, planned, references.GetValueOrDefault(molecule.ProblemKey));

    public SweepStop? StopOf(StudyMolecule molecule, StudyMethod method) =>
        new PlannedResults(session, [molecule], [method], withLevels: false).Of(molecule) is [var planned] ? planned.Stop : null;

    public List<ConvergenceRow> ConvergenceOf(StudyMolecule molecule) =>
        session.List<ConvergenceRow>(
            "SELECT * FROM convergence WHERE study = @study AND molecule = @Name AND potential = @Potential "
                + "AND variant = @Variant AND j = @J ORDER BY v",
            new
            {
                study = study.Name,
                molecule.Name,
                molecule.Potential,
                molecule.Variant,
                molecule.J,
            }
        );

    /// <summary>The molecules in order, a page at a time, with their series but without the levels of those.</summary>
    private IEnumerable<List<(StudyMolecule Molecule, IReadOnlyList<PlannedSeries> Series)>> Planned()
    {
        int atOnce = Math.Clamp(SolvesAtOnce / Methods.Sum(method => method.Sizes.Length), 1, MostMoleculesAtOnce);
        foreach (List<StudyMolecule> page in Pages(0, int.MaxValue, atOnce))
        {
            var stored = new PlannedResults(session, page, Methods, withLevels: false);
            yield return page.ConvertAll(molecule => (molecule, stored.Of(molecule)));
        }
    }

    /// <summary>The molecules within a range of ordinals that the filter lets through, without their parameters.</summary>
    private IEnumerable<List<StudyMolecule>> Pages(int first, int last, int size)
    {
        string sql = $"""
            SELECT ordinal, family, name, potential, variant, '' AS parameters, reduced_mass, j, problem_key, planned
            FROM study_molecule m WHERE {filter.Sql} AND ordinal BETWEEN @first AND @last ORDER BY ordinal LIMIT {size}
            """;
        List<StudyMolecule> PageFrom(int first) =>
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
            );
        while (PageFrom(first) is [.., var end] page)
        {
            yield return page;
            first = end.Ordinal + 1;
        }
    }
}
