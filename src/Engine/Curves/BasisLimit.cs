using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Curves;

/// <summary>The smooth curve through the points that one basis set gave.</summary>
internal sealed record BasisCurve(string Label, int Cardinal, Tabulated Table);

/// <summary>
/// The points of a curve in a complete basis, extrapolated at each distance from a series of basis sets, and the other
/// estimates of them whose spread is their uncertainty.
/// </summary>
internal sealed class BasisLimit
{
    /// <summary>No scheme takes more than the largest three.</summary>
    private const int MostUsed = 3;

    /// <summary>A basis set this small follows none of the laws.</summary>
    private const int DoubleZeta = 2;

    /// <summary>A curve is continued by this share of a distance, since files round the ends of one grid differently.</summary>
    private const double RoundedDistance = 1e-5;

    /// <summary>Distances that differ by less than this share are one.</summary>
    private const double SameDistance = 1e-9;

    /// <summary>Energies are taken for totals if they lie this many depths of the well below zero.</summary>
    private const double DepthsOfTotal = 3;

    private readonly BasisCurve[] used;
    private readonly int[] cardinals;
    private readonly List<string> notes = [];

    /// <summary>By distance and then by basis set. A last row holds the dissociation limits, if they were given.</summary>
    private readonly double[][] energies;

    /// <param name="series">In any order, with distinct cardinals, and as many as the scheme needs.</param>
    /// <exception cref="InvalidInputException">The curves share too few distances, or the scheme fails on them.</exception>
    public BasisLimit(IEnumerable<BasisCurve> series, BasisScheme scheme)
    {
        used = [.. series.OrderBy(basis => basis.Cardinal).TakeLast(MostUsed)];
        cardinals = Array.ConvertAll(used, basis => basis.Cardinal);
        R = SharedDistances();
        energies = [.. R.Select(r => Array.ConvertAll(used, basis => EnergyAt(basis, r)))];
        if (Array.TrueForAll(used, basis => basis.Table.Options.Limit is not null))
            energies = [.. energies, Array.ConvertAll(used, basis => basis.Table.Options.Limit!.Value)];

        double[] chosen = By(scheme);
        if (WhyNot(chosen) is { } why)
            throw new InvalidInputException($"the {scheme.Name} extrapolation fails: {why}; choose another scheme", "extrapolation");
        (Energies, Limit) = (chosen[..R.Length], chosen.Length > R.Length ? chosen[^1] : null);

        List<string> compared = [];
        foreach (var (key, words, estimate) in OtherEstimates(scheme, chosen))
        {
            if (WhyNot(estimate) is { } reason)
            {
                notes.Add($"{words} is left out of the uncertainty: {reason}");
                continue;
            }

            Others = Others.With(TableForm.EstimatePrefix + key, estimate);
            compared.Add(words);
        }

        if (compared.Count == 0)
            throw new InvalidInputException($"nothing bounds the error of the extrapolation: {notes[^1]}", "cardinal");
        Description =
            $"the energies of {string.Join(" and ", used[^scheme.Needs..].Select(basis => $"{basis.Label} (X = {basis.Cardinal})"))} "
            + $"are extrapolated as a whole, at each distance, by {scheme.Name}: {scheme.Law}. "
            + $"The uncertainty includes the largest difference from these other estimates: {string.Join(", ", compared)}. "
            + "It leaves out the error of the electronic method itself";
        NoteDoubts(scheme);
    }

    public double[] R { get; }

    public double[] Energies { get; }

    /// <summary>The dissociation limit, if each basis set's was given.</summary>
    public double? Limit { get; }

    /// <summary>The other estimates, as a table's parameters.</summary>
    public ParameterSet Others { get; } = ParameterSet.Empty;

    /// <summary>How it was made and what its uncertainty covers, worded as a warning is.</summary>
    public string Description { get; }

    /// <summary>What was left out or interpolated, and any reason for doubt.</summary>
    public IReadOnlyList<string> Notes => notes;

    private static Scan Sound(BasisCurve basis) => basis.Table.Analysis!.Scan;

    private static int Find(double[] distances, double r)
    {
        int found = Array.BinarySearch(distances, r * (1 - SameDistance)),
            next = found < 0 ? ~found : found;
        return next < distances.Length && distances[next] <= r * (1 + SameDistance) ? next : -1;
    }

    private static double EnergyAt(BasisCurve basis, double r) =>
        Find(Sound(basis).R, r) is >= 0 and int i ? Sound(basis).Origin + Sound(basis).E[i] : basis.Table.Limit + basis.Table.FromLimit(r);

    /// <summary>Those of the largest basis set, less any where a set has a bad point or would have to be continued.</summary>
    private double[] SharedDistances()
    {
        double from = used.Max(basis => Sound(basis).R[0]),
            to = used.Min(basis => Sound(basis).R[^1]);
        bool IsBad(double r) => used.Any(basis => Find(basis.Table.R, r) >= 0 && Find(Sound(basis).R, r) < 0);
        bool IsOutside(double r) => r < from * (1 - RoundedDistance) || r > to * (1 + RoundedDistance);
        double[] all = used[^1].Table.R,
            shared = Array.FindAll(all, r => !IsBad(r) && !IsOutside(r));
        if (shared.Length < Tabulated.MinPoints)
            throw new InvalidInputException(
                Invariant($"only {shared.Length} points of {used[^1].Label} lie within the range of every basis set, ")
                    + Invariant($"and the limit needs {Tabulated.MinPoints}"),
                "cardinal"
            );

        if (Array.FindAll(all, IsBad) is [_, ..] bad)
            notes.Add($"it has no point at {Distances.Describe(bad)}, where a basis set has a suspect one");
        if (all.Any(r => IsOutside(r) && !IsBad(r)))
            notes.Add(Invariant($"it covers only r = {shared[0]:G4} to {shared[^1]:G4} angstrom, which every basis set does"));
        foreach (BasisCurve basis in used)
        {
            if (shared.Count(r => Find(Sound(basis).R, r) < 0) is > 0 and int count)
                notes.Add(Invariant($"{basis.Label} was interpolated to {count} of the distances of {used[^1].Label}"));
        }

        return shared;
    }

    private double[] By(BasisScheme scheme) => Array.ConvertAll(energies, row => scheme.Limit(cardinals, row));

    /// <summary>
    /// Every scheme scales the last step, so they all agree wherever that happens to be small. The same law one size down
    /// shows such an accident; without three basis sets above double zeta, the whole extrapolation counts as uncertain.
    /// </summary>
    private IEnumerable<(string Key, string Words, double[] Energies)> OtherEstimates(BasisScheme chosen, double[] limit)
    {
        foreach (BasisScheme other in BasisScheme.All.Where(other => other != chosen && other.Needs <= used.Length))
            yield return (other.Name, other.Name, By(other));
        BasisScheme pair = chosen.Needs == 2 ? chosen : BasisScheme.All[0];
        if (used.Length == MostUsed)
        {
            double[] smaller = Array.ConvertAll(energies, row => pair.Limit(cardinals[..^1], row[..^1]));
            yield return ("smaller", $"{pair.Name} from {used[0].Label} and {used[1].Label}", smaller);
        }

        if (used.Length < MostUsed || cardinals[0] == DoubleZeta)
            yield return ("largest", $"{used[^1].Label} itself", Array.ConvertAll(energies, row => row[^1]));

        // The schemes share the error of any interpolated energy, so their spread would not show it.
        double Doubt(int i, int k) => i == R.Length || Find(Sound(used[k]).R, R[i]) >= 0 ? 0 : used[k].Table.Analysis!.BoundAt(R[i]);
        double Moved(int i, int k) => chosen.Limit(cardinals, [.. energies[i].Select((e, m) => m == k ? e + Doubt(i, k) : e)]);
        double[] moved = [.. limit.Select((energy, i) => energy + used.Select((_, k) => Math.Abs(Moved(i, k) - energy)).Sum())];
        if (!moved.SequenceEqual(limit))
            yield return ("interpolated", "the interpolated energies moved by their bounds", moved);
    }

    /// <summary>Null if an estimate gives a curve.</summary>
    private string? WhyNot(double[] estimate)
    {
        if (Array.FindIndex(estimate, energy => !double.IsFinite(energy)) is >= 0 and int i)
            return (i < R.Length ? Invariant($"at r = {R[i]:G4} angstrom") : "at the dissociation limit")
                + " the steps from one basis set to the next change sign or hardly shrink, as they may unless the energies are totals";
        try
        {
            TableForm.Estimate(R, estimate, used[^1].Table.Options);
            return null;
        }
        catch (InvalidInputException error)
        {
            return error.Message;
        }
    }

    private void NoteDoubts(BasisScheme scheme)
    {
        if (used.Length == 2)
            notes.Add("two basis sets cannot show that they converge, so the whole extrapolation counts as uncertain; add a third");
        if (cardinals[0] == DoubleZeta)
            notes.Add($"{used[0].Label} is too small to show convergence, so the limit may be off by several times its uncertainty");

        double[] bottom = energies[..R.Length].MinBy(row => row[^1])!;
        bool areTotals = used.All(basis => Sound(basis).Origin < -DepthsOfTotal * Sound(basis).Depth);
        if (!areTotals && !scheme.IsLinear)
            notes.Add($"the {scheme.Name} extrapolation takes the energies to share one origin, as total energies do; these may not");

        double Change(int k) => energies[..R.Length].Max(row => Math.Abs(row[k] - bottom[k] - (row[k - 1] - bottom[k - 1])));
        if (areTotals && bottom.Zip(bottom[1..]).Any(pair => pair.Second >= pair.First))
            notes.Add("the total energy does not fall as the basis set grows; check that each cardinal number belongs to its curve");
        else if (used.Length == MostUsed && Change(2) > Change(1))
            notes.Add($"the curves do not converge: their shape changes more from {used[1].Label} to {used[2].Label} than before");
    }
}
