using System.Data.Common;

namespace Sweep.Reporting.Text;

/// <summary>Named columns and rows that arrive one at a time.</summary>
internal sealed record Rows(IReadOnlyList<string> Columns, IEnumerable<object?[]> Values)
{
    public static Rows Of(DbDataReader reader)
    {
        // Two columns of one name would collide in a JSON object.
        var names = new List<string>();
        foreach (string name in Enumerable.Range(0, reader.FieldCount).Select(reader.GetName))
            names.Add(
                Enumerable
                    .Range(1, reader.FieldCount)
                    .Select(n => n == 1 ? name : $"{name}_{n}")
                    .First(candidate => !names.Contains(candidate))
            );
        return new Rows(names, Read(reader));
    }

    private static IEnumerable<object?[]> Read(DbDataReader reader)
    {
        // PostgreSQL's averages have more digits than a decimal holds.
        bool[] numeric =
        [
            .. Enumerable
                .Range(0, reader.FieldCount)
                .Select(i =>
                    reader.GetDataTypeName(i).StartsWith("numeric", StringComparison.Ordinal) && !reader.GetDataTypeName(i).EndsWith(']')
                ),
        ];
        while (reader.Read())
        {
            var row = new object?[numeric.Length];
            for (int i = 0; i < row.Length; i++)
                row[i] =
                    reader.IsDBNull(i) ? null
                    : numeric[i] ? reader.GetDouble(i)
                    : reader.GetValue(i);
            yield return row;
        }
    }
}
