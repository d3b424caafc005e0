using System.Text.Json;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Results;

/// <summary>Joins analyses to what a database holds. One that is stored already stays, unless it failed or is to be replaced.</summary>
internal sealed class AnalysisMerge(Session session, bool overwrite)
{
    public const int ItemsPerRow = 8192;

    /// <param name="addItems">Is given the id of each analysis that was wanted, by its key, and calls <see cref="AddItems"/>.</param>
    public void Write(IEnumerable<AnalysisRow> analyses, Action<Dictionary<string, long>> addItems)
    {
        // Every writer takes its rows in key order, so that overlapping batches seldom deadlock.
        AnalysisRow[] sorted = [.. analyses.DistinctBy(one => one.AnalysisKey).OrderBy(one => one.AnalysisKey, StringComparer.Ordinal)];
        while (sorted.Length > 0 && !session.Database.TryWrite(session, () => addItems(Add(MakeRoom(sorted))))) { }
    }

    /// <param name="parts">Of one table, each with the id of its analysis. They are taken one at a time.</param>
    public void AddItems(string table, IEnumerable<string> columns, IEnumerable<(ItemTable Items, long Id)> parts) =>
        session.BulkInsert(
            table,
            string.Join(", ", columns.Prepend("analysis_id")),
            parts.SelectMany(part => session.Database.IsServer ? ArrayRows(part.Items, part.Id) : Rows(part.Items, part.Id))
        );

    /// <summary>For SQLite: a row for each item.</summary>
    private static IEnumerable<object?[]> Rows(ItemTable table, long id)
    {
        for (int item = 0; item < table.Count; item++)
        {
            var row = new object?[table.Columns.Count + 1];
            row[0] = id;
            for (int i = 1; i < row.Length; i++)
            {
                ItemColumn column = table.Columns[i - 1];
                double number = column.Numbers[item];
                row[i] =
                    column.IsLabel ? (int)number
                    : double.IsFinite(number) ? (object)number
                    : null;
            }

            yield return row;
        }
    }

    /// <summary>For PostgreSQL: an array for each column.</summary>
    private static IEnumerable<object?[]> ArrayRows(ItemTable table, long id)
    {
        static object Cell(ItemColumn column, double[] numbers) =>
            column.IsLabel
                ? Array.ConvertAll(numbers, number => (short)number)
                : Array.ConvertAll(numbers, number => double.IsFinite(number) ? number : double.NaN);
        for (int first = 0; first < table.Count; first += ItemsPerRow)
        {
            Range part = first..Math.Min(first + ItemsPerRow, table.Count);
            yield return [id, .. table.Columns.Select(column => Cell(column, column.Numbers[part]))];
        }
    }

    /// <summary>Deletes what is to be replaced, and returns the analyses that are still wanted.</summary>
    private AnalysisRow[] MakeRoom(AnalysisRow[] sorted)
    {
        string keys = session.Database.IsServer ? "= ANY (@keys)" : "IN (SELECT value FROM json_each(@keys))";
        string[] wanted = Array.ConvertAll(sorted, one => one.AnalysisKey);
        string locking = session.Database.IsServer ? "FOR UPDATE" : "";
        var stored = session
            .List<AnalysisRow>(
                $"SELECT * FROM analysis WHERE analysis_key {keys} ORDER BY analysis_key {locking}",
                new { keys = session.Database.IsServer ? (object)wanted : JsonSerializer.Serialize(wanted) }
            )
            .ToDictionary(analysis => analysis.AnalysisKey);
        bool IsNew(AnalysisRow analysis) =>
            !stored.TryGetValue(analysis.AnalysisKey, out AnalysisRow? old) || old.Failed || (overwrite && !analysis.Failed);
        AnalysisRow[] fresh = Array.FindAll(sorted, IsNew);
        string replaced = string.Join(", ", fresh.Select(one => stored.GetValueOrDefault(one.AnalysisKey)?.Id).OfType<long>());
        if (replaced.Length > 0)
        {
            foreach (string table in session.List<string>(ItemTable.Names))
                session.Execute($"DELETE FROM {table} WHERE analysis_id IN ({replaced})");
            session.Execute($"DELETE FROM analysis WHERE id IN ({replaced})");
        }

        return fresh;
    }

    private Dictionary<string, long> Add(AnalysisRow[] fresh)
    {
        // A random start needs no round trip for ids, and the unique index catches the rare clash.
        long first = Random.Shared.NextInt64(1L << 47);
        object?[] Row(AnalysisRow one, int i) =>
            [one.AnalysisKey, first + i, one.Failed, one.Message, one.Potential, one.Parameters, one.Seconds, one.WorkerId, one.StoredAt];
        session.BulkInsert(
            "analysis",
            "analysis_key, id, failed, message, potential, parameters, seconds, worker_id, stored_at",
            fresh.Select(Row)
        );
        return fresh.Index().ToDictionary(one => one.Item.AnalysisKey, one => first + one.Index);
    }
}
