using System.Collections;
using Sweep.Engine.Catalogues;
using Sweep.Storage;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Results;
using Sweep.Storage.Studies;

namespace Sweep.Coordinator.Planning;

/// <summary>
/// What some molecules of a study lack: their plan less the stored results. It holds one bit for each solve, set if the solve needs
/// no work.
/// </summary>
internal sealed class Shortfall
{
    /// <summary>Stored results are looked up for about this many solves at a time.</summary>
    private const int SolvesPerLookUp = 100_000;
    private const int MostMoleculesPerLookUp = 2000;

    private readonly Database database;
    private readonly Study study;
    private readonly bool withFailures;
    private readonly OrderedDictionary<StudyMethod, (ConvergenceRule Rule, int FirstSetting)> methods = [];
    private readonly Dictionary<(string Potential, int Planned, int Weight), Prices> prices = [];
    private readonly BitArray settled = new(0),
        begun = new(0);

    /// <summary>The ordinal of the first molecule.</summary>
    private int first = -1;

    /// <param name="withFailures">Whether stored failures count as missing.</param>
    /// <param name="molecules">With consecutive ordinals.</param>
    public Shortfall(
        Database database,
        Study study,
        Setting[] settings,
        bool withFailures,
        IEnumerable<StudyMolecule> molecules,
        CancellationToken cancellation
    )
    {
        if (settings.Length == 0) // every plan has a method
            throw Deleted(study);
        (this.database, this.study, Settings, this.withFailures) = (database, study, settings, withFailures);
        foreach (var (index, setting) in settings.Index().DistinctBy(pair => pair.Item.Method))
            methods[setting.Method] = (ConvergenceRule.Of(study, setting.Method), index);
        foreach (StudyMolecule[] chunk in molecules.Chunk(Math.Clamp(SolvesPerLookUp / settings.Length, 1, MostMoleculesPerLookUp)))
        {
            cancellation.ThrowIfCancellationRequested();
            first = first < 0 ? chunk[0].Ordinal : first;
            begun.Length = chunk[^1].Ordinal + 1 - first;
            settled.Length = begun.Length * settings.Length;
            FindMissing(chunk);
        }
    }

    public Setting[] Settings { get; }

    public long Missing { get; private set; }

    public long Failed { get; private set; }

    public long Spared { get; private set; }

    /// <summary>All that is not missing, the failed and the spared included.</summary>
    public long Stored { get; private set; }

    public double CoreSeconds { get; private set; }

    /// <summary>Whether any result is to be replaced.</summary>
    public bool Replaces { get; private set; }

    public IEnumerable<Prices> Kinds => prices.Values;

    /// <summary>Whether the database holds anything of a molecule by these methods.</summary>
    public bool IsBegun(StudyMolecule molecule) => begun[molecule.Ordinal - first];

    public bool IsSettled(StudyMolecule molecule, int setting) => settled[(molecule.Ordinal - first) * Settings.Length + setting];

    /// <summary>
    /// The estimated costs of a molecule. A plan of release 1.0 has no weights, so there the first molecule of a family stands for
    /// the rest.
    /// </summary>
    public Prices PricesOf(StudyMolecule m)
    {
        var kind = (m.Potential, m.Planned, m.Weight ?? -1 - m.Family);
        if (prices.TryGetValue(kind, out Prices? known))
            return known;
        string parameters = m.CurveKey is null ? m.Parameters : new StudyStore(database).Curve(m.CurveKey) ?? throw Deleted(study);
        return prices[kind] = new Prices(
            MoleculeRecipe.FromStored(m.Potential, parameters, m.ReducedMass, m.J, m.Atoms).Build(),
            Settings,
            study.Repeats
        );
    }

    private static StorageException Deleted(Study study) => new($"{study.Name} was deleted meanwhile");

    private void FindMissing(StudyMolecule[] chunk)
    {
        PlannedResults stored = database.Read(session => new PlannedResults(session, chunk, [.. methods.Keys], withLevels: false));
        foreach (StudyMolecule molecule in chunk)
        {
            Prices price = PricesOf(molecule);
            var (before, cost) = (Stored, price.Total);
            foreach (PlannedSeries planned in stored.Of(molecule))
            {
                var (method, series, stop) = planned;
                var (rule, firstSetting) = methods[method];
                begun[molecule.Ordinal - first] = true;
                bool hasStopped =
                    stop is not null && !(stop.StoredAt < study.FreshSince) && !(withFailures && stop.Reason == StopReason.Failed);
                foreach (var (i, size) in method.Sizes.Index())
                {
                    // A mended size goes to a worker even if all are stored, so that it says anew where the sweep stops.
                    if (size == planned.MendedSize || !Settle(series.At(size), method.UntilConverged, hasStopped, rule.IsTooCoarse(series)))
                        continue;
                    settled[(molecule.Ordinal - first) * Settings.Length + firstSetting + i] = true;
                    (Stored, cost) = (Stored + 1, cost - price.Likely[firstSetting + i]);
                }
            }

            long missing = molecule.Planned - (Stored - before);
            (Missing, CoreSeconds) = (Missing + missing, CoreSeconds + (missing > 0 ? cost : 0));
        }
    }

    /// <summary>Counts a solve that needs no work, and says whether it is one.</summary>
    private bool Settle(Result? solve, bool isSteered, bool hasStopped, bool isTooCoarse)
    {
        if (solve is null)
        {
            Spared += hasStopped ? 1 : 0;
            return hasStopped;
        }

        bool failed = solve.Status == SolveStatus.Failed,
            stale = solve.StoredAt < study.FreshSince || (isTooCoarse && !failed);
        Replaces |= stale && !hasStopped;
        if (!hasStopped && (stale || (failed && (withFailures || isSteered))))
            return false;
        Failed += failed ? 1 : 0;
        return true;
    }
}
