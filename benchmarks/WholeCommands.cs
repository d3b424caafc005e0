using System.Diagnostics;
using Sweep.Harness;
using Sweep.Infrastructure;
using Sweep.Tests;

namespace Sweep.Benchmarks;

/// <summary>Commands from the start of their process to its end, as installed by benchmarks/run, beside release 1.1's.</summary>
internal static class WholeCommands
{
    private static readonly string[] Installations = ["1.1", "archive", "tool"];

    private static readonly (string Title, string Arguments, int Turns)[] Commands =
    [
        ("`solve F2`", "solve F2", 30),
        ("`solve` on a scan of 36 points", "solve scan.csv --atoms C,O", 10),
        ("`lines`, as ExoMol files", "lines CO.csv --atoms C,O --v 0-41 --j 0-150 --format exomol --out lists", 6),
        ("`run paper.toml`", "run paper.toml", 3),
    ];

    public static async Task PrintAsync()
    {
        Console.WriteLine($"{Machine.Cpu}; {Environment.ProcessorCount} cores");
        using var workspace = new Workspace();
        IEnumerable<double> distances = Enumerable.Range(0, 36).Select(i => Math.Round(0.85 * Math.Pow(1.05, i), 3));
        workspace.Write(
            "scan.csv",
            "r (angstrom),energy (cm-1)\n" + string.Join('\n', distances.Select(r => $"{r},{CarbonMonoxide.Table.Potential.Energy(r):F3}"))
        );
        workspace.Write("CO.csv", File.ReadAllText(Repository.PathOf(CarbonMonoxide.File)));
        workspace.Write("paper.toml", File.ReadAllText(Repository.PathOf("studies/paper.toml")));

        Markdown.Head("command", "cores", "release 1.1", "archive", "times faster", "tool", "times faster");
        foreach (var (title, arguments, turns) in Commands)
        {
            foreach (bool oneCore in arguments.StartsWith("solve", StringComparison.Ordinal) ? [false, true] : (bool[])[false])
            {
                double[] least = Array.ConvertAll(Installations, _ => double.PositiveInfinity);
                foreach (int i in Enumerable.Range(0, turns * least.Length).Select(turn => turn % least.Length))
                    least[i] = Math.Min(least[i], await SecondsAsync(workspace, Installations[i], arguments, oneCore));
                Markdown.Row([
                    title,
                    $"{(oneCore ? 1 : Environment.ProcessorCount)}",
                    $"{least[0]:F2} s",
                    .. least[1..].SelectMany(own => (string[])[$"{own:F2} s", $"{least[0] / own:F1}"]),
                ]);
            }
        }
    }

    private static async Task<double> SecondsAsync(Workspace workspace, string installation, string arguments, bool oneCore)
    {
        Array.ForEach(Directory.GetFiles(workspace.Folder, "sweep.db*"), File.Delete);
        workspace.Environment["XDG_CACHE_HOME"] = workspace.PathOf(installation);
        string[] pinned = oneCore ? ["taskset", "--cpu-list", "0"] : [];
        var clock = Stopwatch.StartNew();
        Running run = workspace.Launch([.. pinned, Repository.PathOf($"artifacts/commands/{installation}/sweep"), .. arguments.Split(' ')]);
        (await run.End()).Succeeded();
        return clock.Elapsed.TotalSeconds;
    }
}
