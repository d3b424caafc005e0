using System.Data.Common;
using Npgsql;

namespace Sweep.Storage.Databases;

/// <summary>A PostgreSQL database, written by binary COPY.</summary>
internal sealed class PostgresDatabase : Database
{
    private const long PlanLock = 0x5377656570; // "Sweep"

    // The planner overestimates unnested arrays, and would spend longer compiling a query than running it.
    // After the SELECT, the transaction can no longer be made writable.
    private const string ReadOnly = "SET TRANSACTION READ ONLY; SET LOCAL jit = off; SELECT 1";

    private readonly NpgsqlDataSource source;

    public PostgresDatabase(NpgsqlConnectionStringBuilder settings, string? password)
    {
        settings.Host ??= "localhost";
        settings.Password = password ?? settings.Password;
        settings.ApplicationName ??= "sweep";
        settings.CommandTimeout = 0;
        settings.TcpKeepAlive = true; // with no command timeout, this is what notices a vanished server
        (settings.TcpKeepAliveTime, settings.TcpKeepAliveInterval) = (30, 5);
        settings.NoResetOnClose = true; // keeps each connection's staging tables
        if (!settings.ShouldSerialize("Maximum Pool Size"))
            settings.MaxPoolSize = 4; // many workers share a server's hundred connections
        if (!settings.ShouldSerialize("GSS Encryption Mode"))
            settings.GssEncryptionMode = GssEncryptionMode.Disable; // probing for Kerberos prints an error where it is not installed
        if (settings.SslMode == SslMode.Require && settings.RootCertificate is not null)
            settings.SslMode = SslMode.VerifyCA; // as libpq does

        Description = $"PostgreSQL database {settings.Database ?? settings.Username} at {settings.Host}:{settings.Port}";

        // Only built-in types are needed, and loading the rest takes a good part of a short command.
        source = new NpgsqlDataSourceBuilder(settings.ConnectionString)
            .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
            .Build();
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
            throw new StorageException(
                $"cannot use the {Description}: "
                    + error switch
                    {
                        PostgresException { SqlState: PostgresErrorCodes.InvalidPassword } =>
                            "the user or password is wrong; check --db or SWEEP_DB",
                        PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } => "it does not exist; make it with createdb",
                        PostgresException refusal => refusal.MessageText,
                        { InnerException: System.Security.Authentication.AuthenticationException } =>
                            "its TLS certificate is not trusted; check sslrootcert and the host name",
                        _ => error.Message,
                    }
            );
        }
    }

    public override void Stream(string sql, IReadOnlyList<string> arguments, Action<DbDataReader> read)
    {
        using NpgsqlConnection connection = source.OpenConnection();
        using var transaction = (NpgsqlTransaction)BeginSnapshot(connection);

        // A batch command is exactly one statement, so the text cannot end the transaction and go on to write.
        using var batch = new NpgsqlBatch(connection, transaction) { BatchCommands = { new(sql.TrimEnd(';', ' ', '\t', '\r', '\n')) } };
        foreach (string argument in arguments)
            batch.BatchCommands[0].Parameters.Add(new NpgsqlParameter<string> { TypedValue = argument });
        try
        {
            using NpgsqlDataReader reader = batch.ExecuteReader();
            read(reader);
        }
        catch (NotSupportedException error) when (error.Message.Contains("multiple SQL statements", StringComparison.OrdinalIgnoreCase))
        {
            throw new StorageException("give exactly one SQL statement");
        }
    }

    internal override string Argument(int number) => $"${number}";

    public override void Dispose() => source.Dispose();

    internal override DbConnection Open() => source.OpenConnection();

    internal override DbTransaction BeginSnapshot(DbConnection connection)
    {
        DbTransaction transaction = connection.BeginTransaction(System.Data.IsolationLevel.RepeatableRead);
        new Session(this, connection, transaction).Execute(ReadOnly);
        return transaction;
    }

    internal override IEnumerable<string> TableNames(Session session) =>
        session.List<string>(
            "SELECT CAST(c.relname AS text) FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname = current_schema()"
        );

    internal override void LockPlans(Session session) => session.Execute($"SELECT pg_advisory_xact_lock({PlanLock})");

    internal override void BulkInsert(Session session, string table, string[] columns, IEnumerable<object?[]> rows, OnConflict? onConflict)
    {
        string list = string.Join(", ", columns);
        if (onConflict is null)
        {
            Copy(session, table, list, rows);
        }
        else if (onConflict.IsLikely || !TryCopy(session, table, list, rows))
        {
            // COPY cannot skip rows that are there already, so these go by way of a temporary table, at twice the cost.
            session.Execute($"CREATE TEMP TABLE IF NOT EXISTS staged_{table} (LIKE {table}) ON COMMIT DELETE ROWS");
            Copy(session, $"staged_{table}", list, rows);
            session.Execute($"INSERT INTO {table} ({list}) SELECT {list} FROM staged_{table} {onConflict.Sql}");
        }
    }

    private static bool TryCopy(Session session, string table, string columns, IEnumerable<object?[]> rows)
    {
        session.Transaction!.Save("copy");
        try
        {
            Copy(session, table, columns, rows);
            return true;
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            session.Transaction.Rollback("copy");
            return false;
        }
    }

    private static void Copy(Session session, string table, string columns, IEnumerable<object?[]> rows)
    {
        using NpgsqlBinaryImporter importer = ((NpgsqlConnection)session.Connection).BeginBinaryImport(
            $"COPY {table} ({columns}) FROM STDIN (FORMAT BINARY)"
        );
        foreach (object?[] row in rows)
            importer.WriteRow(row);
        importer.Complete();
    }
}
