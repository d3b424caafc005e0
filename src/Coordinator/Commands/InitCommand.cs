using System.CommandLine;
using Sweep.Coordinator.Output;

namespace Sweep.Coordinator.Commands;

internal sealed class InitCommand : ExampleCommand
{
    private const string Prefix = "studies/";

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
            foreach (string resource in Resources.Names.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
            {
                string path = Path.Combine(root, resource[Prefix.Length..]);
                bool exists = File.Exists(path);
                if (!exists)
                    Files.WriteText(path, output => output.Write(Resources.Text(resource)));
                Console.WriteLine($"{(exists ? "kept " : "wrote")} {path}");
            }

            Terminal.Say($"next: sweep run {Path.Combine(root, "paper.toml")}");
        });
    }
}
