namespace Sweep.Storage.Model;

/// <summary>A <see cref="Reference"/> as it is stored.</summary>
internal sealed class ReferenceRow
{
    public required string ProblemKey { get; init; }

    public double De { get; init; }

    public int LevelCount { get; init; }

    public bool DeIsUnknown { get; init; }

    public string? Message { get; init; }

    public required double[] Energies { get; init; }

    public required float[] ErrorEstimates { get; init; }

    public double[]? Uncertainties { get; init; }
}

/// <summary>What both databases store of a <see cref="SolveSeries"/> as a whole.</summary>
internal abstract class SeriesRow
{
    public required string ProblemKey { get; init; }

    public required string MethodKey { get; init; }

    public double ReferenceError { get; init; }

    /// <summary>How many of its solves failed.</summary>
    public int Failed { get; init; }

    /// <summary>Null where the problem's reference levels are the ones that it was measured against.</summary>
    public double[]? Reference { get; init; }

    /// <summary>The key of the rule that <see cref="Converged"/> holds for. Under any other, the view works it out.</summary>
    public long? JudgedBy { get; init; }

    /// <summary>
    /// The requested size at which each level converges, or -1. Under a rule that selects levels, one more number at the end
    /// says the same of the selected levels at once.
    /// </summary>
    public short[]? Converged { get; init; }
}

/// <summary>
/// On PostgreSQL the solves are arrays in the series' one row, so that the server's work does not grow with their number.
/// </summary>
internal sealed class PostgresSeriesRow : SeriesRow
{
    /// <summary>Each solve's requested size.</summary>
    public required int[] Sizes { get; init; }

    /// <summary>Three for each solve: its size, its worker, and how many of <see cref="Energies"/> come before its own.</summary>
    public required int[] Facts { get; init; }

    /// <summary>Five for each solve: its status, levels found, levels expected, spurious states and repeats.</summary>
    public required short[] Counts { get; init; }

    /// <summary>Two for each solve: its largest error and its seconds.</summary>
    public required double[] Measures { get; init; }

    /// <summary>One for each solve, or one for all.</summary>
    public required double[] StoredAt { get; init; }

    public string[]? Messages { get; init; }

    /// <summary>Whether each solve did without its matrix; null if none did.</summary>
    public bool[]? MatrixFree { get; init; }

    /// <summary>Every solve's levels, end to end. Null for a lone solve that is the reference itself.</summary>
    public double[]? Energies { get; init; }
}

/// <summary>SQLite cannot slice an array, and reads JSON from its start, so there each solve has a row beneath its series.</summary>
internal sealed class SqliteSeriesRow : SeriesRow
{
    public long Id { get; init; }
}

internal sealed class SqliteSolveRow
{
    /// <summary>Its series' id times 2^20, plus its requested size. That keeps a series together, and needs no index.</summary>
    public long Id { get; init; }

    public int Size { get; init; }

    public int Status { get; init; }

    public int LevelCount { get; init; }

    public int? ExpectedCount { get; init; }

    public int SpuriousCount { get; init; }

    public double? MaxError { get; init; }

    public double? Seconds { get; init; }

    public int Repeats { get; init; }

    public int WorkerId { get; init; }

    public double StoredAt { get; init; }

    public string? Message { get; init; }

    public bool MatrixFree { get; init; }

    /// <summary>Null for a lone solve that is the reference itself.</summary>
    public double[]? Energies { get; init; }
}
