namespace Sweep.Tests;

/// <summary>Files of the checkout that the tests read.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The rows of a plain CSV file, by its header's names.</summary>
    public static List<Dictionary<string, string>> Csv(string relative)
    {
        string[][] lines = [.. File.ReadLines(PathOf(relative)).Where(line => !line.StartsWith('#')).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    /// <summary>A column of one of the paper's level tables, from v = 0 up.</summary>
    public static double[] PaperColumn(string molecule, string column) =>
        [.. Csv($"data/paper/{molecule}-levels.csv").Select(row => row[column]).Where(cell => cell.Length > 0).Select(double.Parse)];

    public static double[] ConvergedLevels(string molecule) =>
        [
            .. Csv("tests/data/converged-levels.csv")
                .Where(row => row["molecule"] == molecule)
                .Select(row => double.Parse(row["energy_cm-1"])),
        ];

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Sweep.sln")) ? folder : FindRoot(Directory.GetParent(folder)!.FullName);
}
