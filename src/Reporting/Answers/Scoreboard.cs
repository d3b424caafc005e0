using Sweep.Reporting.Sections;
using Sweep.Reporting.Text;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;
using Sweep.Storage.Studies;

namespace Sweep.Reporting.Answers;

/// <summary>Answers each molecule as its verdicts stream past, and sums the answers up in sentences.</summary>
internal sealed class Scoreboard
{
    private const int MostNamed = 3;

    private readonly Study study;
    private readonly LevelSelection selection;
    private readonly Dictionary<string, MethodScore> scores;
    private readonly List<Answer> early = [];
    private int molecules,
        unconverged,
        waiting,
        withoutLevels,
        withoutSelected,
        withFewerLevels;

    public Scoreboard(Report report)
    {
        (study, selection) = (report.Study, LevelSelection.Of(report.Study));
        (Cpu, SeveralCpus) = (report.Census.MainCpu, report.Tallies.DistinctBy(tally => tally.Cpu).Count() > 1);
        HashSet<MethodVariant> sampled = [.. MethodVariant.FewOfEach(report.Methods)];
        Methods = report.Methods.ConvertAll(method => new MethodScore(method, Cpu, sampled.Contains(method)));
        scores = Methods.ToDictionary(score => score.Method.MethodKey);
    }

    public bool SeveralCpus { get; }

    public List<MethodScore> Methods { get; }

    /// <summary>The processor that most solves ran on, and that summed times are of.</summary>
    public string? Cpu { get; }

    /// <summary>The answer to the whole study, in a few sentences.</summary>
    public string Lead => molecules == 1 ? $"{early[0].Sentence}{Scope}" : string.Join(' ', Sentences());

    private string Scope => selection.IsAll ? "" : $" The study selects {Phrases.Levels(selection)}.";

    /// <summary>One answer for each processor on which a method converges the molecule, or else one that names the closest.</summary>
    public Answer[] Add(List<VerdictRow> verdicts)
    {
        StudyMolecule molecule = verdicts[0].Molecule;
        VerdictRow[] judged = [.. verdicts.Where(verdict => verdict.Wanted > 0)];
        foreach (VerdictRow verdict in judged)
            scores[verdict.MethodKey!].Add(verdict);

        int missing = molecule.Planned - verdicts.Sum(verdict => verdict.Stored);
        var none = new Answer(molecule, verdicts.Max(verdict => verdict.LevelCount), null, null, missing)
        {
            Wanted = verdicts.Max(verdict => verdict.Wanted),
        };
        Answer[] answers =
        [
            .. Cheapest(judged.Where(verdict => verdict.ConvergesAll))
                .Select(best => none with { Method = scores[best.MethodKey!].Method.Label, Best = best }),
        ];
        foreach (Answer answer in answers)
            scores[answer.Best!.MethodKey!].Wins++;
        if (answers.Length == 0)
            answers = [Unconverged(none, verdicts)];

        molecules++;
        withFewerLevels += none.Wanted > 0 && selection.Exceeds(none.Levels ?? 0) ? 1 : 0;
        if (molecules <= MostNamed)
            early.AddRange(answers);
        return answers;
    }

    /// <summary>Times are compared only within one processor model.</summary>
    private static IEnumerable<VerdictRow> Cheapest(IEnumerable<VerdictRow> verdicts) =>
        verdicts.GroupBy(verdict => verdict.Cpu).Select(rivals => rivals.MinBy(verdict => verdict.Seconds)!);

    private Answer Unconverged(Answer none, List<VerdictRow> verdicts)
    {
        if (none.Molecule.Planned == 0)
            return none with { WhyNone = "no method applies" };
        if (none is { Levels: >= 0, Wanted: 0 })
        {
            _ = none.Levels == 0 ? withoutLevels++ : withoutSelected++;
            return none with { WhyNone = none.Levels == 0 ? "no bound level" : "no level selected" };
        }

        if (none.SolvesMissing > 0)
        {
            waiting++;
            return none with { WhyNone = "none so far" };
        }

        unconverged++;
        int most = verdicts.Max(verdict => verdict.Converged);
        if (most == 0)
            return none with { WhyNone = none.Levels is null ? "no reference levels" : "none converges any level" };
        VerdictRow closest = Cheapest(verdicts.Where(verdict => verdict.Converged == most)).First();
        MethodScore score = scores[closest.MethodKey!];
        score.Closest++;
        string count = most == none.Wanted ? "each level at some size, but no size for all" : $"{most} of {none.Wanted}";
        return none with
        {
            Closest = closest,
            ClosestMethod = score.Method.Label,
            WhyNone = $"none converges all; {score.Method.Label} converges {count}",
        };
    }

    /// <summary>What holds for most molecules comes first.</summary>
    private IEnumerable<string> Sentences()
    {
        string at = $"At {Phrases.Tolerance(study.Tolerance)},",
            goal = Phrases.Levels(selection);
        MethodScore[] winners = [.. Methods.Where(score => score.Wins > 0).OrderByDescending(score => score.Wins)];
        string none = $"{at} no method converges {goal} for";
        if (winners.Length == 0)
            return [$"{none} any of the {molecules:N0} molecules{(waiting > 0 ? " so far" : "")}.", .. Closest(), .. Remarks()];
        if (Methods is [var only])
            return
            [
                $"{at} {only.Method.Label} converges {goal} for {OfAll(only.Converged.Molecules)}{only.Converged.Phrase}.",
                .. Closest(),
                .. Remarks(),
            ];

        MethodScore top = winners[0];
        bool namesTell = molecules <= MostNamed && top.Wins < molecules && early.DistinctBy(one => one.Molecule.Name).Count() == molecules;
        string Share(MethodScore score, string count) =>
            $"{score.Method.Label} for {count}"
            + (
                namesTell
                    ? $" ({string.Join(", ", early.Where(one => one.Method == score.Method.Label).Select(one => one.Molecule.Name))})"
                    : ""
            );
        string Shares(string first) =>
            Phrases.List([
                Share(top, first),
                .. winners[1..Math.Min(MostNamed, winners.Length)].Select(score => Share(score, $"{score.Wins:N0}")),
                .. winners.Length > MostNamed ? [$"another for {winners[MostNamed..].Sum(score => score.Wins):N0}"] : Array.Empty<string>(),
            ]);
        if (2 * unconverged > molecules)
            return [$"{none} {OfAll(unconverged)}.", .. Closest(), $"Elsewhere the cheapest is {Shares($"{top.Wins:N0}")}.", .. Remarks()];
        string total =
            top.Converged.Molecules > top.Wins ? $"{top.Converged.Molecules:N0} molecules in all"
            : top.Wins > 1 ? "them"
            : "that molecule";
        return
        [
            $"{at} the cheapest method that converges {goal} is {Shares(OfAll(top.Wins))}.",
            $"{top.Method.Label} converges {total}{top.Converged.Phrase}.",
            .. unconverged > 0 ? [$"For {Words.Count(unconverged, "molecule")}, every method falls short."] : Array.Empty<string>(),
            .. Closest(),
            .. Remarks(),
        ];
    }

    private string[] Closest() =>
        Methods.MaxBy(score => score.Closest) is { Closest: > 0, FellShort: var rest } closest
            ?
            [
                (Methods.Count > 1 ? $"The closest is most often {closest.Method.Label}: where" : "Where")
                    + $" it falls short, it still converges {rest.LevelsConverged:N0} of {Words.Count(rest.LevelsWanted, "level")}"
                    + $"{rest.Phrase}.",
            ]
            : [];

    private IEnumerable<string> Remarks()
    {
        static string Have(int count) => $"{Words.Count(count, "molecule")} {(count == 1 ? "has" : "have")}";
        if (SeveralCpus && Methods.Count > 1)
            yield return "Times are compared only within one processor model, so a molecule may count for two methods.";
        if (withoutLevels > 0)
            yield return $"{Have(withoutLevels)} no bound level.";
        if (withoutSelected > 0)
            yield return $"{Have(withoutSelected)} no level that the study selects.";
        if (withFewerLevels > 0)
            yield return $"{Have(withFewerLevels)} no level v = {selection.VMax}, so fewer levels are judged there.";
        if (waiting > 0)
            yield return $"Results for {Words.Count(waiting, "molecule")} are still to come.";
    }

    private string OfAll(int count) => count == molecules ? $"all {molecules:N0} molecules" : $"{count:N0} of {molecules:N0} molecules";
}
