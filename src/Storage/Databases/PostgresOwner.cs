namespace Sweep.Storage.Databases;

/// <summary>The first statements of a new server.</summary>
public static class PostgresOwner
{
    /// <summary>A role that is no superuser and a database of its own, both of that name. Each statement is on one line.</summary>
    public static string Script(string name, string password) =>
        $"""
            CREATE ROLE "{name}" LOGIN PASSWORD '{password.Replace("'", "''", StringComparison.Ordinal)}'
            CREATE DATABASE "{name}" OWNER "{name}"

            """;
}
