using Sweep.Storage.Studies;

namespace Sweep.Storage.Migrations;

/// <summary>
/// The views of the second migration: reference_levels gains uncertainty, and convergence takes its rule from
/// <see cref="ConvergenceRule"/>. PostgreSQL replaces them in place, which keeps users' grants and their own views.
/// </summary>
internal static class UncertaintyViews
{
    private const string Molecules = "study s JOIN study_molecule m ON m.study_id = s.id";

    public static string Replace(bool postgres)
    {
        string View(string name) => postgres ? $"CREATE OR REPLACE VIEW {name} AS" : $"DROP VIEW {name};\nCREATE VIEW {name} AS";
        string At(string array) => postgres ? $"{array}[e.key + 1]" : $"CAST({array} ->> e.key AS REAL)";
        string energy = postgres ? "e.value" : "CAST(e.value AS REAL)";
        string eachLevel = postgres
            ? "CROSS JOIN LATERAL (SELECT CAST(n - 1 AS integer) AS key, value FROM unnest(f.energies) WITH ORDINALITY AS u (value, n)) e"
            : "CROSS JOIN json_each(f.energies) e";
        string Solve(string alias, string size) =>
            $"{alias}.problem_key = m.problem_key AND {alias}.method_key = t.method_key AND {alias}.requested_size = {size}";
        string rule = ConvergenceRule.HoldsAt(
            (size, _) => $"\n(SELECT {ConvergenceRule.Within("o", At("o.errors"), "s.tolerance")} FROM result o WHERE {Solve("o", size)})"
        );
        string firstSize =
            $"SELECT z.size FROM study_size z WHERE z.study_id = s.id AND z.method_key = t.method_key AND {rule}\nORDER BY z.size LIMIT 1";
        string converged = postgres
            ? $"LEFT JOIN LATERAL ({firstSize}) c ON true LEFT JOIN result r ON {Solve("r", "c.size")}"
            : $"LEFT JOIN result r ON {Solve("r", $"({firstSize})")}";

        return $"""
            {View("convergence")}
            SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
                   m.variant, t.options, w.cpu, s.tolerance
            FROM {Molecules}
            JOIN study_method t ON t.study_id = s.id
            JOIN reference f ON f.problem_key = m.problem_key
            {eachLevel}
            {converged}
            LEFT JOIN worker w ON w.id = r.worker_id
            WHERE EXISTS (SELECT 1 FROM result o WHERE o.problem_key = m.problem_key AND o.method_key = t.method_key);

            {View("reference_levels")}
            SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.key AS v, {energy} AS energy,
                   CASE WHEN NOT f.de_is_unknown THEN f.de - {energy} END AS binding,
                   {At("f.error_estimates")} AS error_estimate, f.message, {At("f.uncertainties")} AS uncertainty
            FROM {Molecules}
            JOIN reference f ON f.problem_key = m.problem_key
            {eachLevel};
            """;
    }
}
