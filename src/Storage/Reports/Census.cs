using System.Runtime.InteropServices;
using Sweep.Storage.Model;
using Sweep.Storage.Results;

namespace Sweep.Storage.Reports;

/// <summary>Sums over all of a study's stored solves.</summary>
public sealed class Census
{
    /// <summary>Further messages are not told apart, so that a million different ones need no memory.</summary>
    private const int MostMessages = 10_000;

    private readonly Dictionary<int, WorkerProcess> workers;
    private readonly Dictionary<int, int> hostOf;
    private readonly Dictionary<(int Method, int Size, int Status, int Host, bool IsMatrixFree), TallyRow> tallies = [];
    private readonly Dictionary<(string Status, string Message), (string Subject, long Count)> messages = [];

    internal Census(Dictionary<int, WorkerProcess> workers)
    {
        this.workers = workers;
        hostOf = workers
            .Values.GroupBy(worker => (worker.Host, worker.Cpu, worker.SweepVersion))
            .SelectMany((alike, host) => alike.Select(worker => (worker.Id, host)))
            .ToDictionary();
    }

    public IReadOnlyCollection<TallyRow> Tallies => tallies.Values;

    /// <summary>The processor that most solves ran on. Summaries give its times alone.</summary>
    public string? MainCpu => Tallies.GroupBy(tally => tally.Cpu).MaxBy(alike => alike.Sum(tally => tally.Solves))?.Key;

    /// <summary>How many sweeps of each method stopped for each reason.</summary>
    public Dictionary<(string MethodKey, string Reason), long> Stops { get; } = [];

    /// <summary>Solves past the size where their sweep stopped.</summary>
    public long Spared { get; private set; }

    /// <summary>How far off the worst reference behind these results may be, in cm-1.</summary>
    public double WorstReferenceError { get; private set; }

    /// <summary>The commonest messages of solves, those of failures first. A solve that only lacks levels has no message.</summary>
    public IEnumerable<MessageRow> Messages =>
        messages
            .OrderByDescending(pair => (pair.Key.Status == SolveStatus.Failed, pair.Value.Count))
            .ThenBy(pair => pair.Value.Subject, StringComparer.Ordinal)
            .Select(pair => new MessageRow
            {
                Subject = pair.Value.Subject,
                Message = $"{pair.Key.Status}: {pair.Key.Message}",
                Count = pair.Value.Count,
            });

    internal void Add(StudyMolecule molecule, PlannedSeries planned)
    {
        var (method, series, stop) = planned;
        if (stop is not null)
        {
            Spared += method.Sizes.Length - series.Solves.Length;
            CollectionsMarshal.GetValueRefOrAddDefault(Stops, (method.MethodKey, stop.Reason), out _)++;
        }

        foreach (Result solve in series.Solves)
        {
            var key = (
                method.Ordinal,
                solve.RequestedSize,
                Array.IndexOf(SolveStatus.All, solve.Status),
                hostOf[solve.WorkerId],
                solve.IsMatrixFree
            );
            if (!tallies.TryGetValue(key, out TallyRow? tally))
            {
                WorkerProcess worker = workers[solve.WorkerId];
                tallies[key] = tally = new TallyRow(
                    method.MethodKey,
                    solve.RequestedSize,
                    solve.Status,
                    worker.Host,
                    worker.Cpu,
                    worker.SweepVersion
                )
                {
                    IsMatrixFree = solve.IsMatrixFree,
                };
            }

            tally.Solves++;
            tally.Seconds += solve.Seconds ?? 0;
            tally.WithSpurious += solve.SpuriousCount > 0 ? 1 : 0;
            WorstReferenceError = Math.Max(WorstReferenceError, solve.LevelCount > 0 ? series.ReferenceError : 0);
            if (solve.Message is not null)
                Note(molecule, method, solve);
        }
    }

    private void Note(StudyMolecule m, StudyMethod method, Result solve)
    {
        var key = (solve.Status, Message: solve.Message!);
        if (messages.Count >= MostMessages && !messages.ContainsKey(key))
            key.Message = "other messages";
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(messages, key, out _);
        entry.Subject ??=
            $"{$"{m.Name} {m.Variant}".Trim()} ({m.Potential}{(m.J > 0 ? $", J = {m.J}" : "")}), {method.Method} at size {solve.Size}";
        entry.Count++;
    }
}
