using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Results;

/// <summary>Deletes every result that no study plans.</summary>
internal sealed class Pruning(Session session)
{
    private const int SeriesAtOnce = 200;

    private const string Plans = "study_molecule m JOIN study_method t ON t.study_id = m.study_id";

    private readonly ResultStore store = ResultStore.Of(session);

    /// <summary>Returns how many solves and analyses went.</summary>
    public long Run()
    {
        session.Execute($"DELETE FROM reference_spectrum AS x WHERE {Unplanned("study_molecule m", "problem_key")}");
        session.Execute($"DELETE FROM sweep_stop AS x WHERE {Unplanned(Plans, "problem_key", "method_key", "rule_key")}");
        session.Execute(
            "DELETE FROM curve WHERE curve_key NOT IN (SELECT curve_key FROM study_molecule WHERE curve_key IS NOT NULL "
                + "UNION SELECT curve_key FROM study_analysis WHERE curve_key IS NOT NULL)"
        );
        return DeleteAnalyses() + store.DeleteWhere(Unplanned(Plans, "problem_key", "method_key")) + TrimSizes();
    }

    private long DeleteAnalyses()
    {
        string unplanned = session.Database.IsServer
            ? "NOT EXISTS (SELECT 1 FROM study_analysis p WHERE p.analysis_key = analysis.analysis_key)"
            : "analysis_key NOT IN (SELECT analysis_key FROM study_analysis)";
        foreach (string table in session.List<string>(ItemTable.Names))
            session.Execute($"DELETE FROM {table} WHERE analysis_id IN (SELECT id FROM analysis WHERE {unplanned})");
        return session.Execute($"DELETE FROM analysis WHERE {unplanned}");
    }

    /// <summary>SQL that is true of a row x whose keys no plan has, in the form that each database does in one pass.</summary>
    private string Unplanned(string plans, params string[] keys)
    {
        string[] planned = [store.AsStored("m.problem_key"), .. keys[1..].Select(key => $"t.{key}")],
            own = Array.ConvertAll(keys, key => $"x.{key}");
        return session.Database.IsServer
            ? $"NOT EXISTS (SELECT 1 FROM {plans} WHERE {string.Join(" AND ", own.Zip(planned, (a, b) => $"{a} = {b}"))})"
            : $"{string.Join(" || ", own)} NOT IN (SELECT {string.Join(" || ", planned)} FROM {plans})";
    }

    /// <summary>Cuts the series that hold sizes beyond those of any one study down to those of all their studies together.</summary>
    private long TrimSizes()
    {
        var sizesOf = session
            .List<StudyMethod>("SELECT * FROM study_method")
            .ToDictionary(t => ($"{t.StudyId}", t.MethodKey), t => t.Sizes);
        var wider = session.List<(string Problem, string Method, string Studies)>(
            $"""
            SELECT m.problem_key, t.method_key, string_agg(CAST(t.study_id AS text), ',')
            FROM {Plans} CROSS JOIN series x WHERE x.problem_key = {store.AsStored("m.problem_key")} AND x.method_key = t.method_key
            GROUP BY m.problem_key, t.method_key HAVING max({store.CountSolves(planned: true)}) < max({store.CountSolves(planned: false)})
            """
        );
        long gone = 0;
        foreach (var chunk in wider.Chunk(SeriesAtOnce))
        {
            var references = store.ReferencesToKeep(chunk.Select(row => row.Problem), toChange: false);
            var stored = store.SeriesToChange(chunk.Select(row => row.Problem), chunk.Select(row => row.Method));
            List<SeriesEntry> trimmed = [];
            foreach (var (problem, method, studies) in chunk)
            {
                HashSet<int> planned = [.. studies.Split(',').SelectMany(study => sizesOf[(study, method)])];
                SolveSeries series = stored[(problem, method)];
                Result[] kept = Array.FindAll(series.Solves, solve => planned.Contains(solve.RequestedSize));
                gone += series.Solves.Length - kept.Length;
                if (kept.Length == 0)
                    store.DeleteWhere(
                        "x.problem_key = @problem AND x.method_key = @method",
                        new { problem = store.Stored(problem), method }
                    );
                else if (kept.Length < series.Solves.Length)
                    trimmed.Add(new SeriesEntry(series with { Solves = kept }, references.GetValueOrDefault(problem), null));
            }

            store.Replace(trimmed);
        }

        return gone;
    }
}
