using Sweep.Engine.Methods.Ranges;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;

namespace Sweep.Engine.Methods;

/// <summary>The outcome of one solve. It is immutable.</summary>
public sealed class Spectrum
{
    private Level[]? levels;

    /// <param name="molecule">What was solved.</param>
    /// <param name="size">Basis functions or grid points used.</param>
    /// <param name="fromLimit">The levels from v = 0 up, relative to the limit.</param>
    internal Spectrum(Molecule molecule, int size, double[] fromLimit) =>
        (Molecule, Size, FromLimit, ExpectedCount) = (molecule, size, fromLimit, fromLimit.Length);

    /// <summary>A copy, for an initialiser to change.</summary>
    internal Spectrum(Spectrum other)
    {
        (Molecule, Size, FromLimit, ExpectedCount) = (other.Molecule, other.Size, other.FromLimit, other.ExpectedCount);
        (SpuriousCount, Breakdown, Warnings) = (other.SpuriousCount, other.Breakdown, other.Warnings);
        (Errors, ErrorEstimates, Bounds, Chosen) = (other.Errors, other.ErrorEstimates, other.Bounds, other.Chosen);
        IsMatrixFree = other.IsMatrixFree;
    }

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
                        InterpolationShift = v < Bounds?.InterpolationShifts?.Length ? Bounds.InterpolationShifts[v] : null,
                        ExtrapolatedFraction = Bounds?.ExtrapolatedFractions?[v],
                    }
            ),
        ];

    /// <summary>How many bound levels exist. A method with too small a basis or range finds fewer.</summary>
    public int ExpectedCount { get; private init; }

    /// <summary>The fewest levels that the true curve may have. For a formula, this is <see cref="ExpectedCount"/>.</summary>
    public int FewestLevels => Bounds?.CountRange?.Fewest ?? ExpectedCount;

    /// <summary>The most levels that the true curve may have; null if points stop short of an unknown limit.</summary>
    public int? MostLevels => Bounds?.CountRange is { } range ? range.Most : ExpectedCount;

    /// <summary>For a curve from points: up to three distances, in angstrom, where more points would cut the uncertainties most.</summary>
    public IReadOnlyList<double> NextPoints => Bounds?.NextPoints ?? [];

    /// <summary>How many eigenvalues were left out as artefacts, such as states that live beyond the turnover.</summary>
    public int SpuriousCount { get; internal init; }

    /// <summary>Why the method broke down, if it did. The levels below the trouble are still listed.</summary>
    public string? Breakdown { get; internal init; }

    /// <summary>What to know before using these levels.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    internal double[] FromLimit { get; private init; }

    internal double[]? Errors { get; private init; }

    internal double[]? ErrorEstimates { get; init; }

    /// <summary>Null unless the curve came from points.</summary>
    internal LevelBounds? Bounds { get; init; }

    /// <summary>Null unless the method chose its own range.</summary>
    internal ChosenRange? Chosen { get; init; }

    /// <summary>Whether a DVR's levels were found without forming its matrix.</summary>
    internal bool IsMatrixFree { get; init; }

    internal double[]? Uncertainties => Bounds?.Uncertainties;

    internal Spectrum WithWarnings(params IEnumerable<string> more) => more.Any() ? new(this) { Warnings = [.. Warnings, .. more] } : this;

    /// <summary>These levels with their errors against the reference, and a warning if some are missing or in excess.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal Spectrum MeasuredAgainst(Spectrum reference)
    {
        int expected = reference.FromLimit.Length;
        int count = FromLimit.Length > expected || SpuriousCount > 0 ? CountWellLabelled(reference.FromLimit) : FromLimit.Length;
        bool isCut = count < FromLimit.Length;
        string? breakdown = Breakdown
            ?? (isCut ? Invariant($"the states from v = {count} up cannot be matched with true levels and were left out") : null);
        IReadOnlyList<string> warnings = breakdown is null ? Warnings : [.. Warnings, breakdown];
        var errors = new double[count];
        for (int v = 0; v < count; v++)
            errors[v] = FromLimit[v] - reference.FromLimit[v];
        return new Spectrum(this)
        {
            FromLimit = isCut ? FromLimit[..count] : FromLimit,
            ExpectedCount = expected,
            SpuriousCount = SpuriousCount + Math.Max(0, FromLimit.Length - expected),
            Breakdown = breakdown,
            Warnings = count < expected ? [.. warnings, Invariant($"found only {count} of {expected} bound levels")] : warnings,
            Errors = errors,
            Bounds = reference.Bounds is { } ofCurve ? Widened(ofCurve, errors) : null,
        };
    }

    private static LevelBounds Widened(LevelBounds ofCurve, double[] errors) =>
        ofCurve with
        {
            Uncertainties = ofCurve.Uncertainties is { } bounds ? [.. errors.Select((error, v) => Math.Abs(error) + bounds[v])] : null,
            InterpolationShifts = null,
            ExtrapolatedFractions = null,
        };

    /// <summary>Where states have been added or removed, rank no longer proves v: a level must also lie nearest its reference.</summary>
    private int CountWellLabelled(double[] reference)
    {
        bool IsNearest(int v) =>
            (v == 0 || FromLimit[v] > 0.5 * (reference[v - 1] + reference[v]))
            && (v == reference.Length - 1 || FromLimit[v] < 0.5 * (reference[v] + reference[v + 1]));
        return Enumerable.Range(0, Math.Min(FromLimit.Length, reference.Length)).TakeWhile(IsNearest).Count();
    }
}
