using System.CommandLine;
using System.Reflection;
using Sweep.Coordinator.Output;

namespace Sweep.Coordinator.Commands;

internal sealed class InitCommand : CommandWithExamples
{
    public InitCommand()
        : base(
            "init",
            "Write commented starter studies, the paper's among them. Existing files are left alone.",
            "sweep init",
            "sweep init my-studies"
        )
    {
        Argument<string> folder = Operand("DIR", "Where to write them. Default: here.", optional: true);
        SetAction(parsed =>
        {
            string root = parsed.GetValue(folder) ?? "";
            Assembly starters = typeof(InitCommand).Assembly;
            foreach (string resource in starters.GetManifestResourceNames().Order(StringComparer.Ordinal))
            {
                string path = Path.Combine(root, resource);
                bool exists = File.Exists(path);
                if (!exists)
                    Files.Write(path, starters.GetManifestResourceStream(resource)!.CopyTo);
                Console.WriteLine($"{(exists ? "kept " : "wrote")} {path}");
            }

            Terminal.Say($"next: {NextStep(root)}");
        });
    }

    /// <summary>The README names the same.</summary>
    public static string NextStep(string folder) => $"sweep run {Path.Combine(folder, "h2.toml")}";
}
