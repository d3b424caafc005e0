using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Results;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Work;

/// <summary>An analysis with its numbers.</summary>
public sealed record AnalysisOutcome(AnalysisRow Analysis, IReadOnlyList<ItemTable> Items);

/// <summary>A batch's analyses.</summary>
public sealed class AnalysisResults(IReadOnlyList<AnalysisOutcome> outcomes, bool overwrite) : BatchResults
{
    public override int Count => outcomes.Count;

    internal override void Write(Session session, int workerId, double? now)
    {
        if (outcomes.Count == 0 || (now is null && !StudyStore.Exists(session, StudyId)))
            return;

        var merge = new AnalysisMerge(session, overwrite && now is not null);
        merge.Write(outcomes.Select(one => one.Analysis with { WorkerId = workerId, StoredAt = now ?? 0 }), ids =>
        {
            var tables =
                from one in outcomes.DistinctBy(one => one.Analysis.AnalysisKey)
                where ids.ContainsKey(one.Analysis.AnalysisKey)
                from items in one.Items
                group (Items: items, ids[one.Analysis.AnalysisKey]) by items.Name;
            foreach (var table in tables)
                merge.AddItems(table.Key, table.First().Items.Columns.Select(column => column.Name), table);
        });
    }
}
