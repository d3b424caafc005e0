using Sweep.Engine.Methods;
using Sweep.Reporting.Text;

namespace Sweep.Benchmarks;

/// <summary>Sweep against itself: a table against a formula, many J against one at a time, all cores against one, and so on.</summary>
internal static class Sharing
{
    public static Task PrintAsync()
    {
        var auto = new Auto();
        Molecule table = CarbonMonoxide.Table,
            morse = CarbonMonoxide.Morse,
            o2 = Molecule.BuiltIn("O2");
        Markdown.Head("work", "takes", "against", "which takes", "ratio");
        Row("auto, CO's table, levels alone", () => auto.SolveUnchecked(table), "its Morse curve", () => auto.SolveUnchecked(morse));
        Row("auto, CO's table, with uncertainties", () => auto.Solve(table), "its Morse curve", () => auto.Solve(morse));
        foreach (var (name, molecule) in new[] { ("CO's Morse curve", morse), ("CO's table, with uncertainties", table) })
        {
            int[] js = [.. Enumerable.Range(0, RotationalRange.LastJ(molecule) + 1)];
            Row(
                $"{name}, {js.Length} J afresh",
                () => Array.ForEach(js, j => auto.Solve(molecule.AtJ(j))),
                "SolveAt",
                () => auto.SolveAt(molecule, js, threads: 1)
            );
        }

        foreach (string name in (string[])["B2", "O2", "F2"])
        {
            Molecule molecule = Molecule.BuiltIn(name);
            Method mapped = MethodComparison.Smallest(("mapped-dvr", null, 500), new(1e-6), molecule)!;
            string rival = $"mapped-dvr of {mapped.SizeFor(molecule)} points";
            Row($"auto, {name}", () => auto.SolveUnchecked(molecule), rival, () => mapped.SolveUnchecked(molecule));
        }

        Method matched = new Slpm(60, beta: null),
            plain = new Slpm(60);
        Row("slpm O2 60, beta = auto", () => matched.SolveUnchecked(o2), "beta = 1", () => plain.SolveUnchecked(o2));
        Row("dvr O2 100000", () => new Dvr(100_000).SolveUnchecked(o2), "10,000 points", () => new Dvr(10_000).SolveUnchecked(o2));
        foreach (int n in (int[])[2000, 4000])
            Row(
                $"dense dvr O2 {n}, one core",
                () => new Dvr(n).WithDenseSolver().SolveUnchecked(o2),
                $"{Environment.ProcessorCount} cores",
                () => new Dvr(n).WithDenseSolver().SolveUnchecked(o2, Environment.ProcessorCount)
            );
        return Task.CompletedTask;
    }

    private static void Row(string name, Action work, string otherName, Action other)
    {
        double[] least = Turns.Least(3, work, other);
        Markdown.Row(name, Words.Duration(least[0]), otherName, Words.Duration(least[1]), $"{least[0] / least[1]:F2}");
    }
}
