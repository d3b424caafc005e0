using Sweep.Harness;
using Sweep.Reporting.Text;

namespace Sweep.Benchmarks;

/// <summary>The times that workers store, against BenchmarkDotNet's for the same solves.</summary>
internal static class StoredTimings
{
    private static readonly string[][] Works =
    [
        ["slpm", "O2", "88"],
        ["lpm", "O2", "88"],
        ["pem", "O2", "250"],
        ["dvr", "O2", "500"],
        ["auto", "O2"],
    ];

    /// <summary>Each stored time is that of the very first solve of a new process, with one repeat.</summary>
    public static async Task PrintAsync()
    {
        var measured = await Baseline.JsonOf<Dictionary<string, Timing>>([
            Environment.ProcessPath!,
            KernelComparison.ChildCommand,
            .. Works.Select(work => string.Join(' ', work)),
        ]);
        Markdown.Head("first solve of a new worker", "BenchmarkDotNet", "stored, median of 7 runs", "ratio", "least and greatest ratio");
        foreach (string[] work in Works)
        {
            using var workspace = new Workspace();
            string study = workspace.Write("first.toml", "[[molecule]]\nbuiltin = \"O2\"\n" + MethodBlock(work));
            var stored = new List<double>();
            for (int run = 0; run < 7; run++)
            {
                (await workspace.Compute(study, "--fresh")).Succeeded();
                stored.Add(workspace.Peek(session => session.FirstOrDefault<double>("SELECT seconds FROM solves")));
            }

            stored.Sort();
            double truth = measured[string.Join(' ', work)].Seconds;
            Markdown.Row(
                string.Join(' ', work),
                Words.Duration(truth),
                Words.Duration(stored[3]),
                $"{stored[3] / truth:F2}",
                $"{stored[0] / truth:F2}, {stored[^1] / truth:F2}"
            );
        }

        await PrintSteadyAsync(measured);
    }

    /// <summary>The same solves in the middle of a study that keeps every core busy, on near twins of O2.</summary>
    private static async Task PrintSteadyAsync(Dictionary<string, Timing> measured)
    {
        using var workspace = new Workspace();
        string study =
            "[[molecule]]\nbuiltin = \"O2\"\neta = { from = 2.329, to = 2.33, count = 1500 }\n" + string.Concat(Works.Select(MethodBlock));
        (await workspace.Compute(workspace.Write("steady.toml", study))).Succeeded();
        Markdown.Head("in a running study", "stored, median of 1,500", "ratio");
        foreach (string[] work in Works)
        {
            double median = workspace.Peek(session =>
                session.FirstOrDefault<double>(
                    "SELECT seconds FROM solves WHERE method = @method ORDER BY seconds LIMIT 1 OFFSET 750",
                    new { method = work[0] }
                )
            );
            Markdown.Row(string.Join(' ', work), Words.Duration(median), $"{median / measured[string.Join(' ', work)].Seconds:F2}");
        }
    }

    private static string MethodBlock(string[] work) =>
        $"[[method]]\nname = \"{work[0]}\"\n{(work.Length > 2 ? $"size = {work[2]}" : "")}\n";
}
