using Sweep.Contracts;
using Sweep.Engine.Fitting;
using Sweep.Engine.Quantities;

namespace Sweep.Reporting.Sections;

/// <summary>One set of levels in a table: computed, published or measured.</summary>
/// <param name="Source">Where the levels are quoted from; null if Sweep computed them.</param>
internal sealed record LevelColumn(string Name, string Kind, Dictionary<int, double> Energies, string? Source = null)
{
    /// <summary>The form that the levels are those of; null for measured levels.</summary>
    public string? Potential { get; init; }

    public bool IsWithheld { get; init; }

    /// <summary>The uncertainty of each level, which gets a column of its own.</summary>
    public double[]? Bounds { get; init; }

    /// <summary>The uncertainties that limit its digits, if another column shows them.</summary>
    public double[]? Rounding { get; init; }

    /// <summary>The level to take spacings from, if these do not count from the minimum.</summary>
    public int? Anchor { get; init; }

    public string Cell(int v) =>
        !Energies.TryGetValue(v, out double energy) ? ""
        : (Bounds ?? Rounding)?.ElementAtOrDefault(v) is >= 1 and var bound ? Digits.To(energy, bound)
        : $"{energy:F2}";

    public static LevelColumn Of(QuotedLevels levels, string kind)
    {
        PublishedColumn? origin = PublishedColumn.All.FirstOrDefault(column => column.Label == levels.Label);
        return new(levels.Label, kind, levels.V.Zip(levels.Energies).ToDictionary(), levels.Source)
        {
            Potential = origin?.Potential,
            Anchor = origin is not null
                ? null
                : LevelOrigins.Of([.. levels.V.Zip(levels.Energies, (v, energy) => new MeasuredLevel(v, energy))]) switch
                {
                    LevelOrigin.Minimum => null,
                    LevelOrigin.GroundLevel => 0,
                    _ => levels.V.Min(),
                },
            IsWithheld = origin?.IsWithheld ?? false,
        };
    }
}
