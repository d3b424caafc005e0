using Sweep.Engine.Molecules;

namespace Sweep.Engine.Lines;

/// <summary>The lines that were asked for, in a form that is quick to look up.</summary>
internal sealed class LineFilter
{
    private readonly bool[]? upperV;
    private readonly bool[]? lowerV;
    private readonly bool[]? j;
    private readonly bool[]? deltaV;

    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public LineFilter(LineOptions options)
    {
        (upperV, lowerV, j) = (Marks(options.UpperV, "v"), Marks(options.LowerV, "v"), Marks(options.J, "j"));
        deltaV = Marks(options.DeltaV, "delta_v", least: -Molecule.MaxJ);
        (MinWavenumber, MaxWavenumber, Threshold) = (options.MinWavenumber, options.MaxWavenumber, options.Threshold);
    }

    public double MinWavenumber { get; }

    public double MaxWavenumber { get; }

    public double Threshold { get; }

    public int LastUpperV => (upperV?.Length ?? short.MaxValue) - 1;

    /// <summary>Whether every level's decay is summed, though only the wanted lines are listed.</summary>
    public bool WithEveryLifetime { get; init; }

    public int LastEmittingV => WithEveryLifetime ? short.MaxValue - 1 : LastUpperV;

    /// <summary>Whether every level may be a line's upper one.</summary>
    public bool HasEveryUpperLevel => upperV is null && j is null;

    /// <summary>Whether the wanted v and J alone tell how many lines there are.</summary>
    public bool IsByLevelAlone => Threshold == 0 && MinWavenumber == 0 && double.IsPositiveInfinity(MaxWavenumber) && deltaV is null;

    public bool HasUpperV(int v) => Has(upperV, v);

    public bool HasLowerV(int v) => Has(lowerV, v);

    public bool HasDeltaV(int change) => Has(deltaV, change + Molecule.MaxJ);

    public bool HasJ(int value) => Has(j, value);

    /// <summary>Whether the lifetime of any level at a J is wanted.</summary>
    public bool EmitsAt(int value) => WithEveryLifetime || HasJ(value);

    public bool Emits(int v, int atJ) => WithEveryLifetime || (HasUpperV(v) && HasJ(atJ));

    [MethodImpl(AggressiveInlining)]
    private static bool Has(bool[]? marks, int value) => marks is null || ((uint)value < marks.Length && marks[value]);

    private static bool[]? Marks(IReadOnlyCollection<int>? values, string key, int least = 0)
    {
        if (values is null)
            return null;
        if (values.Count == 0 || values.Min() < least || values.Max() > Molecule.MaxJ)
            throw new InvalidInputException(Invariant($"{key} must be one or more numbers from {least} to {Molecule.MaxJ}"), key);
        var marks = new bool[values.Max() - least + 1];
        foreach (int value in values)
            marks[value - least] = true;
        return marks;
    }
}
