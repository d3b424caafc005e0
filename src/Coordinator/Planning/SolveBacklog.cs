using System.Collections;
using Sweep.Contracts;
using Sweep.Engine;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Coordinator.Planning;

/// <summary>The solves that a study lacks, held as one bit each.</summary>
internal sealed class SolveBacklog : IBacklog
{
    /// <summary>Stored results are looked up for about this many solves, and at most this many molecules, at a time.</summary>
    private const int SolvesPerLookUp = 50_000,
        MoleculesPerLookUp = 500;

    private readonly StudyStore store;
    private readonly Study study;
    private readonly bool withFailures;
    private readonly List<Setting> settings;
    private readonly Method[] methods;
    private readonly double[] dearest;
    private readonly BitArray missing = new(0);
    private readonly bool replaces;

    public SolveBacklog(StudyStore store, Study study, bool withFailures, CancellationToken cancellation)
    {
        (this.store, this.study, this.withFailures) = (store, study, withFailures);
        settings = store.Settings(study);
        methods = [.. settings.Select(setting => MethodForm.FromStored(setting.Method, setting.Options, setting.Size))];
        dearest = new double[settings.Count];
        foreach (StudyMolecule[] chunk in store.Molecules(study).Chunk(Math.Clamp(SolvesPerLookUp / settings.Count, 1, MoleculesPerLookUp)))
        {
            cancellation.ThrowIfCancellationRequested();
            missing.Length = (chunk[^1].Ordinal + 1) * settings.Count;
            var stored = new Dictionary<(string, string, int), bool>();
            foreach (StoredSolve result in store.StoredFor([.. chunk.Select(molecule => molecule.ProblemKey)]))
            {
                if (result.IsStaleFor(study))
                    replaces = true;
                else
                    stored[(result.ProblemKey, result.MethodKey, result.Size)] = result.Failed;
            }

            foreach (StudyMolecule row in chunk)
                Mark(row, stored);
        }
    }

    public long Missing { get; private set; }

    public long Failed { get; private set; }

    public double CoreSeconds { get; private set; }

    public IEnumerable<PlannedBatch> Batches()
    {
        double target = Batching.TargetSeconds(CoreSeconds);
        return Batching.Cut(DearestFirst(target), () => new Draft(this), target);
    }

    private static Molecule ToMolecule(StudyMolecule row) =>
        MoleculeRecipe.FromStored(row.Potential, row.Parameters, row.ReducedMass, row.J, row.Atoms).Build();

    /// <summary>
    /// Settings are taken in bands of one batch's cost, and each band molecule by molecule, so that a worker finds a
    /// molecule's reference levels once for many solves.
    /// </summary>
    private IEnumerable<Solve> DearestFirst(double target)
    {
        foreach (List<int> band in Bands(target))
        {
            foreach (StudyMolecule row in store.Molecules(study))
            {
                Molecule? molecule = null;
                foreach (int setting in band.Where(setting => missing[row.Ordinal * settings.Count + setting]))
                    yield return new Solve(row, molecule ??= ToMolecule(row), setting);
            }
        }
    }

    private void Mark(StudyMolecule row, Dictionary<(string, string, int), bool> stored)
    {
        Molecule? molecule = null;
        long before = Missing;
        foreach (Setting setting in settings)
        {
            if (
                stored.TryGetValue((row.ProblemKey, setting.MethodKey, setting.Size), out bool failed) && !(failed && withFailures)
            )
            {
                Failed += failed ? 1 : 0;
            }
            else if (methods[setting.Ordinal].WhyNotApplicable(molecule ??= ToMolecule(row)) is null)
            {
                double cost = Cost.OfSolve(methods[setting.Ordinal], molecule, study.Repeats);
                missing[row.Ordinal * settings.Count + setting.Ordinal] = true;
                (Missing, CoreSeconds, dearest[setting.Ordinal]) = (
                    Missing + 1,
                    CoreSeconds + cost,
                    Math.Max(dearest[setting.Ordinal], cost)
                );
            }
        }

        CoreSeconds += Missing > before ? Cost.OfReference(molecule!) : 0;
    }

    private IEnumerable<List<int>> Bands(double target)
    {
        List<int> band = [];
        double cost = 0;
        foreach (
            int setting in Enumerable
                .Range(0, settings.Count)
                .Where(setting => dearest[setting] > 0)
                .OrderByDescending(setting => dearest[setting])
        )
        {
            band.Add(setting);
            if ((cost += dearest[setting]) >= target)
            {
                yield return band;
                (band, cost) = ([], 0);
            }
        }

        if (band.Count > 0)
            yield return band;
    }

    private readonly record struct Solve(StudyMolecule Row, Molecule Molecule, int Setting);

    private sealed class Draft(SolveBacklog backlog) : IBatchDraft<Solve>
    {
        private readonly OrderedDictionary<int, int> indices = [];
        private readonly List<(StudyMolecule Row, List<int> Settings)> problems = [];

        public (double Cost, int Characters) Add(Solve solve)
        {
            var (row, molecule, setting) = solve;
            double cost = Cost.OfSolve(backlog.methods[setting], molecule, backlog.study.Repeats);
            int characters = 0;
            if (problems.Count == 0 || problems[^1].Row != row)
            {
                // The first molecule is not counted, or a long table would get a message for every solve.
                characters = problems.Count == 0 ? 0 : row.Parameters.Length;
                problems.Add((row, []));
                cost += Cost.OfReference(molecule);
            }

            indices.TryAdd(setting, indices.Count);
            problems[^1].Settings.Add(indices[setting]);
            return (cost, characters);
        }

        public object ToMessage(string id) =>
            new SolveBatch(
                id,
                problems.Exists(problem => problem.Row.Parameters.Contains($"\"{TableForm.InterpolationKey}\":", StringComparison.Ordinal))
                    ? Numerics.TableVersion
                    : Numerics.Version,
                backlog.study.Repeats,
                backlog.replaces,
                [
                    .. indices
                        .Keys.Select(index => backlog.settings[index])
                        .Select(setting => new MethodSetting(setting.Method, setting.Options, setting.Size)),
                ],
                problems.ConvertAll(problem => new Problem(
                    problem.Row.Potential,
                    problem.Row.Parameters,
                    problem.Row.ReducedMass,
                    problem.Row.J,
                    problem.Settings,
                    problem.Row.Atoms
                )),
                backlog.study.Tolerance < ConvergenceRule.StrictTolerance
            );
    }
}
