using System.Data.Common;
using Dapper;

namespace Sweep.Storage.Databases;

/// <summary>An open connection and its transaction, if any. Values always travel as parameters.</summary>
public sealed record Session(Database Database, DbConnection Connection, DbTransaction? Transaction)
{
    public int Execute(string sql, object? parameters = null) => Connection.Execute(sql, parameters, Transaction);

    public List<T> List<T>(string sql, object? parameters = null) => Connection.Query<T>(sql, parameters, Transaction).AsList();

    /// <summary>Rows as they arrive. The session can do nothing else meanwhile.</summary>
    public IEnumerable<T> Each<T>(string sql, object? parameters = null) =>
        Connection.Query<T>(sql, parameters, Transaction, buffered: false);

    /// <summary>The reader at each row in turn, for rows too many to map by name.</summary>
    internal IEnumerable<DbDataReader> Rows(string sql, object? parameters = null)
    {
        using DbDataReader reader =
            Connection.ExecuteReader(sql, parameters, Transaction) as DbDataReader ?? throw new NotSupportedException();
        while (reader.Read())
            yield return reader;
    }

    public T? FirstOrDefault<T>(string sql, object? parameters = null) => Connection.QueryFirstOrDefault<T>(sql, parameters, Transaction);

    /// <param name="columns">Names, separated by a comma and a space.</param>
    internal void BulkInsert(string table, string columns, IEnumerable<object?[]> rows, string? onConflict = null) =>
        Database.BulkInsert(this, table, columns.Split(", "), rows, onConflict);
}
