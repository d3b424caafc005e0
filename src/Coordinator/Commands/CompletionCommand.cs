using System.CommandLine;
using System.CommandLine.Completions;
using Sweep.Coordinator.Output;
using Sweep.Engine.Catalogues;

namespace Sweep.Coordinator.Commands;

/// <summary>Prints a shell's script, which then asks this command what may follow the words typed so far.</summary>
internal sealed class CompletionCommand : CommandWithExamples
{
    /// <summary>Where Sweep suggests nothing, each script falls back on file names.</summary>
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _sweep() { COMPREPLY=($(sweep completion bash --after="${COMP_WORDS[*]:0:COMP_CWORD+1}" 2>/dev/null)); }
            complete -o default -F _sweep sweep
            """,
        ["zsh"] = """
            _sweep() {
              local -a found=(${(f)"$(sweep completion zsh --after="${words[1,CURRENT]}" 2>/dev/null)"})
              if (( $#found )); then compadd -- $found; else _files; fi
            }
            (( $+functions[compdef] )) || { autoload -U compinit && compinit }
            compdef _sweep sweep
            """,
        ["fish"] = """
            complete -c sweep -a '(sweep completion fish --after=(commandline -cp) 2>/dev/null)'
            """,
    };

    public CompletionCommand()
        : base("completion", "Print the script that makes Tab complete commands and options.", "sweep completion bash")
    {
        Argument<string> shell = Operand(
                "SHELL",
                "bash, zsh or fish. Add eval \"$(sweep completion bash)\" to ~/.bashrc, or the like to ~/.zshrc; "
                    + "for fish, add sweep completion fish | source to config.fish."
            )
            .AcceptOnlyFromAmong([.. Scripts.Keys]);
        Option<string> typed = Text("--after", "LINE", "Print what may complete this line.");
        typed.Hidden = true;
        SetAction(parsed =>
        {
            using TextWriter output = Terminal.OpenOutput();
            IEnumerable<string> lines = parsed.GetValue(typed) is { } line
                ? Suggestions(parsed.RootCommandResult.Command, line.Split(' '))
                : [Scripts[parsed.GetRequiredValue(shell)]];
            foreach (string one in lines)
                output.WriteLine(one);
        });
    }

    /// <param name="words">From the program's name to the word that is being typed, which may be empty.</param>
    private static IEnumerable<string> Suggestions(Command root, string[] words)
    {
        string[] before = [.. words[..^1].Where(word => word.Length > 0)];
        Command command = before
            .Skip(1)
            .Aggregate(root, (parent, word) => parent.Subcommands.FirstOrDefault(one => one.Name == word) ?? parent);
        Option? awaiting = command.Options.FirstOrDefault(one => one.Name == before.LastOrDefault() && one.ValueType != typeof(bool));
        IEnumerable<string> known =
            awaiting is not null ? ValuesOf(awaiting)
            : words[^1].StartsWith('-') ? command.Options.Where(one => !one.Hidden).Select(one => one.Name).Append("--help")
            : command is HelpCommand ? HelpCommand.Topics(root)
            : command is CompletionCommand ? Scripts.Keys
            : command.Subcommands.Where(one => !one.Hidden).Select(one => one.Name);
        return known.Distinct().Where(word => word.StartsWith(words[^1], StringComparison.Ordinal));
    }

    private static IEnumerable<string> ValuesOf(Option option) =>
        option.Name is "--potential" or "--upper-potential" or "--lower-potential" or "--form"
            ? Catalogue.Potentials.Select(form => form.Name)
        : option.Name is "--method" ? Catalogue.Methods.Select(method => method.Name)
        : option.Name is "--r-unit" or "--dipole-r-unit" ? ["angstrom", "bohr", "pm", "nm"]
        : option.Name is "--energy-unit" or "--output-unit" ? ["hartree", "eV", "cm-1", "kcal/mol", "kJ/mol", "K", "MHz"]
        : option.HelpName is { } choices && choices.Contains('|') && !choices.Any(char.IsUpper) ? choices.Split('|')
        : option.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label);
}
