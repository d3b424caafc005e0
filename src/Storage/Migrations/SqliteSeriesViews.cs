namespace Sweep.Storage.Migrations;

/// <summary>Finds a series' solves by the range of their ids. CROSS JOIN fixes SQLite's order of loops.</summary>
internal sealed class SqliteSeriesViews : SeriesViews
{
    private const string Reference = "coalesce(x.reference, f.energies)";

    protected override string Problem => "m.problem_key";

    protected override string Inner => "CROSS JOIN";

    protected override string Energy => "CAST(e.value AS REAL)";

    protected override string LevelsReference => Reference;

    protected override string IsMatrixFree => "r.matrix_free";

    protected override string RequestedSize => "(r.id & 1048575)";

    protected override string FirstConverged =>
        $"""
            AND EXISTS (SELECT 1 FROM json_each(t.sizes) z CROSS JOIN solve o ON o.id = (x.id << 20) + z.value)
            {EachLevel("f.energies")}
            LEFT JOIN solve r ON r.id = (x.id << 20) + CASE WHEN x.judged_by = t.rule_key THEN nullif(x.converged ->> e.key, -1) ELSE (
                SELECT z.value FROM json_each(t.sizes) z
                WHERE {Within("z.value")}
                  AND (z.value = 0
                    OR ((t.sizes ->> (z.key + 1) IS NULL OR {Within("(t.sizes ->> (z.key + 1))")})
                    AND (t.sizes ->> (z.key + 2) IS NULL OR {Within("(t.sizes ->> (z.key + 2))")})))
                LIMIT 1) END
            """;

    protected override string View(string name) => $"DROP VIEW {name};\nCREATE VIEW {name} AS";

    protected override string EachSolve(bool withLevels) =>
        $"""
            CROSS JOIN json_each(t.sizes) z
            CROSS JOIN solve r ON r.id = (x.id << 20) + z.value
            {(withLevels ? EachLevel($"coalesce(r.energies, {Reference})") : "")}
            """;

    protected override string EachLevel(string array) => $"CROSS JOIN json_each({array}) e";

    protected override string At(string array) => $"CAST({array} ->> e.key AS REAL)";

    protected override string Numbers(string tables, string json) =>
        $"CAST(p.value AS REAL) AS value FROM {tables} CROSS JOIN json_each({json}) p WHERE p.type IN ('integer', 'real')";

    /// <summary>A solve's largest error settles most cases without a look at its levels.</summary>
    private string Within(string size) =>
        $"(SELECT e.key < o.level_count AND CASE WHEN o.max_error + x.reference_error <= s.tolerance / 2 THEN 1 ELSE abs({At($"coalesce(o.energies, {Reference})")} "
        + $"- CASE WHEN x.reference IS NULL THEN e.value ELSE {At("x.reference")} END) + x.reference_error <= s.tolerance END FROM solve o WHERE o.id = (x.id << 20) + {size})";
}
