using System.Data.Common;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Results;

namespace Sweep.Storage.Copying;

/// <summary>Reads one table of analyses' numbers in parts of a few thousand items, however long a line list is.</summary>
internal sealed class ItemReader
{
    private readonly Session session;
    private readonly string table;
    private readonly (string Name, bool IsLabel)[] columns;

    public ItemReader(Session session, string table)
    {
        (this.session, this.table) = (session, table);
        using var empty = (DbDataReader)
            Dapper.SqlMapper.ExecuteReader(session.Connection, $"SELECT * FROM {table} LIMIT 0", transaction: session.Transaction);
        columns =
        [
            .. Enumerable
                .Range(0, empty.FieldCount)
                .Where(i => empty.GetName(i) != "analysis_id")
                .Select(i => (empty.GetName(i), empty.GetDataTypeName(i) is "INTEGER" or "smallint[]")),
        ];
    }

    public string Table => table;

    public IEnumerable<string> Columns => columns.Select(column => column.Name);

    /// <summary>The items of some analyses, each part with its analysis' id.</summary>
    public IEnumerable<(ItemTable Items, long Id)> Of(IEnumerable<long> ids)
    {
        IEnumerable<DbDataReader> rows = session.Rows(
            $"SELECT analysis_id, {string.Join(", ", Columns)} FROM {table} WHERE analysis_id IN ({string.Join(", ", ids)})"
        );
        return session.Database.IsServer ? rows.Select(FromArrays) : Gathered(rows);
    }

    /// <summary>A column that a later release added is null in older rows.</summary>
    private (ItemTable, long) FromArrays(DbDataReader row)
    {
        double[]? Numbers(int i) =>
            row.GetValue(i + 1) switch
            {
                short[] labels => Array.ConvertAll(labels, label => (double)label),
                var cell => cell as double[],
            };
        double[]?[] all = [.. columns.Select((_, i) => Numbers(i))];
        int count = all.Max(numbers => numbers?.Length ?? 0);
        return (Part(i => all[i] ?? [.. Enumerable.Repeat(double.NaN, count)]), row.GetInt64(0));
    }

    private IEnumerable<(ItemTable, long)> Gathered(IEnumerable<DbDataReader> rows)
    {
        List<double>[] held = Array.ConvertAll(columns, _ => new List<double>());
        long id = 0;
        foreach (DbDataReader row in rows)
        {
            if (held[0].Count > 0 && (row.GetInt64(0) != id || held[0].Count == AnalysisMerge.ItemsPerRow))
            {
                yield return (Part(i => [.. held[i]]), id);
                Array.ForEach(held, numbers => numbers.Clear());
            }

            id = row.GetInt64(0);
            for (int i = 0; i < held.Length; i++)
                held[i].Add(row.IsDBNull(i + 1) ? double.NaN : row.GetDouble(i + 1));
        }

        if (held[0].Count > 0)
            yield return (Part(i => [.. held[i]]), id);
    }

    private ItemTable Part(Func<int, double[]> numbers) =>
        new(table, [.. columns.Select((column, i) => new ItemColumn(column.Name, column.IsLabel, numbers(i)))]);
}
