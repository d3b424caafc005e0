using System.Data.Common;
using System.Diagnostics;
using Npgsql;

namespace Sweep.Storage.Databases;

/// <summary>A PostgreSQL database, written by binary COPY.</summary>
internal sealed class PostgresDatabase : Database
{
    private const long PlanLock = 0x5377656570; // "Sweep"

    /// <summary>A heartbeat waits for the pool for this fraction of the watchdog's interval: a second.</summary>
    private const int WaitsPerWatchdog = 5;

    // The planner overestimates unnested arrays, and would spend longer compiling a query than running it.
    // After the SELECT, the transaction can no longer be made writable.
    private const string ReadOnly = "SET TRANSACTION READ ONLY; SET LOCAL jit = off; SELECT 1";

    /// <summary>The schema that holds the installation which psql would see, or else where new tables go.</summary>
    private const string Schema =
        "coalesce((SELECT relnamespace FROM pg_class "
        + "WHERE oid = coalesce(to_regclass('study_molecule'), to_regclass('reference_levels'))), "
        + "(SELECT oid FROM pg_namespace WHERE nspname = current_schema()))";

    private readonly NpgsqlDataSource source;

    /// <summary>Gives connections outside the pool, for the watchdog, a heartbeat that cannot wait, and the queries of visitors.</summary>
    private readonly Lazy<NpgsqlDataSource> unpooled;
    private readonly PostgresWatchdog watchdog;

    public PostgresDatabase(NpgsqlConnectionStringBuilder settings, string? password, int? workerSlots)
    {
        PostgresSettings.Complete(settings, password, workerSlots);
        Description = PostgresSettings.Describe(settings);
        source = PostgresSettings.Build(settings);
        (settings.Pooling, settings.CommandTimeout) = (false, PostgresSettings.WorkerTimeoutSeconds);
        unpooled = new Lazy<NpgsqlDataSource>(() => PostgresSettings.Build(settings));
        watchdog = new PostgresWatchdog(() => unpooled.Value.OpenConnection(), notice => OnBlocked?.Invoke(notice));
    }

    public override string Description { get; }

    public override bool IsServer => true;

    internal override string Now => "CAST(extract(epoch FROM clock_timestamp()) AS double precision)";

    public override void Prepare(bool create)
    {
        try
        {
            base.Prepare(create);
        }
        catch (NpgsqlException error) when (!IsTransient(error))
        {
            throw Refused(error);
        }
    }

    public override bool IsSetUp()
    {
        try
        {
            return base.IsSetUp();
        }
        catch (NpgsqlException error) when (!IsTransient(error))
        {
            throw Refused(error);
        }
    }

    public override bool PrepareToRead()
    {
        try
        {
            Migrator.Run(this, create: false);
            return Read(session =>
                session.FirstOrDefault<bool>(
                    "SELECT bool_and(has_table_privilege(t, 'SELECT')) "
                        + "FROM unnest(ARRAY['study', 'study_molecule', 'study_method', 'batch']) t"
                )
            );
        }
        catch (PostgresException error)
            when (error.SqlState is PostgresErrorCodes.InsufficientPrivilege or PostgresErrorCodes.ReadOnlySqlTransaction)
        {
            return false;
        }
        catch (NpgsqlException error) when (!IsTransient(error))
        {
            throw Refused(error);
        }
    }

    public override T Write<T>(Func<Session, T> write)
    {
        try
        {
            return base.Write(session =>
            {
                using IDisposable watching = watchdog.Watch(); // not those that only queue for the connection
                session.Execute(PostgresWatchdog.Mark);
                return write(session);
            });
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction)
        {
            // These connections stay read-only, whether their server was demoted or its setting has since changed back.
            source.Clear();
            throw;
        }
    }

    /// <summary>Goes outside the pool only if a long write holds it, since a server has few connections to give.</summary>
    internal override void WriteAtOnce(Action<Session> write)
    {
        using var patience = new CancellationTokenSource(Intervals.Current.Watchdog / WaitsPerWatchdog);
        NpgsqlConnection Connect()
        {
            try
            {
                return source.OpenConnectionAsync(patience.Token).AsTask().GetAwaiter().GetResult();
            }
            catch (OperationCanceledException)
            {
                return unpooled.Value.OpenConnection();
            }
        }

        using NpgsqlConnection connection = Connect();
        write(new Session(this, connection, null));
    }

    public override void ReleaseConnections() => source.Clear();

    public override IReadOnlyList<string> Blockers() => Read(session => PostgresWatchdog.Blockers(session.Connection));

    public override void Stream(string sql, IReadOnlyList<string> arguments, Action<DbDataReader> read)
    {
        QueryText.Require(sql);
        using var connection = (NpgsqlConnection)Open();
        Stream(connection, sql, arguments, (_, reader) => read(reader), CancellationToken.None);
    }

    /// <summary>On a connection of its own, so that nothing which the statement does outlives it.</summary>
    public override void StreamForGuest(string sql, Action<DbDataReader> read, CancellationToken cancel)
    {
        QueryText.RequireHarmless(sql);
        using NpgsqlConnection connection = unpooled.Value.OpenConnection();
        bool hasEnough = false;
        try
        {
            Stream(
                connection,
                sql,
                [],
                (batch, reader) =>
                {
                    read(reader);
                    hasEnough = true;
                    batch.Cancel();
                },
                cancel
            );
        }
        catch (Exception error) when (hasEnough && error is OperationCanceledException or NpgsqlException)
        {
            // The rest of the rows were cancelled.
        }
        catch (NpgsqlException) when (cancel.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancel);
        }
    }

    private void Stream(
        NpgsqlConnection connection,
        string sql,
        IReadOnlyList<string> arguments,
        Action<NpgsqlBatch, DbDataReader> read,
        CancellationToken stop
    )
    {
        using var transaction = (NpgsqlTransaction)BeginSnapshot(connection);

        // A batch command is exactly one statement, so the text cannot end the transaction and go on to write.
        using var batch = new NpgsqlBatch(connection, transaction) { BatchCommands = { new(sql.TrimEnd(';', ' ', '\t', '\r', '\n')) } };
        foreach (string argument in arguments)
            batch.BatchCommands[0].Parameters.Add(new NpgsqlParameter<string> { TypedValue = argument });
        try
        {
            stop.ThrowIfCancellationRequested();
            using CancellationTokenRegistration stopping = stop.Register(batch.Cancel);
            using NpgsqlDataReader reader = batch.ExecuteReader();
            read(batch, reader);
        }
        catch (NotSupportedException error) when (error.Message.Contains("multiple SQL statements", StringComparison.OrdinalIgnoreCase))
        {
            throw new StorageException("give exactly one SQL statement");
        }
    }

    internal override string Argument(int number) => $"${number}";

    public override void Dispose()
    {
        source.Dispose();
        if (unpooled.IsValueCreated)
            unpooled.Value.Dispose();
    }

    internal override DbConnection Open()
    {
        try
        {
            return source.OpenConnection();
        }
        catch (NpgsqlException) when (source is NpgsqlMultiHostDataSource hosts)
        {
            // A connection made while its server was read-only would go on ruling that server out.
            hosts.Clear();
            hosts.ClearDatabaseStates();
            throw;
        }
    }

    internal override DbTransaction BeginSnapshot(DbConnection connection)
    {
        DbTransaction transaction = connection.BeginTransaction(System.Data.IsolationLevel.RepeatableRead);
        new Session(this, connection, transaction).Execute(ReadOnly);
        return transaction;
    }

    internal override IEnumerable<string> TableNames(Session session) =>
        session.List<string>($"SELECT CAST(relname AS text) FROM pg_class WHERE relnamespace = {Schema}");

    internal override void EnterSchema(Session session) =>
        session.Execute($"SELECT set_config('search_path', quote_ident(nspname), true) FROM pg_namespace WHERE oid = {Schema}");

    internal override void RequireWorkerRights()
    {
        string itemTables = Read(session => session.FirstOrDefault<bool>("SELECT has_table_privilege('item_table', 'SELECT')"))
            ? "UNION ALL SELECT name, 'SELECT INSERT DELETE' FROM item_table"
            : "";
        List<string> lacking = Read(session =>
            session.List<string>(
                $"""
                SELECT 'TEMPORARY on the database' WHERE NOT has_database_privilege(current_database(), 'TEMPORARY')
                UNION ALL
                SELECT privilege || ' on ' || name
                FROM (VALUES ('study', 'SELECT'), ('study_molecule', 'SELECT'), ('curve', 'SELECT'), ('batch', 'SELECT UPDATE'),
                             ('reference_spectrum', 'SELECT INSERT UPDATE'), ('series', 'SELECT INSERT UPDATE'),
                             ('sweep_stop', 'SELECT INSERT UPDATE'), ('worker', 'SELECT INSERT UPDATE'),
                             ('analysis', 'SELECT INSERT UPDATE DELETE'), ('item_table', 'SELECT')
                      {itemTables}) AS needs (name, privileges),
                     unnest(string_to_array(privileges, ' ')) AS privilege
                WHERE NOT has_table_privilege(name, privilege)
                """
            )
        );
        if (lacking.Count > 0)
            throw new StorageException($"cannot work on the {Description}: this role must be granted {string.Join(", ", lacking)}");
    }

    internal override void LockPlans(Session session) => session.Execute($"SELECT pg_advisory_xact_lock({PlanLock})");

    internal override void BulkInsert(Session session, string table, string[] columns, IEnumerable<object?[]> rows, string? onConflict)
    {
        string list = string.Join(", ", columns);
        if (onConflict is null)
        {
            Copy(session, table, list, rows);
            return;
        }

        // COPY cannot skip rows that are there already, so these go by way of a temporary table, at twice the cost.
        session.Execute($"CREATE TEMP TABLE IF NOT EXISTS staged_{table} (LIKE {table} INCLUDING STORAGE) ON COMMIT DELETE ROWS");
        Copy(session, $"staged_{table}", list, rows);
        session.Execute(
            $"WITH staged AS (DELETE FROM staged_{table} RETURNING *) INSERT INTO {table} ({list}) SELECT {list} FROM staged {onConflict}"
        );
    }

    internal override bool TryWrite(Session session, Action write)
    {
        session.Transaction!.Save("attempt");
        try
        {
            write();
            return true;
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            session.Transaction.Rollback("attempt");
            return false;
        }
    }

    private static void Copy(Session session, string table, string columns, IEnumerable<object?[]> rows)
    {
        using IEnumerator<object?[]> row = rows.GetEnumerator();
        bool more = row.MoveNext();
        while (more)
        {
            using NpgsqlBinaryImporter importer = ((NpgsqlConnection)session.Connection).BeginBinaryImport(
                $"COPY {table} ({columns}) FROM STDIN (FORMAT BINARY)"
            );
            long start = Stopwatch.GetTimestamp();
            for (; more && Stopwatch.GetElapsedTime(start) < PostgresWatchdog.LongestCopy; more = row.MoveNext())
                importer.WriteRow(row.Current);
            importer.Complete();
        }
    }

    private StorageException Refused(NpgsqlException error) => new($"cannot use the {Description}: {PostgresErrors.Refusal(error)}");
}
