namespace Sweep.Storage.Reports;

/// <summary>The manual's ten queries.</summary>
public static class ExampleQueries
{
    /// <summary>Each with the comment that heads it as its title.</summary>
    public static IReadOnlyList<(string Title, string Sql)> All { get; } = Read();

    private static (string, string)[] Read()
    {
        using var reader = new StreamReader(typeof(ExampleQueries).Assembly.GetManifestResourceStream("examples.sql")!);
        return Array.ConvertAll(reader.ReadToEnd().ReplaceLineEndings("\n").Trim().Split("\n\n"), query =>
            (query.Split('\n')[0].Split(". ", 2)[1], query)
        );
    }
}
