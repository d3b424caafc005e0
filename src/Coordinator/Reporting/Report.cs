using Sweep.Coordinator.Input;
using Sweep.Coordinator.Output;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Coordinator.Reporting;

/// <summary>The sections of a report, in order, and what they share.</summary>
internal sealed class Report
{
    /// <summary>The most molecules shown in full; the rest get summaries.</summary>
    public const int MostInFull = 16;

    private Report(Session session, Study study, MoleculeFilter filter, string folder)
    {
        (Study, Filter, Page, Queries) = (study, filter, new Page(folder), new ReportQueries(session, study, filter));
        Families = Queries.Families();
        if (Families.Count == 0)
            throw new InputException(
                $"no molecule of {study.Name} matches {string.Join(' ', filter.Arguments)}; the report's answers.csv lists them all"
            );

        Methods = Queries.Methods();
        Tallies = Queries.Tallies();
        List<FamilyRow> small =
            Families.Sum(family => family.Molecules) <= MostInFull ? Families : Families.FindAll(family => family.Molecules <= 2);
        InFull =
            small.Sum(family => family.Molecules) > MostInFull
                ? []
                : Queries.MoleculesOf(small.Select(family => family.Family)).ConvertAll(molecule => new MoleculeDetail(this, molecule));
    }

    public Study Study { get; }

    public MoleculeFilter Filter { get; }

    public Page Page { get; }

    public ReportQueries Queries { get; }

    public List<FamilyRow> Families { get; }

    public List<MethodRow> Methods { get; }

    public List<TallyRow> Tallies { get; }

    public List<MoleculeDetail> InFull { get; }

    public long Planned => Families.Sum(family => family.Planned);

    /// <summary>Solves with no result yet, or only a failure.</summary>
    public long Missing => Planned - Tallies.Where(tally => tally.Status != SolveStatus.Failed).Sum(tally => tally.Solves);

    /// <summary>Returns the full path of report.html.</summary>
    public static string Write(Database database, Study study, MoleculeFilter filter, string folder) =>
        database.ReadSnapshot(session =>
        {
            var report = new Report(session, study, filter, folder);
            SweepSection[] sweeps = SweepSection.For(report);
            new AnswerSection(report).Write(verdicts => Array.ForEach(sweeps, sweep => sweep.Observe(verdicts)));
            foreach (SweepSection sweep in sweeps)
                sweep.Write();
            foreach (
                IGrouping<(string, string), MoleculeDetail> molecule in report.InFull.GroupBy(detail =>
                    (detail.Molecule.Name, detail.Molecule.Variant)
                )
            )
            {
                report.Page.Heading(molecule.First().Name);
                foreach (MoleculeDetail detail in molecule.Where(detail => detail.Reference is { LevelCount: > 0 }))
                    new ConvergenceSection(report, detail).Write();
                PotentialSection.Write(report.Page, [.. molecule.DistinctBy(detail => detail.Molecule.Potential)]);
                foreach (
                    IGrouping<int, MoleculeDetail> rotation in molecule
                        .Where(detail => detail.Reference is { LevelCount: > 0 })
                        .GroupBy(detail => detail.Molecule.J)
                )
                    new LevelSection(report.Page, [.. rotation]).Write();
            }

            RecordSection.WriteTrouble(report);
            RecordSection.WriteProvenance(report);
            if (report.Missing > 0)
                Terminal.Warn([$"the report lacks {report.Missing:N0} of {Words.Count(report.Planned, "solve")}"]);
            return report.Page.Save(study.Name);
        });

    /// <summary>Up to <paramref name="most"/> items, evenly spread, with the first and the last.</summary>
    public static T[] Spread<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? [.. items]
            : [.. Enumerable.Range(0, most).Select(i => items[(int)Math.Round(i * (items.Count - 1.0) / (most - 1))])];
}
