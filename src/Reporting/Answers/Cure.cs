using Sweep.Storage.Model;
using Sweep.Storage.Reports;
using Sweep.Storage.Studies;

namespace Sweep.Reporting.Answers;

/// <summary>One reason that a method fell short, and the line of a study file that cures it.</summary>
/// <param name="Molecules">How many of those examined it holds for.</param>
/// <param name="Why">A clause.</param>
/// <param name="Line">Empty if no line will do.</param>
/// <param name="IsForStudy">Whether the line belongs at the top of the file, and not in the method's block.</param>
internal sealed record Cure(int Molecules, string Why, string Line, bool IsForStudy = false)
{
    /// <summary>Sizes go this far past a prediction. With until, those that are not needed cost nothing.</summary>
    private const double Margin = 1.5;

    /// <summary>On the way to a predicted size.</summary>
    private const int MostSteps = 50;

    private static readonly int[] Multiples = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    public string Place =>
        Line.Length == 0 ? ""
        : IsForStudy ? "at the top of the study"
        : "in a [[method]] block of its own";

    /// <summary>The cures for a method's sampled shortfalls: those of its options, which cost least, and then the commonest.</summary>
    public static Cure[] Of(Report report, MethodScore score)
    {
        StudyMethod method = score.Method.Row;
        var rule = ConvergenceRule.Of(report.Study, method);
        var molecules = new MoleculeSource(report.Queries);
        Dictionary<int, VerdictRow> verdicts = score.ForCauses.Verdicts.ToDictionary(verdict => verdict.Molecule.Ordinal);
        return
        [
            .. from stored in report.Queries.SeriesOf(verdicts.Values.Select(verdict => verdict.Molecule), method)
            let span = rule.Levels.In(stored.Reference)
            where span.Count > 0
            let first = verdicts[stored.Molecule.Ordinal].FirstUnconverged ?? span.End - 1
            from found in new Diagnosis(method, rule, stored.Planned.Series, span, first, () => molecules.Build(stored.Molecule)).Find()
            group found by Kind(found.Cause, found.Amount - rule.Levels.ExceptLast) into alike
            orderby alike.Key.Item1 is not (Cause.Range or Cause.Beta or Cause.Z0), alike.Count() descending, alike.Key
            let worst = alike.MaxBy(found => found.Amount)
            select For(worst.Cause, alike.Count(), worst.Amount, method, rule),
        ];
    }

    /// <summary>The end of a range of sizes that leaves room to confirm a predicted one.</summary>
    public static int LastSizeFor(StudyMethod method, double predicted)
    {
        int step = Step(method, predicted),
            first = First(method, step);
        return first + step * (int)Math.Min(1e5, Math.Ceiling((Margin * predicted - first) / step) + ConvergenceRule.SizesInARow - 1);
    }

    /// <summary>One range of sizes serves all. A few molecules that miss many levels must not cost all the others theirs.</summary>
    private static (Cause, bool) Kind(Cause cause, double further) =>
        (cause == Cause.SizesWithoutLaw ? Cause.Sizes : cause, cause == Cause.LastLevels && further > Diagnosis.FewLevels);

    private static Cure For(Cause cause, int count, double amount, StudyMethod method, ConvergenceRule rule) =>
        cause switch
        {
            Cause.Tolerance => new(
                count,
                $"the reference levels are only good to {Phrases.Tolerance(double.Parse($"{amount:G2}"))}",
                $"tolerance = {Math.Pow(10, Math.Ceiling(Math.Log10(10 * amount))):0e0}",
                IsForStudy: true
            ),
            Cause.Range => new(count, "its range is too short", "range = \"auto\""),
            Cause.Beta => new(count, "its basis functions decay too fast for the last levels", "beta = \"auto\""),
            Cause.Z0 => new(count, "its basis stops short of the inner wall", "z0 = \"auto\""),
            Cause.Sizes => new(count, $"the sizes are too small; up to {Phrases.Roughly(amount)} is predicted", SizeLine(method, amount)),
            Cause.SizesWithoutLaw => new(count, "larger sizes are needed, and these cannot show how large", SizeLine(method, amount)),
            Cause.LastLevels => new(
                count,
                amount > 1 ? $"up to {amount} of the last levels converge too slowly" : "the last level converges too slowly",
                $"levels = {(rule.Levels with { ExceptLast = (int)amount }).Text}",
                IsForStudy: true
            ),
            Cause.Breakdown => new(count, "it breaks down on these curves, so use another method", ""),
            _ => new(count, "no size within its reach is likely to meet the tolerance, so use another method", ""),
        };

    private static string SizeLine(StudyMethod method, double predicted)
    {
        int step = Step(method, predicted);
        return $"size = {{ from = {First(method, step)}, to = {LastSizeFor(method, predicted)}, step = {step}, until = \"converged\" }}";
    }

    private static int First(StudyMethod method, int step) => method.Sizes.Length > 1 && method.Sizes[0] > 0 ? method.Sizes[0] : step;

    /// <summary>A multiple of the step so far, so that stored solves are used again.</summary>
    private static int Step(StudyMethod method, double predicted)
    {
        int step = method.Sizes is [.., > 0 and var a, var b, var c] && b - a == c - b ? c - b : 10;
        return step * Multiples.FirstOrDefault(multiple => predicted <= (double)step * multiple * MostSteps, Multiples[^1]);
    }
}
