using System.Collections.Concurrent;
using Sweep.Contracts;
using Sweep.Engine;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Storage.Model;

namespace Sweep.Worker.Solving;

/// <summary>One solve's result. The first of each problem in a batch also carries the reference levels.</summary>
internal sealed record Outcome(Result Result, Reference? Reference);

/// <summary>Runs the solves of a batch in this process.</summary>
internal sealed class BatchSolver
{
    private const int RememberedReferences = 1024;

    /// <summary>Further digits are rounding noise, and would take a third of a SQLite file.</summary>
    private const int ErrorDecimals = 12;

    private readonly ConcurrentDictionary<(string Key, bool Finest), Spectrum> references = new();

    /// <summary>The result of a solve that could not be run.</summary>
    public static Result Failure(Problem problem, MethodSetting setting, string reason) =>
        new()
        {
            ProblemKey = problem.Key(),
            MethodKey = setting.Key(),
            RequestedSize = setting.Size,
            Size = setting.Size,
            Status = SolveStatus.Failed,
            Message = reason,
        };

    /// <summary>One outcome for each solve, in the batch's order, after skipping some.</summary>
    public IEnumerable<Outcome> Solve(SolveBatch batch, int skip = 0)
    {
        (Method Method, string Key)[] settings = [.. batch.Settings.Select(setting => (setting.ToMethod(), setting.Key()))];
        foreach (Problem problem in batch.Problems)
        {
            if (skip >= problem.Settings.Count)
            {
                skip -= problem.Settings.Count;
                continue;
            }

            Molecule molecule = problem.ToMolecule();
            string key = problem.Key();
            Spectrum reference = ReferenceFor((key, batch.FinestReference), molecule);
            Reference? row = reference.Breakdown is null ? Describe(key, reference) : null;
            double referenceError = reference.ErrorEstimates?.DefaultIfEmpty().Max() ?? 0;
            foreach (int index in problem.Settings.Skip(skip))
            {
                var blank = new Result
                {
                    ProblemKey = key,
                    MethodKey = settings[index].Key,
                    RequestedSize = batch.Settings[index].Size,
                    Status = SolveStatus.Breakdown,
                    ReferenceError = referenceError,
                };
                yield return new Outcome(Run(blank, settings[index].Method, molecule, reference, batch.Repeats), row);
                row = null;
            }

            skip = 0;
        }
    }

    private static Result Run(Result blank, Method method, Molecule molecule, Spectrum reference, int repeats)
    {
        if (reference.Breakdown is not null)
            return blank with
            {
                Size = blank.RequestedSize,
                Message = $"there are no reference levels to label these by: {reference.Breakdown}",
            };

        try
        {
            var (spectrum, seconds) = SolveTimer.Run(method, molecule, repeats);
            spectrum.MeasureAgainst(reference);
            int count = spectrum.FromLimit.Length;
            double[] errors = Array.ConvertAll(spectrum.Errors!, error => Math.Round(error, ErrorDecimals) + 0.0);
            return blank with
            {
                Size = spectrum.Size,
                Status =
                    spectrum.Breakdown is not null ? SolveStatus.Breakdown
                    : count < spectrum.ExpectedCount ? SolveStatus.Partial
                    : SolveStatus.Ok,
                Message = Joined(spectrum.Warnings),
                LevelCount = count,
                ExpectedCount = spectrum.ExpectedCount,
                SpuriousCount = spectrum.SpuriousCount,
                MaxError = count > 0 ? Math.Max(Math.Abs(errors.Max()), Math.Abs(errors.Min())) : null,
                Seconds = seconds,
                Repeats = repeats,
                Energies = FromMinimum(spectrum),
                Errors = errors,
            };
        }
        catch (OutOfMemoryException)
        {
            return blank with
            {
                Size = method.SizeFor(molecule),
                Status = SolveStatus.Failed,
                Message = "the worker could not allocate the matrix",
            };
        }
    }

    private static Reference Describe(string key, Spectrum reference) =>
        new()
        {
            ProblemKey = key,
            De = reference.Molecule.Potential.De,
            LevelCount = reference.FromLimit.Length,
            Message = Joined([.. reference.Warnings, .. reference.Advice is { } advice ? [advice] : Array.Empty<string>()]),
            Energies = FromMinimum(reference),
            ErrorEstimates = reference.ErrorEstimates!,
            Uncertainties = reference.Uncertainties,
            DeIsUnknown = reference.Molecule.Potential is Tabulated { LimitIsKnown: false },
        };

    private static double[] FromMinimum(Spectrum spectrum)
    {
        double de = spectrum.Molecule.Potential.De;
        return Array.ConvertAll(spectrum.FromLimit, energy => de + energy);
    }

    private static string? Joined(IReadOnlyList<string> warnings) => warnings.Count == 0 ? null : string.Join(". ", warnings);

    private Spectrum ReferenceFor((string Key, bool Finest) key, Molecule molecule)
    {
        if (references.TryGetValue(key, out Spectrum? known))
            return known;
        if (references.Count >= RememberedReferences || molecule.Potential.Kinks.Count > RememberedReferences)
            references.Clear();

        try
        {
            return references[key] = (key.Finest ? Auto.Finest(molecule) : new Auto()).Solve(molecule);
        }
        catch (BreakdownException breakdown)
        {
            return references[key] = new Spectrum(molecule, 0, []) { Breakdown = breakdown.Message };
        }
    }
}
