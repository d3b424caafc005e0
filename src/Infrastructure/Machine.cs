using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using Sweep.Engine;

namespace Sweep.Infrastructure;

/// <summary>This machine and this build, as they are stored with a timing.</summary>
internal static class Machine
{
    public static string SweepVersion => Release.ToString(3);

    public static Version Release => typeof(Machine).Assembly.GetName().Version!;

    /// <summary>What this process may use: the machine's, its container's, or what Slurm has given its job.</summary>
    public static long MemoryBytes
    {
        get
        {
            static long? Slurm(string name) =>
                long.TryParse(Environment.GetEnvironmentVariable($"SLURM_{name}"), out long number) && number > 0 ? number : null;
            long? megabytes = Slurm("MEM_PER_NODE") ?? Slurm("MEM_PER_CPU") * Slurm("CPUS_ON_NODE");
            return Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, megabytes << 20 ?? long.MaxValue);
        }
    }

    /// <summary>Whether a worker of that version is too old to listen on this release's queue.</summary>
    public static bool IsEarlierRelease(string version) =>
        Version.TryParse(version, out Version? other) && other < new Version(Release.Major, Release.Minor);

    /// <summary>The model and the vector width in use, since timings compare only where both are the same.</summary>
    public static string Cpu => $"{(X86Base.IsSupported ? X86Model() : OtherModel())}, {Kernels.Best.Bits}-bit vectors";

    /// <summary>
    /// The processor's brand name, with its family and model numbers, since cloud machines leave the model out of the name.
    /// </summary>
    private static string X86Model()
    {
        var brand = new StringBuilder();
        for (uint leaf = 0x80000002; leaf <= 0x80000004; leaf++)
        {
            var (a, b, c, d) = X86Base.CpuId((int)leaf, 0);
            brand.Append(Encoding.ASCII.GetString(MemoryMarshal.AsBytes<int>([a, b, c, d])));
        }

        int signature = X86Base.CpuId(1, 0).Eax;
        int family = ((signature >> 8) & 0xF) + ((signature >> 20) & 0xFF),
            model = ((signature >> 4) & 0xF) | ((signature >> 12) & 0xF0);
        return $"{brand.ToString().Trim('\0', ' ')} (family {family}, model {model})";
    }

    private static string OtherModel()
    {
        const string info = "/proc/cpuinfo";
        IEnumerable<string> lines = File.Exists(info) ? File.ReadLines(info) : [];
        IEnumerable<string> parts = lines
            .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .Where(pair => pair is ["model name" or "CPU implementer" or "CPU part", _])
            .Select(pair => pair[1])
            .Distinct();
        return string.Join(' ', parts.Prepend(RuntimeInformation.RuntimeIdentifier));
    }
}
