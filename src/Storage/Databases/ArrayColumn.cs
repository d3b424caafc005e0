using System.Data;
using System.Text.Json;
using Dapper;

namespace Sweep.Storage.Databases;

/// <summary>Reads an array column: native on PostgreSQL, and JSON text on SQLite so that any client can unnest it.</summary>
internal sealed class ArrayColumn<T> : SqlMapper.TypeHandler<T[]>
{
    public static ArrayColumn<T> Reader { get; } = new();

    public override T[]? Parse(object value) => value is string json ? JsonSerializer.Deserialize<T[]>(json) : value as T[];

    public override void SetValue(IDbDataParameter parameter, T[]? value) =>
        throw new NotSupportedException("Arrays are written by bulk insert.");
}
