using Sweep.Engine.Quantities;

namespace Sweep.Engine.Catalogues;

/// <summary>What one value of a parameter looks like.</summary>
internal enum Shape
{
    Number,
    List,
    Word,
}

/// <summary>A key that a potential or a method takes in a study file.</summary>
internal sealed record Parameter(string Name, Dimension Dimension = default, Shape Shape = Shape.Number)
{
    public static Parameter De { get; } = new("de", Dimension.Energy);

    public static Parameter Re { get; } = new("re", Dimension.Length);

    /// <summary>A double, a double[] or a string. It is written into the solve's identity like a given value.</summary>
    public object? Default { get; init; }

    public bool Optional { get; init; }

    /// <summary>Words that the parameter accepts, instead of a number or as well.</summary>
    public string[] Words { get; init; } = [];
}
