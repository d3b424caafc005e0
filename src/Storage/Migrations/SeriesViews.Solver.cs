namespace Sweep.Storage.Migrations;

/// <summary>What the sixth migration adds by hand. Like any released migration this never changes.</summary>
internal abstract partial class SeriesViews
{
    /// <summary>SQL that is true if the solve r did without its matrix, and otherwise false or null.</summary>
    protected abstract string IsMatrixFree { get; }

    private string Solver =>
        $"CASE WHEN {IsMatrixFree} THEN 'matrix-free' WHEN t.method = 'dvr' AND r.seconds IS NOT NULL THEN 'dense' END AS solver";

    /// <summary>The two views that hold times, with the solver that gave each.</summary>
    public string NameSolvers() =>
        $"""
            {View("solves")}
            SELECT s.name AS study, {Id} AS solve_id, m.name AS molecule, m.potential, coalesce(c.parameters, m.parameters) AS parameters,
                   m.j, t.method, t.options, r.size, {Status} AS status, r.level_count, r.max_error, r.seconds, w.host, w.cpu,
                   m.variant, m.reduced_mass, r.expected_count, r.spurious_count,
                   coalesce(r.message, CASE WHEN r.status = 1 THEN 'found only ' || r.level_count || ' of ' || r.expected_count || ' bound levels' END) AS message,
                   r.repeats, {Solver}
            FROM {Series}
            {EachSolve(withLevels: false)}
            LEFT JOIN curve c ON c.curve_key = m.curve_key
            LEFT JOIN worker w ON w.id = r.worker_id;

            {FollowSelection().Replace("s.tolerance\nFROM", $"s.tolerance, {Solver}\nFROM", StringComparison.Ordinal)}
            """;
}
