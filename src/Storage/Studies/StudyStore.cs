using System.Data.Common;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Results;
using Sweep.Storage.Work;

namespace Sweep.Storage.Studies;

/// <summary>Saves, reads and deletes the plans of studies.</summary>
public sealed class StudyStore(Database database)
{
    private const int PageSize = 2000;

    private static readonly string[] PlanTables = ["study_molecule", "study_family", "study_method", "study_analysis"];

    public Study? Find(string name) =>
        database.Read(session => session.FirstOrDefault<Study>("SELECT * FROM study WHERE name = @name", new { name }));

    public List<Study> All() => database.Read(session => session.List<Study>("SELECT * FROM study ORDER BY name"));

    /// <summary>Stores a plan whole or not at all. It replaces any plan of that name; stored results stay for reuse.</summary>
    /// <param name="analyses">Gone through once the molecules have all been seen.</param>
    /// <param name="summary">Asked after that.</param>
    public Study Save(
        Study study,
        IEnumerable<string> annotations,
        IEnumerable<StudyMolecule> molecules,
        IReadOnlyList<StudyMethod> methods,
        IEnumerable<StudyAnalysis> analyses,
        Func<(long Total, string Notes)> summary
    ) =>
        database.Write(session =>
        {
            database.LockPlans(session);
            int id = session.FirstOrDefault<int>(
                $"""
                INSERT INTO study (name, tolerance, repeats, file_name, source, notes, sweep_version, numerics_version, submitted_at, total,
                                   cancelled, round, round_started_at, stored_before, failed_before, round_cost,
                                   v_min, v_max, bound_by, except_last)
                VALUES (@Name, @Tolerance, @Repeats, @FileName, @Source, '', @SweepVersion, @NumericsVersion,
                        CASE WHEN @SubmittedAt > 0 THEN @SubmittedAt ELSE {database.Now} END, 0,
                        false, 0, 0, 0, 0, 0, @VMin, @VMax, @BoundBy, @ExceptLast)
                ON CONFLICT (name) DO UPDATE SET tolerance = excluded.tolerance, repeats = excluded.repeats, file_name = excluded.file_name,
                    source = excluded.source, sweep_version = excluded.sweep_version, numerics_version = excluded.numerics_version,
                    submitted_at = excluded.submitted_at, cancelled = false, round = study.round + 1,
                    stored_before = 0, failed_before = 0, spared_before = 0,
                    v_min = excluded.v_min, v_max = excluded.v_max, bound_by = excluded.bound_by, except_last = excluded.except_last
                RETURNING id
                """,
                study
            );
            DeleteRows(session, id, PlanTables);

            using var planKey = new PlanKey(study, methods);
            session.BulkInsert(
                "study_family",
                "study_id, ordinal, annotation",
                annotations.Select((annotation, i) => new object[] { id, i, annotation })
            );
            var writer = new MoleculeWriter(session, id);
            writer.Write(molecules.Select(planKey.Including));
            writer.Write(analyses.Select(planKey.Including));
            session.BulkInsert(
                "study_method",
                "study_id, method_key, ordinal, method, options, sizes, until_converged, rule_key",
                methods.Select(t => new object[] { id, t.MethodKey, t.Ordinal, t.Method, t.Options, t.Sizes, t.UntilConverged, t.RuleKey })
            );
            if (database.IsServer)
                session.Execute(
                    "ANALYZE study, study_molecule (study_id, ordinal, name), study_method, "
                        + "study_analysis (study_id, ordinal, molecule, kind)"
                );

            // An unfinished fresh run carries on only under the same plan.
            var (total, notes) = summary();
            return session.FirstOrDefault<Study>(
                "UPDATE study SET total = @total, notes = @notes, fresh_since = CASE WHEN plan_key = @key THEN fresh_since END, "
                    + "plan_key = @key WHERE id = @id RETURNING *",
                new
                {
                    id,
                    total,
                    notes,
                    key = planKey.ToString(),
                }
            )!;
        });

    public bool HasMolecule(Study study, string name) =>
        database.Read(session =>
            session.FirstOrDefault<int?>(
                "SELECT 1 FROM study_molecule WHERE study_id = @Id AND name = @name LIMIT 1",
                new { study.Id, name }
            )
        )
            is not null;

    public bool HasMolecule(Study study, int ordinal) =>
        database.Read(session =>
            session.FirstOrDefault<int?>(
                "SELECT 1 FROM study_molecule WHERE study_id = @Id AND ordinal = @ordinal",
                new { study.Id, ordinal }
            )
        )
            is not null;

    public List<StudyMethod> Methods(Study study) => database.Read(session => Methods(session, study));

    /// <summary>
    /// The study's molecules in order, without their names and variants. They are read a page at a time, so that no connection stays
    /// open in between.
    /// </summary>
    public IEnumerable<StudyMolecule> Molecules(Study study, int first = 0)
    {
        const string sql = """
            SELECT ordinal, family, potential, parameters, curve_key, reduced_mass, atoms, j, problem_key, planned, weight
            FROM study_molecule WHERE study_id = @Id AND ordinal >= @first AND ordinal < @end ORDER BY ordinal
            """;
        for (; ; first += PageSize)
        {
            var range = new
            {
                study.Id,
                first,
                end = first + PageSize,
            };
            List<StudyMolecule> page = database.Read(session => session.Rows(sql, range).Select(ToMolecule).ToList());
            foreach (StudyMolecule molecule in page)
                yield return molecule;
            if (page.Count < PageSize)
                yield break;
        }
    }

    /// <summary>The parameters that a key names; null once every study that had them is deleted.</summary>
    public string? Curve(string key) =>
        database.Read(session => session.FirstOrDefault<string>("SELECT parameters FROM curve WHERE curve_key = @key", new { key }));

    /// <summary>The solves that are stored, or that lie past the size where their sweep stopped.</summary>
    public long CountStored(Study study) =>
        database.ReadSnapshot(session =>
        {
            ResultStore store = ResultStore.Of(session);
            string allSizes = database.IsServer ? "cardinality(t.sizes)" : "json_array_length(t.sizes)";
            string storedSizes = store.CountSolves(planned: true);
            string problem = store.AsStored("m.problem_key");
            return session.FirstOrDefault<long>(
                $"""
                SELECT coalesce(sum(CASE WHEN t.until_converged AND EXISTS (
                                           SELECT 1 FROM sweep_stop p
                                           WHERE p.problem_key = x.problem_key AND p.method_key = x.method_key AND p.rule_key = t.rule_key)
                                         THEN {allSizes} ELSE {storedSizes} END), 0)
                FROM study_molecule m CROSS JOIN study_method t CROSS JOIN series x
                WHERE m.study_id = @Id AND t.study_id = @Id AND x.problem_key = {problem} AND x.method_key = t.method_key
                """,
                study
            );
        });

    /// <summary>The first few failed solves, each with its reason.</summary>
    public List<string> Failures(Study study, int most) =>
        database.Read(session =>
        {
            // A series may have failed only at another study's sizes, so more are looked at than are wanted.
            ResultStore store = ResultStore.Of(session);
            List<StudyMethod> methods = Methods(session, study);
            List<StudyMolecule> molecules = session.List<StudyMolecule>(
                $"""
                SELECT * FROM study_molecule m
                WHERE study_id = @Id AND {store.AsStored("m.problem_key")} IN (SELECT problem_key FROM series WHERE failed > 0)
                LIMIT {20 * most}
                """,
                study
            );
            var stored = new PlannedResults(session, molecules, methods, withLevels: false);
            IEnumerable<string> failures =
                from m in molecules
                from planned in stored.Of(m)
                let t = planned.Method
                from solve in planned.Series.Solves
                where solve.Status == SolveStatus.Failed
                select $"{$"{m.Name} {m.Variant}".Trim()} ({m.Potential}, J = {m.J}) by {t.Method} at size {solve.Size}: {solve.Message}";
            return failures.Take(most).ToList();
        });

    /// <summary>Workers drop the study's queued batches from now on. What is stored stays.</summary>
    public void Cancel(Study study) =>
        database.Write(session => session.Execute("UPDATE study SET cancelled = true WHERE id = @Id", study));

    /// <summary>Deletes the study and every result that no remaining study plans. Returns how many results went.</summary>
    public long Delete(Study study) =>
        database.Write(session =>
        {
            database.LockPlans(session);
            StudyLock.ForDeleting(session, study.Id);
            DeleteRows(session, study.Id, ["batch", .. PlanTables]);
            session.Execute("DELETE FROM study WHERE id = @Id", study);
            BatchLedger.ForgetAbandoned(session);
            return new Pruning(session).Run();
        });

    internal static bool Exists(Session session, int? id) =>
        session.FirstOrDefault<int?>("SELECT 1 FROM study WHERE id = @id", new { id }) is not null;

    internal static List<StudyMethod> Methods(Session session, Study study) =>
        session.List<StudyMethod>("SELECT * FROM study_method WHERE study_id = @Id ORDER BY ordinal", study);

    private static StudyMolecule ToMolecule(DbDataReader row) =>
        new()
        {
            Ordinal = row.GetInt32(0),
            Family = row.GetInt32(1),
            Name = "",
            Variant = "",
            Potential = row.GetString(2),
            Parameters = row.GetString(3),
            CurveKey = row.IsDBNull(4) ? null : row.GetString(4),
            ReducedMass = row.GetDouble(5),
            Atoms = row.IsDBNull(6) ? null : row.GetString(6),
            J = row.GetInt32(7),
            ProblemKey = row.GetString(8),
            Planned = row.GetInt32(9),
            Weight = row.IsDBNull(10) ? null : row.GetInt32(10),
        };

    private static void DeleteRows(Session session, int id, string[] tables)
    {
        foreach (string table in tables)
            session.Execute($"DELETE FROM {table} WHERE study_id = @id", new { id });
    }
}
