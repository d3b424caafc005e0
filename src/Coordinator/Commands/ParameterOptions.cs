using System.CommandLine;
using Sweep.Engine.Catalogues;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

/// <summary>An option for each parameter of each potential in the catalogue, unless the command has one of that name.</summary>
internal sealed class ParameterOptions
{
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["de"] = "The depth of the well.",
        ["re"] = "The distance at the minimum.",
        ["n"] = "The power of a tail -Cn / r^n; 1 for an ion pair.",
        ["cn"] = "Its coefficient, in cm-1 angstrom^n.",
        ["max_energy"] = "Find only the levels up to this far above the minimum.",
        ["interpolation"] = "smooth (the default), or cubic to reproduce work that used a spline.",
    };

    private readonly List<(string Key, Option<string[]> Option)> options = [];

    /// <param name="add">Adds a list option by its name, placeholder and description.</param>
    public ParameterOptions(Command command, Func<string, string, string, Option<string[]>> add)
    {
        var users = new OrderedDictionary<string, string>();
        foreach (PotentialForm form in Catalogue.Potentials)
        {
            foreach (Parameter parameter in form.Parameters)
                users[parameter.Name] = users.TryGetValue(parameter.Name, out string? others) ? $"{others}, {form.Name}" : form.Name;
        }

        foreach (var (key, forms) in users)
        {
            string name = Origin.OptionName(key);
            if (key is not ("r" or "energy") && !command.Options.Any(option => option.Name == name))
                options.Add((key, add(name, "VALUE", $"For {forms}. {Meanings.GetValueOrDefault(key)}".TrimEnd())));
        }
    }

    public void LayOver(Block block, ParseResult parsed)
    {
        foreach (var (key, option) in options)
            block.WithOption(key, parsed.GetValue(option));
    }
}
