using Sweep.Reporting.Text;

namespace Sweep.Coordinator.Output;

/// <summary>Aligned columns for a terminal. Long results stream in pages, and columns widen as they must.</summary>
internal static class TextTable
{
    private const int PageRows = 1000;

    /// <param name="numberFormat">The format of the numbers in a column, by its name; ten digits by default.</param>
    public static void Write(Rows rows, TextWriter output, Func<string, string?>? numberFormat = null)
    {
        int[] widths = [.. rows.Columns.Select(name => name.Length)];
        string[] formats = [.. rows.Columns.Select(name => numberFormat?.Invoke(name) ?? "G10")];
        var rightAligned = new bool[widths.Length];
        bool headed = false;
        foreach (object?[][] page in rows.Values.Chunk(PageRows).DefaultIfEmpty([]))
        {
            int[] decimals = [.. widths.Select((_, i) => page.Max(row => (row[i] as Rounded?)?.Decimals) ?? 0)];
            string[][] cells = Array.ConvertAll(page, row => row.Select(
                        (value, i) =>
                        {
                            string text = value switch
                            {
                                double number => number.ToString(formats[i]).Replace('E', 'e'),
                                Rounded rounded => rounded.Text + new string(' ', decimals[i] - rounded.Decimals),
                                Array array => Json.Text(array),
                                _ => Terminal.Printable($"{value}".ReplaceLineEndings(" ")),
                            };
                            widths[i] = Math.Max(widths[i], text.Length);
                            rightAligned[i] |= value is ValueType;
                            return text;
                        }
                    )
                    .ToArray());
            foreach (IReadOnlyList<string> line in headed ? cells : cells.Prepend([.. rows.Columns.Select(Terminal.Printable)]))
                output.WriteLine(
                    string.Join("  ", line.Select((text, i) => rightAligned[i] ? text.PadLeft(widths[i]) : text.PadRight(widths[i])))
                        .TrimEnd()
                );
            headed = true;
        }
    }
}
