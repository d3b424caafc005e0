using Sweep.Engine.Tests.Transitions;
using Sweep.Engine.Transitions;
using Sweep.Reporting.Text;
using Sweep.Studies.Blocks;
using Sweep.Studies.Definitions;
using Sweep.Tests;

namespace Sweep.Benchmarks;

/// <summary>Fits to measured lines: their time in solves of the lines' levels, and how well they predict levels left out.</summary>
internal static class LineFits
{
    /// <summary>Only seeds below this one were used in tests and tuning.</summary>
    private const int FirstSeed = 2000;

    private const int Trials = 30;

    public static void PrintMeasured(string study)
    {
        PrintTimes(study);
        PrintLeftOut(study);
    }

    private static void PrintTimes(string study)
    {
        Markdown.Head("fit", "lines", "levels", "parameters", "models", "dimensionless RMS", "one solve", "from a cold start", "in solves");
        foreach (FitDefinition fit in StudyFile.Read(study).Fits)
        {
            ModelSearch Search() => new(new ReferenceFit(fit.Reference.Request), fit.Models, threads: 1);
            TransitionFit best = Search().Best;
            LevelList levels = fit.Reference.Equations.Levels;
            double[] least = Turns.Least(8, () => LevelSolver.Solve(best.Curve, levels), () => Search());
            Markdown.Row(
                fit.Name,
                $"{best.Score.Lines:N0}",
                $"{levels.Count:N0}",
                $"{best.Score.Parameters}",
                $"{fit.Models.Length}",
                $"{best.Score.Rms:G5}",
                Words.Duration(least[0]),
                Words.Duration(least[1]),
                $"{least[1] / least[0]:F0}"
            );
        }
    }

    /// <summary>Searches EMOs for the lines up to some v, and compares the next five with the study's fit to all of them.</summary>
    private static void PrintLeftOut(string study)
    {
        Markdown.Head("fit", "lines up to v", "error / uncertainty of the next five v, cm-1", "within");
        foreach (FitDefinition fit in StudyFile.Read(study).Fits)
        {
            TransitionSet all = fit.Reference.Request.Data;
            int highest = all.Lines.Max(line => line.HighestV);
            var known = new ModelSearch(fit.Reference, fit.Models).Predictions.ToDictionary(one => one.Level, one => one.TermValue);
            foreach (int cut in Enumerable.Range(1, 3).Select(k => k * highest / 4).Where(cut => cut >= 3))
            {
                TransitionSet kept = all with { Lines = [.. all.Lines.Where(line => line.HighestV <= cut)] };
                var reference = new ReferenceFit(FitTrials.Request(kept, knowsDepth: false));
                (double Error, double Limit)[] unseen =
                [
                    .. from level in new ModelSearch(reference, new ModelAxes().Models(reference)).Predictions
                    where !level.IsSeen && level.Level.Isotopologue == 0
                    select (Math.Abs(level.TermValue - known[level.Level]), level.Uncertainty),
                ];
                Markdown.Row(
                    fit.Name,
                    $"{cut}",
                    string.Join(", ", unseen.Select(one => $"{one.Error:G2} / {one.Limit:G2}")),
                    $"{unseen.Count(one => one.Error <= one.Limit)} of {unseen.Length}"
                );
            }
        }
    }

    public static void PrintSimulated()
    {
        PrintTimes(Repository.PathOf("studies/fit.toml"));
        var emo = new SimulatedLines(SimulatedLines.Emo);
        Markdown.Head("true curve", "De", "unseen levels", "within their uncertainty", "median error over uncertainty", "largest");
        foreach (var (isEmo, knowsDepth) in new[] { (true, true), (true, false), (false, true), (false, false) })
        {
            double[] misses =
            [
                .. Enumerable
                    .Range(FirstSeed, Trials)
                    .AsParallel()
                    .SelectMany(seed => FitTrials.Misses(isEmo ? emo : FitTrials.OtherForm(seed), seed, knowsDepth, new ModelAxes())),
            ];
            Markdown.Row(
                isEmo ? "EMO" : "extended Rydberg",
                knowsDepth ? "given" : "unknown",
                $"{misses.Length}",
                $"{100.0 * misses.Count(miss => miss <= 1) / misses.Length:F1}%",
                $"{LineEquations.Median(misses):F2}",
                $"{misses.Max():F2}"
            );
        }
    }
}
