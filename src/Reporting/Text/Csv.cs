using System.Buffers;

namespace Sweep.Reporting.Text;

/// <summary>RFC 4180 at full precision.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\n\r;\t");

    public static void Write(Rows rows, TextWriter output)
    {
        WriteRow([.. rows.Columns], output);
        foreach (object?[] row in rows.Values)
            WriteRow(row, output);
    }

    public static void WriteRow(object?[] row, TextWriter output)
    {
        for (int i = 0; i < row.Length; i++)
        {
            if (i > 0)
                output.Write(',');
            output.Write(
                row[i] switch
                {
                    string text => Quoted(text),
                    Array array => Quoted(Json.Text(array)),
                    bool flag => flag ? "true" : "false",
                    var other => other?.ToString(),
                }
            );
        }

        output.WriteLine();
    }

    /// <summary>An apostrophe goes before text that a spreadsheet would otherwise run as a formula.</summary>
    private static string Quoted(string text)
    {
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
