namespace Sweep.Benchmarks;

/// <summary>Prints tables a row at a time, as the results arrive.</summary>
internal static class Markdown
{
    public static void Head(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Console.WriteLine("|" + string.Concat(headings.Select(_ => "---|")));
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
