using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Reports;

/// <summary>Everything that a report reads. Sums are made in SQL; level arrays are read only for molecules shown in full.</summary>
public sealed class ReportQueries(Session session, Study study, MoleculeFilter filter)
{
    private const string Label =
        "trim(m.name || ' ' || m.variant) || ' (' || m.potential || CASE WHEN m.j > 0 THEN ', J = ' || m.j ELSE '' END || ')'";

    private readonly object scope = new
    {
        study.Id,
        study.Tolerance,
        filter.Molecule,
        filter.Potential,
        filter.J,
    };

    public List<StudyMethod> Methods() =>
        session.List<StudyMethod>("SELECT * FROM study_method WHERE study_id = @Id ORDER BY ordinal", scope);

    public List<GridRow> Grids() =>
        session.List<GridRow>(
            $"""
            SELECT m.family, min(m.name) AS name, min(m.potential) AS potential, count(*) AS molecules, sum(m.planned) AS planned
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
        session.List<StudyMolecule>(
            $"SELECT m.* FROM study_molecule m WHERE {filter.Sql} AND m.family IN ({string.Join(", ", families.Append(-1))}) ORDER BY m.ordinal",
            scope
        );

    /// <summary>In the order of the molecules, with the rule of convergence applied to all levels at once.</summary>
    public IEnumerable<VerdictRow> Verdicts() =>
        session.Each<VerdictRow>(
            $"""
            WITH judged AS (
                SELECT m.ordinal, r.method_key, z.size, r.expected_count, z.next_size, z.size_after_next,
                       CASE WHEN r.status = '{SolveStatus.Ok}' AND {ConvergenceRule.Within(
                "r",
                "r.max_error",
                "@Tolerance"
            )} THEN z.size END AS good
                FROM {StudyStore.StoredSolves} WHERE {filter.Sql} AND r.status <> '{SolveStatus.Failed}'),
            held AS (
                SELECT ordinal, method_key, expected_count,
                       CASE WHEN {ConvergenceRule.HoldsAt(IsGood)} THEN good END AS converged
                FROM judged z WINDOW sizes AS (PARTITION BY ordinal, method_key ORDER BY size)),
            verdicts AS (
                SELECT ordinal, method_key, count(*) AS stored, max(expected_count) AS level_count, min(converged) AS converged FROM held GROUP BY ordinal, method_key)
            SELECT m.ordinal, m.family, m.name, m.potential, m.variant, m.reduced_mass, m.j, m.planned, f.method_key, f.stored, f.level_count, r.size, r.seconds, w.cpu
            FROM study_molecule m
            LEFT JOIN verdicts f ON f.ordinal = m.ordinal
            LEFT JOIN result r ON r.problem_key = m.problem_key AND r.method_key = f.method_key AND r.requested_size = f.converged
            LEFT JOIN worker w ON w.id = r.worker_id
            WHERE {filter.Sql} ORDER BY m.ordinal
            """,
            scope
        );

    /// <summary>The study's row as this snapshot has it.</summary>
    public Study? Current() => session.FirstOrDefault<Study>("SELECT * FROM study WHERE id = @Id", scope);

    /// <summary>How far off the worst reference behind these results may be, in cm-1.</summary>
    public double WorstReferenceError() =>
        session.FirstOrDefault<double>(
            $"""
            SELECT coalesce(max(coalesce(r.reference_error, {ConvergenceRule.UsualReferenceError})), 0.0)
            FROM {StudyStore.StoredSolves} WHERE {filter.Sql} AND r.level_count > 0
            """,
            scope
        );

    public List<TallyRow> Tallies() =>
        session.List<TallyRow>(
            $"""
            SELECT t.method_key, t.requested_size, t.status, w.host, w.cpu, w.sweep_version, sum(t.solves) AS solves, sum(t.seconds) AS seconds, sum(t.with_spurious) AS with_spurious
            FROM (SELECT r.method_key, r.requested_size, r.status, r.worker_id, count(*) AS solves, coalesce(sum(r.seconds), 0.0) AS seconds,
                         count(*) FILTER (WHERE r.spurious_count > 0) AS with_spurious
                  FROM {StudyStore.StoredSolves} WHERE {filter.Sql} GROUP BY r.method_key, r.requested_size, r.status, r.worker_id) t
            JOIN worker w ON w.id = t.worker_id
            GROUP BY t.method_key, t.requested_size, t.status, w.host, w.cpu, w.sweep_version
            """,
            scope
        );

    /// <summary>The commonest messages of solves, apart from the plain count of missing levels.</summary>
    public List<MessageRow> SolveMessages(int most) =>
        session.List<MessageRow>(
            $"""
            SELECT min({Label} || ', ' || t.method || ' at size ' || r.size) AS subject, r.status || ': ' || r.message AS message, count(*) AS count
            FROM {StudyStore.StoredSolves} JOIN study_method t ON t.study_id = z.study_id AND t.method_key = z.method_key
            WHERE {filter.Sql} AND r.message NOT LIKE 'found only %'
            GROUP BY r.status, r.message ORDER BY r.status = '{SolveStatus.Failed}' DESC, count DESC, subject LIMIT {most}
            """,
            scope
        );

    public List<MessageRow> MoleculeMessages(int most) =>
        session.List<MessageRow>(
            $"""
            SELECT min({Label}) AS subject, f.message, count(*) AS count FROM study_molecule m JOIN reference f ON f.problem_key = m.problem_key
            WHERE {filter.Sql} AND f.message IS NOT NULL GROUP BY f.message ORDER BY count DESC, subject LIMIT {most}
            """,
            scope
        );

    public Reference? ReferenceOf(StudyMolecule molecule) =>
        session.FirstOrDefault<Reference>("SELECT * FROM reference WHERE problem_key = @ProblemKey", molecule);

    public List<SolveRow> SolvesOf(StudyMolecule molecule, string methodKey) =>
        session.List<SolveRow>(
            $"""
            SELECT r.size, r.status, r.max_error, r.seconds, w.cpu, r.errors FROM {StudyStore.StoredSolves} JOIN worker w ON w.id = r.worker_id
            WHERE m.study_id = @Id AND m.ordinal = @Ordinal AND r.method_key = @methodKey ORDER BY r.size
            """,
            new
            {
                study.Id,
                molecule.Ordinal,
                methodKey,
            }
        );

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

    private static string IsGood(string size, int steps) => steps == 0 ? $"good = {size}" : $"lead(good, {steps}) OVER sizes = {size}";
}
