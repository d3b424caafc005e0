using System.Diagnostics;

namespace Sweep.Infrastructure;

/// <summary>This same executable as a child, for work that may have to be ended or may kill its process.</summary>
internal static class OwnProgram
{
    /// <summary>The words that start it.</summary>
    public static string[] Command =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
            : [Environment.ProcessPath!];

    /// <summary>How to start it with these arguments, and with its input and output as pipes.</summary>
    public static ProcessStartInfo With(params string[] arguments) =>
        new(Command[0], [.. Command[1..], .. arguments]) { RedirectStandardInput = true, RedirectStandardOutput = true };

    /// <summary>Called in the child, to end it when its input closes, as it does when the parent dies.</summary>
    public static void EndWithParent(TextReader input) =>
        new Thread(() =>
        {
            input.ReadLine();
            Environment.Exit(1);
        })
        {
            IsBackground = true,
        }.Start();
}
