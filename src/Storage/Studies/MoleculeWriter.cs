using System.Security.Cryptography;
using System.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Storage.Studies;

/// <summary>Stores a plan's molecules as they stream past, and each long curve among them once.</summary>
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

    public void Write(IEnumerable<StudyMolecule> molecules)
    {
        using IEnumerator<StudyMolecule> next = molecules.GetEnumerator();
        for (more = next.MoveNext(); more; held.Clear(), heldCharacters = 0)
        {
            session.BulkInsert(
                "study_molecule",
                "study_id, ordinal, family, name, potential, variant, parameters, curve_key, reduced_mass, atoms, j, problem_key, planned, weight",
                Rows(next)
            );
            if (held.Count > 0)
                session.BulkInsert(
                    "curve",
                    "curve_key, parameters",
                    held.Select(curve => new object[] { curve.Key, curve.Value }),
                    "ON CONFLICT DO NOTHING"
                );
        }
    }

    private IEnumerable<object?[]> Rows(IEnumerator<StudyMolecule> next)
    {
        for (; more && heldCharacters < MostHeld; more = next.MoveNext())
        {
            StudyMolecule m = next.Current;
            string? curve = m.Parameters.Length > LongestInline ? Hold(m.Parameters) : null;
            yield return
            [
                studyId,
                m.Ordinal,
                m.Family,
                m.Name,
                m.Potential,
                m.Variant,
                curve is null ? m.Parameters : "",
                curve,
                m.ReducedMass,
                m.Atoms,
                m.J,
                m.ProblemKey,
                m.Planned,
                m.Weight,
            ];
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
