using System.Data.Common;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Reports;

/// <summary>What a report reads of a study's analyses.</summary>
public sealed class AnalysisQueries(Session session, Study study, MoleculeFilter filter)
{
    private const int MostRotations = 10_000;

    public List<AnalysisCount> Counts() => AnalysisStore.Counts(session, study);

    /// <summary>The first of a kind that the filter lets through, and that have a result.</summary>
    /// <param name="ofAnyJ">Whether the kind is one of a molecule at every J, which a filter by J then lets through.</param>
    public List<PlannedAnalysis> First(string kind, bool ofAnyJ, int most) =>
        AnalysisStore.Where(
            session,
            $"{(ofAnyJ ? AtAnyJ() : filter.Sql)} AND p.kind = @kind AND a.id IS NOT NULL",
            new
            {
                study.Id,
                filter.Molecule,
                filter.Potential,
                filter.J,
                kind,
            },
            most
        );

    /// <summary>Each item's numbers in the order of the table's columns, with NaN for none.</summary>
    public ILookup<long, double[]> Items(ItemTable table, IEnumerable<PlannedAnalysis> analyses)
    {
        string ids = string.Join(", ", analyses.Select(one => one.Stored!.Id).Append(-1));
        IEnumerable<(long Id, double[] Item)> Unpacked(DbDataReader row)
        {
            double[][] columns =
            [
                .. table.Columns.Select(
                    (_, i) =>
                        row.GetValue(i + 1) switch
                        {
                            double[] numbers => numbers,
                            short[] whole => Array.ConvertAll(whole, number => (double)number),
                            DBNull => [double.NaN],
                            var number => [Convert.ToDouble(number)],
                        }
                ),
            ];
            long id = row.GetInt64(0);
            return columns[0].Select((_, item) => (id, Array.ConvertAll(columns, column => column[item])));
        }

        return session
            .Rows($"SELECT analysis_id, {string.Join(", ", table.Columns)} FROM {table.Name} WHERE analysis_id IN ({ids})")
            .SelectMany(Unpacked)
            .ToLookup(pair => pair.Id, pair => pair.Item);
    }

    /// <summary>Such an analysis belongs to a molecule's first J, and its other J follow that one directly.</summary>
    private string AtAnyJ() =>
        filter.Ordinals is not var (first, _)
            ? (filter with { J = null }).Sql
            : $"p.molecule BETWEEN {first - MostRotations} AND {first} AND (m.family, m.variant) IN (SELECT family, variant FROM study_molecule WHERE study_id = @Id AND ordinal = {first})";
}
