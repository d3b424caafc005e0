using Sweep.Engine.Transitions;
using Sweep.Reporting.Text;
using Sweep.Studies.Transitions;

namespace Sweep.Coordinator.Output;

/// <summary>The tables of a fit to lines, under the names that every format gives their columns.</summary>
internal sealed class TransitionRows(MeasuredLines lines, ModelSearch search)
{
    private readonly TransitionFit fit = search.Best;
    private readonly Transition[] fitted = search.Reference.Equations.Data.Lines;
    private readonly string[] isotopologues = Array.ConvertAll(lines.Set.Isotopologues, atoms => $"{atoms.First}-{atoms.Second}");

    public IReadOnlyList<string> Isotopologues => isotopologues;

    public FittedParameter[] Varied => Array.FindAll(fit.Parameters, one => one.Limit is not null);

    public Fields[] Parameters =>
        [
            .. fit.Parameters.Select(one => new Fields
            {
                ["parameter"] = one.Variable.Name,
                ["value"] = one.Value,
                ["uncertainty"] = one.Limit,
                ["unit"] = one.Variable.Dimension.Unit,
            }),
        ];

    public Fields[] Correlations =>
        [
            .. Varied.Select(
                (one, j) =>
                    Join(
                        new() { ["parameter"] = one.Variable.Name },
                        Varied.Select((other, k) => (other.Variable.Name, (object?)fit.Correlations[j][k]))
                    )
            ),
        ];

    public Fields[] Residuals => [.. Enumerable.Range(0, lines.Listed.Length).Select(Residual)];

    public Fields[] Misassigned => [.. Enumerable.Range(0, lines.Listed.Length).Where(i => search.Reference.Suspect[i]).Select(Residual)];

    public Fields[] Skipped => Array.ConvertAll(lines.Skipped, one => new Fields { ["line"] = one.Line, ["reason"] = one.Reason });

    public Fields[] ByIsotopologue => Grouped("isotopologue", i => isotopologues[fitted[i].Isotopologue]);

    /// <summary>Empty if the file names no sources.</summary>
    public Fields[] BySource =>
        Array.Exists(lines.Listed, line => line.Source.Length > 0) ? Grouped("source", i => lines.Listed[i].Source) : [];

    public Fields[] ByBand => Grouped("band", Band);

    /// <summary>The best first.</summary>
    public Fields[] Models =>
        [
            .. search
                .Outcomes.Index()
                .OrderBy(one => search.Choice.Excess[one.Index] ?? double.PositiveInfinity)
                .Select(one => Model(one.Item, one.Index)),
        ];

    public Fields[] Predictions => Array.ConvertAll(search.Predictions, Predicted);

    public Fields[] Suggestions =>
        [
            .. search
                .Predictions.Where(level => level.Priority is not null)
                .OrderBy(level => level.Priority)
                .Select(level => Join(Predicted(level), [("share_left", level.ShareLeft)])),
        ];

    public static Fields Join(Fields first, IEnumerable<(string Key, object? Value)> more)
    {
        foreach (var (key, value) in more)
            first[key] = value;
        return first;
    }

    private static int? Known(int number) => number < 0 ? null : number;

    private Fields Predicted(PredictedLevel level) =>
        new()
        {
            ["isotopologue"] = isotopologues[level.Level.Isotopologue],
            ["v"] = level.Level.V,
            ["j"] = level.Level.J,
            ["term_value"] = level.TermValue,
            ["uncertainty"] = level.Uncertainty,
            ["extrapolated"] = !level.IsSeen,
        };

    private Fields Residual(int i)
    {
        var (line, residual) = (fitted[i], double.IsFinite(fit.Residuals[i]) ? fit.Residuals[i] : (double?)null);
        return new()
        {
            ["line"] = line.Line,
            ["isotopologue"] = isotopologues[line.Isotopologue],
            ["band"] = Band(i),
            ["v_upper"] = Known(line.VUpper),
            ["j_upper"] = Known(line.JUpper),
            ["v_lower"] = Known(line.VLower),
            ["j_lower"] = Known(line.JLower),
            ["wavenumber"] = line.Wavenumber,
            ["uncertainty"] = line.Uncertainty,
            ["residual"] = residual,
            ["scaled_residual"] = residual / line.Uncertainty,
            ["source"] = lines.Listed[i].Source,
            ["status"] = LineStatuses.Names[(int)fit.Status[i]],
        };
    }

    /// <summary>Such as "1-0", "A 2-0" or "series F12".</summary>
    private string Band(int i)
    {
        var (line, listed) = (fitted[i], lines.Listed[i]);
        string band = line.Kind switch
        {
            LineKind.Within => $"{line.VUpper}-{line.VLower}",
            LineKind.Binding => "binding energies",
            LineKind.FreeLower => $"{line.VUpper}-{listed.Lower.State} {line.VLower}",
            _ => listed.Series.Length > 0 && listed.Upper.State.ToUpperInvariant() is "" or "SERIES" or "FS" or "FLS" || line.VUpper < 0
                ? $"series {listed.Series}"
                : $"{listed.Upper.State} {line.VUpper}-{line.VLower}",
        };
        return isotopologues.Length > 1 ? $"{isotopologues[line.Isotopologue]} {band}" : band;
    }

    private Fields[] Grouped(string name, Func<int, string> key) =>
        [
            .. Enumerable
                .Range(0, lines.Listed.Length)
                .GroupBy(key, (label, all) =>
                {
                    double[] scaled =
                    [
                        .. all.Where(i => fit.Status[i] == LineStatus.Fitted).Select(i => fit.Residuals[i] / fitted[i].Uncertainty),
                    ];
                    return new Fields
                    {
                        [name] = label,
                        ["lines"] = scaled.Length,
                        ["left_out"] = all.Count() - scaled.Length,
                        ["dimensionless_rms"] = scaled.Length > 0 ? Math.Sqrt(scaled.Average(one => one * one)) : null,
                        ["mean"] = scaled.Length > 0 ? scaled.Average() : null,
                    };
                }),
        ];

    private Fields Model(ModelOutcome outcome, int place) =>
        Join(
            Join([], outcome.Model.Choices!),
            [
                ("dimensionless_rms", outcome.Fit?.Score.Rms),
                ("parameters", outcome.Fit?.Score.Parameters),
                ("bic_excess", search.Choice.Excess[place]),
                ("chosen", place == search.Choice.Best),
                ("note", outcome.Cause ?? outcome.Fit!.Score.Flaws),
            ]
        );
}
