using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Invocation;
using Sweep.Coordinator.Commands;

namespace Sweep.Coordinator.Help;

/// <summary>What --help prints. A command with many options explains the common ones, and only names the rest.</summary>
internal sealed class CommandHelp : SynchronousCommandLineAction
{
    private const int FirstExamples = 4;

    private const string SeeForms = "sweep help potentials lists the forms, and sweep help mlr, for instance, explains the options of one.";

    public override bool ClearsParseErrors => true;

    /// <param name="inFull">Whether every option is explained.</param>
    public static string Of(Command command, bool inFull) =>
        (command is CommandWithExamples own ? OfCommand(own, inFull) : OfRoot(command)).ToString();

    /// <summary>Such as "servers start ", or nothing for the root.</summary>
    public static string PathOf(Symbol? command) =>
        command is CommandWithExamples ? $"{PathOf(command.Parents.FirstOrDefault())}{command.Name} " : "";

    public static (string Term, string Meaning) Describe(Option option)
    {
        string value =
            option.ValueType == typeof(bool)
                ? ""
                : option.HelpName ?? string.Join('|', option.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label));
        string aliases = option.Aliases.Count > 0 ? $" Also {string.Join(", ", option.Aliases)}." : "";
        return ($"{option.Name} {value}".TrimEnd(), option.Description + aliases);
    }

    public override int Invoke(ParseResult parseResult)
    {
        parseResult.InvocationConfiguration.Output.Write(Of(parseResult.CommandResult.Command, inFull: false));
        return ExitCode.Done;
    }

    private static HelpText OfRoot(Command root)
    {
        HelpText text = new HelpText().Paragraph(root.Description!).Paragraph("Usage: sweep COMMAND [options], or sweep --version");
        foreach (HelpGroup group in HelpGroups.Commands)
            text.List(
                $"{group.Title}:",
                group.Members.Select(name => (name, root.Subcommands.Single(one => one.Name == name).Description!))
            );
        return text.Verbatim("Examples:", ["sweep solve F2", "sweep init", InitCommand.NextStep("")]);
    }

    private static HelpText OfCommand(CommandWithExamples command, bool inFull)
    {
        IEnumerable<string> operands = command.Arguments.Select(one =>
            one.Arity.MaximumNumberOfValues > 1 ? $"[{one.Name}...] "
            : one.Arity.MinimumNumberOfValues == 0 ? $"[{one.Name}] "
            : $"{one.Name} "
        );
        string usage = $"sweep {PathOf(command)}{(command.Subcommands.Count > 0 ? "COMMAND " : string.Concat(operands))}[options]";
        HelpText text = new HelpText()
            .Paragraph(command.Description!)
            .Verbatim("Usage:", [usage])
            .List("Arguments:", command.Arguments.Select(one => (one.Name, one.Description ?? "")))
            .List("Commands:", command.Subcommands.Where(one => !one.Hidden).Select(one => (one.Name, one.Description ?? "")));
        if (!HelpGroups.Common.TryGetValue(command.Name, out HelpGroup? common))
            return text.List("Options:", command.Options.Where(one => !one.Hidden).Select(Describe))
                .Verbatim("Examples:", command.Examples);

        Option[] Members(HelpGroup group) =>
            [
                .. group
                    .Members.Where(name => group == common || !common.Members.Contains(name))
                    .SelectMany(name => command.Options.Where(one => one.Name == $"--{name}")),
            ];
        HelpGroup[] further = HelpGroups.Further[command.Name];
        text.List("Options:", Members(common).Select(Describe));
        if (inFull)
            Array.ForEach(further, group => text.List($"{group.Title}:", Members(group).Select(Describe)));
        text.Verbatim("Examples:", inFull ? command.Examples : command.Examples.Take(FirstExamples));
        if (!inFull)
            text.List(
                $"More options, which sweep help {command.Name} explains:",
                further.Select(group => (group.Title, string.Join(' ', Members(group).Select(one => one.Name))))
            );
        return text.Paragraph(SeeForms);
    }
}
