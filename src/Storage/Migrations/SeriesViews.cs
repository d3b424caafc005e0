namespace Sweep.Storage.Migrations;

/// <summary>
/// The views of the second migration, over series. PostgreSQL replaces them in place, which keeps users' grants and their own
/// views. Each database supplies the joins that turn a series x into solves r, and those into levels e.
/// </summary>
internal abstract partial class SeriesViews
{
    protected const string Molecules = "study s JOIN study_molecule m ON m.study_id = s.id";

    private const string Status = "CASE r.status WHEN 0 THEN 'ok' WHEN 1 THEN 'partial' WHEN 2 THEN 'breakdown' ELSE 'failed' END";

    /// <summary>A plan's hash as the result tables hold it.</summary>
    protected abstract string Problem { get; }

    /// <summary>The join of a molecule m and a method t to their series x.</summary>
    protected string Series =>
        $"{Molecules}\n{Inner} study_method t ON t.study_id = s.id\n{Inner} series x ON x.problem_key = {Problem} AND x.method_key = t.method_key";

    protected abstract string Inner { get; }

    /// <summary>The same, for the convergence view.</summary>
    protected virtual string JudgedSeries => Series;

    /// <summary>Gives each level e of a series its first converged solve r, or nulls.</summary>
    protected abstract string FirstConverged { get; }

    public string Replace() =>
        $"""
            {View("solves")}
            SELECT s.name AS study, {Id} AS solve_id, m.name AS molecule, m.potential, coalesce(c.parameters, m.parameters) AS parameters,
                   m.j, t.method, t.options, r.size, {Status} AS status, r.level_count, r.max_error, r.seconds, w.host, w.cpu,
                   m.variant, m.reduced_mass, r.expected_count, r.spurious_count,
                   coalesce(r.message, CASE WHEN r.status = 1 THEN 'found only ' || r.level_count || ' of ' || r.expected_count || ' bound levels' END) AS message,
                   r.repeats
            FROM {Series}
            {EachSolve(withLevels: false)}
            LEFT JOIN curve c ON c.curve_key = m.curve_key
            LEFT JOIN worker w ON w.id = r.worker_id;

            {Levels(EachSolve(withLevels: true))}

            {View("convergence")}
            SELECT s.name AS study, m.name AS molecule, m.potential, m.j, t.method, e.key AS v, r.size, r.seconds,
                   m.variant, t.options, w.cpu, s.tolerance
            FROM {JudgedSeries}
            {Inner} reference_spectrum f ON f.problem_key = x.problem_key
            {FirstConverged}
            LEFT JOIN worker w ON w.id = r.worker_id;

            {View("reference_levels")}
            SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, e.key AS v, {Energy} AS energy,
                   CASE WHEN NOT f.de_is_unknown THEN f.de - {Energy} END AS binding,
                   {At("f.error_estimates")} AS error_estimate, f.message, {At("f.uncertainties")} AS uncertainty
            FROM {Molecules}
            {Inner} reference_spectrum f ON f.problem_key = {Problem}
            {EachLevel("f.energies")};

            {View("molecule_parameters")}
            SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, p.key AS name,
                   {Numbers($"{Molecules} LEFT JOIN curve c ON c.curve_key = m.curve_key", "coalesce(c.parameters, m.parameters)")};

            CREATE VIEW stops AS
            SELECT s.name AS study, m.name AS molecule, m.potential, m.variant, m.j, t.method, t.options, p.size, p.reason
            FROM {Molecules}
            {Inner} study_method t ON t.study_id = s.id AND t.until_converged
            {Inner} sweep_stop p ON p.problem_key = {Problem} AND p.method_key = t.method_key AND p.rule_key = t.rule_key;
            """;

    protected abstract string Energy { get; }

    /// <summary>The reference levels, within the levels view.</summary>
    protected abstract string LevelsReference { get; }

    protected abstract string RequestedSize { get; }

    private string Id => $"m.problem_key || '-' || t.method_key || '-' || {RequestedSize}";

    protected string Levels(string eachSolve) =>
        $"""
            {View("levels")}
            SELECT s.name AS study, {Id} AS solve_id, m.name AS molecule, m.potential, m.j, t.method, r.size,
                   e.key AS v, {Energy} AS energy, {Energy} - {At(LevelsReference)} AS error, m.variant, t.options, {Status} AS status
            FROM {Series}
            LEFT JOIN reference_spectrum f ON f.problem_key = x.problem_key
            {eachSolve};
            """;

    protected abstract string View(string name);

    protected abstract string EachSolve(bool withLevels);

    /// <summary>Joins e, with the level as its key and the array's element as its value.</summary>
    protected abstract string EachLevel(string array);

    /// <summary>An array's element for the level e.</summary>
    protected abstract string At(string array);

    /// <summary>The rest of a query for the value of each number p in a JSON object.</summary>
    protected abstract string Numbers(string tables, string json);
}
