using System.Collections;
using Sweep.Contracts;
using Sweep.Engine;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Worker.Solving;

namespace Sweep.Coordinator.Planning;

/// <summary>Which stored results count as missing.</summary>
internal enum Redo
{
    Nothing,
    Failures,
    Everything,
}

/// <summary>A message and what it is expected to take.</summary>
internal sealed record PlannedBatch(SolveBatch Message, int Solves, double Cost);

/// <summary>What remains of a study: its stored plan less the stored results, held as one bit a solve.</summary>
internal sealed class Backlog
{
    private const double LongestBatchSeconds = 0.25,
        ShortestBatchSeconds = 0.02;
    private const int MostSolves = 2000,
        MostCharacters = 256 << 10;

    private readonly StudyStore store;
    private readonly Study study;
    private readonly Redo redo;
    private readonly List<Setting> settings;
    private readonly Method[] methods;
    private readonly double[] dearest;
    private readonly BitArray missing = new(0);

    public Backlog(StudyStore store, Study study, Redo redo, CancellationToken cancellation)
    {
        (this.store, this.study, this.redo) = (store, study, redo);
        settings = store.Settings(study);
        methods = [.. settings.Select(setting => Inputs.Method(setting.Method, setting.Options, setting.Size))];
        dearest = new double[settings.Count];
        foreach (StudyMolecule[] chunk in store.Molecules(study).Chunk(Math.Clamp(50_000 / settings.Count, 1, 500)))
        {
            cancellation.ThrowIfCancellationRequested();
            missing.Length = (chunk[^1].Ordinal + 1) * settings.Count;
            var stored = (redo == Redo.Everything ? [] : store.StoredFor([.. chunk.Select(molecule => molecule.ProblemKey)])).ToDictionary(
                result => (result.ProblemKey, result.MethodKey, result.Size),
                result => result.Failed
            );
            foreach (StudyMolecule row in chunk)
                Mark(row, stored);
        }
    }

    public long Missing { get; private set; }

    /// <summary>Stored failures that are not to be run again.</summary>
    public long Failed { get; private set; }

    public double CoreSeconds { get; private set; }

    /// <summary>
    /// The missing solves, dearest first. Settings are taken in bands of one batch's cost, and each band molecule by
    /// molecule, so that a worker finds a molecule's reference levels once for many solves.
    /// </summary>
    public IEnumerable<PlannedBatch> Batches()
    {
        double target = Math.Clamp(CoreSeconds / 64, ShortestBatchSeconds, LongestBatchSeconds);
        var draft = new Draft(this);
        foreach (List<int> band in Bands(target))
        {
            foreach (StudyMolecule row in store.Molecules(study))
            {
                Molecule? molecule = null;
                foreach (int setting in band.Where(setting => missing[row.Ordinal * settings.Count + setting]))
                {
                    draft.Add(row, molecule ??= ToMolecule(row), setting);
                    if (draft.Cost >= target || draft.Solves >= MostSolves || draft.Characters >= MostCharacters)
                    {
                        yield return draft.ToBatch();
                        draft = new Draft(this);
                    }
                }
            }
        }

        if (draft.Solves > 0)
            yield return draft.ToBatch();
    }

    private static Molecule ToMolecule(StudyMolecule row) => Inputs.Molecule(row.Potential, row.Parameters, row.ReducedMass, row.J);

    private void Mark(StudyMolecule row, Dictionary<(string, string, int), bool> stored)
    {
        Molecule? molecule = null;
        long before = Missing;
        foreach (Setting setting in settings)
        {
            if (
                stored.TryGetValue((row.ProblemKey, setting.MethodKey, setting.Size), out bool failed) && !(failed && redo == Redo.Failures)
            )
            {
                Failed += failed ? 1 : 0;
            }
            else if (methods[setting.Ordinal].WhyNotApplicable(molecule ??= ToMolecule(row)) is null)
            {
                double cost = Planning.Cost.OfSolve(methods[setting.Ordinal], molecule, study.Repeats);
                missing[row.Ordinal * settings.Count + setting.Ordinal] = true;
                (Missing, CoreSeconds, dearest[setting.Ordinal]) = (
                    Missing + 1,
                    CoreSeconds + cost,
                    Math.Max(dearest[setting.Ordinal], cost)
                );
            }
        }

        CoreSeconds += Missing > before ? Planning.Cost.OfReference(molecule!) : 0;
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

    /// <summary>A batch being filled.</summary>
    private sealed class Draft(Backlog backlog)
    {
        private readonly OrderedDictionary<int, int> indices = [];
        private readonly List<(StudyMolecule Row, List<int> Settings)> problems = [];

        public int Solves { get; private set; }

        public double Cost { get; private set; }

        public int Characters { get; private set; }

        public void Add(StudyMolecule row, Molecule molecule, int setting)
        {
            if (problems.Count == 0 || problems[^1].Row != row)
            {
                Characters += problems.Count == 0 ? 0 : row.Parameters.Length;
                problems.Add((row, []));
                Cost += Planning.Cost.OfReference(molecule);
            }

            indices.TryAdd(setting, indices.Count);
            problems[^1].Settings.Add(indices[setting]);
            (Solves, Cost) = (Solves + 1, Cost + Planning.Cost.OfSolve(backlog.methods[setting], molecule, backlog.study.Repeats));
        }

        public PlannedBatch ToBatch() =>
            new(
                new SolveBatch(
                    Guid.NewGuid().ToString("N"),
                    Numerics.Version,
                    backlog.study.Repeats,
                    backlog.redo == Redo.Everything,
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
                        problem.Settings
                    ))
                ),
                Solves,
                Cost
            );
    }
}
