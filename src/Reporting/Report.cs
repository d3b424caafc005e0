using Sweep.Contracts;
using Sweep.Engine;
using Sweep.Reporting.Pages;
using Sweep.Reporting.Sections;
using Sweep.Reporting.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;
using Sweep.Storage.Studies;

namespace Sweep.Reporting;

/// <summary>One study as the database holds it at one moment, and the pages that can be made of it.</summary>
internal sealed class Report
{
    /// <summary>The most molecules shown in full; the rest get summaries.</summary>
    public const int MostInFull = 16;

    private const int MostHeadlines = 4;

    private Report(Session session, Study study, MoleculeFilter filter)
    {
        (Study, Filter, Queries) = (study, filter, new ReportQueries(session, study, filter));
        Analyses = new AnalysisQueries(session, study, filter);
        Families = new FamilyQueries(session, study, filter);
        (Grids, Fits) = (Queries.Grids(), FitSection.For(Analyses, filter));
        if (Grids.Count == 0 && Fits.Length == 0)
            throw new InvalidInputException(
                $"nothing in {study.Name} matches {filter.Description}; the report's answers.csv lists every molecule"
            );

        Methods = Queries.Methods.ConvertAll(row => new MethodVariant(row, Queries.Methods));
    }

    public Study Study { get; }

    public MoleculeFilter Filter { get; }

    public ReportQueries Queries { get; }

    public AnalysisQueries Analyses { get; }

    public FamilyQueries Families { get; }

    public List<GridRow> Grids { get; }

    public List<MethodVariant> Methods { get; }

    /// <summary>False if auto alone solves the study, so that there is no cheapest method to look for.</summary>
    public bool ComparesMethods => Methods is not [{ Method: "auto" }];

    /// <summary>The study's results in a few sentences, with units as they are typed, once a page has been made.</summary>
    public IReadOnlyList<string> Headlines { get; private set; } = [];

    public List<AnalysisCount> AnalysisCounts => field ??= Analyses.Counts();

    public FitSection[] Fits { get; }

    public Census Census => field ??= Queries.TakeCensus();

    public IReadOnlyCollection<TallyRow> Tallies => Census.Tallies;

    /// <summary>The molecules that get sections of their own: all if they are few, or else those that are not swept.</summary>
    public List<MoleculeDetail> InFull
    {
        get
        {
            List<GridRow> Small() => Grids.Sum(grid => grid.Molecules) <= MostInFull ? Grids : Grids.FindAll(grid => grid.Molecules <= 2);
            return field ??=
                Small().Sum(grid => grid.Molecules) > MostInFull
                    ? []
                    : Queries.MoleculesOf(Small().Select(grid => grid.Family)).ConvertAll(molecule => new MoleculeDetail(this, molecule));
        }
    }

    public long Planned => Grids.Sum(grid => grid.Planned);

    /// <summary>Solves with no result yet, or only a failure.</summary>
    public long Missing => Planned - Census.Spared - Tallies.Where(tally => tally.Status != SolveStatus.Failed).Sum(tally => tally.Solves);

    /// <summary>
    /// Reads a study at one moment. The report is valid only within <paramref name="use"/>; the pages that it makes outlive it.
    /// </summary>
    /// <exception cref="InvalidInputException">The filter matches nothing.</exception>
    public static T Read<T>(Database database, Study study, MoleculeFilter filter, Func<Report, T> use) =>
        database.ReadSnapshot(session => use(new Report(session, study, filter)));

    /// <summary>The grids whose annotation has a key, as its JSON spells it. Each annotation is read only when it is reached.</summary>
    public IEnumerable<(GridRow Grid, Annotation Annotation)> Annotated(string key)
    {
        HashSet<int> families = Families.AnnotatedWith(key);
        return Grids
            .Where(grid => families.Contains(grid.Family))
            .Select(grid => (grid, Annotation.FromJson(Queries.AnnotationOf(grid.Family))));
    }

    /// <summary>Every section.</summary>
    /// <param name="answered">Sees each molecule's answer. They are too many for a page to hold.</param>
    public Page Whole(Action<Answer> answered)
    {
        var page = new Page(Study.Name);
        if (Grids.Count == 0)
            return OnlyFits(page, page);
        SweepSection[] sweeps = SweepSection.For(this, page);
        void Observe(List<VerdictRow> verdicts) => Array.ForEach(sweeps, sweep => sweep.Observe(verdicts));
        LevelCountSection? counts = ComparesMethods ? null : CountLevels(answered, Observe);
        Array.ForEach(Open(page, counts), section => section.Write(page));
        AnswerSection? answers = counts is null ? new AnswerSection(this, page, answered) : null;
        answers?.Write(Observe);
        Headlines = [.. Headlines, .. answers?.Sentences ?? []];
        foreach (SweepSection sweep in sweeps)
            sweep.Write();
        counts?.Write(page);
        MoleculeSection.WriteAll(this, page);
        AnalysisSection.WriteAll(this, page);
        RecordSection.WriteTrouble(this, page);
        RecordSection.WriteProvenance(this, page);
        return page;
    }

    /// <summary>For a page that lists the molecules itself: what goes before that list, and what after.</summary>
    public (Page Before, Page After) Overview(Action<Answer> answered)
    {
        var (before, after) = (new Page(Study.Name), new Page(Study.Name));
        if (Grids.Count == 0)
            return (before, OnlyFits(before, after, headlinesShown: 1));
        SweepSection[] sweeps = SweepSection.For(this, after);
        void Observe(List<VerdictRow> verdicts) => Array.ForEach(sweeps, sweep => sweep.Observe(verdicts));
        LevelCountSection? counts = ComparesMethods ? null : CountLevels(answered, Observe);
        ILeadSection[] leads = Open(before, counts, headlinesShown: 1);
        AnswerSection? answers = counts is null ? new AnswerSection(this, before, answered) : null;
        answers?.WriteOpening(Observe);
        if (answers is not null && Headlines.Count > 0)
            before.Paragraph(answers.Lead);
        Headlines = [.. Headlines, .. answers?.Sentences ?? []];
        Array.ForEach(leads, section => section.Write(after));
        foreach (SweepSection sweep in sweeps)
            sweep.Write();
        answers?.WriteByMethod(after);
        AnalysisSection.WriteAll(this, after);
        RecordSection.WriteTrouble(this, after);
        RecordSection.WriteProvenance(this, after);
        return (before, after);
    }

    /// <summary>The answers alone.</summary>
    public List<Answer> Answers()
    {
        List<Answer> answers = [];
        new AnswerSection(this, new Page(Study.Name), answers.Add).WriteOpening(_ => { });
        return answers;
    }

    /// <summary>Only the sections of the molecules shown in full: with a filter that names one, that molecule's alone.</summary>
    public Page Molecules()
    {
        var page = new Page(Study.Name);
        MoleculeSection.WriteAll(this, page);
        AnalysisSection.WriteAll(this, page);
        Array.ForEach(SpectrumSection.For(this), section => section.Write(page));
        return page;
    }

    /// <summary>For a study with no molecule to solve.</summary>
    private Page OnlyFits(Page opening, Page rest, int headlinesShown = 0)
    {
        Array.ForEach(Open(opening, null, headlinesShown), section => section.Write(rest));
        RecordSection.WriteTrouble(this, rest);
        RecordSection.WriteProvenance(this, rest);
        return rest;
    }

    /// <summary>Passes over every molecule as the answer would, but keeps only their numbers of levels.</summary>
    private LevelCountSection CountLevels(Action<Answer> answered, Action<List<VerdictRow>> observe)
    {
        var counts = new LevelCountSection(this);
        new AnswerSection(this, new Page(Study.Name), answered + counts.Add).WriteOpening(observe);
        return counts;
    }

    /// <summary>Writes the headlines and what is missing, and returns the sections that bear the headlines out.</summary>
    /// <param name="counts">Null if the study compares methods.</param>
    /// <param name="headlinesShown">How many of the first headlines the page has above it already.</param>
    private ILeadSection[] Open(Page page, LevelCountSection? counts, int headlinesShown = 0)
    {
        CurveSection[] curves = CurveSection.For(this);
        ILeadSection[] leads =
        [
            .. Fits,
            .. curves,
            .. SpectrumSection.For(this),
            .. DrawSection.For(this),
            .. MeasuredSection.For(this, [.. curves.SelectMany(section => section.Families)]),
        ];
        Headlines =
            leads.Length == 0 && counts is not null ? [counts.Headline] : [.. leads.Take(MostHeadlines).Select(lead => lead.Headline)];
        foreach (string headline in Headlines.Skip(headlinesShown))
            page.Paragraph(Words.Typeset(headline));
        if (counts is not null && Filter.Description.Length > 0)
            page.Paragraph($"This report covers only {Filter.Description}.");
        if (Headlines.Count > 0 && Missing > 0)
            page.Alert(
                $"This study is unfinished: {Missing:N0} of its {Words.Count(Planned, "solve")} are missing or failed, "
                    + $"so these results may change; {Shell.Command("status", Study)} says how it stands."
            );
        AnalysisSection.WriteMissing(this, page);
        return leads;
    }
}
