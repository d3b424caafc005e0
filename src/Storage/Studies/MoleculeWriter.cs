using System.Security.Cryptography;
using System.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Studies;

/// <summary>Stores a plan's molecules and analyses as they stream past, and each long curve among them once.</summary>
internal sealed class MoleculeWriter(Session session, int studyId)
{
    /// <summary>Longer parameters go in the curve table.</summary>
    private const int LongestInline = 1000;

    /// <summary>Curves are held back while molecules are being written, up to this many characters.</summary>
    private const int MostHeld = 16 << 20;

    private readonly Dictionary<string, string> held = [];
    private (string Parameters, string Key) last = ("", "");
    private long heldCharacters;
    private bool more;

    public void Write(IEnumerable<StudyMolecule> molecules) =>
        Write(
            "study_molecule",
            "study_id, ordinal, family, name, potential, variant, parameters, curve_key, "
                + "reduced_mass, atoms, j, problem_key, planned, weight",
            molecules,
            m => m.Parameters,
            (m, inline, curve) =>
                [
                    studyId,
                    m.Ordinal,
                    m.Family,
                    m.Name,
                    m.Potential,
                    m.Variant,
                    inline,
                    curve,
                    m.ReducedMass,
                    m.Atoms,
                    m.J,
                    m.ProblemKey,
                    m.Planned,
                    m.Weight,
                ]
        );

    public void Write(IEnumerable<StudyAnalysis> analyses) =>
        Write(
            "study_analysis",
            "study_id, ordinal, molecule, kind, label, analysis_key, options, curve_key, cost",
            analyses,
            a => a.Shared is null ? a.Options : "",
            (a, inline, curve) =>
                [
                    studyId,
                    a.Ordinal,
                    a.Molecule,
                    a.Kind,
                    a.Label,
                    a.AnalysisKey,
                    a.Shared is null ? inline : a.Options,
                    a.Shared is null ? curve : Hold(a.Shared),
                    a.Cost,
                ]
        );

    /// <param name="json">What may be long.</param>
    /// <param name="row">Is given that, or else an empty text and its key.</param>
    private void Write<T>(string table, string columns, IEnumerable<T> items, Func<T, string> json, Func<T, string, string?, object?[]> row)
    {
        using IEnumerator<T> next = items.GetEnumerator();
        IEnumerable<object?[]> Rows()
        {
            for (; more && heldCharacters < MostHeld; more = next.MoveNext())
            {
                string text = json(next.Current);
                yield return text.Length > LongestInline ? row(next.Current, "", Hold(text)) : row(next.Current, text, null);
            }
        }

        for (more = next.MoveNext(); more; held.Clear(), heldCharacters = 0)
        {
            session.BulkInsert(table, columns, Rows());
            if (held.Count > 0)
                session.BulkInsert(
                    "curve",
                    "curve_key, parameters",
                    held.Select(curve => new object[] { curve.Key, curve.Value }),
                    "ON CONFLICT DO NOTHING"
                );
        }
    }

    private string Hold(string parameters)
    {
        if (parameters == last.Parameters)
            return last.Key;
        last = (parameters, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(parameters)), 0, 16));
        heldCharacters += held.TryAdd(last.Key, parameters) ? parameters.Length : 0;
        return last.Key;
    }
}
