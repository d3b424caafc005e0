using Sweep.Engine.Lines;

namespace Sweep.Engine.Analyses;

/// <summary>A line list, with its levels' lifetimes and its partition function.</summary>
internal sealed class LineAnalysis : Analysis
{
    public const string Name = "lines";

    private const double SecondsPerLevel = 2e-5;
    private const double SecondsPerLine = 2e-6;

    /// <summary>Most of a line's time is that of storing it, which a filter by intensity or wavenumber saves for nearly all.</summary>
    private const double SecondsPerFilteredLine = 3e-7;

    /// <summary>How many times as long a list takes with its quasibound levels.</summary>
    private const double QuasiboundFactor = 5;

    /// <summary>A line as it is held, with room for its list to grow.</summary>
    private const int BytesPerLine = 320;

    private const int StoredSticks = 600;

    /// <summary>In kelvin.</summary>
    private static readonly double[] Temperatures =
    [
        10,
        20,
        30,
        50,
        70,
        100,
        150,
        200,
        296,
        400,
        500,
        700,
        1000,
        1500,
        2000,
        3000,
        4000,
        5000,
    ];

    public static ResultTable<Line> Lines { get; } =
        new(
            "line",
            new("v_upper", ColumnType.Label, line => line.Upper.V),
            new("j_upper", ColumnType.Label, line => line.Upper.J),
            new("v_lower", ColumnType.Label, line => line.Lower.V),
            new("j_lower", ColumnType.Label, line => line.Lower.J),
            new("flags", ColumnType.Label, line => (line.Upper.IsF ? 1 : 0) + (line.Lower.IsF ? 2 : 0) + (line.IsNoise ? 4 : 0)),
            new("wavenumber", ColumnType.Energy, line => line.Wavenumber),
            new("einstein_a", ColumnType.Real, line => line.EinsteinA),
            new("intensity", ColumnType.Real, line => line.Intensity),
            new("e_lower", ColumnType.Energy, line => line.LowerEnergy),
            new("moment", ColumnType.Real, line => line.Moment),
            new("moment_error", ColumnType.Real, line => line.MomentError)
        );

    public static ResultTable<ListedLevel> Levels { get; } =
        new(
            "line_level",
            new("v", ColumnType.Label, level => level.Label.V),
            new("j", ColumnType.Label, level => level.Label.J),
            new("is_f", ColumnType.Label, level => level.Label.IsF ? 1 : 0),
            new("energy", ColumnType.Energy, level => level.Energy),
            new("weight", ColumnType.Count, level => level.Weight),
            new("lifetime", ColumnType.Real, level => level.Lifetime),
            new("width", ColumnType.Energy, level => level.List.Width(level.Label)),
            new("uncertainty", ColumnType.Energy, level => level.List.Uncertainty(level.Label))
        );

    public static ResultTable<(LineList List, LineSummary Counts)> Summary { get; } =
        new(
            "line_summary",
            new("temperature", ColumnType.Real, all => all.List.Options.Temperature),
            new("partition_function", ColumnType.Real, all => all.List.PartitionFunction),
            new("line_count", ColumnType.Count, all => all.Counts.Count),
            new("noise_count", ColumnType.Count, all => all.Counts.Noise),
            new("removed_by_j", ColumnType.Count, all => all.Counts.OutsideJ),
            new("removed_by_v", ColumnType.Count, all => all.Counts.OutsideV),
            new("removed_by_wavenumber", ColumnType.Count, all => all.Counts.OutsideWavenumbers),
            new("removed_by_threshold", ColumnType.Count, all => all.Counts.BelowThreshold),
            new("quasibound_left_out", ColumnType.Count, all => all.List.QuasiboundLeftOut)
        );

    public static ResultTable<(double Temperature, double Value)> PartitionFunction { get; } =
        new(
            "partition_point",
            new("temperature", ColumnType.Real, point => point.Temperature),
            new("partition_function", ColumnType.Real, point => point.Value)
        );

    /// <summary>What a figure shows of a list, so that a report need not read its lines.</summary>
    public static ResultTable<(double Wavenumber, double Intensity)> Spectrum { get; } =
        new(
            "stick",
            new("wavenumber", ColumnType.Energy, stick => stick.Wavenumber),
            new("intensity", ColumnType.Real, stick => stick.Intensity)
        );

    public override string Kind => Name;

    public override AnalysisScope Scope => AnalysisScope.Molecule;

    public override IReadOnlyList<ResultTable> Tables => [Lines, Levels, Summary, PartitionFunction, Spectrum];

    protected override int Version => 2;

    public override double EstimateSeconds(AnalysisInput input)
    {
        var (levels, lines) = LineRecipe.Estimate(input.Options, input.Molecule);
        double perLine = input.Options.Has("threshold") || input.Options.Has("wavenumber") ? SecondsPerFilteredLine : SecondsPerLine;
        return (SecondsPerLevel * levels + perLine * lines) * (input.Options.Has(LineRecipe.MaxWidth) ? QuasiboundFactor : 1);
    }

    public override long EstimateBytes(AnalysisInput input) =>
        BytesPerLine * (long)Math.Min(LineRecipe.MostStoredLines, LineRecipe.Estimate(input.Options, input.Molecule).Lines);

    public override AnalysisResult Run(AnalysisInput input, CancellationToken stopping)
    {
        LineList list = LineRecipe.Build(input.Options, input.Molecule, threads: 1);
        List<Line> lines = [];
        LineSummary summary = list.Stream(
            (run, _) =>
            {
                stopping.ThrowIfCancellationRequested();
                lines.AddRange(run);
                if (lines.Count > LineRecipe.MostStoredLines)
                    throw new InvalidInputException(
                        $"the list has more than the limit of {LineRecipe.MostStoredLines:N0} lines; narrow it, or use sweep lines"
                    );
            }
        );
        List<ListedLevel> levels = [];
        foreach (var (label, energy, weight) in list.Levels)
        {
            if (summary.Lifetime(label) is { } lifetime)
                levels.Add(new(list, label, energy, weight, lifetime));
        }

        return new(
            [
                Lines.Rows(lines),
                Levels.Rows(levels),
                Summary.Rows([(list, summary)]),
                PartitionFunction.Rows([.. Temperatures.Where(list.IsCompleteAt).Select(t => (t, list.PartitionFunctionAt(t)))]),
                Spectrum.Rows([.. Sticks.Of(lines, StoredSticks)]),
            ],
            [.. list.Warnings, .. summary.Warnings]
        );
    }

    internal readonly record struct ListedLevel(LineList List, LevelLabel Label, double Energy, double Weight, double Lifetime);
}
