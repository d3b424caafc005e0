using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Sweep.Harness;

/// <summary>How a process ended.</summary>
public sealed record Finished(int Code, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output);

    public Finished Succeeded() => Exited(0);

    public Finished Exited(int code)
    {
        Assert.True(Code == code, $"exit code {Code} instead of {code}:\n{Errors}\n{Output}");
        return this;
    }

    /// <summary>An ordinary mistake: a line or two that hold these words, and no stack trace.</summary>
    public void Complained(int code, params string[] words)
    {
        Exited(code);
        Assert.InRange(Errors.Trim().Split('\n').Count(line => !line.StartsWith("warning", StringComparison.Ordinal)), 1, 2);
        Assert.All(words, word => Assert.Contains(word, Errors));
    }
}

/// <summary>A program, or a command in a <see cref="CommandHost"/>, whose output is collected. Disposing of it ends it.</summary>
public sealed class Running : IDisposable
{
    /// <summary>How long a cancelled worker or server may take to end, before its host is given up and killed.</summary>
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(2);

    private readonly Process process;
    private readonly CommandHost host;
    private readonly string[] arguments;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();
    private readonly TaskCompletionSource<int> exitCode = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private int openStreams = 2;
    private bool isFrozen;
    private bool mustExit;
    private bool hostIsReleased;

    public Running(IEnumerable<string> command, string folder = null, IReadOnlyDictionary<string, string> environment = null)
    {
        arguments = [.. command];
        process = StartProcess(arguments, folder, environment);
        process.OutputDataReceived += (_, line) => Receive(line.Data, isError: false);
        process.ErrorDataReceived += (_, line) => Receive(line.Data, isError: true);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    internal Running(CommandHost host, string[] arguments) => (this.host, process, this.arguments) = (host, host.Process, arguments);

    public int Id => process.Id;

    public bool HasExited => exitCode.Task.IsCompleted || process.HasExited;

    public string Output => Read(output);

    public string Errors => Read(errors);

    /// <summary>The most memory that its process has held so far, in bytes; zero once that has ended.</summary>
    public long PeakMemory
    {
        get
        {
            try
            {
                process.Refresh();
                return process.PeakWorkingSet64;
            }
            catch (InvalidOperationException)
            {
                return 0;
            }
        }
    }

    public static async Task<Finished> ToEnd(params string[] command)
    {
        using var running = new Running(command);
        return await running.End();
    }

    /// <summary>Polls until a condition holds.</summary>
    public static async Task Until(Func<bool> condition, Func<string> what, double seconds = 120)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); await Task.Delay(25))
            Assert.True(waited.Elapsed.TotalSeconds < seconds, $"gave up waiting for {what()}");
    }

    /// <param name="seconds">By default, long enough that only a hang reaches it, however loaded the machine is.</param>
    public async Task<Finished> End(double seconds = 900)
    {
        Assert.True(
            await Task.WhenAny(exitCode.Task, Task.Delay(TimeSpan.FromSeconds(seconds))) == exitCode.Task,
            $"{string.Join(' ', arguments)} did not end:\n{Errors}"
        );
        return new Finished(await exitCode.Task, Output, Errors);
    }

    public void CloseInput() => process.StandardInput.Close();

    public async Task Says(string words)
    {
        await Until(() => Errors.Contains(words) || process.HasExited, () => $"'{words}' in:\n{Errors}");
        Assert.Contains(words, Errors.Contains(words) ? Errors : (await End()).Errors);
    }

    /// <summary>After any signal but STOP and CONT, a host ends with its command, and the exit code is the process's own.</summary>
    public async Task Signal(string name)
    {
        lock (gate)
        {
            Assert.False(hostIsReleased, $"{string.Join(' ', arguments)} ended before {name}:\n{Errors}");
            isFrozen |= name == "STOP";
            mustExit |= name is not ("STOP" or "CONT");
        }

        (await ToEnd("bash", "-c", $"kill -{name} {Id}")).Succeeded();
        lock (gate)
            isFrozen &= name != "CONT";
    }

    public void Dispose()
    {
        // These two run until they are told to stop, and their hosts are worth keeping.
        bool cancelled = false;
        lock (gate)
        {
            if (host is not null && openStreams > 0 && !isFrozen && !mustExit && arguments is ["worker" or "serve", ..])
            {
                host.Cancel();
                cancelled = true;
            }
        }

        if (cancelled)
            exitCode.Task.Wait(LongestStop);
        lock (gate)
        {
            if (hostIsReleased)
                return;
            mustExit = true;
        }

        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        exitCode.Task.Wait();
        process.Dispose();
    }

    internal static Process StartProcess(string[] command, string folder, IReadOnlyDictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder ?? Path.GetTempPath(),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        static bool IsSetting(string name) =>
            name.StartsWith("SWEEP_", StringComparison.Ordinal) || name.StartsWith("OTEL_", StringComparison.Ordinal);
        foreach (string inherited in start.Environment.Keys.Where(IsSetting).ToList())
            start.Environment.Remove(inherited);
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        return Process.Start(start);
    }

    /// <param name="line">Null once the stream has closed.</param>
    internal void Receive(string line, bool isError)
    {
        string[] parts = line?.Split(CommandHost.EndMark) ?? [];
        StringBuilder text = isError ? errors : output;
        if (parts is [_] or [not "", _])
        {
            lock (text)
                text.Append(parts[0]).Append('\n');
        }

        lock (gate)
        {
            if (parts.Length == 1 || --openStreams != 0)
                return;
            if (parts is [_, var code] && !isFrozen && !mustExit)
            {
                hostIsReleased = true;
                host.Release();
                exitCode.SetResult(int.Parse(code));
                return;
            }
        }

        _ = Task.Run(AwaitExit);
    }

    private async Task AwaitExit()
    {
        if (host is not null)
            process.StandardInput.BaseStream.Close();
        await process.WaitForExitAsync();
        exitCode.SetResult(process.ExitCode);
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }
}
