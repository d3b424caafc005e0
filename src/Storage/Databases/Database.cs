using System.Data.Common;
using System.Text.RegularExpressions;
using Dapper;

namespace Sweep.Storage.Databases;

/// <summary>A result database, and the few things that SQLite and PostgreSQL do differently.</summary>
public abstract partial class Database : IDisposable
{
    static Database()
    {
        DefaultTypeMap.MatchNamesWithUnderscores = true;
        SqlMapper.AddTypeHandler(ArrayColumn<double>.Reader);
        SqlMapper.AddTypeHandler(ArrayColumn<int>.Reader);
    }

    /// <summary>Where it is, without any password.</summary>
    public abstract string Description { get; }

    /// <summary>Whether processes on other machines can reach it.</summary>
    public abstract bool IsServer { get; }

    /// <summary>SQL for the seconds since 1970. One clock serves every node.</summary>
    internal abstract string Now { get; }

    /// <summary>Its file and those that belong to it; none for a server.</summary>
    public virtual IEnumerable<string> Files => [];

    /// <summary>Told, from another thread, of what keeps a write waiting and of what was done about it.</summary>
    public Action<string>? OnBlocked { get; set; }

    /// <summary>If set before it is used, nothing can be written through it.</summary>
    public bool IsReadOnly { get; set; }

    /// <summary>Told how far a long upgrade has come, and how a file was adapted to its disk.</summary>
    public Action<string>? OnUpgrading { get; set; }

    /// <summary>Reads a file name, a postgresql:// URL, or keywords as psql or Npgsql take them. Nothing is opened yet.</summary>
    /// <param name="password">Replaces any password in the address.</param>
    /// <param name="workerSlots">For a cluster's worker, which is sparing with connections and waits for no answer long.</param>
    public static Database At(string address, string? password = null, int? workerSlots = null)
    {
        if (address.StartsWith("postgres", StringComparison.OrdinalIgnoreCase) && address.Contains(":/", StringComparison.Ordinal))
            return new PostgresDatabase(PostgresAddress.FromUrl(address), password, workerSlots);
        if (ConnectionKeyword().IsMatch(address))
            return new PostgresDatabase(PostgresAddress.FromKeywords(address), password, workerSlots);
        return string.IsNullOrWhiteSpace(address) || address.Contains("://", StringComparison.Ordinal) || UserAndPassword().IsMatch(address)
            ? throw new StorageException(
                "the database must be a file name, postgresql://user:password@host:port/database or host=... dbname=..."
            )
            : new SqliteDatabase(address);
    }

    /// <summary>Whether a path names a folder, existing or not, where a database's file is wanted.</summary>
    public static bool IsFolder(string path) => Directory.Exists(path) || Path.EndsInDirectorySeparator(path);

    /// <summary>Whether an error is of the kind that passes, such as a server that is down or restarting.</summary>
    public static bool IsTransient(Exception error) =>
        error is Microsoft.Data.Sqlite.SqliteException { SqliteErrorCode: 5 or 6 } || PostgresErrors.IsTransient(error);

    /// <summary>Whether PostgreSQL refused a login, with an error of class 28.</summary>
    public static bool IsLoginRefused(Exception error) => error is DbException { SqlState: ['2', '8', ..] };

    /// <summary>
    /// Whether an error says that a login, a database, a table or a right is gone, whatever values were being written: one of
    /// PostgreSQL's classes 28, 3x and 42, or an error with no SQL state, as all of SQLite's are.
    /// </summary>
    public static bool IsUnusable(Exception error) =>
        IsLoginRefused(error) || error is DbException { SqlState: ['3', ..] or ['4', '2', ..] or null };

    /// <summary>A transient error's cause, in words.</summary>
    public static string Cause(Exception error) => PostgresErrors.Cause(error);

    /// <summary>Checks that this release can use the database, and brings its schema up to date.</summary>
    /// <param name="create">Whether an absent or empty database is set up rather than refused.</param>
    public virtual void Prepare(bool create) => Migrator.Run(this, create);

    /// <summary>As <see cref="Prepare"/>, for a role that may read only the views, or for a read-only replica.</summary>
    /// <returns>Whether the tables can be read too, and are up to date.</returns>
    public virtual bool PrepareToRead()
    {
        Prepare(create: false);
        return true;
    }

    /// <summary>Whether it has been set up, found without changing it.</summary>
    /// <exception cref="StorageException">It needs an upgrade, or cannot be used at all.</exception>
    public virtual bool IsSetUp() => Migrator.IsCurrent(this);

    /// <summary>Whether it takes a login just now.</summary>
    public bool Answers()
    {
        try
        {
            return Read(_ => true);
        }
        catch (Exception error) when (error is DbException || IsTransient(error))
        {
            return false;
        }
    }

    /// <summary>Closes the connections that nothing is using.</summary>
    public virtual void ReleaseConnections() { }

    /// <summary>A sentence on each session that holds a lock which others are waiting for.</summary>
    public virtual IReadOnlyList<string> Blockers() => [];

    public virtual T Read<T>(Func<Session, T> read)
    {
        using DbConnection connection = Open();
        return read(new Session(this, connection, null));
    }

    /// <summary>Reads the database as it stood at one moment, while a study may still be running.</summary>
    public T ReadSnapshot<T>(Func<Session, T> read)
    {
        using DbConnection connection = Open();
        using DbTransaction transaction = BeginSnapshot(connection);
        return read(new Session(this, connection, transaction));
    }

    /// <summary>Runs in one transaction, which commits if nothing throws.</summary>
    public virtual T Write<T>(Func<Session, T> write)
    {
        using DbConnection connection = IsReadOnly ? throw new InvalidOperationException("the database is open only for reading") : Open();
        using DbTransaction transaction = connection.BeginTransaction();
        T result = write(new Session(this, connection, transaction));
        transaction.Commit();
        return result;
    }

    /// <summary>Runs one statement of the user's where it can change nothing, and hands over its rows as they arrive.</summary>
    public abstract void Stream(string sql, IReadOnlyList<string> arguments, Action<DbDataReader> read);

    /// <summary>
    /// As <see cref="Stream"/>, for a visitor of the web pages, who may use no system function. Rows that are not read are not
    /// computed.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public abstract void StreamForGuest(string sql, Action<DbDataReader> read, CancellationToken cancel);

    /// <summary>SQL for an argument of <see cref="Stream"/>, counted from 1.</summary>
    internal abstract string Argument(int number);

    public abstract void Dispose();

    internal abstract DbConnection Open();

    /// <summary>Runs one short command without waiting for this process's other writes, where the database allows that.</summary>
    internal virtual void WriteAtOnce(Action<Session> write) =>
        Write(session =>
        {
            write(session);
            return true;
        });

    internal abstract DbTransaction BeginSnapshot(DbConnection connection);

    internal abstract IEnumerable<string> TableNames(Session session);

    /// <summary>Makes new tables go where the installation's are, until the transaction ends.</summary>
    internal virtual void EnterSchema(Session session) { }

    internal virtual void RequireWorkerRights() { }

    /// <summary>Holds, until the transaction ends, the lock that orders migrations, new plans and deletions.</summary>
    internal abstract void LockPlans(Session session);

    /// <summary>Makes writes that another session may have forestalled. If it has, they are undone and this is false.</summary>
    internal abstract bool TryWrite(Session session, Action write);

    /// <param name="onConflict">An ON CONFLICT clause; null where no row should be there already.</param>
    internal abstract void BulkInsert(Session session, string table, string[] columns, IEnumerable<object?[]> rows, string? onConflict);

    [GeneratedRegex(
        @"(^|[;\s])(host|hostaddr|port|server|service|database|dbname|user|username|user id|password|pwd)\s*=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ConnectionKeyword();

    [GeneratedRegex(@"^[^/\\:]{2,}:.*@")]
    private static partial Regex UserAndPassword();
}
