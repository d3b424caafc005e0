using System.Data;
using System.Text.Json;
using Dapper;

namespace Sweep.Storage.Databases;

/// <summary>Reads an array column: native on PostgreSQL, and JSON text on SQLite so that any client can unnest it.</summary>
internal sealed class NumberArrayHandler : SqlMapper.TypeHandler<double[]>
{
    public override double[]? Parse(object value) => value as double[] ?? JsonSerializer.Deserialize<double[]>((string)value);

    public override void SetValue(IDbDataParameter parameter, double[]? value) =>
        throw new NotSupportedException("Arrays are written by bulk insert.");
}
