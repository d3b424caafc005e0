namespace Sweep.Engine.Lines;

/// <summary>What became of every allowed line. Each that was left out counts under the first reason here that applies.</summary>
public sealed class LineSummary
{
    private const double NotableError = 1e-5;

    internal LineSummary() { }

    /// <summary>Between two states: those where the lower state's level lies above the upper state's.</summary>
    public long Inverted { get; internal set; }

    /// <summary>Those with a J that was not asked for.</summary>
    public long OutsideJ { get; internal set; }

    /// <summary>Those with a v that was not asked for.</summary>
    public long OutsideV { get; internal set; }

    /// <summary>Those outside the range of wavenumbers.</summary>
    public long OutsideWavenumbers { get; internal set; }

    /// <summary>Those weaker than the threshold.</summary>
    public long BelowThreshold { get; internal set; }

    /// <summary>Those that were given.</summary>
    public long Count { get; internal set; }

    /// <summary>How many of those are flagged as noise.</summary>
    public long Noise { get; internal set; }

    /// <summary>The largest numerical error seen in a level, in cm-1.</summary>
    public double EnergyError { get; internal set; }

    /// <summary>What to know of the numerics.</summary>
    public IReadOnlyList<string> Warnings =>
        EnergyError > NotableError
            ? [Invariant($"the curve is rough, and some levels have a numerical error of {EnergyError:0.0e0} cm-1")]
            : [];

    /// <summary>The sum of A over all lower levels, for each level that may be an upper one.</summary>
    internal Dictionary<(int J, bool IsF, bool IsExcited), double[]> Rates { get; } = [];

    internal Func<LevelLabel, bool> HasLifetime { get; set; } = _ => false;

    /// <summary>
    /// In seconds, by every line to a bound level, whatever the filters; infinite if it has none. Null for a level outside the
    /// upper v and the J that were asked for.
    /// </summary>
    /// <param name="level">One of the list's levels.</param>
    public double? Lifetime(LevelLabel level) =>
        !HasLifetime(level) ? null : 1 / (Rates.GetValueOrDefault((level.J, level.IsF, level.IsExcited))?.ElementAtOrDefault(level.V) ?? 0);

    internal void Add(LineSummary part)
    {
        (Inverted, OutsideJ, OutsideV) = (Inverted + part.Inverted, OutsideJ + part.OutsideJ, OutsideV + part.OutsideV);
        (OutsideWavenumbers, BelowThreshold) = (OutsideWavenumbers + part.OutsideWavenumbers, BelowThreshold + part.BelowThreshold);
        (Count, Noise, EnergyError) = (Count + part.Count, Noise + part.Noise, Math.Max(EnergyError, part.EnergyError));
        foreach (var (key, rates) in part.Rates)
        {
            if (Rates.TryAdd(key, rates))
                continue;
            for (int v = 0; v < rates.Length; v++)
                Rates[key][v] += rates[v];
        }
    }
}
