using System.CommandLine;
using Sweep.Coordinator.Help;
using Sweep.Coordinator.Output;
using Sweep.Engine.Catalogues;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class HelpCommand : CommandWithExamples
{
    public HelpCommand()
        : base(
            "help",
            "Explain every option of a command, or one potential.",
            "sweep help solve",
            "sweep help potentials",
            "sweep help mlr"
        )
    {
        var words = new Argument<string[]>("TOPIC")
        {
            Description = "A command, a potential, or one of potentials, corrections, methods and units.",
        };
        Arguments.Add(words);
        SetAction(parsed =>
        {
            using TextWriter output = Terminal.OpenOutput();
            output.Write(About(parsed.RootCommandResult.Command, parsed.GetValue(words) ?? []));
        });
    }

    public static IEnumerable<string> Topics(Command root) =>
        [
            .. root.Subcommands.Where(one => !one.Hidden).Select(one => one.Name),
            .. Catalogue.Potentials.Select(form => form.Name),
            FormHelp.AllForms,
            FormHelp.Corrections,
            TopicHelp.Methods,
            TopicHelp.AllUnits,
        ];

    private static string About(Command root, string[] words)
    {
        string topic = string.Join(' ', words).ToLowerInvariant();
        Command? command = words.Aggregate((Command?)root, (parent, word) => parent?.Subcommands.FirstOrDefault(one => one.Name == word));
        return command is not null ? CommandHelp.Of(command, inFull: true)
            : Catalogue.Potentials.FirstOrDefault(one => one.IsCalled(topic)) is { } form ? FormHelp.Of(form)
            : topic == FormHelp.AllForms ? FormHelp.OfAll()
            : topic == FormHelp.Corrections ? FormHelp.OfCorrections()
            : topic == TopicHelp.Methods || Catalogue.Methods.Any(method => method.Name == topic) ? TopicHelp.OfMethods()
            : topic == TopicHelp.AllUnits ? TopicHelp.OfUnits()
            : throw new InputException($"there is no help on '{topic}'; the nearest topic is '{Block.Nearest(topic, Topics(root))}'");
    }
}
