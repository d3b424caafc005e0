using System.CommandLine;
using Sweep.Coordinator.Help;
using Sweep.Engine.Catalogues;
using Sweep.Studies.Blocks;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

/// <summary>An option for each parameter of each potential in the catalogue, unless the command has one of that name.</summary>
internal sealed class ParameterOptions
{
    private readonly List<(string Key, Option<string[]> Option)> options = [];

    /// <param name="add">Adds a list option by its name, placeholder and description.</param>
    public ParameterOptions(Command command, Func<string, string, string, Option<string[]>> add)
    {
        HashSet<string> taken = [.. command.Options.Select(option => option.Name), "--r", "--energy"];
        IEnumerable<string> ofForms = Catalogue.Potentials.SelectMany(form => form.Parameters, (_, parameter) => parameter.Name);
        foreach (string key in ofForms.Concat(StateBlock.Keys).Concat(StateBlock.ColumnKeys))
        {
            if (Origin.OptionName(key) is var name && taken.Add(name))
                options.Add((key, add(name, "VALUE", FormNotes.MeaningOf(key))));
        }
    }

    public void LayOver(Block block, ParseResult parsed)
    {
        foreach (var (key, option) in options)
        {
            string[]? values = parsed.GetValue(option);
            block.WithOption(key, values is [_, ..] && StateBlock.ColumnKeys.Contains(key) ? string.Join(',', values) : values);
        }
    }
}
