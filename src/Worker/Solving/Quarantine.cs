using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Sweep.Contracts;
using Sweep.Worker.Hosting;

namespace Sweep.Worker.Solving;

/// <summary>
/// Runs a batch whose last worker died, in a child process that reports each solve as it finishes. If a solve is what
/// kills, it now kills only the child, is identified, and fails alone.
/// </summary>
internal static class Quarantine
{
    /// <summary>The hidden command that hosts <see cref="Serve"/>.</summary>
    public const string Command = "solve-batch";

    private const int DeathsAllowed = 2;

    /// <summary>The child's first line. One that dies before it has told nothing about any solve.</summary>
    private const string Ready = "ready";

    public static List<Outcome> Run(SolveBatch batch, CancellationToken stopping)
    {
        var solves = batch
            .Problems.SelectMany(problem => problem.Settings.Select(index => (Problem: problem, Setting: batch.Settings[index])))
            .ToList();
        var outcomes = new List<Outcome>();
        for (int deaths = 0; outcomes.Count < solves.Count;)
        {
            int before = outcomes.Count,
                exitCode = RunChild(new Request(batch, before), outcomes, stopping);
            stopping.ThrowIfCancellationRequested();
            deaths = outcomes.Count > before ? 1 : deaths + 1;
            if (outcomes.Count < solves.Count && deaths == DeathsAllowed)
            {
                var (problem, setting) = solves[outcomes.Count];
                string reason =
                    $"the solve killed its process {DeathsAllowed} times running (exit code {exitCode}); the node may lack the memory for it";
                outcomes.Add(new Outcome(BatchSolver.Failure(problem, setting, reason), null));
                deaths = 0;
            }
        }

        return outcomes;
    }

    /// <summary>The child's side: a request on one line in, and an outcome on each line out.</summary>
    public static void Serve(TextReader input, TextWriter output)
    {
        Request request = JsonSerializer.Deserialize<Request>(input.ReadLine()!)!;

        // The input closes when the parent dies, and then nobody wants the rest.
        new Thread(() =>
        {
            input.ReadLine();
            Environment.Exit(1);
        })
        {
            IsBackground = true,
        }.Start();

        output.WriteLine(Ready);
        output.Flush();
        foreach (Outcome outcome in new BatchSolver().Solve(request.Batch, request.Skip))
        {
            output.WriteLine(JsonSerializer.Serialize(outcome));
            output.Flush();
        }
    }

    private static int RunChild(Request request, List<Outcome> outcomes, CancellationToken stopping)
    {
        string program = Environment.ProcessPath!;
        string[] arguments =
            Path.GetFileNameWithoutExtension(program) == "dotnet" ? [Environment.GetCommandLineArgs()[0], Command] : [Command];
        using Process child = Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true }
        );
        bool started = false;
        using CancellationTokenRegistration onStop = stopping.Register(child.Kill);
        try
        {
            child.StandardInput.WriteLine(JsonSerializer.Serialize(request));
            started = child.StandardOutput.ReadLine() == Ready;
            while (child.StandardOutput.ReadLine() is { } line)
                outcomes.Add(JsonSerializer.Deserialize<Outcome>(line)!);
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            child.Kill(); // it died in the middle of a line
        }

        child.WaitForExit();
        return started || stopping.IsCancellationRequested
            ? child.ExitCode
            : throw new WorkerTroubleException($"a child process ended as it started, with exit code {child.ExitCode}");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new WorkerTroubleException($"cannot start a child process: {error.Message}");
        }
    }

    private sealed record Request(SolveBatch Batch, int Skip);
}
