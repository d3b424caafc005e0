using System.Text.Json;
using Sweep.Worker.Consuming;

namespace Sweep.Worker.Solving;

/// <summary>
/// Runs a batch whose last worker died, in a child process that reports each solve as it finishes. If a solve is what
/// kills, it now kills only the child, is identified, and fails alone.
/// </summary>
internal static class Quarantine
{
    /// <summary>The hidden command that hosts <see cref="Serve"/>.</summary>
    public const string Command = "solve-batch";

    /// <summary>The child's last line.</summary>
    private const string Done = "done";

    public static IEnumerable<Outcome> Run(Assignment work, CancellationToken stopping)
    {
        for (int deaths = 0, exitCode = 0; ; deaths++)
        {
            string? failure =
                deaths < ChildProcess.DeathsAllowed ? null
                : deaths == ChildProcess.DeathsAllowed ? ChildProcess.Killed("solve", exitCode)
                : throw new InvalidOperationException($"child processes keep ending with exit code {exitCode}, though they solve nothing");
            using var child = ChildProcess.Start(Command, work with { FailNext = failure }, stopping);
            while (child.ReadLine() is { } line)
            {
                if (line == Done)
                    yield break;
                if (ChildProcess.Parse<Outcome>(line) is not { } outcome)
                    break;
                if (outcome.Result is { } result)
                {
                    work.Remember(outcome.ProblemKey, outcome.MethodKey, result);
                    deaths = 0;
                }

                yield return outcome;
            }

            exitCode = child.End();
        }
    }

    /// <summary>The child's side: an assignment on one line in, and an outcome on each line out.</summary>
    public static void Serve(TextReader input, TextWriter output)
    {
        foreach (Outcome outcome in new BatchSolver(ChildProcess.Accept<Assignment>(input, output), new(capacity: 1)).Solve())
        {
            output.WriteLine(JsonSerializer.Serialize(outcome));
            output.Flush();
        }

        output.WriteLine(Done);
    }
}
