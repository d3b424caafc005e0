namespace Sweep.Coordinator.Planning;

/// <summary>A message, with its id in the ledger and what it is expected to take.</summary>
internal sealed record PlannedBatch(string Id, object Message, int Units, double Cost);

/// <summary>A message being filled with one kind of work.</summary>
internal interface IBatchDraft<in TUnit>
{
    /// <summary>Returns the core-seconds, and the characters of the message, that the unit adds.</summary>
    (double Cost, int Characters) Add(TUnit unit);

    object ToMessage(string id);
}

/// <summary>Cuts any kind of work into batches: long enough to outweigh a message, and short enough to share out.</summary>
internal static class Batching
{
    private const double LongestSeconds = 0.25,
        ShortestSeconds = 0.02;

    /// <summary>Even a small study gets this many batches, if they are not then too short, so that many slots can share it.</summary>
    private const int FewestBatches = 64;

    private const int MostUnits = 2000,
        MostCharacters = 256 << 10;

    public static double TargetSeconds(double coreSeconds) => Math.Clamp(coreSeconds / FewestBatches, ShortestSeconds, LongestSeconds);

    public static IEnumerable<PlannedBatch> Cut<TUnit>(IEnumerable<TUnit> units, Func<IBatchDraft<TUnit>> begin, double targetSeconds)
    {
        using IEnumerator<TUnit> next = units.GetEnumerator();
        for (bool more = next.MoveNext(); more;)
        {
            IBatchDraft<TUnit> draft = begin();
            var (count, cost, characters) = (0, 0.0, 0);
            for (; more && cost < targetSeconds && count < MostUnits && characters < MostCharacters; more = next.MoveNext())
            {
                var added = draft.Add(next.Current);
                (count, cost, characters) = (count + 1, cost + added.Cost, characters + added.Characters);
            }

            string id = Guid.NewGuid().ToString("N");
            yield return new PlannedBatch(id, draft.ToMessage(id), count, cost);
        }
    }
}
