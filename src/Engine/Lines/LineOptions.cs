namespace Sweep.Engine.Lines;

/// <summary>Which lines are wanted. Both levels of a line must be among the v and J given.</summary>
public sealed record LineOptions
{
    /// <summary>For the intensities, in kelvin.</summary>
    public double Temperature { get; init; } = 296;

    /// <summary>The v of the upper levels; null for all.</summary>
    public IReadOnlyCollection<int>? UpperV { get; init; }

    /// <summary>The v of the lower levels; null for all.</summary>
    public IReadOnlyCollection<int>? LowerV { get; init; }

    /// <summary>Null for all.</summary>
    public IReadOnlyCollection<int>? J { get; init; }

    /// <summary>In cm-1.</summary>
    public double MinWavenumber { get; init; }

    /// <summary>In cm-1.</summary>
    public double MaxWavenumber { get; init; } = double.PositiveInfinity;

    /// <summary>The least intensity, in cm/molecule.</summary>
    public double Threshold { get; init; }

    /// <summary>For identical nuclei: whether the lower or only state is u, and so any upper one g.</summary>
    public bool IsUngerade { get; init; }

    /// <summary>By default one for each processor. The lines do not depend on it.</summary>
    public int? Threads { get; init; }
}
