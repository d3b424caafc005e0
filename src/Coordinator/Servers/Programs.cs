using System.Diagnostics;

namespace Sweep.Coordinator.Servers;

/// <summary>Finds and runs other programs.</summary>
internal static class Programs
{
    public static string[] SearchPath =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The full path of a program in each of the folders that has it.</summary>
    public static IEnumerable<string> In(IEnumerable<string> folders, string name) =>
        folders.Select(folder => Path.GetFullPath(Path.Combine(folder, name))).Where(File.Exists);

    /// <summary>Runs a program to its end.</summary>
    /// <param name="input">For its standard input, which unlike its arguments no other user can see.</param>
    public static (int Code, string Output, string Errors) Run(
        string[] command,
        string input = "",
        Action<ProcessStartInfo>? configure = null
    )
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        configure?.Invoke(start);
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            errors = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended already, and its errors say why.
        }

        process.WaitForExit();
        return (process.ExitCode, output.Result.Trim(), errors.Result.Trim());
    }

    /// <summary>Takes out the variables whose names begin in these ways.</summary>
    public static void Forget(this ProcessStartInfo start, params string[] prefixes)
    {
        foreach (string name in start.Environment.Keys.ToList())
        {
            if (Array.Exists(prefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal)))
                start.Environment.Remove(name);
        }
    }
}
