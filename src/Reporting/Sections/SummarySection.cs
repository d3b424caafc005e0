using Sweep.Reporting.Answers;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Plotting;
using Sweep.Reporting.Text;
using Sweep.Storage.Model;

namespace Sweep.Reporting.Sections;

/// <summary>The methods side by side, over all molecules.</summary>
internal sealed class SummarySection(Report report, Scoreboard board)
{
    private const int MostRows = 40;

    private MethodScore[] Used => [.. board.Methods.Where(score => score.Tried > 0)];

    public void WriteTable(Page page)
    {
        static string[] Row(MethodScore score) =>
            [
                score.Method.Label,
                $"{score.Tried:N0}",
                $"{score.Converged.Molecules:N0}",
                $"{score.Wins:N0}",
                score.Converged.MedianSize,
                score.Converged.Sizes.Count > 0 ? $"{score.Converged.Sizes.Largest}" : "",
                score.Converged.MedianTime,
            ];
        page.Table(
            new Table(
                "How many molecules each method converges in full, and the size and time that those take.",
                ["Method", "Molecules", "Converged", "Cheapest for", "Median size", "Largest size", "Median time"],
                Array.ConvertAll(Thinning.Spread(Used, MostRows), Row)
            )
        );
    }

    public void WriteFigure(Page page)
    {
        Dictionary<MethodVariant, MethodScore> scores = Used.ToDictionary(score => score.Method);
        MethodVariant[] drawn = MethodVariant.FewOfEach(scores.Keys);
        IEnumerable<(double, double)> Shares(MethodVariant method) =>
            scores[method].Converged.Sizes.Cumulative().Select(point => (point.Value, 100.0 * point.Count / scores[method].Tried));
        var percent = new Scale("Molecules converged", "%") { Minimum = -3, Maximum = 103 };
        static Figure AgainstSize(string title, Scale y, Series[] lines) =>
            new(title, MethodSeries.Fitting(MethodSeries.Size, lines, point => point.X), y) { Series = lines };
        Figure times = AgainstSize("Mean time of a solve", MethodSeries.Time, MethodSeries.Timed(drawn, MeanTimes));
        string andTimes = times.IsEmpty ? "" : $", and the mean time of a solve on {board.Cpu}";
        page.Figure(
            $"The share of molecules converged in full by each size{andTimes}.",
            [
                ("summary-converged", AgainstSize("Share of molecules converged", percent, MethodSeries.For(drawn, Shares))),
                ("summary-time", times),
            ]
        );
    }

    public void WriteStops(Page page)
    {
        var stops = report.Census.Stops;
        if (stops.Count == 0)
            return;
        string[] reasons = [.. stops.Keys.Select(key => key.Reason).Distinct().OrderBy(reason => (reason != StopReason.Converged, reason))];
        MethodVariant[] steered = Thinning.Spread([.. report.Methods.Where(method => method.Row.UntilConverged)], MostRows);
        page.Table(
            new Table(
                $"Why each molecule's sweep of sizes stopped, which made {Words.Count(report.Census.Spared, "solve")} unnecessary. "
                    + "The stops view has each one's size.",
                ["Method", .. reasons.Select(reason => char.ToUpperInvariant(reason[0]) + reason[1..])],
                Array.ConvertAll(steered, method =>
                    (string[])[method.Label, .. reasons.Select(reason => $"{stops.GetValueOrDefault((method.MethodKey, reason)):N0}")]
                )
            )
        );
    }

    private IEnumerable<(double, double, string)> MeanTimes(MethodVariant method) =>
        from tally in report.Tallies
        where tally.MethodKey == method.MethodKey && tally.Cpu == board.Cpu
        where tally is { RequestedSize: > 0, Status: not SolveStatus.Failed, Seconds: > 0 }
        group tally by (tally.IsMatrixFree, tally.RequestedSize) into alike
        orderby alike.Key
        let mean = alike.Sum(tally => tally.Seconds) / alike.Sum(tally => tally.Solves)
        select ((double)alike.Key.RequestedSize, mean, MethodSeries.Mark(alike.Key.IsMatrixFree));
}
