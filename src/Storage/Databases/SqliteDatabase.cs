using System.Data.Common;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Sweep.Storage.Databases;

/// <summary>A database in one file, in write-ahead mode so that readers never wait for a run.</summary>
internal sealed class SqliteDatabase(string path) : Database
{
    // Queueing here is far quicker than the driver's sleep-and-retry on a busy file.
    private readonly Lock writer = new();

    public override string Description => path;

    public override bool IsServer => false;

    public override IEnumerable<string> Files => [path, path + "-wal", path + "-shm", path + "-journal"];

    internal override string Now => "unixepoch('subsec')";

    public override void Prepare(bool create)
    {
        if (Directory.Exists(path))
            throw new StorageException($"{path} is a folder; --db takes a file name");
        if (!create && !File.Exists(path))
            throw new StorageException($"there is no database {path}; run a study first, or name one with --db");

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            if (create && Read(session => !TableNames(session).Any()))
                Read(session => session.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = WAL"));
            base.Prepare(create);
        }
        catch (SqliteException error) when (error.SqliteErrorCode is raw.SQLITE_NOTADB or raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY)
        {
            throw new StorageException(
                error.SqliteErrorCode == raw.SQLITE_NOTADB
                    ? $"{path} is not a SQLite database; name another with --db"
                    : $"cannot open {path}: it and its folder must be writable"
            );
        }
    }

    public override T Write<T>(Func<Session, T> write)
    {
        lock (writer)
            return base.Write(write);
    }

    public override void Stream(string sql, IReadOnlyList<string> arguments, Action<DbDataReader> read)
    {
        using var connection = new SqliteConnection(Settings(SqliteOpenMode.ReadOnly, pooling: false));
        connection.Open();

        // Read-only mode alone would still let ATTACH and VACUUM INTO write other files.
        raw.sqlite3_limit(connection.Handle, raw.SQLITE_LIMIT_ATTACHED, 0);
        using SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < arguments.Count; i++)
            command.Parameters.AddWithValue(Argument(i + 1), arguments[i]);
        RequireOneStatement(connection, sql);
        using SqliteDataReader reader = command.ExecuteReader();
        read(reader);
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
        var connection = new SqliteConnection(Settings(SqliteOpenMode.ReadWriteCreate, pooling: true));
        connection.Open();

        // A power cut may lose the last commits but never corrupts the file, and what is lost is simply computed again.
        raw.sqlite3_exec(connection.Handle, "PRAGMA synchronous = NORMAL");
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

    internal override void BulkInsert(Session session, string table, string[] columns, IEnumerable<object?[]> rows, OnConflict? onConflict)
    {
        using var command = (SqliteCommand)session.Connection.CreateCommand();
        command.CommandText =
            $"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", columns.Select(column => "@" + column))}) {onConflict?.Sql}";
        SqliteParameter[] parameters = Array.ConvertAll(columns, column => command.Parameters.AddWithValue("@" + column, DBNull.Value));
        foreach (object?[] row in rows)
        {
            for (int i = 0; i < row.Length; i++)
                parameters[i].Value = row[i] is double[] numbers ? JsonSerializer.Serialize(numbers) : row[i] ?? DBNull.Value;
            command.ExecuteNonQuery();
        }
    }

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

    private string Settings(SqliteOpenMode mode, bool pooling) =>
        new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = mode,
            Pooling = pooling,
            DefaultTimeout = 600,
        }.ToString();
}
