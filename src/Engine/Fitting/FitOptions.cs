namespace Sweep.Engine.Fitting;

/// <summary>Choices for a fit. Parameters are named as in <see cref="Fit.Parameters"/>.</summary>
public sealed class FitOptions
{
    /// <summary>Parameters held at given values, in cm-1 and angstrom.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = new Dictionary<string, double>();

    /// <summary>Parameters to fit although the points would supply them: de, re and minimum, or an ETGP's limit.</summary>
    public IReadOnlyCollection<string> Free { get; init; } = [];

    /// <summary>Leaves out whatever lies more than this above the minimum, in cm-1.</summary>
    public double? Cutoff { get; init; }

    /// <summary>The dissociation limit, from the points' own origin, if it is known.</summary>
    public double? Limit { get; init; }

    /// <summary>The number of Gaussians of an ETGP (8 by default) or of beta coefficients of an Expanded Morse (4).</summary>
    public int? Terms { get; init; }

    /// <summary>Uses every point as it is. By default bad points are left out, with a warning.</summary>
    public bool KeepSuspects { get; init; }

    /// <summary>What measured levels count from. By default it is inferred from the lowest of them.</summary>
    public LevelOrigin? Origin { get; init; }

    /// <summary>Null unless the form is a user's formula.</summary>
    internal FormulaModel? Formula { get; init; }

    internal FitOptions With(double? cutoff = null, double? limit = null, double? de = null) =>
        new()
        {
            Fixed = de is { } depth ? new Dictionary<string, double>(Fixed) { ["de"] = depth } : Fixed,
            Free = Free,
            Cutoff = cutoff ?? Cutoff,
            Limit = limit ?? Limit,
            Terms = Terms,
            Formula = Formula,
            KeepSuspects = KeepSuspects,
        };
}
