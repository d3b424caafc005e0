using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Results;

/// <summary>Joins series and their reference levels to what a database holds, so that doing it again changes nothing.</summary>
/// <param name="rules">The study's rule for each method, by its key, where known.</param>
internal sealed class SeriesMerge(Session session, IReadOnlyDictionary<string, ConvergenceRule> rules)
{
    /// <summary>One reference is finer than another if its error is smaller by this factor, which rounding alone never gives.</summary>
    private const double Finer = 2;

    private readonly ResultStore store = ResultStore.Of(session);

    /// <summary>Whether they replace sound results that are stored already.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Whether the references may be finer than the stored ones.</summary>
    public bool MayBeFiner { get; init; }

    /// <param name="readFirst">False where nothing is likely to be stored, so that the first attempt writes without reading.</param>
    public void Write(IEnumerable<SolveSeries> series, IReadOnlyList<Reference> references, bool readFirst)
    {
        // Every writer takes its rows in key order, so that overlapping batches seldom deadlock.
        SolveSeries[] sorted = [.. series];
        Array.Sort(sorted, (a, b) =>
            string.CompareOrdinal(a.ProblemKey, b.ProblemKey) is not 0 and var order
                ? order
                : string.CompareOrdinal(a.MethodKey, b.MethodKey)
        );
        while (!session.Database.TryWrite(session, () => Merge(sorted, references, readFirst)))
            readFirst = true;
    }

    private void Merge(SolveSeries[] sorted, IReadOnlyList<Reference> references, bool readFirst)
    {
        IEnumerable<string> problems = sorted.Select(one => one.ProblemKey).Distinct();
        Dictionary<string, Reference> shared = readFirst ? store.ReferencesToKeep(problems, toChange: Overwrite || MayBeFiner) : [];
        List<Reference> first = [],
            better = [];
        foreach (Reference reference in references.OrderBy(reference => reference.ProblemKey, StringComparer.Ordinal))
        {
            if (shared.TryAdd(reference.ProblemKey, reference))
                first.Add(reference);
            else if (Replaces(reference, shared[reference.ProblemKey]))
                better.Add(shared[reference.ProblemKey] = reference);
        }

        store.Add(first);
        if (better.Count > 0)
            store.Replace(better);

        var stored = readFirst ? store.SeriesToChange(problems, sorted.Select(one => one.MethodKey)) : [];
        List<SeriesEntry> added = [],
            changed = [];
        foreach (SolveSeries one in sorted)
        {
            var entry = new SeriesEntry(one, shared.GetValueOrDefault(one.ProblemKey), rules.GetValueOrDefault(one.MethodKey));
            if (stored.TryGetValue(one.Key, out SolveSeries? old))
                changed.Add(entry with { Series = old.With(one, Overwrite) });
            else if (one.Solves.Length > 0)
                added.Add(entry);
        }

        if (changed.Count > 0)
            store.Replace(changed);
        store.Add(added);
    }

    private bool Replaces(Reference newer, Reference old)
    {
        bool IsFiner(Reference one, Reference other) => Finer * one.LargestEstimate() < other.LargestEstimate();
        bool isSame = newer.Energies.AsSpan().SequenceEqual(old.Energies) && newer.Message == old.Message;
        return (MayBeFiner && IsFiner(newer, old)) || (Overwrite && !isSame && !IsFiner(old, newer));
    }
}
