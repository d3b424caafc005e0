namespace Sweep.Storage.Migrations;

/// <summary>
/// Unpacks the arrays of a series. A long array is stored out of line and fetched whole at each subscript, so each is first
/// copied once, by [:]. The copies also name the plan's rows, which keeps the planner from unpacking series before it has joined them.
/// </summary>
internal sealed class PostgresSeriesViews : SeriesViews
{
    /// <summary>
    /// The default compression costs more than it saves on numbers, and their statistics would serve no query. LZ4, where the
    /// server has it, halves a series' levels, which repeat from size to size, and pays for itself in pages not written.
    /// </summary>
    public const string Storage = """
        DO $$
        DECLARE
            item record;
        BEGIN
            FOR item IN SELECT CAST(attrelid AS regclass) AS name, attname FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
                        WHERE attrelid IN (CAST('series' AS regclass), CAST('reference_spectrum' AS regclass)) AND typcategory = 'A' AND attname <> 'messages' LOOP
                EXECUTE format('ALTER TABLE %s ALTER %I SET STORAGE EXTERNAL, ALTER %2$I SET STATISTICS 0', item.name, item.attname);
            END LOOP;
            BEGIN
                EXECUTE 'ALTER TABLE series ALTER energies SET COMPRESSION lz4, ALTER energies SET STORAGE EXTENDED';
            EXCEPTION WHEN feature_not_supported OR syntax_error THEN
                NULL;
            END;
        END $$;
        """;

    /// <summary>What is new gets the owner and the grants of what it succeeds, so that workers' and readers' roles go on working.</summary>
    public const string Rights = """
        DO $$
        DECLARE
            item record;
        BEGIN
            FOR item IN SELECT heir.name, privilege_type, CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END AS role
                        FROM (VALUES ('series', 'result'), ('reference_spectrum', 'result'), ('sweep_stop', 'result'), ('curve', 'result'), ('stops', 'convergence')) heir (name, forebear)
                        JOIN pg_class ON pg_class.oid = to_regclass(heir.forebear), aclexplode(relacl) LOOP
                EXECUTE format('GRANT %s ON %I TO %s', item.privilege_type, item.name, item.role);
            END LOOP;
            FOR item IN SELECT name, CAST(relowner AS regrole) AS role FROM pg_class, unnest(ARRAY['series', 'reference_spectrum', 'sweep_stop', 'curve', 'stops']) AS name
                        WHERE oid = to_regclass('result') LOOP
                EXECUTE format('ALTER TABLE %I OWNER TO %s', item.name, item.role);
            END LOOP;
        END $$;
        """;

    private const string Reference = "coalesce(x.reference, f.energies)",
        Energies = $"coalesce(x.energies, {Reference})";

    protected override string Problem => "CAST(m.problem_key AS uuid)";

    protected override string Inner => "JOIN";

    protected override string Energy => "e.value";

    protected override string LevelsReference => "r.reference";

    protected override string IsMatrixFree => "x.matrix_free[n.i]";

    protected override string RequestedSize => "r.requested_size";

    /// <summary>Looked up one by one. Left free, and with no statistics yet, the planner may try every molecule against every series.</summary>
    protected override string JudgedSeries =>
        $"{Molecules}\nJOIN study_method t ON t.study_id = s.id\n"
        + $"CROSS JOIN LATERAL (SELECT * FROM series WHERE problem_key = {Problem} AND method_key = t.method_key OFFSET 0) x";

    protected override string FirstConverged =>
        $"""
            CROSS JOIN LATERAL (
                SELECT point(0, x.failed) AS fence, x.judged_by = t.rule_key AS judged, x.converged[:] AS converged, x.sizes[:] AS sizes, x.facts[:] AS facts,
                       x.counts[:] AS counts, x.measures[:] AS measures, t.sizes[1] = 0 AS first_stands_alone,
                       {Unjudged($"({Energies})[:]")} AS energies, {Unjudged($"({Reference})[:]")} AS reference,
                       {Unjudged(
                "ARRAY(SELECT array_position(own.sizes, size) FROM (SELECT x.sizes[:] AS sizes OFFSET 0) own, unnest(t.sizes) AS size)"
            )} AS places
                WHERE x.sizes && t.sizes OFFSET 0) a
            {EachLevel("f.energies")}
            CROSS JOIN LATERAL (
                SELECT CASE WHEN a.judged AND a.fence IS NOT NULL THEN array_position(a.sizes, a.converged[e.key + 1]) ELSE (
                    SELECT a.places[k] FROM (SELECT generate_series(1, cardinality(a.places)) AS k) planned
                    WHERE {Within("k")}
                      AND ((k = 1 AND a.first_stands_alone)
                        OR ((k + 1 > cardinality(a.places) OR {Within("k + 1")})
                        AND (k + 2 > cardinality(a.places) OR {Within("k + 2")})))
                    LIMIT 1) END AS i OFFSET 0) n
            CROSS JOIN LATERAL (SELECT a.facts[3 * n.i - 2] AS size, a.facts[3 * n.i - 1] AS worker_id, a.measures[2 * n.i] AS seconds) r
            """;

    protected override string View(string name) => $"CREATE OR REPLACE VIEW {name} AS";

    /// <summary>
    /// The levels view of the sixth migration. Joining nothing to an array fetches it as [:] does, but without going through its elements.
    /// </summary>
    public string CopyLevelsWhole() => Levels(EachSolve(withLevels: true, (array, _) => $"array_cat({array}, NULL)"));

    protected override string EachSolve(bool withLevels) => EachSolve(withLevels, (array, type) => $"CAST({array}[:] AS {type}[])");

    /// <summary>Unlike a subquery, a list of functions can be scanned in parallel. Any cast counts as one.</summary>
    /// <remarks>What unpacks the copies names a point, which has no hash; the planner would otherwise cache them by their whole arrays.</remarks>
    /// <param name="copy">Of an array, given the type of its elements.</param>
    private string EachSolve(bool withLevels, Func<string, string, string> copy)
    {
        string copies = withLevels
                ? $"{copy($"({Energies})", "float8")}, {copy($"({Reference})", "float8")}"
                : copy("x.measures", "float8"),
            own = withLevels
                ? $"a.reference, a.energies[a.facts[3 * n.i] + 1 : a.facts[3 * n.i] + {Count(3)}] AS energies"
                : $"""
                    a.facts[3 * n.i - 1] AS worker_id, {Count(3)} AS level_count, CASE WHEN {Count(0)} > 0 THEN {Count(
                        2
                    )} END AS expected_count,
                    {Count(1)} AS spurious_count, {Count(0)} AS repeats, CASE WHEN {Count(
                        3
                    )} > 0 THEN a.measures[2 * n.i - 1] END AS max_error,
                    CASE WHEN {Count(0)} > 0 THEN a.measures[2 * n.i] END AS seconds, x.messages[n.i] AS message
                    """;
        return $"""
            CROSS JOIN LATERAL ROWS FROM (point(s.id + m.ordinal, t.ordinal), {copy("x.facts", "int")}, {copy("x.counts", "int2")}, {copies})
                AS a (fence, facts, counts, {(withLevels ? "energies, reference" : "measures")})
            JOIN LATERAL unnest({Fenced("x.sizes")}) WITH ORDINALITY AS n (requested_size, i) ON n.requested_size = ANY (t.sizes)
            CROSS JOIN LATERAL (SELECT n.requested_size, a.facts[3 * n.i - 2] AS size, {Count(4)} AS status,
            {own}) r
            {(withLevels ? EachLevel(Fenced("r.energies")) : "")}
            """;
    }

    protected override string EachLevel(string array) =>
        $"CROSS JOIN LATERAL (SELECT CAST(n - 1 AS integer) AS key, value FROM unnest({array}) WITH ORDINALITY AS u (value, n)) e";

    protected override string At(string array) => $"CAST({array}[e.key + 1] AS double precision)";

    protected override string Numbers(string tables, string json) =>
        $"CAST(p.value AS text)::double precision AS value FROM {tables} CROSS JOIN LATERAL json_each(CAST({json} AS json)) p WHERE json_typeof(p.value) = 'number'";

    /// <summary>One of a solve's five counts, from the last.</summary>
    private static string Count(int back) => $"CAST(a.counts[5 * n.i - {back}] AS integer)";

    private static string Fenced(string array) => $"CASE WHEN a.fence IS NOT NULL THEN {array} END";

    private static string Unjudged(string value) => $"CASE WHEN x.judged_by IS DISTINCT FROM t.rule_key THEN {value} END";

    private static string Within(string place) =>
        $"(e.key < a.counts[5 * a.places[{place}] - 3] AND abs(a.energies[a.facts[3 * a.places[{place}]] + e.key + 1] - a.reference[e.key + 1]) + x.reference_error <= s.tolerance)";
}
