namespace Sweep.Storage.Model;

/// <summary>An analysis that a study plans.</summary>
public sealed record StudyAnalysis
{
    /// <summary>The <see cref="Molecule"/> of an analysis that is of its options alone.</summary>
    public const int NoMolecule = -1;

    public int StudyId { get; init; }

    public int Ordinal { get; init; }

    /// <summary>The molecule's ordinal.</summary>
    public int Molecule { get; init; }

    public required string Kind { get; init; }

    /// <summary>What sets it apart from others of its kind for that molecule.</summary>
    public required string Label { get; init; }

    public required string AnalysisKey { get; init; }

    /// <summary>Canonical JSON, without those that <see cref="CurveKey"/> names; empty if that names all.</summary>
    public required string Options { get; init; }

    public string? CurveKey { get; init; }

    /// <summary>On its way to be stored: further options that many analyses have, which are kept once under a key.</summary>
    public string? Shared { get; init; }

    /// <summary>Estimated core-seconds.</summary>
    public double Cost { get; init; }
}

/// <summary>The outcome of an analysis, shared by every study that plans it. Its numbers are in item tables.</summary>
public sealed record AnalysisRow
{
    public required string AnalysisKey { get; init; }

    /// <summary>What its items name it by, which is shorter than its key.</summary>
    public long Id { get; init; }

    /// <summary>Whether it could not be run. A retry runs it again.</summary>
    public bool Failed { get; init; }

    public string? Message { get; init; }

    /// <summary>The form of the curve that it found, if it finds one.</summary>
    public string? Potential { get; init; }

    /// <summary>That curve's parameters, as canonical JSON.</summary>
    public string? Parameters { get; init; }

    public double Seconds { get; init; }

    public int WorkerId { get; init; }

    public double StoredAt { get; init; }
}

/// <summary>
/// A table of numbers that belong to analyses. PostgreSQL has an array for each column and a row for thousands of items, so
/// that its work does not grow with their number; SQLite cannot unnest arrays side by side, and has a row for each.
/// </summary>
/// <remarks>
/// Its analysis declares its columns, and its migration lists it in item_table, so neither Storage nor the EF model knows it.
/// </remarks>
public sealed record ItemTable(string Name, IReadOnlyList<ItemColumn> Columns)
{
    /// <summary>A query for the names of all.</summary>
    internal const string Names = "SELECT name FROM item_table";

    public int Count => Columns[0].Numbers.Length;
}

/// <param name="IsLabel">Whether it holds small whole numbers.</param>
/// <param name="Numbers">One that is not finite reads as null.</param>
public sealed record ItemColumn(string Name, bool IsLabel, double[] Numbers);
