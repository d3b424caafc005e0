using Npgsql;

namespace Sweep.Storage.Databases;

/// <summary>Reads the two ways to name a PostgreSQL database. No error repeats the address, which may hold a password.</summary>
internal static class PostgresAddress
{
    public static NpgsqlConnectionStringBuilder FromKeywords(string address)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(address);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new StorageException(
                "cannot read the database's connection string; write Host=...;Port=...;Database=...;Username=...;Password=..."
            );
        }
    }

    public static NpgsqlConnectionStringBuilder FromUrl(string address)
    {
        if (
            !Uri.TryCreate(address, UriKind.Absolute, out Uri? url)
            || url.Scheme is not ("postgresql" or "postgres")
            || url.Fragment.Length > 0
            || url.PathAndQuery.Contains('@', StringComparison.Ordinal)
        )
        {
            throw new StorageException(
                "cannot read the database URL; write postgresql://user:password@host:port/database, and percent-encode any @ : / ? # or % in the password"
            );
        }

        string[] credentials = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.DnsSafeHost.Length > 0 ? url.DnsSafeHost : null,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Username = credentials[0].Length > 0 ? credentials[0] : null,
            Password = credentials.ElementAtOrDefault(1),
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
        };
        foreach (string option in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] pair = Array.ConvertAll(option.Split('=', 2), Uri.UnescapeDataString);
            Apply(settings, pair[0], pair.ElementAtOrDefault(1) ?? "");
        }

        return settings;
    }

    private static void Apply(NpgsqlConnectionStringBuilder settings, string option, string value)
    {
        string keyword = option switch
        {
            "sslmode" => "SSL Mode",
            "sslrootcert" => "Root Certificate",
            "sslcert" => "SSL Certificate",
            "sslkey" => "SSL Key",
            "connect_timeout" => "Timeout",
            "application_name" => "Application Name",
            "user" => "Username",
            "dbname" => "Database",
            _ => option,
        };
        try
        {
            settings[keyword] = option == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw new StorageException(
                "the database URL has an unknown or malformed option; the usual ones are sslmode, sslrootcert, sslcert, sslkey and connect_timeout"
            );
        }
    }
}
