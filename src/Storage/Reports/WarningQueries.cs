using Sweep.Storage.Databases;

namespace Sweep.Storage.Reports;

/// <summary>A warning on one result of a study.</summary>
public sealed class StoredWarning
{
    public string? Molecule { get; init; }

    public string Message { get; init; } = "";
}

/// <summary>Reads the warnings that workers stored.</summary>
public static class WarningQueries
{
    /// <summary>The first few, without those on the input, given when it is read, or on fits, of which one model's matter.</summary>
    public static List<StoredWarning> OnResults(Session session, string study, int most) =>
        session.List<StoredWarning>(
            "SELECT trim(molecule || ' ' || variant) AS molecule, message FROM warnings "
                + "WHERE study = @study AND about NOT IN ('input', 'fit') LIMIT @most",
            new { study, most }
        );
}
