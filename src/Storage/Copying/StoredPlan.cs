using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Storage.Copying;

/// <summary>A study's whole plan as one session sees it, read a page at a time.</summary>
internal sealed class StoredPlan(Session session, Study study)
{
    private const int PageSize = 2000;

    private (string Key, string Text) lastCurve = ("", "");

    public List<StudyMethod> Methods { get; } = StudyStore.Methods(session, study);

    public IEnumerable<StudyMolecule> Molecules => Paged<StudyMolecule>("study_molecule");

    public IEnumerable<StudyAnalysis> Analyses => Paged<StudyAnalysis>("study_analysis");

    /// <summary>A study of release 1.0 has none stored.</summary>
    public string Key()
    {
        if (study.PlanKey is not null)
            return study.PlanKey;
        using var key = new PlanKey(study, Methods);
        foreach (StudyMolecule molecule in Molecules)
            key.Including(molecule);
        return key.ToString();
    }

    /// <param name="draft">The study, under the name that it is to have there.</param>
    public Study SaveTo(StudyStore store, Study draft) =>
        store.Save(
            draft,
            Paged<StudyFamily>("study_family").Select(family => family.Annotation),
            Molecules.Select(m => m.CurveKey is null ? m : m with { Parameters = Curve(m.CurveKey) }),
            Methods,
            Analyses.Select(a =>
                a.CurveKey is null ? a
                : a.Options.Length == 0 ? a with { Options = Curve(a.CurveKey) }
                : a with { Shared = Curve(a.CurveKey) }
            ),
            () => (study.Total, study.Notes)
        );

    private string Curve(string key)
    {
        if (lastCurve.Key != key)
            lastCurve = (key, session.FirstOrDefault<string>("SELECT parameters FROM curve WHERE curve_key = @key", new { key })!);
        return lastCurve.Text;
    }

    private IEnumerable<T> Paged<T>(string table)
    {
        string sql = $"SELECT * FROM {table} WHERE study_id = @Id AND ordinal >= @first AND ordinal < @first + {PageSize} ORDER BY ordinal";
        for (int first = 0; session.List<T>(sql, new { study.Id, first }) is { Count: > 0 } page; first += PageSize)
        {
            foreach (T row in page)
                yield return row;
        }
    }
}
