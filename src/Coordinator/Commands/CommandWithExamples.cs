using System.CommandLine;

namespace Sweep.Coordinator.Commands;

/// <summary>A command whose help ends with examples.</summary>
internal abstract class CommandWithExamples(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;

    /// <summary>Adds an option that takes text, which the same readers check as they do a study file's keys.</summary>
    protected Option<string> Text(string name, string placeholder, string description) =>
        Added(new Option<string>(name) { Description = description, HelpName = placeholder });

    /// <summary>Adds an option that takes a list, by commas or by being repeated.</summary>
    protected Option<string[]> List(string name, string placeholder, string description) =>
        Added(
            new Option<string[]>(name)
            {
                Description = description,
                HelpName = placeholder,
                CustomParser = result => [.. result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries))],
            }
        );

    protected Option<bool> Flag(string name, string description) => Added(new Option<bool>(name) { Description = description });

    protected Option<string> Format(params string[] more) =>
        Added(new Option<string>("--format") { Description = "How to print the data. Default: table.", DefaultValueFactory = _ => "table" })
            .AcceptOnlyFromAmong(["table", "csv", "json", .. more]);

    protected Argument<string> Operand(string name, string description, bool optional = false)
    {
        var argument = new Argument<string>(name)
        {
            Description = description,
            Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', '-', var next, ..] option }] && char.IsAsciiLetter(next))
                result.AddError($"Unrecognized option '{option}'.");
        });
        Arguments.Add(argument);
        return argument;
    }

    private Option<T> Added<T>(Option<T> option)
    {
        Options.Add(option);
        return option;
    }
}
