using System.Security.Cryptography;
using System.Text;
using Sweep.Engine.Analyses;

namespace Sweep.Engine.Catalogues;

/// <summary>
/// The hashes that, with the size, identify a solve. Stored results are found by them, so their input text must
/// never change except through <see cref="Numerics.Version"/>.
/// </summary>
internal static class Identity
{
    public static string Problem(string potential, string parametersJson, double reducedMass, int j) =>
        Hash(Invariant($"{Numerics.Version}|{potential}|{parametersJson}|{reducedMass:R}|{j}"), 16);

    public static string Method(string method, string optionsJson) => Hash($"{method}|{optionsJson}", 8);

    /// <param name="molecule">Null for an analysis that has none.</param>
    public static string Analysis(
        Analysis analysis,
        (string Potential, string Parameters, double Mass, int J)? molecule,
        string optionsJson
    )
    {
        string problem = molecule is var (potential, parameters, mass, j)
            ? Problem(potential, parameters, mass, analysis.Scope == AnalysisScope.EachJ ? j : 0)
            : Invariant($"{Numerics.Version}");
        return Hash($"{analysis.Kind}|{problem}|{optionsJson}", 16);
    }

    /// <summary>The text of an analysis's options, from those that it shares with others and any of its own.</summary>
    public static string WholeOptions(string sharedJson, string ownJson) =>
        ownJson.Length == 0 ? sharedJson : $"{sharedJson[..^1]},{ownJson[1..]}";

    private static string Hash(string text, int bytes) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, bytes);
}
