using System.Data.Common;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Reports;

/// <summary>One study's rows of one view.</summary>
public sealed record ViewExport(string View, Study Study, string? Molecule, string? Method)
{
    public static IReadOnlyList<string> ViewsWithMethod { get; } = ["levels", "solves", "convergence"];

    public static IReadOnlyList<string> Views { get; } = [.. ViewsWithMethod, "reference_levels", "molecule_parameters"];

    /// <summary>Hands over the rows as they arrive.</summary>
    public void Stream(Database database, Action<DbDataReader> read)
    {
        (string Column, string? Value)[] all = [("study", Study.Name), ("molecule", Molecule), ("method", Method)];
        var filters = Array.FindAll(all, filter => filter.Value is not null);
        string conditions = string.Join(" AND ", filters.Select((filter, i) => $"{filter.Column} = {database.Argument(i + 1)}"));
        database.Stream(
            $"SELECT * FROM {Views.Single(view => view == View)} WHERE {conditions}",
            Array.ConvertAll(filters, filter => filter.Value!),
            read
        );
    }
}
