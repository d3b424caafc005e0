using System.Text.Json;
using Sweep.Harness;

namespace Sweep.Benchmarks;

/// <summary>The least time that some work took, by what means, and what it gave.</summary>
internal sealed record Timing(double Seconds, string Driver, double[] Levels);

/// <summary>Runs the Python side of a comparison, on one thread.</summary>
internal static class Baseline
{
    /// <param name="narrow">Whether OpenBLAS is held to its 256-bit kernels.</param>
    public static string[] Command(bool narrow, string script, params string[] arguments) =>
        [
            "-u",
            "OPENBLAS_CORETYPE",
            "-u",
            "OPENBLAS_L2_SIZE",
            "OPENBLAS_NUM_THREADS=1",
            .. narrow ? ["OPENBLAS_CORETYPE=Haswell"] : Array.Empty<string>(),
            File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3",
            "-B",
            Path.Combine(AppContext.BaseDirectory, script),
            .. arguments,
        ];

    /// <summary>What a command prints, run by env.</summary>
    public static async Task<string> OutputOf(string[] environmentAndCommand)
    {
        using var child = new Running(["env", .. environmentAndCommand]);
        return (await child.End(seconds: 3600)).Succeeded().Output.Trim();
    }

    public static async Task<T> JsonOf<T>(string[] environmentAndCommand) =>
        JsonSerializer.Deserialize<T>(await OutputOf(environmentAndCommand))!;
}
