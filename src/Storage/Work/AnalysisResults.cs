using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Work;

/// <summary>An analysis with its numbers: for each table, one item after another.</summary>
public sealed record AnalysisOutcome(Analysis Analysis, Dictionary<ItemTable, List<double>> Items);

/// <summary>A batch's analyses. One that is stored already stays, unless it failed or is to be replaced.</summary>
public sealed class AnalysisResults(IReadOnlyList<AnalysisOutcome> outcomes, int studyId, bool overwrite) : BatchResults
{
    private const int ItemsPerRow = 8192;

    public override int Count => outcomes.Count;

    internal override void Write(Session session, int workerId, double? now)
    {
        if (
            outcomes.Count == 0
            || (now is null && session.FirstOrDefault<int?>("SELECT 1 FROM study WHERE id = @studyId", new { studyId }) is null)
        )
            return;

        // Every writer takes its rows in key order, so that overlapping batches seldom deadlock.
        AnalysisOutcome[] sorted =
        [
            .. outcomes.DistinctBy(one => one.Analysis.AnalysisKey).OrderBy(one => one.Analysis.AnalysisKey, StringComparer.Ordinal),
        ];
        while (!session.Database.TryWrite(session, () => Merge(session, sorted, workerId, now))) { }
    }

    private static IEnumerable<object?[]> Rows(ItemTable table, long id, List<double> numbers, bool asArrays)
    {
        int width = table.Columns.Length,
            count = numbers.Count / width;
        for (int first = 0; first < count; first += asArrays ? ItemsPerRow : 1)
        {
            var row = new object?[width + 1];
            row[0] = id;
            for (int column = 0; column < width; column++)
            {
                double Cell(int item) =>
                    numbers[(first + item) * width + column] is var number && double.IsFinite(number) ? number : double.NaN;
                bool isWhole = column < table.Whole.Length;
                IEnumerable<int> items = asArrays ? Enumerable.Range(0, Math.Min(ItemsPerRow, count - first)) : [];
                row[column + 1] = (asArrays, isWhole) switch
                {
                    (true, true) => items.Select(item => (short)Cell(item)).ToArray(),
                    (true, false) => items.Select(Cell).ToArray(),
                    (false, true) => (int)Cell(0),
                    _ => double.IsNaN(Cell(0)) ? null : (object)Cell(0),
                };
            }

            yield return row;
        }
    }

    private void Merge(Session session, AnalysisOutcome[] sorted, int workerId, double? now)
    {
        // The keys are hexadecimal hashes of the worker's own making.
        string keys = string.Join(", ", sorted.Select(one => $"'{one.Analysis.AnalysisKey}'"));
        var stored = session
            .List<Analysis>(
                $"SELECT * FROM analysis WHERE analysis_key IN ({keys}) ORDER BY analysis_key {(session.Database.IsServer ? "FOR UPDATE" : "")}"
            )
            .ToDictionary(analysis => analysis.AnalysisKey);
        bool IsNew(Analysis analysis) =>
            !stored.TryGetValue(analysis.AnalysisKey, out Analysis? old)
            || old.Failed
            || (overwrite && now is not null && !analysis.Failed);
        AnalysisOutcome[] fresh = Array.FindAll(sorted, one => IsNew(one.Analysis));
        if (
            string.Join(", ", fresh.Select(one => stored.GetValueOrDefault(one.Analysis.AnalysisKey)?.Id).OfType<long>()) is
            { Length: > 0 } replaced
        )
        {
            foreach (ItemTable table in ItemTable.All)
                session.Execute($"DELETE FROM {table.Name} WHERE analysis_id IN ({replaced})");
            session.Execute($"DELETE FROM analysis WHERE id IN ({replaced})");
        }

        // A random start needs no round trip for ids, and the unique index catches the rare clash.
        long first = Random.Shared.NextInt64(1L << 47);
        session.BulkInsert(
            "analysis",
            "analysis_key, id, failed, message, seconds, worker_id, stored_at",
            fresh.Select(
                (one, i) =>
                    new object?[]
                    {
                        one.Analysis.AnalysisKey,
                        first + i,
                        one.Analysis.Failed,
                        one.Analysis.Message,
                        one.Analysis.Seconds,
                        workerId,
                        now ?? 0,
                    }
            )
        );
        foreach (ItemTable table in ItemTable.All.Where(table => Array.Exists(fresh, one => one.Items.ContainsKey(table))))
            session.BulkInsert(
                table.Name,
                string.Join(", ", table.Columns.Prepend("analysis_id")),
                fresh.SelectMany((one, i) => Rows(table, first + i, one.Items.GetValueOrDefault(table, []), session.Database.IsServer))
            );
    }
}
