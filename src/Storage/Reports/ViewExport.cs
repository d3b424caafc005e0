using System.Data.Common;
using Sweep.Storage.Databases;

namespace Sweep.Storage.Reports;

/// <summary>One study's rows of one view.</summary>
/// <param name="Molecules">Empty for all. A variant of null stands for all of that name.</param>
public sealed record ViewExport(string View, string Study, IReadOnlyList<(string Name, string? Variant)> Molecules, string? Method)
{
    /// <summary>Each is a parameter of the query, and those are limited.</summary>
    public const int MostMolecules = 10_000;

    public static IReadOnlyList<string> ViewsWithMethod { get; } = ["levels", "solves", "convergence", "stops"];

    /// <summary>Their molecules are the study's fits.</summary>
    public static IReadOnlyList<string> ViewsOfFits { get; } = ["fits", "fit_residuals", "fit_levels"];

    public static IReadOnlyList<string> Views { get; } =
    [
        .. ViewsWithMethod,
        "reference_levels",
        "molecule_parameters",
        "quasibound",
        "level_properties",
        "constants",
        "lines",
        "line_lists",
        "lifetimes",
        "partition_functions",
        "warnings",
        .. ViewsOfFits,
    ];

    /// <summary>Hands over the rows as they arrive.</summary>
    public void Stream(Database database, Action<DbDataReader> read) => Select(database, "", read);

    public bool HasRows(Database database)
    {
        bool any = false;
        Select(database, " LIMIT 1", reader => any = reader.Read());
        return any;
    }

    private void Select(Database database, string limit, Action<DbDataReader> read)
    {
        List<string> arguments = [];
        string Argument(string value)
        {
            arguments.Add(value);
            return database.Argument(arguments.Count);
        }

        string Named(IGrouping<string, string?> variants) =>
            $"molecule = {Argument(variants.Key)}"
            + (variants.Contains(null) ? "" : $" AND variant IN ({string.Join(", ", variants.Select(variant => Argument(variant!)))})");
        IEnumerable<string> named = Molecules.GroupBy(label => label.Name, label => label.Variant).Select(Named);
        string conditions =
            $"study = {Argument(Study)}"
            + (Molecules.Count == 0 ? "" : $" AND ({string.Join(" OR ", named)})")
            + (Method is null ? "" : $" AND method = {Argument(Method)}");
        database.Stream($"SELECT * FROM {Views.Single(view => view == View)} WHERE {conditions}{limit}", arguments, read);
    }
}
