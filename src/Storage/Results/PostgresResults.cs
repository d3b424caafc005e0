using System.Data.Common;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Results;

/// <summary>Packs a series into the arrays of a <see cref="PostgresSeriesRow"/>, and back.</summary>
internal sealed class PostgresResults(Session session) : ResultStore(session)
{
    private const string Arrays = "sizes, facts, counts, measures, stored_at, messages";
    private const string Columns = $"{SeriesEntry.Columns}, {Arrays}, energies";
    private const string WithSolvers = $"{Columns}, matrix_free";

    private static readonly string Replacing =
        "ON CONFLICT (problem_key, method_key) DO UPDATE SET " + FromExcluded(WithSolvers.Split(", ")[2..]);

    internal override void Add(IReadOnlyList<SeriesEntry> entries)
    {
        if (entries.Any(AnyIsMatrixFree))
            Session.BulkInsert("series", WithSolvers, entries.Select(PackWithSolvers));
        else
            Session.BulkInsert("series", Columns, entries.Select(Pack));
    }

    internal override void Replace(IReadOnlyList<SeriesEntry> entries) =>
        Session.BulkInsert("series", WithSolvers, entries.Select(PackWithSolvers), Replacing);

    internal override long DeleteWhere(string condition, object? parameters = null) =>
        Session.FirstOrDefault<long>(
            $"WITH gone AS (DELETE FROM series x WHERE {condition} RETURNING cardinality(sizes) AS solves) "
                + "SELECT coalesce(sum(solves), 0) FROM gone",
            parameters
        );

    internal override string CountSolves(bool planned) =>
        planned
            ? "CASE WHEN x.sizes = t.sizes THEN cardinality(x.sizes) "
                + "ELSE (SELECT count(*) FROM unnest(x.sizes) AS size WHERE size = ANY (t.sizes)) END"
            : "cardinality(x.sizes)";

    internal override string AsStored(string key) => $"CAST({key} AS uuid)";

    internal override string AsText(string key) => $"replace(CAST({key} AS text), '-', '')";

    internal override object Stored(string problemKey) => Guid.Parse(problemKey);

    private protected override IEnumerable<SolveSeries> Read(object wanted, bool withLevels, bool toChange)
    {
        string levels = withLevels ? $", x.energies, coalesce(x.reference, {SharedReference})" : "";
        string sql = $"""
            SELECT x.problem_key, method_key, reference_error, {Arrays}, matrix_free {levels}
            FROM series x WHERE x.problem_key = ANY (@problems) AND method_key = ANY (@methods)
            {(toChange ? "ORDER BY x.problem_key, method_key FOR UPDATE" : "")}
            """;
        return Session.Rows(sql, wanted).Select(row => Unpack(row, withLevels));
    }

    private static SolveSeries Unpack(DbDataReader row, bool withLevels)
    {
        T[]? Column<T>(int place) => row.IsDBNull(place) ? null : row.GetFieldValue<T[]>(place);
        int[] sizes = Column<int>(3)!,
            facts = Column<int>(4)!;
        short[] counts = Column<short>(5)!;
        double[] measures = Column<double>(6)!,
            storedAt = Column<double>(7)!;
        string?[]? messages = Column<string?>(8);
        bool[]? matrixFree = Column<bool>(9);
        double[]? energies = withLevels ? Column<double>(10) : null;
        double[] reference = (withLevels ? Column<double>(11) : null) ?? [];
        var solves = new Result[sizes.Length];
        for (int i = 0; i < solves.Length; i++)
        {
            int levels = counts[5 * i + 1],
                repeats = counts[5 * i + 4];
            solves[i] = new Result
            {
                RequestedSize = sizes[i],
                Size = facts[3 * i],
                WorkerId = facts[3 * i + 1],
                Status = SolveStatus.All[counts[5 * i]],
                LevelCount = levels,
                ExpectedCount = repeats > 0 ? counts[5 * i + 2] : null,
                SpuriousCount = counts[5 * i + 3],
                Repeats = repeats,
                MaxError = levels > 0 ? measures[2 * i] : null,
                Seconds = repeats > 0 ? measures[2 * i + 1] : null,
                StoredAt = storedAt[Math.Min(i, storedAt.Length - 1)],
                Message = messages?[i],
                IsMatrixFree = matrixFree?[i] ?? false,
                Energies = energies?.AsSpan(facts[3 * i + 2], levels).ToArray() ?? reference,
            };
        }

        return new SolveSeries(row.GetGuid(0).ToString("N"), row.GetString(1), solves, reference, row.GetDouble(2));
    }

    private object?[] PackWithSolvers(SeriesEntry entry) =>
        [.. Pack(entry), AnyIsMatrixFree(entry) ? Array.ConvertAll(entry.Series.Solves, solve => solve.IsMatrixFree) : null];

    private object?[] Pack(SeriesEntry entry)
    {
        Result[] solves = entry.Series.Solves;
        int[] sizes = new int[solves.Length],
            facts = new int[3 * solves.Length];
        var counts = new short[5 * solves.Length];
        var measures = new double[2 * solves.Length];
        double[]? energies = entry.IsTheReference ? null : GC.AllocateUninitializedArray<double>(solves.Sum(solve => solve.LevelCount));
        for (int i = 0, start = 0; i < solves.Length; start += solves[i++].LevelCount)
        {
            Result solve = solves[i];
            (sizes[i], facts[3 * i], facts[3 * i + 1], facts[3 * i + 2]) = (solve.RequestedSize, solve.Size, solve.WorkerId, start);
            counts[5 * i] = (short)Array.IndexOf(SolveStatus.All, solve.Status);
            counts[5 * i + 1] = checked((short)solve.LevelCount);
            counts[5 * i + 2] = checked((short)(solve.ExpectedCount ?? 0));
            counts[5 * i + 3] = checked((short)solve.SpuriousCount);
            counts[5 * i + 4] = checked((short)solve.Repeats);
            (measures[2 * i], measures[2 * i + 1]) = (solve.MaxError ?? 0, solve.Seconds ?? 0);
            if (energies is not null)
                solve.Energies.CopyTo(energies, start);
        }

        bool atOnce = Array.TrueForAll(solves, solve => solve.StoredAt == solves[0].StoredAt);
        return
        [
            .. entry.Head(Stored(entry.Series.ProblemKey)),
            sizes,
            facts,
            counts,
            measures,
            atOnce ? [solves[0].StoredAt] : Array.ConvertAll(solves, solve => solve.StoredAt),
            Array.Exists(solves, solve => solve.Message is not null) ? Array.ConvertAll(solves, solve => solve.Message) : null,
            energies,
        ];
    }
}
