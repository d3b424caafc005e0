using System.Collections.Concurrent;
using System.CommandLine;
using System.Text;
using System.Text.Json;
using Sweep.Coordinator.Commands;
using Sweep.Coordinator.Output;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Sessions;

/// <summary>
/// Runs one command after another for the Python package, which so pays for start-up only once. A request is a line of JSON with
/// the command's arguments, its folder, and the text of any files that exist only in memory.
/// </summary>
internal static class Session
{
    public const string Command = "session";

    /// <summary>What a study is given to stop in good order, once the caller has gone.</summary>
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(2);

    private static volatile bool isRunningStudy;

    public static int Serve()
    {
        StartupProfile.IsEnabled = false;
        WarmUp.Start();
        using var requests = new BlockingCollection<string>();
        using var stopping = new CancellationTokenSource();
        using var replies = new SessionReplies(Console.OpenStandardOutput());
        Console.SetError(replies);
        new Thread(() => Listen(requests, stopping)) { IsBackground = true }.Start();
        Dictionary<string, RootCommand> parsers = [];
        while (!stopping.IsCancellationRequested)
            Answer(requests.Take(), parsers, replies, stopping.Token);
        return ExitCode.Done;
    }

    /// <summary>The end of the input means that the caller has gone or has given up, so the process ends even in mid-solve.</summary>
    private static void Listen(BlockingCollection<string> requests, CancellationTokenSource stopping)
    {
        using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8, false, 1 << 16);
        while (input.ReadLine() is { } line)
            requests.Add(line);
        if (isRunningStudy)
        {
            stopping.CancelAsync();
            Thread.Sleep(LongestStop);
        }

        Environment.Exit(ExitCode.Done);
    }

    private static void Answer(string line, Dictionary<string, RootCommand> parsers, SessionReplies replies, CancellationToken stopping)
    {
        using JsonDocument request = JsonDocument.Parse(line);
        string[] arguments = [.. request.RootElement.GetProperty("arguments").EnumerateArray().Select(one => one.GetString()!)];
        if (!parsers.TryGetValue(arguments[0], out RootCommand? parser))
            parsers[arguments[0]] = parser = SweepCommand.For(arguments[0]);
        TextFile.InMemory = request
            .RootElement.GetProperty("files")
            .EnumerateObject()
            .ToDictionary(one => one.Name, one => one.Value.GetString()!);
        TextFile.OpenStandardInput = () => Stream.Null;
        TextFile.PathsRead.Clear();
        Files.ForgetProtected();
        Directory.SetCurrentDirectory(request.RootElement.GetProperty("folder").GetString()!);

        var output = new Captured();
        Terminal.OpenStandardOutput = () => output;
        Console.SetOut(new StreamWriter(output) { AutoFlush = true });
        isRunningStudy = arguments[0] == "run";
        int code = SweepCommand.RunAsync(parser, arguments, stopping).GetAwaiter().GetResult();
        isRunningStudy = false;

        // An idle process should keep no folder from being removed.
        Directory.SetCurrentDirectory(AppContext.BaseDirectory);
        if (!stopping.IsCancellationRequested)
            replies.Finish(code, TextFile.PathsRead.Distinct(), output.GetBuffer().AsSpan(0, (int)output.Length));
    }

    /// <summary>It stays open when a command closes its output, as standard output does.</summary>
    private sealed class Captured : MemoryStream
    {
#pragma warning disable CA2215
        protected override void Dispose(bool disposing) { }
#pragma warning restore CA2215
    }
}
