using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;
using Sweep.Engine.Resonances;
using Sweep.Engine.States;

namespace Sweep.Engine.Analyses;

/// <summary>What is asked of one molecule.</summary>
/// <param name="Molecule">Its own J is ignored.</param>
/// <param name="Js">At least one.</param>
internal sealed record LevelRequest(Molecule Molecule, IReadOnlyList<int> Js, Method Method)
{
    public bool Properties { get; init; }

    public bool Quasibound { get; init; }
}

/// <summary>
/// All of one molecule's results at once. A study stores the same results in pieces, as solves and as each
/// <see cref="Analysis"/>. No rule of trust may live here or above, since those pieces would lack it.
/// </summary>
internal static class LevelAnalysis
{
    /// <exception cref="InvalidInputException">The method does not apply, or a J is out of range.</exception>
    /// <exception cref="BreakdownException">The curve could not be resolved.</exception>
    public static LevelResult Run(LevelRequest request)
    {
        // A run of J shares one mesh. That would move the last digits of an uncertainty from a study's, which solves each J alone.
        Spectrum[] spectra = request is { Method: Auto auto, Js.Count: > 1, Molecule.Potential.Uncertainty: null }
            ? [.. auto.SolveAt(request.Molecule, request.Js)]
            : AllCores.Map([.. request.Js], j => request.Method.Solve(request.Molecule.AtJ(j)));
        LevelsAtJ[] atEachJ = AllCores.Map(spectra, spectrum => new LevelsAtJ(
            spectrum,
            request.Properties ? LevelProperties.Of(spectrum.Molecule) : null,
            request.Quasibound ? new Quasibound(spectrum.Molecule) : null
        ));
        return new LevelResult(atEachJ, request.Properties ? MoleculeConstants.Of(request.Molecule) : null, [.. Warnings(atEachJ)]);
    }

    /// <summary>What holds at every J is said once.</summary>
    private static IEnumerable<string> Warnings(LevelsAtJ[] atEachJ)
    {
        var byText = atEachJ.SelectMany(one => one.Warnings, (one, text) => (one.J, text)).GroupBy(pair => pair.text, pair => pair.J);
        foreach (var js in byText)
            yield return js.Count() == atEachJ.Length ? js.Key : $"J = {LevelRanges.Describe(js.Order())}: {js.Key}";
        if (atEachJ[0].Spectrum is { SpuriousCount: > 0 and var count, Breakdown: null })
            yield return Invariant(
                $"left out {count:N0} spurious state{(count > 1 ? "s" : "")}, which lie inside the peak of the inner wall or below the well"
            );
    }
}
