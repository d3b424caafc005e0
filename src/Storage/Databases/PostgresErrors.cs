using System.Net.Sockets;
using System.Security.Authentication;
using Npgsql;

namespace Sweep.Storage.Databases;

/// <summary>Tells which of PostgreSQL's errors pass by themselves, and words them.</summary>
internal static class PostgresErrors
{
    /// <summary>
    /// Whether waiting may help. Beyond what Npgsql counts as transient, that covers a server that is read-only during a failover, a
    /// restart behind PgBouncer, and a list of hosts of which none suits just now.
    /// </summary>
    public static bool IsTransient(Exception error) =>
        error switch
        {
            PostgresException refusal => refusal.IsTransient
                || refusal.SqlState is PostgresErrorCodes.ReadOnlySqlTransaction or "25P03" or PostgresErrorCodes.QueryCanceled
                || (refusal.SqlState == PostgresErrorCodes.ProtocolViolation && !IsPoolersRefusal(refusal)),
            NpgsqlException { InnerException: AuthenticationException } => false,
            NpgsqlException { InnerException: AggregateException hosts } => hosts.InnerExceptions.Any(IsTransient),
            NpgsqlException failure => failure.IsTransient
                || failure.InnerException is IOException or SocketException or TimeoutException
                || failure.Message.StartsWith("No suitable host", StringComparison.Ordinal),
            _ => error is SocketException,
        };

    public static string Cause(Exception error) =>
        error switch
        {
            PostgresException { SqlState: PostgresErrorCodes.TooManyConnections } refusal =>
                $"{refusal.MessageText}: its max_connections, or this role's or database's limit, is used up; "
                    + "raise it or stop some workers",
            PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction } => "it is read-only at present, as during a failover",
            PostgresException refusal => refusal.MessageText,
            NpgsqlException { InnerException: AggregateException hosts } => string.Join(
                "; ",
                hosts.InnerExceptions.Select(Cause).Distinct()
            ),
            _ => error.Message,
        };

    /// <summary>Why a server that answers cannot be used.</summary>
    public static string Refusal(Exception error) =>
        error switch
        {
            PostgresException { SqlState: PostgresErrorCodes.InvalidPassword } => "the user or password is wrong; check --db or SWEEP_DB",
            PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } => "it does not exist; make it with createdb",
            PostgresException refusal => refusal.MessageText,
            { InnerException: AuthenticationException } => "its TLS certificate is not trusted; check sslrootcert and the host name",
            { InnerException: AggregateException hosts } => Refusal(hosts.InnerExceptions[0]),
            _ when error.Message.StartsWith("No password has been provided", StringComparison.Ordinal) =>
                "it asks for a password, and none was given; check --db or SWEEP_DB",
            _ => error.Message,
        };

    /// <summary>PgBouncer gives one code to everything, a wrong password included.</summary>
    private static bool IsPoolersRefusal(PostgresException error) =>
        ((string[])["authentication failed", "no such database", "no such user", "unsupported startup parameter"]).Any(words =>
            error.MessageText.Contains(words, StringComparison.OrdinalIgnoreCase)
        );
}
