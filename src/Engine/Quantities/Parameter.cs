namespace Sweep.Engine.Quantities;

/// <summary>What one value of a parameter looks like.</summary>
internal enum Shape
{
    Number,
    List,
    Word,

    /// <summary>Any text, which is never swept.</summary>
    Text,
}

/// <summary>A key that a potential or a method takes in a study file.</summary>
internal sealed record Parameter(string Name, Dimension Dimension = default, Shape Shape = Shape.Number)
{
    public static Parameter De { get; } = new("de", Dimension.Energy) { FittedAs = "de" };

    public static Parameter Re { get; } = new("re", Dimension.Length) { FittedAs = "re" };

    /// <summary>A double, a double[] or a string. It is written into the solve's identity like a given value.</summary>
    public object? Default { get; init; }

    public bool Optional { get; init; }

    /// <summary>The word that leaving a method's option out stands for. Given, it is dropped, so that it changes no identity.</summary>
    public string? Implied { get; init; }

    /// <summary>Its name in a fit, or null if it cannot be fitted. The terms of a list are this name and a number from 0.</summary>
    public string? FittedAs { get; init; }

    /// <summary>The key of the table that holds it in a study file; null if it is a key of its own.</summary>
    public string? Table { get; init; }

    /// <summary>The parameter that this one is another way to give.</summary>
    public string? InsteadOf { get; init; }

    /// <summary>Words that the parameter accepts, instead of a number or as well.</summary>
    public string[] Words { get; init; } = [];

    public bool IsFittedAs(string name) =>
        Shape != Shape.List
            ? name == FittedAs
            : FittedAs is { } stem
                && name.Length > stem.Length
                && name.StartsWith(stem, StringComparison.Ordinal)
                && name[stem.Length..].All(char.IsAsciiDigit);
}
