namespace Sweep.Storage.Model;

/// <summary>An analysis that a study plans of one of its molecules.</summary>
public sealed record StudyAnalysis
{
    public int StudyId { get; init; }

    public int Ordinal { get; init; }

    /// <summary>The molecule's ordinal.</summary>
    public int Molecule { get; init; }

    public required string Kind { get; init; }

    /// <summary>What sets it apart from others of its kind for that molecule.</summary>
    public required string Label { get; init; }

    public required string AnalysisKey { get; init; }

    /// <summary>Canonical JSON; empty if <see cref="CurveKey"/> names it instead.</summary>
    public required string Options { get; init; }

    public string? CurveKey { get; init; }

    /// <summary>Estimated core-seconds.</summary>
    public double Cost { get; init; }
}

/// <summary>The outcome of an analysis, shared by every study that plans it. Its numbers are in the <see cref="ItemTable"/>s.</summary>
public sealed record Analysis
{
    public required string AnalysisKey { get; init; }

    /// <summary>What its items name it by, which is shorter than its key.</summary>
    public long Id { get; init; }

    /// <summary>Whether it could not be run. A retry runs it again.</summary>
    public bool Failed { get; init; }

    public string? Message { get; init; }

    public double Seconds { get; init; }

    public int WorkerId { get; init; }

    public double StoredAt { get; init; }
}

/// <summary>
/// A table of numbers that belong to analyses. PostgreSQL has an array for each column and a row for thousands of items, so
/// that its work does not grow with their number; SQLite cannot unnest arrays side by side, and has a row for each.
/// </summary>
/// <param name="Whole">Its first columns, which hold small whole numbers.</param>
/// <param name="Real">The rest. One that is not finite reads as null.</param>
public sealed record ItemTable(string Name, string[] Whole, string[] Real)
{
    public static ItemTable Resonances { get; } =
        new("resonance", ["v"], ["energy", "above_limit", "width", "lifetime", "error_estimate", "uncertainty"]);

    public static ItemTable Properties { get; } =
        new(
            "level_property",
            ["v"],
            ["energy", "mean_r", "mean_r2", "r_inner", "r_outer", "kinetic_energy", "b_v", "d_v", "h_v", "l_v", "m_v", "n_v", "o_v"]
        );

    public static ItemTable Constants { get; } =
        new(
            "molecule_constant",
            [],
            ["d0", "omega_e", "omega_e_x_e", "b_e", "alpha_e", "scattering_length", "scattering_length_uncertainty"]
        );

    /// <summary>The flags are 1 for an upper f level, 2 for a lower one, and 4 for noise.</summary>
    public static ItemTable Lines { get; } =
        new(
            "line",
            ["v_upper", "j_upper", "v_lower", "j_lower", "flags"],
            ["wavenumber", "einstein_a", "intensity", "e_lower", "moment", "moment_error"]
        );

    public static ItemTable LineLevels { get; } = new("line_level", ["v", "j", "is_f"], ["energy", "weight", "lifetime"]);

    public static ItemTable LineSummaries { get; } =
        new(
            "line_summary",
            [],
            [
                "temperature",
                "partition_function",
                "line_count",
                "noise_count",
                "removed_by_j",
                "removed_by_v",
                "removed_by_wavenumber",
                "removed_by_threshold",
            ]
        );

    public static ItemTable PartitionPoints { get; } = new("partition_point", [], ["temperature", "partition_function"]);

    /// <summary>What a figure shows of a list, so that a report need not read its lines.</summary>
    public static ItemTable Sticks { get; } = new("stick", [], ["wavenumber", "intensity"]);

    public static IReadOnlyList<ItemTable> All { get; } =
    [Resonances, Properties, Constants, Lines, LineLevels, LineSummaries, PartitionPoints, Sticks];

    public string[] Columns { get; } = [.. Whole, .. Real];
}
