using System.Data.Common;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Results;

/// <summary>Keeps a series as a <see cref="SqliteSeriesRow"/> and the <see cref="SqliteSolveRow"/>s beneath it.</summary>
internal sealed class SqliteResults(Session session) : ResultStore(session)
{
    /// <summary>A solve's id is its series' id, followed by this many bits of requested size. The views depend on it too.</summary>
    private const int SizeBits = 20;

    private const string SolveColumns =
        "size, status, level_count, expected_count, spurious_count, max_error, seconds, repeats, worker_id, stored_at, message";

    /// <summary>SQL for the id that a solve of size zero would have in the series x.</summary>
    private static readonly string FirstId = $"(x.id << {SizeBits})";

    /// <summary>SQL that is true of the solves r of the series x.</summary>
    private static readonly string OfSeries = $"r.id BETWEEN {FirstId} AND {FirstId} + {(1 << SizeBits) - 1}";

    internal override void Add(IReadOnlyList<SeriesEntry> entries)
    {
        long first = Session.FirstOrDefault<long>("SELECT coalesce(max(id), 0) + 1 FROM series");
        Session.BulkInsert(
            "series",
            $"id, {SeriesEntry.Columns}",
            entries.Select((entry, i) => (object?[])[first + i, .. entry.Head(entry.Series.ProblemKey)])
        );
        Session.BulkInsert(
            "solve",
            $"id, {SolveColumns}, energies",
            entries.SelectMany(
                (entry, i) =>
                    entry.Series.Solves.Select(r =>
                        new object?[]
                        {
                            ((first + i) << SizeBits) + r.RequestedSize,
                            r.Size,
                            Array.IndexOf(SolveStatus.All, r.Status),
                            r.LevelCount,
                            r.ExpectedCount,
                            r.SpuriousCount,
                            r.MaxError,
                            r.Seconds,
                            r.Repeats,
                            r.WorkerId,
                            r.StoredAt,
                            r.Message,
                            entry.IsTheReference ? null : r.Energies,
                        }
                    )
            )
        );
        if (!entries.Any(AnyIsMatrixFree))
            return;
        IEnumerable<long> ids = entries.SelectMany(
            (entry, i) => entry.Series.Solves.Where(r => r.IsMatrixFree).Select(r => ((first + i) << SizeBits) + r.RequestedSize)
        );
        Session.Execute($"UPDATE solve SET matrix_free = 1 WHERE id IN ({string.Join(',', ids)})");
    }

    internal override void Replace(IReadOnlyList<SeriesEntry> entries)
    {
        DeleteWhere(
            "(x.problem_key, x.method_key) IN (SELECT value ->> 0, value ->> 1 FROM json_each(@keys))",
            new
            {
                keys = System.Text.Json.JsonSerializer.Serialize(
                    entries.Select(entry => (string[])[entry.Series.ProblemKey, entry.Series.MethodKey])
                ),
            }
        );
        Add(entries);
    }

    internal override long DeleteWhere(string condition, object? parameters = null)
    {
        long solves = Session.Execute(
            $"DELETE FROM solve WHERE id IN (SELECT r.id FROM series x CROSS JOIN solve r ON {OfSeries} WHERE {condition})",
            parameters
        );
        Session.Execute($"DELETE FROM series AS x WHERE {condition}", parameters);
        return solves;
    }

    internal override string CountSolves(bool planned) =>
        planned
            ? $"(SELECT count(*) FROM json_each(t.sizes) z CROSS JOIN solve r ON r.id = {FirstId} + z.value)"
            : $"(SELECT count(*) FROM solve r WHERE {OfSeries})";

    internal override string AsStored(string key) => key;

    internal override string AsText(string key) => key;

    internal override object Stored(string problemKey) => problemKey;

    private protected override IEnumerable<SolveSeries> Read(object wanted, bool withLevels, bool toChange)
    {
        string levels = withLevels ? $", r.energies, coalesce(x.reference, {SharedReference}, '[]')" : "";

        // The plus keeps SQLite from looking up every pair of problem and method.
        string sql = $"""
            SELECT r.id, {SolveColumns}, x.problem_key, x.method_key, x.reference_error, r.matrix_free {levels}
            FROM series x CROSS JOIN solve r ON {OfSeries}
            WHERE {IsAmong("x.problem_key", "@problems")} AND {IsAmong("+x.method_key", "@methods")}
            ORDER BY x.problem_key, x.method_key, r.id
            """;
        List<Result> solves = [];
        SolveSeries? series = null;
        long current = 0;
        foreach (DbDataReader row in Session.Rows(sql, wanted))
        {
            long id = row.GetInt64(0);
            if (series is null || id >> SizeBits != current)
            {
                if (series is not null)
                    yield return series with
                    {
                        Solves = [.. solves],
                    };
                (current, solves) = (id >> SizeBits, []);
                series = new SolveSeries(row.GetString(12), row.GetString(13), [], withLevels ? Numbers(row, 17)! : [], row.GetDouble(14));
            }

            solves.Add(Unpack(row, (int)(id - (current << SizeBits)), withLevels ? Numbers(row, 16) ?? series.Reference : []));
        }

        if (series is not null)
            yield return series with
            {
                Solves = [.. solves],
            };
    }

    private static double[]? Numbers(DbDataReader row, int place) => ArrayColumn<double>.Reader.Parse(row.GetValue(place));

    private static Result Unpack(DbDataReader row, int requestedSize, double[] energies)
    {
        int levels = row.GetInt32(3),
            repeats = row.GetInt32(8);
        return new Result
        {
            RequestedSize = requestedSize,
            Size = row.GetInt32(1),
            Status = SolveStatus.All[row.GetInt32(2)],
            LevelCount = levels,
            ExpectedCount = repeats > 0 ? row.GetInt32(4) : null,
            SpuriousCount = row.GetInt32(5),
            MaxError = levels > 0 ? row.GetDouble(6) : null,
            Seconds = repeats > 0 ? row.GetDouble(7) : null,
            Repeats = repeats,
            WorkerId = row.GetInt32(9),
            StoredAt = row.GetDouble(10),
            Message = row.GetValue(11) as string,
            IsMatrixFree = row.GetBoolean(15),
            Energies = energies,
        };
    }
}
