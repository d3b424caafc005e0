using System.Text.Json;
using System.Text.Json.Serialization;
using Sweep.Engine.Fitting;

namespace Sweep.Coordinator.Studies;

/// <summary>A swept parameter. Values that are not single numbers are given by their position, from 1.</summary>
internal sealed record SweptAxis(string Name, string Unit, double[] Values);

/// <summary>The user's points, with energies from the minimum of the curve, and the fit's residuals.</summary>
internal sealed record PointSeries(double[] R, double[] Energies, double[] Residuals);

internal sealed record FitSummary(
    IReadOnlyDictionary<string, double> Parameters,
    IReadOnlyDictionary<string, double> Reduced,
    IReadOnlyDictionary<string, double> Uncertainties,
    double Rmsd
);

/// <summary>J = 0 levels that Sweep did not compute.</summary>
internal sealed record QuotedLevels(string Label, string Source, int[] V, double[] Energies)
{
    public static QuotedLevels Of(string label, string source, MeasuredLevel[] levels) =>
        new(label, source, Array.ConvertAll(levels, level => level.V), Array.ConvertAll(levels, level => level.Energy));
}

/// <summary>What is stored with a family so that the report needs no file. Its JSON is stored data: add to it, but never rename.</summary>
internal sealed record Annotation
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>The last axis varies fastest along the family's molecules.</summary>
    public SweptAxis[] Axes { get; init; } = [];

    public PointSeries? Points { get; init; }

    public FitSummary? Fit { get; init; }

    public QuotedLevels? Measured { get; init; }

    public QuotedLevels[] Published { get; init; } = [];

    /// <summary>The potential that the others are compared with when nothing is measured.</summary>
    public string? Baseline { get; init; }

    public static Annotation FromJson(string json) => JsonSerializer.Deserialize<Annotation>(json, Json)!;

    public string ToJson() => JsonSerializer.Serialize(this, Json);
}
