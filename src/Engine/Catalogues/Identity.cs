using System.Security.Cryptography;
using System.Text;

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

    /// <param name="problem">The hash of the molecule, at J = 0 for an analysis that is of every J.</param>
    public static string Analysis(string kind, string problem, string optionsJson) => Hash($"{kind}|{problem}|{optionsJson}", 16);

    private static string Hash(string text, int bytes) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, bytes);
}
