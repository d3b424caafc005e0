using Sweep.Reporting.Text;

namespace Sweep.Coordinator.Output;

/// <summary>The text formats of commands that print rows.</summary>
internal static class Formats
{
    public static void Write(Rows rows, string format, TextWriter output, Func<string, string?>? numberFormat = null)
    {
        if (format == "table")
            TextTable.Write(rows, output, numberFormat);
        else if (format == "csv")
            Csv.Write(rows, output);
        else
            Json.Write(rows, output, asArray: format == "json");
    }

    /// <summary>Objects as rows, with a column for each key that any has.</summary>
    public static Rows ToRows(this IReadOnlyList<Fields> objects, params string[] columnsIfEmpty)
    {
        List<string> columns = objects.Count > 0 ? [] : [.. columnsIfEmpty];
        HashSet<string> seen = [];
        foreach (Fields fields in objects)
        {
            foreach (string key in fields.Keys)
            {
                if (seen.Add(key))
                    columns.Add(key);
            }
        }

        return new(columns, objects.Select(fields => columns.ConvertAll(fields.GetValueOrDefault).ToArray()));
    }
}
