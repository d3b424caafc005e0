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

    /// <summary>Objects that all have the keys of the first, as rows.</summary>
    public static Rows ToRows(this IReadOnlyList<Fields> objects, params string[] columnsIfEmpty) =>
        new(objects.Count > 0 ? [.. objects[0].Keys] : columnsIfEmpty, objects.Select(fields => fields.Values.ToArray()));
}
