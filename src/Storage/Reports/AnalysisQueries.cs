using System.Data.Common;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Reports;

/// <summary>One row of an item table.</summary>
public sealed class Item(long analysisId, Dictionary<string, double[]> columns, int place)
{
    public long AnalysisId => analysisId;

    /// <summary>NaN if it has none.</summary>
    public double this[string column] => place < columns[column].Length ? columns[column][place] : double.NaN;
}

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

    /// <summary>The first of a kind that has no molecule, with a result or not.</summary>
    public List<PlannedAnalysis> OfOptions(string kind, int most) =>
        AnalysisStore.Where(session, $"p.molecule = {StudyAnalysis.NoMolecule} AND p.kind = @kind", new { study.Id, kind }, most);

    /// <summary>The items of some analyses in one table, by the id of their analysis.</summary>
    public ILookup<long, Item> Items(string table, IEnumerable<PlannedAnalysis> analyses)
    {
        static double[] Numbers(object cell) =>
            cell switch
            {
                double[] numbers => numbers,
                short[] labels => Array.ConvertAll(labels, number => (double)number),
                DBNull => [],
                _ => [Convert.ToDouble(cell)],
            };
        static IEnumerable<Item> Unpacked(DbDataReader row)
        {
            var columns = Enumerable.Range(0, row.FieldCount).ToDictionary(row.GetName, i => Numbers(row.GetValue(i)));
            long id = row.GetInt64(row.GetOrdinal("analysis_id"));
            return Enumerable.Range(0, columns.Values.Max(numbers => numbers.Length)).Select(place => new Item(id, columns, place));
        }

        string ids = string.Join(", ", analyses.Select(one => one.Stored!.Id).Append(-1));
        return session.Rows($"SELECT * FROM {table} WHERE analysis_id IN ({ids})").SelectMany(Unpacked).ToLookup(item => item.AnalysisId);
    }

    /// <summary>Such an analysis belongs to a molecule's first J, and its other J follow that one directly.</summary>
    private string AtAnyJ() =>
        filter.Ordinals is not var (first, _)
            ? (filter with { J = null }).Sql
            : $"p.molecule BETWEEN {first - MostRotations} AND {first} AND (m.family, m.variant) IN "
                + $"(SELECT family, variant FROM study_molecule WHERE study_id = @Id AND ordinal = {first})";
}
