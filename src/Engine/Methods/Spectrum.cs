using Sweep.Engine.Curves;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;

namespace Sweep.Engine.Methods;

/// <summary>The outcome of one solve.</summary>
public sealed class Spectrum
{
    private Level[]? levels;

    /// <param name="molecule">What was solved.</param>
    /// <param name="size">Basis functions or grid points used.</param>
    /// <param name="fromLimit">The levels from v = 0 up, relative to the limit.</param>
    internal Spectrum(Molecule molecule, int size, double[] fromLimit) =>
        (Molecule, Size, FromLimit, ExpectedCount) = (molecule, size, fromLimit, fromLimit.Length);

    /// <summary>What was solved.</summary>
    public Molecule Molecule { get; }

    /// <summary>The number of basis functions or grid points used; zero for the closed form.</summary>
    public int Size { get; }

    /// <summary>The levels found, from v = 0 up, with no gaps.</summary>
    public IReadOnlyList<Level> Levels =>
        levels ??= [
            .. FromLimit.Select(
                (energy, v) =>
                    new Level
                    {
                        V = v,
                        Energy = Molecule.Potential.De + energy,
                        Binding = Molecule.Potential.HasLimit ? -energy : double.NaN,
                        Uncertainty = Uncertainties?[v],
                        ErrorEstimate = ErrorEstimates?[v],
                        Error = Errors?[v],
                        InterpolationShift = v < InterpolationShifts?.Length ? InterpolationShifts[v] : null,
                        ExtrapolatedFraction = ExtrapolatedFractions?[v],
                    }
            ),
        ];

    /// <summary>How many bound levels exist. A method with too small a basis or range finds fewer.</summary>
    public int ExpectedCount { get; private set; }

    /// <summary>The fewest levels that the true curve may have. For a formula, this is <see cref="ExpectedCount"/>.</summary>
    public int FewestLevels => CountRange?.Fewest ?? ExpectedCount;

    /// <summary>The most that it may have; null if points stop short of an unknown limit.</summary>
    public int? MostLevels => CountRange is { } range ? range.Most : ExpectedCount;

    /// <summary>For a table: up to three distances, in angstrom, where more points would cut the uncertainties most.</summary>
    public IReadOnlyList<double> NextPoints { get; internal set; } = [];

    /// <summary>How many eigenvalues were left out as artefacts, such as states that live beyond the turnover.</summary>
    public int SpuriousCount { get; internal set; }

    /// <summary>Why the method broke down, if it did. The levels below the trouble are still listed.</summary>
    public string? Breakdown { get; internal set; }

    /// <summary>What to know before using these levels.</summary>
    public IReadOnlyList<string> Warnings => Notes;

    internal List<string> Notes { get; } = [];

    /// <summary><see cref="NextPoints"/> in words.</summary>
    internal string? Advice =>
        NextPoints.Count == 0
            ? null
            : $"to cut the uncertainty most, add {(NextPoints.Count > 1 ? "points" : "a point")} near {Distances.Describe([.. NextPoints])}";

    internal double[] FromLimit { get; private set; }

    internal double[]? Errors { get; private set; }

    internal double[]? ErrorEstimates { get; init; }

    internal double[]? Uncertainties
    {
        get;
        set => (field, levels) = (value, null);
    }

    internal (int Fewest, int? Most)? CountRange { get; set; }

    /// <summary>For a table with a known limit: the curves that its points allow which bind most and least.</summary>
    internal List<Potential> Alternatives { get; } = [];

    internal double[]? InterpolationShifts { get; set; }

    internal double[]? ExtrapolatedFractions { get; set; }

    /// <summary>Sets the errors against the reference levels, and says if levels are missing or in excess.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal void MeasureAgainst(Spectrum reference)
    {
        ExpectedCount = reference.FromLimit.Length;
        if (FromLimit.Length > ExpectedCount || SpuriousCount > 0)
            KeepWellLabelled(reference.FromLimit);
        if (Breakdown is not null)
            Notes.Add(Breakdown);
        if (FromLimit.Length < ExpectedCount)
            Notes.Add(Invariant($"found only {FromLimit.Length} of {ExpectedCount} bound levels"));

        Errors = new double[FromLimit.Length];
        for (int v = 0; v < Errors.Length; v++)
            Errors[v] = FromLimit[v] - reference.FromLimit[v];
        (CountRange, NextPoints) = (reference.CountRange, reference.NextPoints);
        if (reference.Uncertainties is { } ofCurve)
            Uncertainties = Widened(ofCurve, Errors);
    }

    /// <summary>Drops all but the lowest levels, where the rest would be guesses.</summary>
    internal void KeepLowest(int count) =>
        (FromLimit, ExpectedCount, CountRange, levels) = (
            FromLimit[..Math.Min(count, FromLimit.Length)],
            Math.Min(count, ExpectedCount),
            (Math.Min(count, ExpectedCount), null),
            null
        );

    private static double[] Widened(double[] bounds, double[] errors) => [.. errors.Select((error, v) => Math.Abs(error) + bounds[v])];

    /// <summary>Where states have been added or removed, rank no longer proves v: a level must also lie nearest its own reference.</summary>
    private void KeepWellLabelled(double[] reference)
    {
        int v = 0;
        while (
            v < Math.Min(FromLimit.Length, reference.Length)
            && (v == 0 || FromLimit[v] > 0.5 * (reference[v - 1] + reference[v]))
            && (v == reference.Length - 1 || FromLimit[v] < 0.5 * (reference[v] + reference[v + 1]))
        )
        {
            v++;
        }

        if (v == FromLimit.Length)
            return;

        Breakdown ??= Invariant($"the states from v = {v} up cannot be matched with true levels and were left out");
        SpuriousCount += Math.Max(0, FromLimit.Length - reference.Length);
        FromLimit = FromLimit[..v];
    }
}
