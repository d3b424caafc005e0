using System.Data.Common;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Sweep.Storage.Databases;

/// <summary>A database in one file, in write-ahead mode where its disk allows, so that readers never wait for a run.</summary>
internal sealed class SqliteDatabase(string path) : Database
{
    // Queueing here is far quicker than the driver's sleep-and-retry on a busy file.
    private readonly Lock writer = new();
    private readonly SqliteFile file = new(SqliteLibrary.Require(path));

    public override string Description => path;

    public override bool IsServer => false;

    public override IEnumerable<string> Files => [path, path + "-wal", path + "-shm", path + "-journal"];

    internal override string Now => "unixepoch('subsec')";

    public override void Prepare(bool create)
    {
        if (IsFolder(path))
            throw new StorageException($"{path} is a folder; --db takes a file name");
        if (!create && !File.Exists(path))
            throw new StorageException($"there is no database {path}; run a study first, or name one with --db");

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            if (!file.IsWritable)
            {
                RequireReadable(create);
                return;
            }

            if (create && Read(session => !TableNames(session).Any()))
                Read(session => session.Execute($"PRAGMA page_size = 16384{(file.WhyNoLog is null ? "; PRAGMA journal_mode = WAL" : "")}"));
            base.Prepare(create);
            ChooseJournal(create);
        }
        catch (SqliteException error) when (IsUnusable(error))
        {
            throw Unusable(error);
        }
    }

    public override T Write<T>(Func<Session, T> write)
    {
        if (!file.IsWritable)
            throw NotWritable();
        lock (writer)
            return base.Write(write);
    }

    public override bool IsSetUp()
    {
        try
        {
            return File.Exists(path) && base.IsSetUp();
        }
        catch (SqliteException error) when (IsUnusable(error))
        {
            throw Unusable(error);
        }
    }

    public override void Stream(string sql, IReadOnlyList<string> arguments, Action<DbDataReader> read) =>
        Stream(sql, arguments, read, _ => { });

    public override void StreamForGuest(string sql, Action<DbDataReader> read, CancellationToken cancel)
    {
        const int LongestValue = 4 << 20;
        const int StepsBetweenLooks = 1000;
        QueryText.Require(sql);
        try
        {
            Stream(sql, [], read, handle =>
            {
                raw.sqlite3_limit(handle, raw.SQLITE_LIMIT_LENGTH, LongestValue);
                raw.sqlite3_progress_handler(handle, StepsBetweenLooks, _ => cancel.IsCancellationRequested ? 1 : 0, null);
            });
        }
        catch (SqliteException error) when (error.SqliteErrorCode == raw.SQLITE_INTERRUPT)
        {
            throw new OperationCanceledException(cancel);
        }
    }

    internal override string Argument(int number) => $"@p{number}";

    /// <summary>Closing the last connection folds the write-ahead log into the file.</summary>
    public override void Dispose()
    {
        using var connection = new SqliteConnection(Settings(SqliteOpenMode.ReadWriteCreate, pooling: true));
        SqliteConnection.ClearPool(connection);
    }

    internal override DbConnection Open()
    {
        if (IsReadOnly || !file.IsWritable)
            return OpenToRead();
        var connection = new SqliteConnection(Settings(SqliteOpenMode.ReadWriteCreate, pooling: true));
        connection.Open();

        // With a log, a power cut may lose the last commits but never corrupts the file, and what is lost is computed again.
        // Without one, readers and the writer take turns, and SQLite's own waiting is far finer than the driver's.
        raw.sqlite3_exec(connection.Handle, file.WhyNoLog is null ? "PRAGMA synchronous = NORMAL" : "PRAGMA busy_timeout = 1000");
        return connection;
    }

    internal override DbTransaction BeginSnapshot(DbConnection connection)
    {
        // A report looks results up by hash, all over the index, which this lets stay in memory for a million solves.
        new Session(this, connection, null).Execute("PRAGMA cache_size = -100000");
        return ((SqliteConnection)connection).BeginTransaction(deferred: true);
    }

    internal override IEnumerable<string> TableNames(Session session) => session.List<string>("SELECT name FROM sqlite_master");

    internal override void LockPlans(Session session)
    {
        // Every write transaction already locks the whole file.
    }

    internal override bool TryWrite(Session session, Action write)
    {
        write(); // there is only ever one writer
        return true;
    }

    internal override void BulkInsert(Session session, string table, string[] columns, IEnumerable<object?[]> rows, string? onConflict)
    {
        // The driver's own parameters cost several times what SQLite takes to store a row.
        sqlite3 handle = ((SqliteConnection)session.Connection).Handle!;
        string sql =
            $"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", columns.Select(_ => "?"))}) {onConflict}";
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(handle, sql, out sqlite3_stmt statement), handle);
        using (statement)
        {
            foreach (object?[] row in rows)
            {
                for (int i = 0; i < row.Length; i++)
                    SqliteException.ThrowExceptionForRC(Bind(statement, i + 1, row[i]), handle);
                SqliteException.ThrowExceptionForRC(raw.sqlite3_step(statement), handle);
                raw.sqlite3_reset(statement);
            }
        }
    }

    private static int Bind(sqlite3_stmt statement, int place, object? value) =>
        value switch
        {
            null => raw.sqlite3_bind_null(statement, place),
            int whole => raw.sqlite3_bind_int64(statement, place, whole),
            long whole => raw.sqlite3_bind_int64(statement, place, whole),
            bool flag => raw.sqlite3_bind_int64(statement, place, flag ? 1 : 0),
            double number => raw.sqlite3_bind_double(statement, place, number),
            string text => raw.sqlite3_bind_text(statement, place, text),
            float[] numbers => Bind(statement, place, Array.ConvertAll(numbers, number => (double)number)), // as PostgreSQL widens them
            _ => raw.sqlite3_bind_text(statement, place, JsonSerializer.SerializeToUtf8Bytes(value, value.GetType())),
        };

    private static void RequireOneStatement(SqliteConnection connection, string sql)
    {
        int outcome = raw.sqlite3_prepare_v2(connection.Handle, sql, out sqlite3_stmt first, out string rest);
        using (first)
        {
            SqliteException.ThrowExceptionForRC(outcome, connection.Handle);
            outcome = raw.sqlite3_prepare_v2(connection.Handle, rest.Trim(';', ' ', '\t', '\r', '\n') + " ", out sqlite3_stmt second);
            using (second)
            {
                if (first.IsInvalid || outcome != raw.SQLITE_OK || !second.IsInvalid)
                    throw new StorageException("give exactly one SQL statement");
            }
        }
    }

    private static bool IsUnusable(SqliteException error) =>
        error.SqliteErrorCode is raw.SQLITE_NOTADB or raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY || LacksLocks(error);

    private static bool LacksLocks(SqliteException error) =>
        error.SqliteExtendedErrorCode is raw.SQLITE_IOERR_LOCK or raw.SQLITE_IOERR_RDLOCK;

    private StorageException Unusable(SqliteException error) =>
        error.SqliteErrorCode == raw.SQLITE_NOTADB ? new($"{path} is not a SQLite database; name another with --db")
        : LacksLocks(error)
            ? new($"cannot use {path}: its file system has no locks, which SQLite needs; name a file on a local disk with --db")
        : file.IsWritable || !File.Exists(path + "-wal") ? NotWritable()
        : new($"cannot read {path} here: a run was interrupted and left {path}-wal; copy both files to a folder that you can write to");

    private StorageException NotWritable() => new($"cannot open {path}: it and its folder must be writable");

    private void RequireReadable(bool toWrite)
    {
        if (toWrite)
            throw NotWritable();
        if (Migrator.IsOutdated(this))
            throw new StorageException(
                $"{path} is from an older release, and cannot be upgraded here; copy it to a folder that you can write to"
            );
    }

    /// <summary>A file that has moved between a local disk and a shared one changes its mode.</summary>
    private void ChooseJournal(bool toWrite)
    {
        using DbConnection connection = Open();
        var session = new Session(this, connection, null);
        bool hasLog = session.FirstOrDefault<string>("PRAGMA journal_mode") == "wal";
        if (file.WhyNoLog is not { } reason)
        {
            // A busy file keeps its mode, which is safe too.
            if (toWrite && !hasLog)
                raw.sqlite3_exec(((SqliteConnection)connection).Handle, "PRAGMA journal_mode = WAL");
            return;
        }

        if (hasLog && raw.sqlite3_exec(((SqliteConnection)connection).Handle, "PRAGMA journal_mode = DELETE") != raw.SQLITE_OK)
            throw new StorageException($"{path} must do without its write-ahead log, since {reason}; first close what else has it open");
        if (toWrite || hasLog)
            OnUpgrading?.Invoke($"{path} does without a write-ahead log, since {reason}; readers and a run take turns");
    }

    /// <summary>Never pooled: a reader that stayed connected would keep a finished run from folding its log into the file.</summary>
    private SqliteConnection OpenToRead()
    {
        var connection = new SqliteConnection(Settings(SqliteOpenMode.ReadOnly, pooling: false));
        if ((!file.IsWritable || file.WhyNoLog is not null) && file.IsAtRest)
        {
            // No log can be made here, so the file is read without one and without locks. That is sound only if it does not change.
            string escaped = string.Join('/', file.FullPath.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
            connection = new UnchangingConnection(file, $"Data Source=file:{escaped}?immutable=1;Mode=ReadOnly;Pooling=False");
        }

        connection.Open();
        return connection;
    }

    private void Stream(string sql, IReadOnlyList<string> arguments, Action<DbDataReader> read, Action<sqlite3> restrict)
    {
        using SqliteConnection connection = OpenToRead();

        // Read-only mode alone would still let ATTACH and VACUUM INTO write other files.
        raw.sqlite3_limit(connection.Handle, raw.SQLITE_LIMIT_ATTACHED, 0);
        restrict(connection.Handle!);
        using SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < arguments.Count; i++)
            command.Parameters.AddWithValue(Argument(i + 1), arguments[i]);
        RequireOneStatement(connection, sql);
        using SqliteDataReader reader = command.ExecuteReader();
        read(reader);
    }

    private string Settings(SqliteOpenMode mode, bool pooling) =>
        new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = mode,
            Pooling = pooling,
            DefaultTimeout = 600,
        }.ToString();

    private sealed class UnchangingConnection(SqliteFile file, string settings) : SqliteConnection(settings)
    {
        private readonly (DateTime, long) stamp = file.Stamp;

        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            if (disposing && file.Stamp != stamp)
                throw new IOException($"{file.FullPath} changed while it was read, so the output may be wrong; try again");
        }
    }
}
