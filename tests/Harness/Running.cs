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

/// <summary>A child process whose output is collected. Disposing of it ends it.</summary>
public sealed class Running : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new(),
        errors = new();

    public Running(IEnumerable<string> command, string folder = null, IReadOnlyDictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(command.First(), command.Skip(1))
        {
            WorkingDirectory = folder ?? Path.GetTempPath(),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (
            string inherited in start
                .Environment.Keys.Where(name =>
                    name.StartsWith("SWEEP_", StringComparison.Ordinal) || name.StartsWith("OTEL_", StringComparison.Ordinal)
                )
                .ToList()
        )
            start.Environment.Remove(inherited);
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;

        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Output => Read(output);

    public string Errors => Read(errors);

    /// <summary>The most memory that it has held so far, in bytes; zero once it has ended.</summary>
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
    public static async Task Until(Func<bool> condition, Func<string> what)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); await Task.Delay(25))
            Assert.True(waited.Elapsed.TotalSeconds < 120, $"gave up waiting for {what()}");
    }

    public async Task<Finished> End(double seconds = 180)
    {
        Task exit = process.WaitForExitAsync();
        Assert.True(
            await Task.WhenAny(exit, Task.Delay(TimeSpan.FromSeconds(seconds))) == exit,
            $"{string.Join(' ', process.StartInfo.ArgumentList)} did not end:\n{Errors}"
        );
        return new Finished(process.ExitCode, Read(output), Errors);
    }

    public async Task Says(string words)
    {
        await Until(() => Errors.Contains(words) || process.HasExited, () => $"'{words}' in:\n{Errors}");
        Assert.Contains(words, Errors.Contains(words) ? Errors : (await End()).Errors);
    }

    public async Task Signal(string name) => (await ToEnd("bash", "-c", $"kill -{name} {Id}")).Succeeded();

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private static void Append(StringBuilder text, string line)
    {
        lock (text)
            text.Append(line is null ? "" : line + "\n");
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }
}
