using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Sweep.Infrastructure;
using Sweep.Worker.Hosting;

namespace Sweep.Worker.Consuming;

/// <summary>This program as a child, for work that may have killed a worker. It takes one line of JSON, and answers in lines.</summary>
internal sealed class ChildProcess : IDisposable
{
    /// <summary>Work that kills this many children running is given up.</summary>
    public const int DeathsAllowed = 2;

    /// <summary>The child's first line. A child that dies before writing it was not killed by its work.</summary>
    private const string Ready = "ready";

    private readonly Process process;
    private readonly CancellationToken stopping;
    private readonly CancellationTokenRegistration onStop;

    private ChildProcess(string command, CancellationToken stopping)
    {
        try
        {
            process = Process.Start(OwnProgram.With(command))!;
        }
        catch (Win32Exception error)
        {
            throw new WorkerTroubleException($"cannot start a child process: {error.Message}");
        }

        (this.stopping, onStop) = (stopping, stopping.Register(process.Kill));
    }

    /// <param name="command">The hidden command that calls <see cref="Accept"/>.</param>
    /// <exception cref="WorkerTroubleException">It did not get as far as its work.</exception>
    public static ChildProcess Start<TWork>(string command, TWork work, CancellationToken stopping)
    {
        var child = new ChildProcess(command, stopping);
        try
        {
            child.process.StandardInput.WriteLine(JsonSerializer.Serialize(work));
            if (child.ReadLine() == Ready)
                return child;
        }
        catch (IOException)
        {
            // It is gone already.
        }

        using (child)
            throw new WorkerTroubleException($"a child process ended as it started, with exit code {child.End()}");
    }

    /// <summary>The child's side of <see cref="Start"/>.</summary>
    public static TWork Accept<TWork>(TextReader input, TextWriter output)
    {
        TWork work = JsonSerializer.Deserialize<TWork>(input.ReadLine()!)!;
        OwnProgram.EndWithParent(input);
        output.WriteLine(Ready);
        output.Flush();
        return work;
    }

    /// <param name="what">Such as "solve".</param>
    public static string Killed(string what, int exitCode) =>
        $"the {what} killed its process {DeathsAllowed} times running (exit code {exitCode}); the node may lack the memory for it";

    /// <summary>Null if the child died before the end of the line.</summary>
    public static T? Parse<T>(string? line)
        where T : class
    {
        try
        {
            return line is null ? null : JsonSerializer.Deserialize<T>(line);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string? ReadLine() => process.StandardOutput.ReadLine();

    /// <summary>Returns the exit code of a child that has stopped answering.</summary>
    /// <exception cref="OperationCanceledException">It was the worker that stopped it.</exception>
    public int End()
    {
        process.Kill();
        process.WaitForExit();
        stopping.ThrowIfCancellationRequested();
        return process.ExitCode;
    }

    public void Dispose()
    {
        onStop.Dispose();
        process.Kill();
        process.Dispose();
    }
}
