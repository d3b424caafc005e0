using Sweep.Engine.Methods;

namespace Sweep.Engine.Catalogues;

/// <summary>A kind of method as study files and messages name it.</summary>
/// <param name="Create">Makes the method from a size, null for the default, and complete options.</param>
internal sealed record MethodForm(string Name, Parameter[] Options, Func<int?, ParameterSet, Method> Create)
{
    public bool TakesSize { get; init; } = true;

    public ParameterSet Complete(ParameterSet given) => given.Complete(Options, Name);

    /// <summary>From the text of a stored plan or a message, where size zero is the method's own choice.</summary>
    public static Method FromStored(string method, string options, int size) =>
        Catalogue.Method(method).Create(size == 0 ? null : size, ParameterSet.FromJson(options));

    /// <summary>A stored method's name and whichever options are not its defaults.</summary>
    public static string Label(string method, string options)
    {
        Parameter[] known = Catalogue.Methods.FirstOrDefault(form => form.Name == method)?.Options ?? [];
        return string.Join(
            ' ',
            ParameterSet
                .FromJson(options)
                .Entries.Where(entry =>
                    Array.Find(known, option => option.Name == entry.Key)?.Default is not { } usual
                    || ParameterSet.Describe(usual) != ParameterSet.Describe(entry.Value)
                )
                .Select(entry =>
                    $"{entry.Key}={(entry.Value is double number ? Invariant($"{number:R}") : ParameterSet.Describe(entry.Value))}"
                )
                .Prepend(method)
        );
    }
}
