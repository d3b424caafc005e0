namespace Sweep.Storage.Migrations;

/// <summary>The tables and views of fits to lines, which the seventh migration adds. Once released this never changes.</summary>
internal sealed class FitViews(bool postgres)
{
    private static readonly string[] Orders = ["adiabatic_1_terms", "adiabatic_2_terms", "centrifugal_1_terms", "centrifugal_2_terms"];

    private static readonly string[] Score =
    [
        .. "terms p q r_ref".Split(' '),
        .. Orders,
        .. "line_count parameter_count chi_squared dimensionless_rms converged turns_over lines_without_level".Split(' '),
    ];

    private static readonly string[] LineLabels = "mass_number_1 mass_number_2 kind v_upper j_upper v_lower j_lower status".Split(' ');
    private static readonly string[] LineNumbers = ["line", "wavenumber", "uncertainty", "residual"];
    private static readonly string[] LevelLabels = ["isotopologue", "mass_number_1", "mass_number_2", "v", "j", "extrapolated"];
    private static readonly string[] LevelNumbers = ["term_value", "uncertainty", "binding_energy", "priority", "share_left"];

    private readonly ItemSchema schema = new(postgres);

    public string Create() =>
        string.Join(
            '\n',
            Table("fit_score", [], Score),
            Table("fit_parameter", ["place"], ["value", "uncertainty"]),
            Table("fit_residual", LineLabels, LineNumbers),
            Table("fit_level", LevelLabels, LevelNumbers),
            View(
                "fits",
                "fit_score",
                Score,
                [
                    .. Score.Select(name => name is "p" or "q" or "r_ref" or "chi_squared" or "dimensionless_rms" ? schema.Number(name) : Whole(name)),
                    "a.parameters, a.message, a.seconds",
                ]
            ),
            View(
                "fit_residuals",
                "fit_residual",
                [.. LineLabels, .. LineNumbers],
                [
                    Whole("line"),
                    "e.mass_number_1, e.mass_number_2",
                    "CASE e.kind WHEN 0 THEN 'within' WHEN 1 THEN 'free upper' WHEN 2 THEN 'free lower' ELSE 'binding' END AS kind",
                    .. LineLabels[3..7].Select(name => $"nullif(e.{name}, -1) AS {name}"),
                    .. LineNumbers[1..].Select(schema.Number),
                    "CASE e.status WHEN 0 THEN 'fitted' WHEN 1 THEN 'misassigned' WHEN 2 THEN 'alone' ELSE 'no level' END AS status",
                ]
            ),
            View(
                "fit_levels",
                "fit_level",
                [.. LevelLabels, .. LevelNumbers],
                [.. LevelLabels[1..].Select(name => $"e.{name}"), .. LevelNumbers[..2].Select(schema.Number)]
            )
        );

    private string Whole(string name) => postgres ? $"CAST(nullif(e.{name}, 'NaN') AS bigint) AS {name}" : schema.Count(name);

    private string Table(string table, string[] labels, string[] reals)
    {
        IEnumerable<string> columns = labels
            .Select(name => $"{name} {(postgres ? "smallint[]" : "INTEGER")}")
            .Concat(reals.Select(name => $"{name} {(postgres ? "double precision[]" : "REAL")}"));
        return $"""
            CREATE TABLE {table} (analysis_id bigint NOT NULL, {string.Join(", ", columns)});
            CREATE INDEX ix_{table}_analysis_id ON {table} (analysis_id);
            INSERT INTO item_table VALUES ('{table}');
            {schema.GrantLike(table, "resonance")}
            """;
    }

    /// <summary>A fit has no row among the molecules, so its name and its model stand where a molecule's name and variant do.</summary>
    private string View(string view, string table, string[] stored, string[] shown)
    {
        string join = postgres ? "JOIN" : "CROSS JOIN",
            variant = postgres ? "CAST(nullif(p.options, '') AS json) ->> 'variant'" : "json_extract(nullif(p.options, ''), '$.variant')",
            items = postgres
                ? $"JOIN {table} x ON x.analysis_id = a.id "
                    + $"CROSS JOIN LATERAL unnest({string.Join(", ", stored.Select(name => $"x.{name}"))}) AS e ({string.Join(", ", stored)})"
                : $"CROSS JOIN {table} e ON e.analysis_id = a.id";
        return $"""
            CREATE VIEW {view} AS
            SELECT s.name AS study, p.label AS molecule, a.potential, {variant} AS variant, {string.Join(", ", shown)}
            FROM study s {join} study_analysis p ON p.study_id = s.id AND p.kind = 'fit'
            {join} analysis a ON a.analysis_key = p.analysis_key
            {items};
            {schema.GrantLike(view, "quasibound")}
            """;
    }
}
