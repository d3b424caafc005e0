using Parquet;
using Parquet.Schema;
using Sweep.Engine.Analyses;
using Sweep.Engine.Catalogues;
using Sweep.Reporting.Text;

namespace Sweep.Coordinator.Output;

/// <summary>Writes the rows of a view as Parquet, one row group in memory at a time.</summary>
internal static class ParquetFile
{
    private const int GroupRows = 20_000;

    /// <summary>Stored as numbers, which the views spell out.</summary>
    private static readonly string[] Words = ["status", "kind"];

    // SQLite does not know the type of a view's computed columns, so the schema goes by name.
    private static readonly string[] Integers =
    [
        "j",
        "v",
        "size",
        "level_count",
        "expected_count",
        "spurious_count",
        "repeats",
        .. OfAnalyses(ColumnType.Label),
        "noise",
        .. OfAnalyses(ColumnType.Count),
    ];
    private static readonly string[] Reals =
    [
        "energy",
        "error",
        "max_error",
        "seconds",
        "reduced_mass",
        "tolerance",
        "binding",
        "error_estimate",
        "uncertainty",
        "value",
        .. OfAnalyses(ColumnType.Energy),
        .. OfAnalyses(ColumnType.Real),
    ];

    public static async Task WriteAsync(Rows rows, Stream stream)
    {
        DataField[] fields =
        [
            .. rows.Columns.Select<string, DataField>(name =>
                Integers.Contains(name) ? new DataField<int?>(name)
                : Reals.Contains(name) ? new DataField<double?>(name)
                : new DataField<string>(name)
            ),
        ];
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
        foreach (object?[][] group in rows.Values.Chunk(GroupRows))
        {
            using ParquetRowGroupWriter columns = writer.CreateRowGroup();
            for (int i = 0; i < fields.Length; i++)
            {
                await (
                    fields[i] switch
                    {
                        DataField<int?> => columns.WriteAsync<int>(
                            fields[i],
                            Array.ConvertAll(group, row => row[i] is null ? (int?)null : Convert.ToInt32(row[i]))
                        ),
                        DataField<double?> => columns.WriteAsync<double>(
                            fields[i],
                            Array.ConvertAll(group, row => row[i] is null ? (double?)null : Convert.ToDouble(row[i]))
                        ),
                        _ => columns.WriteAsync(fields[i], Array.ConvertAll(group, row => (string?)row[i])),
                    }
                );
            }
        }
    }

    private static IEnumerable<string> OfAnalyses(ColumnType type) =>
        from analysis in Catalogue.Analyses
        from table in analysis.Tables
        from column in table.Columns
        where column.Type == type && !Words.Contains(column.Name)
        select column.Name;
}
