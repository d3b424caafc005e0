namespace Sweep.Engine.Lines;

/// <summary>What became of every allowed line. Each that was left out counts under the first reason here that applies.</summary>
public sealed class LineSummary
{
    /// <summary>In cm-1: a smaller numerical error hardly shows in the six decimals that are written.</summary>
    private const double NotableError = 1e-5;

    /// <summary>A lifetime draws a warning if more than this share of the decay is in doubt.</summary>
    private const double NotableShare = 0.01;

    private readonly LineList list;
    private readonly LineFilter filter;
    private readonly LineTally tally;

    internal LineSummary(LineList list, LineFilter filter, LineTally tally) => (this.list, this.filter, this.tally) = (list, filter, tally);

    /// <summary>Between two states: those where the lower state's level lies above the upper state's.</summary>
    public long Inverted => tally.Inverted;

    /// <summary>Those with a J that was not asked for.</summary>
    public long OutsideJ => tally.OutsideJ;

    /// <summary>Those with a v, or a change of v, that was not asked for.</summary>
    public long OutsideV => tally.OutsideV;

    /// <summary>Those outside the range of wavenumbers.</summary>
    public long OutsideWavenumbers => tally.OutsideWavenumbers;

    /// <summary>Those weaker than the threshold.</summary>
    public long BelowThreshold => tally.BelowThreshold;

    /// <summary>Those that were given.</summary>
    public long Count => tally.Count;

    /// <summary>How many of those are flagged as noise.</summary>
    public long Noise => tally.Noise;

    /// <summary>The largest numerical error seen in a level, in cm-1.</summary>
    public double EnergyError => tally.EnergyError;

    /// <summary>What to know of the lines and lifetimes, besides <see cref="LineList.Warnings"/>.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. LineDoubts(), .. LifetimeWarnings];

    /// <summary>Those of <see cref="Warnings"/> that concern the lifetimes.</summary>
    internal IReadOnlyList<string> LifetimeWarnings => field ??= [.. LifetimeDoubts()];

    /// <summary>
    /// In seconds, by every line down to a listed level, whatever the filters, and by tunnelling; infinite if it does neither.
    /// Null for a level outside the upper v and the J that were asked for.
    /// </summary>
    /// <param name="level">One of the list's levels.</param>
    public double? Lifetime(LevelLabel level) => IsCovered(level) ? Lifetime(level, withNoise: true) : null;

    /// <summary>For a level that the filters cover, or one of the lower of two states, which emits none of this list's lines.</summary>
    /// <param name="withNoise">Whether the lines that are flagged as noise count.</param>
    internal double Lifetime(LevelLabel level, bool withNoise)
    {
        DecayRate rate = RateOf(level);
        return 1 / (rate.Sound + (withNoise ? rate.Noise : 0) + (1 / list.ResonanceOf(level)?.Lifetime ?? 0));
    }

    private bool IsCovered(LevelLabel level) => level.IsExcited == list.Upper.IsExcited && filter.Emits(level.V, level.J);

    private DecayRate RateOf(LevelLabel level) =>
        level.IsExcited == list.Upper.IsExcited
        && tally.Rates.TryGetValue((level.J, level.IsF), out DecayRate[]? rates)
        && list.Upper.IndexOf(level.J, level.V) is >= 0 and var index
            ? rates[index]
            : default;

    private IEnumerable<string> LineDoubts()
    {
        if (EnergyError > NotableError)
            yield return Invariant($"the curve is rough, and some levels have a numerical error of {EnergyError:0.0e0} cm-1");
        if (tally.BeyondDipole > 0 && list.Dipole!.Ends is var (inner, outer))
        {
            yield return Invariant(
                $"levels reach beyond the dipole's points, r = {inner.End:G4} to {outer.End:G4} angstrom, in {tally.BeyondDipole:N0} "
                    + $"of the lines, from v' = {tally.FirstBeyondDipole} up; moment_error allows for that, and more points would cut it"
            );
        }
    }

    private IEnumerable<string> LifetimeDoubts()
    {
        var (noisy, incomplete) = (0, 0);
        foreach (WeightedLevel level in list.Dipole is null ? [] : list.UpperLevels(filter))
        {
            if (!IsCovered(level.Label))
                continue;
            var (rate, notable) = (RateOf(level.Label), NotableShare / Lifetime(level.Label, withNoise: true));
            noisy += rate.Noise > notable ? 1 : 0;
            incomplete += rate.Unlisted > notable || (rate.Sound + rate.Noise == 0 && CanDissociateLower(level)) ? 1 : 0;
        }

        if (noisy > 0)
            yield return Invariant(
                $"{noisy:N0} of the lifetimes are uncertain: lines flagged as noise carry over {NotableShare:0%} of the decay"
            );
        if (incomplete > 0)
        {
            yield return Invariant(
                $"{incomplete:N0} of the lifetimes may be too long by over {NotableShare:0%}, since they leave out decay to the lower "
                    + $"state's continuum"
            );
        }
    }

    private bool CanDissociateLower(WeightedLevel level) => list.Upper != list.Lower && level.Energy > list.Lower.Limit;
}
