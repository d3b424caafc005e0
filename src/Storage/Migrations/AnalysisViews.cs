namespace Sweep.Storage.Migrations;

/// <summary>The views and settings of the third migration. Like any released migration this never changes.</summary>
internal static class AnalysisViews
{
    private const string Labels = "s.name AS study, m.name AS molecule, m.potential, m.variant",
        Tables =
            "'analysis', 'resonance', 'level_property', 'molecule_constant', 'line', 'line_level', 'line_summary', 'partition_point', 'stick'",
        Views = "'quasibound', 'level_properties', 'constants', 'lines', 'line_lists', 'lifetimes', 'partition_functions'";

    /// <summary>Numbers do not repay compression. What is new gets the owner and the grants of its like, so that roles go on working.</summary>
    public const string PostgresSettings = $"""
        DO $$
        DECLARE
            item record;
        BEGIN
            FOR item IN SELECT name, attname FROM unnest(ARRAY[{Tables}]) AS name JOIN pg_attribute ON attrelid = to_regclass(name)
                        JOIN pg_type ON pg_type.oid = atttypid WHERE typcategory = 'A' LOOP
                EXECUTE format('ALTER TABLE %I ALTER %I SET STORAGE EXTERNAL, ALTER %2$I SET STATISTICS 0', item.name, item.attname);
            END LOOP;
            FOR item IN SELECT heir.name, CAST(relowner AS regrole) AS owner, CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role,
                               CASE WHEN privilege_type = 'UPDATE' THEN 'UPDATE, DELETE' ELSE privilege_type END AS privileges
                        FROM (SELECT unnest(ARRAY[{Tables}]), 'series' UNION ALL SELECT 'study_analysis', 'study_molecule'
                              UNION ALL SELECT unnest(ARRAY[{Views}]), 'reference_levels') heir (name, forebear)
                        JOIN pg_class ON pg_class.oid = to_regclass(heir.forebear), aclexplode(coalesce(relacl, acldefault('r', relowner))) LOOP
                EXECUTE format('ALTER TABLE %I OWNER TO %s; GRANT %s ON %1$I TO %4$s', item.name, item.owner, item.privileges, item.role);
            END LOOP;
        END $$;
        """;

    public static string Create(bool postgres)
    {
        string join = postgres ? "JOIN" : "CROSS JOIN";
        string Real(string name) => postgres ? $"nullif(e.{name}, 'NaN') AS {name}" : $"e.{name}";
        string Reals(string names) => string.Join(", ", names.Split(' ').Select(Real));
        string Whole(string names) =>
            string.Join(", ", names.Split(' ').Select(name => $"CAST(e.{name} AS {(postgres ? "bigint" : "integer")}) AS {name}"));
        string Parity(string bits, int bit) => $"CASE WHEN e.{bits} & {bit} = 0 THEN 'e' ELSE 'f' END";
        string View(string name, string kind, string table, string stored, string columns) =>
            $"""
                CREATE VIEW {name} AS
                SELECT {Labels}, {columns}
                FROM study s {join} study_molecule m ON m.study_id = s.id
                {join} study_analysis p ON p.study_id = m.study_id AND p.molecule = m.ordinal AND p.kind = '{kind}'
                {join} analysis a ON a.analysis_key = p.analysis_key
                {(
                    postgres
                        ? $"JOIN {table} x ON x.analysis_id = a.id CROSS JOIN LATERAL unnest(x.{stored.Replace(" ", ", x.")}) AS e ({stored.Replace(" ", ", ")})"
                        : $"CROSS JOIN {table} e ON e.analysis_id = a.id"
                )};

                """;
        const string resonance = "energy above_limit width lifetime error_estimate uncertainty",
            property = "energy mean_r mean_r2 r_inner r_outer kinetic_energy b_v d_v h_v l_v m_v n_v o_v",
            constant = "d0 omega_e omega_e_x_e b_e alpha_e scattering_length scattering_length_uncertainty",
            line = "wavenumber einstein_a intensity e_lower moment moment_error",
            counts = "line_count noise_count removed_by_j removed_by_v removed_by_wavenumber removed_by_threshold",
            partition = "temperature partition_function";
        return View("quasibound", "quasibound", "resonance", $"v {resonance}", $"m.j, e.v, {Reals(resonance)}")
            + View("level_properties", "properties", "level_property", $"v {property}", $"m.j, e.v, {Reals(property)}")
            + View("constants", "constants", "molecule_constant", constant, Reals(constant))
            + View(
                "lines",
                "lines",
                "line",
                $"v_upper j_upper v_lower j_lower flags {line}",
                $"p.label AS list, e.v_upper, e.j_upper, e.v_lower, e.j_lower, e.{line.Replace(" ", ", e.")}, e.flags >> 2 AS noise, "
                    + $"{Parity("flags", 1)} AS parity_upper, {Parity("flags", 2)} AS parity_lower"
            )
            + View(
                "line_lists",
                "lines",
                "line_summary",
                $"{partition} {counts}",
                $"p.label AS list, {Reals(partition)}, {Whole(counts)}, a.message, a.seconds"
            )
            + View(
                "lifetimes",
                "lines",
                "line_level",
                "v j is_f energy weight lifetime",
                $"p.label AS list, e.v, e.j, {Parity("is_f", 1)} AS parity, e.energy, {Whole("weight")}, {Real("lifetime")}"
            )
            + View("partition_functions", "lines", "partition_point", partition, $"p.label AS list, {Reals(partition)}");
    }
}
