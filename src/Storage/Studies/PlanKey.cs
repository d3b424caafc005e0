using System.Security.Cryptography;
using System.Text;
using Sweep.Storage.Model;

namespace Sweep.Storage.Studies;

/// <summary>Hashes all that a plan asks for, as its molecules stream past.</summary>
internal sealed class PlanKey : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public PlanKey(Study study, IEnumerable<StudyMethod> methods) =>
        Add(
            $"{study.Tolerance:R}|{study.Repeats}|{string.Join(',', methods.Select(t => $"{t.MethodKey}:{t.RuleKey}:{t.UntilConverged}"))}"
        );

    public StudyMolecule Including(StudyMolecule molecule)
    {
        Add($"\n{molecule.ProblemKey}|{molecule.Name}|{molecule.Variant}");
        return molecule;
    }

    public StudyAnalysis Including(StudyAnalysis analysis)
    {
        Add($"\n{analysis.AnalysisKey}|{analysis.Label}");
        return analysis;
    }

    public override string ToString() => Convert.ToHexStringLower(hash.GetCurrentHash(), 0, 16);

    public void Dispose() => hash.Dispose();

    private void Add(string text) => hash.AppendData(Encoding.UTF8.GetBytes(text));
}
