using System.Globalization;
using System.Text.RegularExpressions;

namespace Sweep.Tool.Tests.Release;

/// <summary>
/// Runs what a page shows, in order: each sweep and psql line of a sh block, each TOML block, and each command of a console block,
/// whose output must hold the lines that are shown. There, ... stands for anything, and a number may differ in its last digit.
/// </summary>
internal static partial class Manual
{
    public static string[] Blocks(string page, string language) =>
        [.. BlocksOf(page).Where(block => block.Language == language).Select(block => block.Text)];

    /// <summary>Returns how many examples ran.</summary>
    public static async Task<int> Run(Workspace workspace, string page)
    {
        (await workspace.Sweep("init")).Succeeded();
        bool IsRun(string line) =>
            line.StartsWith("sweep ", StringComparison.Ordinal)
            || (line.StartsWith("psql ", StringComparison.Ordinal) && workspace.Environment.ContainsKey("SWEEP_DB"));
        int count = 0;
        foreach (var (language, text) in BlocksOf(page))
        {
            string[] examples = language switch
            {
                "sh" => [.. text.Split('\n').Where(IsRun)],
                "console" => $"\n{text}".Split("\n$ ")[1..],
                "toml" => [Saved(workspace, text)],
                _ => [],
            };
            foreach (string[] lines in examples.Where(example => example.Length > 0).Select(example => example.Split('\n')))
            {
                Finished run = (await workspace.Shell(lines[0])).Succeeded();
                RequireShown(lines[1..], $"{run.Errors}\n{run.Output}");
                bool showsWarning = lines.Any(line => line.StartsWith("warning:", StringComparison.Ordinal));
                if (language == "console")
                    Assert.True(showsWarning == run.Errors.Contains("warning:"), $"{lines[0]} warns unlike the page:\n{run.Errors}");
                count++;
            }
        }

        return count;
    }

    private static IEnumerable<(string Language, string Text)> BlocksOf(string page) =>
        Fence().Matches(File.ReadAllText(Repository.PathOf(page))).Select(match => (match.Groups[1].Value, match.Groups[2].Value));

    /// <summary>A block whose first line names its file is left for a later command to run.</summary>
    private static string Saved(Workspace workspace, string study)
    {
        Match named = Regex.Match(study, @"^# (\S+\.toml)\n");
        workspace.Write(named.Success ? named.Groups[1].Value : "snippet.toml", study);
        return named.Success ? "" : "sweep run snippet.toml";
    }

    private static void RequireShown(string[] shown, string output)
    {
        string[] lines = output.Split('\n');
        foreach (string line in shown.Where(line => line.Trim() is not ("" or "...")))
            Assert.True(Array.Exists(lines, actual => Agree(line, actual)), $"the page shows\n{line}\nbut the output is\n{output}");
    }

    private static bool Agree(string shown, string actual)
    {
        static string Words(string text) => Regex.Replace(Regex.Escape(text).Replace(@"\.\.\.", ".*"), @"(\\ )+", " +");
        string[] parts = Number().Split(shown.Trim());
        Match match = Regex.Match(
            actual.Trim(),
            $"^{string.Concat(parts.Select((part, i) => i % 2 == 0 ? Words(part) : Number().ToString()))}$"
        );
        return match.Success && match.Groups.Values.Skip(1).Select((group, k) => IsNear(parts[2 * k + 1], group.Value)).All(near => near);
    }

    private static bool IsNear(string shown, string actual)
    {
        static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        string[] parts = shown.ToLowerInvariant().Split('e');
        double lastDigit = Math.Pow(10, (parts.Length > 1 ? Parse(parts[1]) : 0) - parts[0].Split('.')[1].Length);
        return Math.Abs(Parse(shown) - Parse(actual)) <= 1.5 * lastDigit;
    }

    [GeneratedRegex("^```(\\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"(\d+\.\d+(?:[eE][-+]?\d+)?)")]
    private static partial Regex Number();
}
