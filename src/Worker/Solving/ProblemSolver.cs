using Sweep.Engine;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Storage.Model;

namespace Sweep.Worker.Solving;

/// <summary>Times solves of one molecule, and measures them against its reference levels.</summary>
/// <param name="known">The reference, if an earlier batch found it.</param>
internal sealed class ProblemSolver(string key, Molecule molecule, bool finest, Spectrum? known)
{
    private Spectrum? spectrum = known;
    private Reference? row;

    public Spectrum Spectrum => spectrum ??= FindReference();

    /// <summary>Null if the reference broke down.</summary>
    public Reference? Reference => Spectrum.Breakdown is null ? row ??= Describe() : null;

    public Result Solve(Method method, int requestedSize, int repeats)
    {
        try
        {
            // The usual auto solve is the reference, and is not made twice.
            bool isReference = spectrum is null && !finest && method is Auto auto && auto.IsReferenceFor(molecule);
            if (!isReference && Reference is null)
                return Unlabelled(requestedSize);
            var (solved, seconds) = SolveTimer.Run(method, molecule, repeats);
            spectrum ??= Auto.AsReference(solved);
            return Reference is { } reference ? Measure(solved, reference, requestedSize, seconds, repeats) : Unlabelled(requestedSize);
        }
        catch (OutOfMemoryException)
        {
            return new Result
            {
                RequestedSize = requestedSize,
                Size = method.SizeFor(molecule),
                Status = SolveStatus.Failed,
                Message = "the worker could not allocate the matrix",
            };
        }
    }

    private Result Unlabelled(int requestedSize) =>
        new()
        {
            RequestedSize = requestedSize,
            Size = requestedSize,
            Status = SolveStatus.Breakdown,
            Message = $"there are no reference levels to label these by: {Spectrum.Breakdown}",
        };

    private Result Measure(Spectrum solved, Reference reference, int requestedSize, double seconds, int repeats)
    {
        solved = solved.MeasuredAgainst(Spectrum);
        double[] energies = FromMinimum(solved);
        string status =
            solved.Breakdown is not null ? SolveStatus.Breakdown
            : energies.Length < solved.ExpectedCount ? SolveStatus.Partial
            : SolveStatus.Ok;
        return new Result
        {
            RequestedSize = requestedSize,
            Size = solved.Size,
            Status = status,
            Message = status == SolveStatus.Partial && solved.Warnings.Count == 1 ? null : Joined(solved.Warnings),
            LevelCount = energies.Length,
            ExpectedCount = solved.ExpectedCount,
            SpuriousCount = solved.SpuriousCount,
            MaxError = Result.LargestError(energies, reference.Energies),
            Seconds = seconds,
            Repeats = repeats,
            IsMatrixFree = solved.IsMatrixFree,
            Energies = energies,
        };
    }

    private Spectrum FindReference()
    {
        try
        {
            return (finest ? Auto.Finest(molecule) : new Auto()).Solve(molecule);
        }
        catch (BreakdownException breakdown)
        {
            return new Spectrum(molecule, 0, []) { Breakdown = breakdown.Message };
        }
    }

    private Reference Describe() =>
        new()
        {
            ProblemKey = key,
            De = molecule.Potential.De,
            LevelCount = Spectrum.FromLimit.Length,
            Message = Joined(Spectrum.Bounds?.Advice is { } advice ? [.. Spectrum.Warnings, advice] : Spectrum.Warnings),
            Energies = FromMinimum(Spectrum),
            ErrorEstimates = Spectrum.ErrorEstimates!,
            Uncertainties = Spectrum.Uncertainties,
            DeIsUnknown = !molecule.Potential.HasLimit,
        };

    private double[] FromMinimum(Spectrum levels)
    {
        double de = molecule.Potential.De;
        double[] fromLimit = levels.FromLimit,
            energies = new double[fromLimit.Length];
        for (int v = 0; v < energies.Length; v++)
            energies[v] = de + fromLimit[v];
        return energies;
    }

    private static string? Joined(IReadOnlyList<string> warnings) => warnings.Count == 0 ? null : string.Join(". ", warnings);
}
