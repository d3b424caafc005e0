using System.Text.Json;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Results;

/// <summary>A series on its way into the database.</summary>
/// <param name="Shared">The problem's reference levels there, if it has any.</param>
/// <param name="Rule">That of the study which asked for it, if known.</param>
internal sealed record SeriesEntry(SolveSeries Series, Reference? Shared, ConvergenceRule? Rule)
{
    public const string Columns = "problem_key, method_key, reference_error, failed, reference, judged_by, converged";

    /// <summary>Whether its only solve gave the reference levels themselves, which then need not be stored twice.</summary>
    public bool IsTheReference =>
        Series.Solves is [var only] && only.LevelCount > 0 && only.Energies.AsSpan().SequenceEqual(Series.Reference);

    /// <summary>The values of <see cref="Columns"/>. That one size converges every level shows from its largest error alone.</summary>
    public object?[] Head(object problem)
    {
        bool isWorthStoring = Rule is not null && (Rule.Sizes.Length > 1 || Rule.FirstForAll(Series) is null);
        short[]? verdict = isWorthStoring ? Rule!.Judge(Series, Shared).ToStored(Shared?.Energies.Length ?? 0) : null;
        return
        [
            problem,
            Series.MethodKey,
            Series.ReferenceError,
            Series.Solves.Count(solve => solve.Status == SolveStatus.Failed),
            Series.Reference.Length == 0 || Series.Reference.AsSpan().SequenceEqual(Shared?.Energies) ? null : Series.Reference,
            verdict is null ? null : Rule!.Key,
            verdict,
        ];
    }
}

/// <summary>Reads and writes series, reference levels and stops, by the hashes of their problems.</summary>
public abstract class ResultStore
{
    /// <summary>SQL for the reference levels of the problem of a series x.</summary>
    private protected const string SharedReference = "(SELECT f.energies FROM reference_spectrum f WHERE f.problem_key = x.problem_key)";

    private const string ReferenceColumns =
        "problem_key, de, level_count, message, energies, error_estimates, uncertainties, de_is_unknown";

    private protected ResultStore(Session session) => Session = session;

    private protected Session Session { get; }

    public static ResultStore Of(Session session) => session.Database.IsServer ? new PostgresResults(session) : new SqliteResults(session);

    /// <summary>The series of some problems by some methods, whatever study they came from.</summary>
    /// <param name="withLevels">Without them, a series is a tenth of the size.</param>
    public Dictionary<(string Problem, string Method), SolveSeries> SeriesOf(
        IEnumerable<string> problems,
        IEnumerable<string> methods,
        bool withLevels
    ) => Read(Wanted(problems, methods), withLevels, toChange: false).ToDictionary(series => series.Key);

    public Dictionary<string, Reference> ReferencesOf(IEnumerable<string> problems) => ReferencesOf(problems, "");

    public Dictionary<(string Problem, string Method, long Rule), SweepStop> StopsOf(IEnumerable<string> problems) =>
        Session
            .List<SweepStop>(
                $"SELECT {AsText("problem_key")} AS problem_key, method_key, rule_key, size, reason, stored_at "
                    + $"FROM sweep_stop WHERE {IsAmong("problem_key", "@problems")}",
                Wanted(problems, [])
            )
            .ToDictionary(stop => (stop.ProblemKey, stop.MethodKey, stop.RuleKey));

    /// <summary>The verdicts that are stored with series, each with the key of the rule that it was made under.</summary>
    internal Dictionary<(string Problem, string Method), (long Rule, int[] Sizes)> JudgementsOf(
        IEnumerable<string> problems,
        IEnumerable<string> methods
    ) =>
        Session
            .Rows(
                $"SELECT {AsText("problem_key")}, method_key, judged_by, converged FROM series WHERE {IsAmong("problem_key", "@problems")} "
                    + $"AND {IsAmong(Session.Database.IsServer ? "method_key" : "+method_key", "@methods")} AND judged_by IS NOT NULL",
                Wanted(problems, methods)
            )
            .ToDictionary(
                row => (row.GetString(0), row.GetString(1)),
                row => (row.GetInt64(2), Array.ConvertAll(ArrayColumn<short>.Reader.Parse(row.GetValue(3))!, size => (int)size))
            );

    /// <summary>As <see cref="SeriesOf"/>, and no other session can change them until this transaction ends.</summary>
    internal Dictionary<(string Problem, string Method), SolveSeries> SeriesToChange(
        IEnumerable<string> problems,
        IEnumerable<string> methods
    ) => Read(Wanted(problems, methods), withLevels: true, toChange: true).ToDictionary(series => series.Key);

    /// <summary>As <see cref="ReferencesOf(IEnumerable{string})"/>, and no other session can replace them until this one commits.</summary>
    /// <param name="toChange">Whether this session may.</param>
    internal Dictionary<string, Reference> ReferencesToKeep(IEnumerable<string> problems, bool toChange) =>
        ReferencesOf(problems, Session.Database.IsServer ? $"ORDER BY 1 FOR {(toChange ? "UPDATE" : "SHARE")}" : "");

    internal void Add(IEnumerable<Reference> references) => Insert(references, onConflict: null);

    /// <summary>Series that were measured against the old levels get a copy of them, so that none of their numbers changes.</summary>
    internal void Replace(IReadOnlyList<Reference> references)
    {
        object wanted = Wanted(references.Select(reference => reference.ProblemKey), []);
        Dictionary<string, Reference> before = ReferencesOf(references.Select(reference => reference.ProblemKey));
        Session.Execute(
            $"UPDATE series AS x SET reference = {SharedReference} WHERE {IsAmong("x.problem_key", "@problems")} AND reference IS NULL",
            wanted
        );

        // A stored verdict has a place for each level of the reference.
        Session.Execute(
            $"UPDATE series SET judged_by = NULL, converged = NULL WHERE {IsAmong("problem_key", "@problems")}",
            Wanted(references.Where(f => f.LevelCount != before[f.ProblemKey].LevelCount).Select(f => f.ProblemKey), [])
        );
        Insert(references, $"ON CONFLICT (problem_key) DO UPDATE SET {FromExcluded(ReferenceColumns.Split(", ")[1..])}");
    }

    internal void Record(IEnumerable<SweepStop> stops) =>
        Session.BulkInsert(
            "sweep_stop",
            "problem_key, method_key, rule_key, size, reason, stored_at",
            stops.Select(stop => new[] { Stored(stop.ProblemKey), stop.MethodKey, stop.RuleKey, stop.Size, stop.Reason, stop.StoredAt }),
            "ON CONFLICT (problem_key, method_key, rule_key) DO UPDATE "
                + "SET size = excluded.size, reason = excluded.reason, stored_at = excluded.stored_at"
        );

    /// <summary>Names the column matrix_free only if it is needed: the second migration adds series before there is one.</summary>
    internal abstract void Add(IReadOnlyList<SeriesEntry> entries);

    internal abstract void Replace(IReadOnlyList<SeriesEntry> entries);

    /// <summary>Deletes the series x that meet a condition, and returns how many solves they held.</summary>
    internal abstract long DeleteWhere(string condition, object? parameters = null);

    /// <summary>SQL for the number of solves of a series x at the sizes of a study's method t, or at all sizes.</summary>
    internal abstract string CountSolves(bool planned);

    /// <summary>SQL that converts a hash from the text that plans hold to the form that result tables hold.</summary>
    internal abstract string AsStored(string key);

    /// <summary>SQL for the text of a hash that a result table holds.</summary>
    internal abstract string AsText(string key);

    /// <summary>A problem's hash as the result tables hold it.</summary>
    internal abstract object Stored(string problemKey);

    private protected static bool AnyIsMatrixFree(SeriesEntry entry) => Array.Exists(entry.Series.Solves, solve => solve.IsMatrixFree);

    private protected static string FromExcluded(string[] columns) =>
        string.Join(", ", columns.Select(column => $"{column} = excluded.{column}"));

    private protected string IsAmong(string column, string list) =>
        Session.Database.IsServer ? $"{column} = ANY ({list})" : $"{column} IN (SELECT value FROM json_each({list}))";

    /// <param name="wanted">The parameters @problems and @methods.</param>
    private protected abstract IEnumerable<SolveSeries> Read(object wanted, bool withLevels, bool toChange);

    private Dictionary<string, Reference> ReferencesOf(IEnumerable<string> problems, string locking) =>
        Session
            .List<Reference>(
                $"""
                SELECT {AsText("problem_key")} AS problem_key, de, level_count, message, energies, uncertainties, de_is_unknown,
                       {(Session.Database.IsServer ? "CAST(error_estimates AS double precision[]) AS" : "")} error_estimates
                FROM reference_spectrum WHERE {IsAmong("problem_key", "@problems")} {locking}
                """,
                Wanted(problems, [])
            )
            .ToDictionary(reference => reference.ProblemKey);

    private void Insert(IEnumerable<Reference> references, string? onConflict) =>
        Session.BulkInsert(
            "reference_spectrum",
            ReferenceColumns,
            references.Select(f =>
                new[]
                {
                    Stored(f.ProblemKey),
                    f.De,
                    f.LevelCount,
                    f.Message,
                    f.Energies,
                    Array.ConvertAll(f.ErrorEstimates, estimate => (float)estimate),
                    f.Uncertainties,
                    f.DeIsUnknown,
                }
            ),
            onConflict
        );

    private object Wanted(IEnumerable<string> problems, IEnumerable<string> methods) =>
        Session.Database.IsServer
            ? new { problems = problems.Select(Guid.Parse).ToArray(), methods = methods.Distinct().ToArray() }
            : new { problems = JsonSerializer.Serialize(problems), methods = JsonSerializer.Serialize(methods.Distinct()) };
}
