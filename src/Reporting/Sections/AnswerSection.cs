using Sweep.Reporting.Answers;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Text;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;
using Sweep.Storage.Studies;

namespace Sweep.Reporting.Sections;

/// <summary>Opens the report: the cheapest way to converge each molecule, and where and why each method falls short.</summary>
internal sealed class AnswerSection(Report report, Page page, Action<Answer> answered)
{
    private const int MostRows = 40;

    private readonly Scoreboard board = new(report);
    private readonly List<string[]> rows = [];
    private readonly int molecules = report.Grids.Sum(grid => grid.Molecules);
    private readonly LevelSelection selection = LevelSelection.Of(report.Study);
    private ShortfallSection? shortfalls;
    private bool anyIsShort;

    /// <summary>The answer in a few plain sentences, once the opening is written.</summary>
    public string Lead => board.Lead;

    /// <summary>The lead, and then each cause of a shortfall with its cure, once those are written. Units are as they are typed.</summary>
    public IReadOnlyList<string> Sentences =>
        [.. (shortfalls?.Sentences ?? []).Prepend(Lead).Select(sentence => sentence.Replace("cm⁻¹", "cm-1"))];

    private SummarySection Summary => new(report, board);

    private string Selected => selection.IsAll ? "" : "selected ";

    /// <param name="observe">Sees each molecule's verdicts as they stream past.</param>
    public void Write(Action<List<VerdictRow>> observe)
    {
        WriteOpening(observe);
        page.Heading("Answer");
        page.Paragraph(Lead);
        if (molecules <= report.InFull.Count)
        {
            WriteTable();
            WriteNeverConverged(page);
            WriteShortfalls(page);
            Summary.WriteStops(page);
            return;
        }

        Summary.WriteTable(page);
        WriteShortfalls(page);
        Summary.WriteFigure(page);
        LawSection.WriteAll(report, page, board);
        page.Heading("Each molecule");
        WriteTable();
        WriteNeverConverged(page);
        Summary.WriteStops(page);
        WriteHowToShowOne();
    }

    /// <summary>For a page that has its own table of every molecule: what comes after that.</summary>
    public void WriteByMethod(Page further)
    {
        further.Heading("By method");
        Summary.WriteTable(further);
        WriteShortfalls(further);
        if (shortfalls!.Sentences.Any())
            page.Paragraph("Where a method falls short, the section By method gives the cause and the line that cures it.");
        Summary.WriteFigure(further);
        WriteNeverConverged(further);
        Summary.WriteStops(further);
        LawSection.WriteAll(report, further, board);
    }

    /// <summary>Judges every molecule, and says what was studied and what is missing.</summary>
    public void WriteOpening(Action<List<VerdictRow>> observe)
    {
        foreach (List<VerdictRow> verdicts in report.Queries.Verdicts())
        {
            Array.ForEach(board.Add(verdicts), Record);
            observe(verdicts);
        }

        page.Paragraph(
            $"{Words.Count(molecules, "molecule")}, {Words.Count(report.Planned - report.Census.Spared, "solve")}. "
                + $"A level is converged at the first size that brings it within {Phrases.Tolerance(report.Study.Tolerance)} "
                + "of the auto method's level and keeps it there for the next two sizes swept."
                + (selection.IsAll ? "" : $" The study selects {Phrases.Levels(selection)}; no other level is judged.")
                + (report.Filter.Description.Length > 0 ? $" This report covers only {report.Filter.Description}." : "")
        );
        if (report.Missing > 0)
        {
            page.Alert(
                $"This study is unfinished: {report.Missing:N0} of its {Words.Count(report.Planned, "solve")} "
                    + "are missing or failed, so the answers may change. "
                    + $"The answers give the number missing for each molecule; {Shell.Command("status", report.Study)} says how it stands."
            );
        }

        if (report.Tallies.Where(tally => tally.IsMatrixFree).Sum(tally => tally.Solves) is > 0 and var matrixFree)
        {
            page.Paragraph(
                $"In {Words.Count(matrixFree, "solve")} the DVR did without its matrix, which gives the same levels sooner. "
                    + $"Those times are marked {Solvers.MatrixFree}, and are drawn apart from the dense solver's; a median covers both. "
                    + "To time the dense solver throughout, give the method solver = \"dense\"."
            );
        }

        double worst = report.Census.WorstReferenceError;
        if (report.Study.Tolerance < ConvergenceRule.StrictTolerance && worst > report.Study.Tolerance / 2)
        {
            page.Alert(
                $"The reference levels themselves may be off by up to {worst:0.0e0} cm⁻¹, which counts towards every error. "
                    + "Where that leaves no room within the tolerance, convergence cannot be shown, and none is claimed."
            );
        }
    }

    private void WriteShortfalls(Page page) => (shortfalls = new ShortfallSection(report, board)).Write(page);

    private void WriteTable()
    {
        string[] headings =
        [
            "Molecule",
            "Potential",
            "J",
            "Levels",
            "Cheapest method",
            "Size",
            "Time",
            .. board.SeveralCpus ? ["Processor"] : Array.Empty<string>(),
            .. report.Missing > 0 ? ["Solves missing"] : Array.Empty<string>(),
        ];
        page.Table(
            new Table(
                $"The cheapest method and size that converge every {Selected}level."
                    + (anyIsShort ? " Where none does, the method that converges the most, with the size and time that those take." : "")
                    + (molecules > MostRows ? $" The first {MostRows} molecules and those shown in full." : "")
                    + (board.SeveralCpus ? " Times are compared only within one processor model." : ""),
                headings,
                rows,
                FirstNumeric: 2
            )
            {
                Folded = molecules > MostRows,
            }
        );
        page.Link("Every molecule's answer is in", Answer.FileName);
    }

    private void Record(Answer answer)
    {
        answered(answer);
        var molecule = answer.Molecule;
        if (rows.Count >= MostRows && !report.InFull.Exists(detail => detail.Molecule.Ordinal == molecule.Ordinal))
            return;

        anyIsShort |= answer.Closest is not null;
        rows.Add([
            $"{molecule.Name} {molecule.Variant}".TrimEnd(),
            molecule.Potential,
            $"{molecule.J}",
            answer.Wanted < answer.Levels ? $"{answer.Wanted} of {answer.Levels}" : $"{answer.Levels}",
            answer.Method ?? answer.WhyNone,
            answer.Shown?.Size is > 0 and var size ? $"{size}" : "",
            answer.Shown?.Seconds is { } seconds ? Words.Duration(seconds) + MethodSeries.Mark(answer.Shown.IsMatrixFree) : "",
            .. board.SeveralCpus ? [answer.Shown?.Cpu ?? ""] : Array.Empty<string>(),
            .. report.Missing > 0 ? [$"{answer.SolvesMissing:N0}"] : Array.Empty<string>(),
        ]);
    }

    private void WriteNeverConverged(Page page)
    {
        MethodVariant[] shown = [.. report.InFull.SelectMany(detail => detail.Shown).Distinct().OrderBy(method => method.Ordinal)];
        if (shown.Length == 0)
            return;

        string Cell(MoleculeDetail detail, MethodVariant method) =>
            !detail.Convergence.ContainsKey(method) ? "–"
            : detail.NeverConverged(method) is { Length: > 0 } levels
                ? $"v = {levels}{(detail.StopOf(method) is { } stop ? $" (stopped at {stop.Size}: {stop.Reason})" : "")}"
            : "all converge";
        page.Table(
            new Table(
                $"The {Selected}levels that each method converges at no size swept. "
                    + "A dash marks a method that does not apply, has no result yet, or has no level to converge.",
                ["Molecule", .. shown.Select(method => method.Label)],
                report.InFull.ConvertAll(detail => (string[])[detail.Label, .. shown.Select(method => Cell(detail, method))])
            )
        );
    }

    private void WriteHowToShowOne()
    {
        string example = report.Grids.MaxBy(grid => grid.Molecules)!.Name;
        example = rows.Select(row => row[0]).FirstOrDefault(label => label.StartsWith(example, StringComparison.Ordinal), example);
        page.Paragraph(
            $"{(report.InFull.Count == 0 ? "The molecules are" : "Most molecules are")} too many to show in full. "
                + $"For one of them, with the levels that each method misses, add its name and variant from {Answer.FileName}:"
        );
        page.Code($"{Shell.Command("report", report.Study)} --molecule {Shell.Word(example)} --out one-molecule");
        page.Paragraph("Or browse them all with sweep serve.");
    }
}
