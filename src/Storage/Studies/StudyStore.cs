using Microsoft.EntityFrameworkCore;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Studies;

/// <summary>One method at one size, in the plan's order.</summary>
public sealed class Setting
{
    public int Ordinal { get; init; }

    public required string MethodKey { get; init; }

    public required string Method { get; init; }

    public required string Options { get; init; }

    public int Size { get; init; }
}

/// <summary>Saves, reads and deletes the plans of studies.</summary>
public sealed class StudyStore(Database database)
{
    /// <summary>Joins a study's molecules (m) and sizes (z) to their stored results (r). CROSS JOIN fixes SQLite's order of loops.</summary>
    internal const string StoredSolves = """
        study_molecule m CROSS JOIN result r
        JOIN study_size z ON r.problem_key = m.problem_key AND z.study_id = m.study_id AND z.method_key = r.method_key AND z.size = r.requested_size
        """;

    private static readonly string[] PlanTables = ["study_molecule", "study_family", "study_method", "study_size"];

    public Study? Find(string name) =>
        database.Read(session => session.FirstOrDefault<Study>("SELECT * FROM study WHERE name = @name", new { name }));

    public List<Study> All() => database.Read(session => session.List<Study>("SELECT * FROM study ORDER BY name"));

    /// <summary>Stores a plan whole or not at all. It replaces any plan of that name; stored results stay for reuse.</summary>
    public Study Save(
        Study study,
        IEnumerable<string> annotations,
        IEnumerable<StudyMolecule> molecules,
        IReadOnlyList<Setting> settings
    ) =>
        database.Write(session =>
        {
            database.LockPlans(session);
            int id = session.FirstOrDefault<int>(
                $"""
                INSERT INTO study (name, tolerance, repeats, file_name, source, notes, sweep_version, numerics_version, submitted_at, total,
                                   cancelled, round, round_started_at, stored_before, failed_before, round_cost)
                VALUES (@Name, @Tolerance, @Repeats, @FileName, @Source, @Notes, @SweepVersion, @NumericsVersion, {database.Now}, @Total, false, 0, 0, 0, 0, 0)
                ON CONFLICT (name) DO UPDATE SET tolerance = excluded.tolerance, repeats = excluded.repeats, file_name = excluded.file_name,
                    source = excluded.source, notes = excluded.notes, sweep_version = excluded.sweep_version, numerics_version = excluded.numerics_version,
                    submitted_at = excluded.submitted_at, total = excluded.total, cancelled = false, round = study.round + 1, stored_before = 0, failed_before = 0
                RETURNING id
                """,
                study
            );
            DeleteRows(session, id, PlanTables);
            using var planKey = new PlanKey(study, settings);

            session.BulkInsert(
                "study_family",
                "study_id, ordinal, annotation",
                annotations.Select((annotation, i) => new object[] { id, i, annotation })
            );
            session.BulkInsert(
                "study_molecule",
                "study_id, ordinal, family, name, potential, variant, parameters, reduced_mass, atoms, j, problem_key, planned",
                molecules
                    .Select(planKey.Including)
                    .Select(m =>
                        new object?[]
                        {
                            id,
                            m.Ordinal,
                            m.Family,
                            m.Name,
                            m.Potential,
                            m.Variant,
                            m.Parameters,
                            m.ReducedMass,
                            m.Atoms,
                            m.J,
                            m.ProblemKey,
                            m.Planned,
                        }
                    )
            );
            Setting[][] methods =
            [
                .. settings.GroupBy(setting => setting.MethodKey).Select(sizes => sizes.OrderBy(setting => setting.Size).ToArray()),
            ];
            session.BulkInsert(
                "study_method",
                "study_id, method_key, ordinal, method, options",
                methods.Select((sizes, i) => new object[] { id, sizes[0].MethodKey, i, sizes[0].Method, sizes[0].Options })
            );

            // A default size has no place in the order of the others, so it stands alone.
            int? After(Setting[] sizes, int i, int steps) => sizes[i].Size == 0 ? null : sizes.ElementAtOrDefault(i + steps)?.Size;
            session.BulkInsert(
                "study_size",
                "study_id, method_key, size, ordinal, next_size, size_after_next",
                methods.SelectMany(sizes =>
                    sizes.Select((s, i) => new object?[] { id, s.MethodKey, s.Size, s.Ordinal, After(sizes, i, 1), After(sizes, i, 2) })
                )
            );
            if (database.IsServer)
                session.Execute("ANALYZE study, study_molecule, study_method, study_size");

            // An unfinished fresh run carries on only under the same plan.
            return session.FirstOrDefault<Study>(
                "UPDATE study SET fresh_since = CASE WHEN plan_key = @key THEN fresh_since END, plan_key = @key WHERE id = @id RETURNING *",
                new { id, key = planKey.ToString() }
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

    public List<Setting> Settings(Study study) =>
        database.Read(session =>
            session.List<Setting>(
                """
                SELECT z.ordinal, z.method_key, t.method, t.options, z.size
                FROM study_size z JOIN study_method t ON t.study_id = z.study_id AND t.method_key = z.method_key
                WHERE z.study_id = @Id ORDER BY z.ordinal
                """,
                study
            )
        );

    /// <summary>The study's molecules in order, read a page at a time so that no connection stays open between them.</summary>
    public IEnumerable<StudyMolecule> Molecules(Study study)
    {
        const int pageSize = 500;
        for (int first = 0; ; first += pageSize)
        {
            List<StudyMolecule> page = database.Read(session =>
                session.List<StudyMolecule>(
                    "SELECT * FROM study_molecule WHERE study_id = @Id AND ordinal >= @first AND ordinal < @end ORDER BY ordinal",
                    new
                    {
                        study.Id,
                        first,
                        end = first + pageSize,
                    }
                )
            );
            foreach (StudyMolecule molecule in page)
                yield return molecule;
            if (page.Count < pageSize)
                yield break;
        }
    }

    /// <summary>The results that exist for some problems, whatever study they came from.</summary>
    public List<StoredSolve> StoredFor(IReadOnlyList<string> problemKeys) =>
        database.Read(session =>
            session.List<StoredSolve>(
                $"SELECT problem_key, method_key, requested_size AS size, status = '{SolveStatus.Failed}' AS failed, reference_error, stored_at FROM result WHERE problem_key "
                    + (database.IsServer ? "= ANY (@keys)" : "IN (SELECT value FROM json_each(@keys))"),
                new { keys = database.IsServer ? problemKeys.ToArray() : (object)System.Text.Json.JsonSerializer.Serialize(problemKeys) }
            )
        );

    public long CountStored(Study study) =>
        database.Read(session => session.FirstOrDefault<long>($"SELECT count(*) FROM {StoredSolves} WHERE m.study_id = @Id", study));

    /// <summary>The first few failed solves, each with its reason.</summary>
    public List<string> Failures(Study study, int most) =>
        database.Read(session =>
            session.List<string>(
                $"""
                SELECT trim(m.name || ' ' || m.variant) || ' (' || m.potential || ', J = ' || m.j || ') by ' || t.method || ' at size ' || r.size || ': ' || r.message
                FROM result r CROSS JOIN study_molecule m
                JOIN study_size z ON m.problem_key = r.problem_key AND z.study_id = m.study_id AND z.method_key = r.method_key AND z.size = r.requested_size
                JOIN study_method t ON t.study_id = m.study_id AND t.method_key = r.method_key
                WHERE m.study_id = @Id AND r.status = '{SolveStatus.Failed}' LIMIT @most
                """,
                new { study.Id, most }
            )
        );

    /// <summary>Workers drop the study's queued batches from now on. What is stored stays.</summary>
    public void Cancel(Study study) =>
        database.Write(session => session.Execute("UPDATE study SET cancelled = true WHERE id = @Id", study));

    /// <summary>Deletes the study and every result that no remaining study plans. Returns how many results went.</summary>
    public int Delete(Study study) =>
        database.Write(session =>
        {
            database.LockPlans(session);
            DeleteRows(session, study.Id, ["batch", .. PlanTables]);

            using SweepContext context = SweepContext.Over(session);
            context.Set<Study>().Where(row => row.Id == study.Id).ExecuteDelete();
            IQueryable<StudyMolecule> molecules = context.Set<StudyMolecule>();
            context.Set<Reference>().Where(reference => !molecules.Any(m => m.ProblemKey == reference.ProblemKey)).ExecuteDelete();

            var planned =
                from molecule in molecules
                join size in context.Set<StudySize>() on molecule.StudyId equals size.StudyId
                select new
                {
                    molecule.ProblemKey,
                    size.MethodKey,
                    size.Size,
                };
            return context
                .Set<Result>()
                .Where(r => !planned.Any(p => p.ProblemKey == r.ProblemKey && p.MethodKey == r.MethodKey && p.Size == r.RequestedSize))
                .ExecuteDelete();
        });

    private static void DeleteRows(Session session, int id, string[] tables)
    {
        foreach (string table in tables)
            session.Execute($"DELETE FROM {table} WHERE study_id = @id", new { id });
    }
}
