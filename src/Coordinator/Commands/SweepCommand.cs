using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Sweep.Coordinator.Help;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Sessions;
using Sweep.Studies.Input;
using Sweep.Worker.Analysing;
using Sweep.Worker.Solving;

namespace Sweep.Coordinator.Commands;

/// <summary>The root of the command line.</summary>
internal static class SweepCommand
{
    public static async Task<int> RunAsync(string[] arguments, CancellationToken cancellation = default)
    {
        // Commands that store times do without: a worker knows a cold solve by its compiling.
        using StartupProfile? profile = arguments switch
        {
            ["solve", "B2" or "O2" or "F2" or "model" or ['-', '-', ..], ..] => StartupProfile.Begin("formula"),
            ["solve" or "fit" or "lines" or "report" or "status" or "query", ..] => StartupProfile.Begin(arguments[0]),
            _ => null,
        };
        if (arguments is ["solve", ..] && profile?.IsKnown != true)
            WarmUp.Start();
        return arguments is [Session.Command] ? Session.Serve() : await RunAsync(For(arguments.FirstOrDefault()), arguments, cancellation);
    }

    /// <summary>Building the other commands would load their assemblies, which a short solve would notice.</summary>
    public static RootCommand For(string? command) =>
        command switch
        {
            "solve" => Root([new SolveCommand()]),
            "lines" => Root([new LinesCommand()]),
            "fit" => Root([new FitCommand()]),
            _ => Create(),
        };

    public static async Task<int> RunAsync(RootCommand root, string[] arguments, CancellationToken cancellation)
    {
        ParseResult parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Action is ParseErrorAction)
        {
            Terminal.Say($"error: {Complaint(parsed, arguments)}");
            Terminal.Say($"See: sweep {CommandHelp.PathOf(parsed.CommandResult.Command)}--help");
            return ExitCode.BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(20) },
                cancellation
            );
        }
        catch (Exception error)
        {
            return ExitCode.Explain(error);
        }
    }

    public static RootCommand Create() =>
        Root([
            new InitCommand(),
            new SolveCommand(),
            new FitCommand(),
            new FranckCondonCommand(),
            new LinesCommand(),
            new ImportCommand(),
            new RunCommand(),
            new SubmitCommand(),
            new WorkerCommand(),
            new ServersCommand(),
            new SlurmCommand(),
            new StatusCommand(),
            new CancelCommand(),
            new RetryCommand(),
            new DeleteCommand(),
            new ReportCommand(),
            new QueryCommand(),
            new ExportCommand(),
            new CopyCommand(),
            new ServeCommand(),
            new HelpCommand(),
            new CompletionCommand(),
            new SlurmCoordinatorCommand(),
            new ChildCommand(Quarantine.Command, Quarantine.Serve),
            new ChildCommand(AnalysisQuarantine.Command, AnalysisQuarantine.Serve),
            new SolvePageCommand(),
        ]);

    /// <summary>The parser's own words, unless the cause is a command or an option that does not exist.</summary>
    private static string Complaint(ParseResult parsed, string[] arguments)
    {
        string[] commands = [.. parsed.CommandResult.Command.Subcommands.Where(one => !one.Hidden).Select(one => one.Name)];
        if (commands.Length > 0 && parsed.UnmatchedTokens is [[_, ..] name, ..] && name.All(char.IsAsciiLetter))
            return $"Unrecognized command '{name}'; the nearest known one is {Block.Nearest(name, commands)}";

        string[] known = [.. parsed.CommandResult.Command.Options.Where(one => !one.Hidden).Select(one => one.Name)];
        string? unknown = arguments
            .Where(word =>
                word is ['-', '-', _, ..]
                && parsed.Errors.Any(error =>
                    error.Message.StartsWith("Unrecognized", StringComparison.Ordinal) && error.Message.Contains($"'{word}'")
                )
            )
            .Select(word => word.Split('=')[0])
            .FirstOrDefault(word => !known.Contains(word));
        return unknown is null || known.Length == 0
            ? parsed.Errors[0].Message
            : $"Unrecognized option '{unknown}'; the nearest known one is "
                + (unknown == "--potential" && known.Contains("--form") ? "--form" : Block.Nearest(unknown, known));
    }

    private static RootCommand Root(Command[] commands)
    {
        var root = new RootCommand("Vibrational levels of diatomic molecules, and how far to trust them.");
        foreach (Command command in commands)
            root.Subcommands.Add(command);
        root.Options.OfType<HelpOption>().Single().Action = new CommandHelp();
        return root;
    }
}
