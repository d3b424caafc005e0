using Sweep.Coordinator.Input;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Methods;

namespace Sweep.Coordinator.Studies;

/// <summary>A method with its options, at one size.</summary>
/// <param name="Options">Canonical JSON.</param>
/// <param name="Size">Zero for the method's own choice.</param>
internal sealed record MethodChoice(string Name, string Options, int Size, Method Method, Place Place);

/// <summary>Reads a [[method]] block into every combination of its options and sizes.</summary>
internal static class MethodBlock
{
    public const int MaxSettings = 100_000;

    public static List<MethodChoice> Read(Block block)
    {
        if (block["name"] is null)
            block.RejectUnknownKeys(
                ["name", "size", .. Catalogue.Methods.SelectMany(form => form.Options).Select(option => option.Name)],
                "a method"
            );
        Entry names = block["name"] ?? throw block.Place.Error("a method needs a name, such as name = \"lpm\"");
        MethodForm[] forms = [.. names.Items.Select(item => block.Blame(() => Catalogue.Method(item.Text.Trim())))];
        block.RejectUnknownKeys(
            ["name", .. forms.SelectMany(form => form.Options.Select(option => option.Name).Concat(form.TakesSize ? ["size"] : []))],
            $"the {string.Join(" or ", forms.Select(form => form.Name))} method"
        );

        var choices = new List<MethodChoice>();
        foreach (MethodForm form in forms)
        {
            int[] sizes = form.TakesSize ? block["size"]?.Integers(1, int.MaxValue) ?? [0] : [0];
            Axis[] axes =
            [
                .. form
                    .Options.Where(option => block[option.Name] is not null)
                    .Select(option => new Axis(option.Name, block[option.Name]!.Axis(option))),
            ];
            if (Axis.Combinations(axes) * sizes.Length > MaxSettings)
                throw block.Place.Error($"this method has more than the limit of {MaxSettings:N0} combinations of size and options");

            foreach (int[] position in Axis.Product(axes))
            {
                ParameterSet options = form.Complete(Axis.Apply(ParameterSet.Empty, axes, position));
                string json = options.ToJson();
                choices.AddRange(
                    sizes.Select(size => new MethodChoice(
                        form.Name,
                        json,
                        size,
                        block.Blame(() => form.Create(size == 0 ? null : size, options)),
                        block["size"]?.Place ?? block.Place
                    ))
                );
            }
        }

        return choices;
    }

    /// <summary>A method's name and whichever options are not its defaults.</summary>
    public static string Label(string method, string options)
    {
        Parameter[] known = Catalogue.Methods.FirstOrDefault(form => form.Name == method)?.Options ?? [];
        return string.Join(
            ' ',
            ParameterSet
                .FromJson(options)
                .Entries.Where(entry =>
                    Array.Find(known, option => option.Name == entry.Key)?.Default is not { } usual
                    || Axis.Describe(usual) != Axis.Describe(entry.Value)
                )
                .Select(entry => $"{entry.Key}={Axis.Describe(entry.Value)}")
                .Prepend(method)
        );
    }
}
