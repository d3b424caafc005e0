namespace Sweep.Storage.Migrations;

/// <summary>The views of the first migration. Like any released migration this never changes: a later one replaces a view.</summary>
internal static class InitialViews
{
    private const string Labels = "s.name AS study, m.name AS molecule, m.potential, m.variant, m.j";

    private const string SolveId = "r.problem_key || '-' || r.method_key || '-' || r.requested_size";

    private const string Molecules = "study s JOIN study_molecule m ON m.study_id = s.id";

    private const string Solves =
        Molecules
        + """

            JOIN result r ON r.problem_key = m.problem_key
            JOIN study_size z ON z.study_id = s.id AND z.method_key = r.method_key AND z.size = r.requested_size
            JOIN study_method t ON t.study_id = s.id AND t.method_key = r.method_key
            """;

    public static string Create(bool postgres)
    {
        string Unnest(string array) =>
            postgres
                ? $"CROSS JOIN LATERAL (SELECT CAST(n - 1 AS integer) AS key, value FROM unnest({array}) WITH ORDINALITY AS u (value, n)) e"
                : $"CROSS JOIN json_each({array}) e";
        string At(string array) => postgres ? $"{array}[e.key + 1]" : $"CAST({array} ->> e.key AS REAL)";
        string energy = postgres ? "e.value" : "CAST(e.value AS REAL)";
        string Within(string size) =>
            $"""
                (SELECT abs({At("o.errors")}) <= s.tolerance FROM result o
                 WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key AND o.requested_size = {size})
                """;
        string firstSize = $"""
            SELECT z.size FROM study_size z
            WHERE z.study_id = s.id AND z.method_key = t.method_key AND {Within("z.size")}
              AND (z.next_size IS NULL OR {Within("z.next_size")})
              AND (z.size_after_next IS NULL OR {Within("z.size_after_next")})
            ORDER BY z.size LIMIT 1
            """;
        string hit = "r.problem_key = m.problem_key AND r.method_key = t.method_key AND r.requested_size";
        string converged = postgres
            ? $"LEFT JOIN LATERAL ({firstSize}) c ON true LEFT JOIN result r ON {hit} = c.size"
            : $"LEFT JOIN result r ON {hit} = ({firstSize})";
        string numbers = postgres
            ? "CAST(p.value AS text)::double precision AS value FROM "
                + Molecules
                + " CROSS JOIN LATERAL json_each(CAST(m.parameters AS json)) p WHERE json_typeof(p.value) = 'number'"
            : "CAST(p.value AS REAL) AS value FROM "
                + Molecules
                + " CROSS JOIN json_each(m.parameters) p WHERE p.type IN ('integer', 'real')";

        string randomId = postgres ? "substr(md5(CAST(gen_random_uuid() AS text)), 1, 12)" : "lower(hex(randomblob(6)))";

        return $"""
            CREATE VIEW solves AS
            SELECT s.name AS study, {SolveId} AS solve_id, m.name AS molecule, m.potential, m.parameters, m.j, t.method, t.options,
                   r.size, r.status, r.level_count, r.max_error, r.seconds, w.host, w.cpu,
                   m.variant, m.reduced_mass, r.expected_count, r.spurious_count, r.message, r.repeats
            FROM {Solves}
            LEFT JOIN worker w ON w.id = r.worker_id;

            CREATE VIEW levels AS
            SELECT s.name AS study, {SolveId} AS solve_id, m.name AS molecule, m.potential, m.j, t.method, r.size,
                   e.key AS v, {energy} AS energy, {At("r.errors")} AS error, m.variant, t.options, r.status
            FROM {Solves}
            {Unnest("r.energies")};

            CREATE VIEW convergence AS
            SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
                   m.variant, t.options, w.cpu, s.tolerance
            FROM {Molecules}
            JOIN study_method t ON t.study_id = s.id
            JOIN reference f ON f.problem_key = m.problem_key
            {Unnest("f.energies")}
            {converged}
            LEFT JOIN worker w ON w.id = r.worker_id
            WHERE EXISTS (SELECT 1 FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key);

            CREATE VIEW reference_levels AS
            SELECT {Labels}, e.key AS v, {energy} AS energy, f.de - {energy} AS binding, {At("f.error_estimates")} AS error_estimate, f.message
            FROM {Molecules}
            JOIN reference f ON f.problem_key = m.problem_key
            {Unnest("f.energies")};

            CREATE VIEW molecule_parameters AS
            SELECT {Labels}, p.key AS name, {numbers};

            INSERT INTO installation (id) VALUES ({randomId});
            """;
    }
}
