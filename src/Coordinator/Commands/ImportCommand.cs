using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Studies.Decks;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class ImportCommand : CommandWithExamples
{
    public ImportCommand()
        : base(
            "import",
            "Print the study file for an input deck of Le Roy's LEVEL.",
            "sweep import HCl.5",
            "sweep import old.5 --dialect 8.2"
        )
    {
        TextFile.OpenStandardInput = Console.OpenStandardInput;
        Argument<string> deck = Operand("DECK", "The deck, or - for standard input.");
        Option<string> dialect = Text(
                "--dialect",
                "VERSION",
                $"The version that it was written for: {string.Join("; ", Dialect.All.Select(one => $"{one.Name} for {one.Title}"))}. Default: {Dialect.May2016.Name}."
            )
            .AcceptOnlyFromAmong([.. Dialect.All.Select(one => one.Name)]);
        SetAction(parsed =>
        {
            var import = DeckImport.Of(
                TextFile.Read(parsed.GetRequiredValue(deck)),
                Array.Find(Dialect.All, one => one.Name == parsed.GetValue(dialect)) ?? Dialect.May2016
            );
            using (TextWriter output = Terminal.OpenOutput())
                output.Write(import.Toml);
            Terminal.Warn(import.Warnings);
        });
    }
}
