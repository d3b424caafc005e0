using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Sweep.Engine.Transitions;

namespace Sweep.Engine.Tests.Transitions;

/// <summary>Microwave and infrared lines of AlH and AlD on a curve that is written out here, and solved by <see cref="Numerov"/>.</summary>
internal sealed class SimulatedLines
{
    public const double De = 25000;
    public const double Re = 1.6474;
    public const double RRef = 2.1;

    /// <summary>The lines reach this v and J. The levels are known for five more v.</summary>
    public const int HighestV = 5;

    public const int HighestJ = 20;

    /// <summary>Where the grid of the levels begins.</summary>
    public const double Innermost = 0.8;

    public static readonly double[] Beta = [1.42, 0.09, 0.21, 0.14];

    /// <summary>The second term of hydrogen's adiabatic correction, in cm-1; the first is zero.</summary>
    public const double Adiabatic = 45;

    private static readonly AtomPair[] Isotopologues = [new("27Al", "1H"), new("27Al", "2H")];

    private readonly Dictionary<(int Isotopologue, int J), double[]> levels = [];

    /// <param name="curve">From the limit, for AlH.</param>
    public SimulatedLines(Func<double, double> curve)
    {
        foreach (var (isotopologue, atoms) in Isotopologues.Index())
        {
            double share = 1 - Isotopologues[0].Second.Mass / atoms.Second.Mass,
                mass = atoms.First.Mass * atoms.Second.Mass / (atoms.First.Mass + atoms.Second.Mass);
            double Own(double r) => curve(r) + share * Adiabatic * Surkus(r, Re) * (1 - Surkus(r, Re));
            for (int j = 0; j <= HighestJ; j++)
                levels[(isotopologue, j)] = Numerov.Levels(Own, mass, Innermost, 7, 1000, j == 0 ? -0.2 * De : -0.5 * De, j);
        }
    }

    /// <summary>An EMO of four terms, with q = 3.</summary>
    public static double Emo(double r) => De * Math.Pow(1 - Math.Exp(-Polynomial.Evaluate(Surkus(r, RRef), Beta) * (r - Re)), 2) - De;

    /// <summary>Murrell and Sorbie's extended Rydberg curve, which no EMO equals.</summary>
    public static Func<double, double> ExtendedRydberg(double a1, double a2, double a3) =>
        r => -De * Polynomial.Evaluate(r - Re, 1, a1, a2, a3) * Math.Exp(-a1 * (r - Re));

    public double FromLimit(LevelLabel level) => levels[(level.Isotopologue, level.J)][level.V];

    public double TermValue(LevelLabel level) => FromLimit(level) - FromLimit(level with { V = 0, J = 0 });

    public TransitionSet Exact() => new(Isotopologues, [.. Lines().Select((line, i) => line with { Line = i + 1 })], 0, 0);

    /// <summary>With normal noise of each line's uncertainty, and one line in a hundred moved by 0.05 to 10 cm-1.</summary>
    public (TransitionSet Lines, int[] Misassigned) Measured(int seed)
    {
        var random = new Random(seed);
        TransitionSet exact = Exact();
        Transition[] lines = Array.ConvertAll(exact.Lines, line =>
            line with
            {
                Wavenumber = Normal.Sample(random, line.Wavenumber, line.Uncertainty),
            }
        );
        int[] wrong = [.. Enumerable.Range(0, lines.Length).OrderBy(_ => random.Next()).Take(lines.Length / 100).Order()];
        foreach (int i in wrong)
            lines[i] = lines[i] with
            {
                Wavenumber = lines[i].Wavenumber + (2 * random.Next(2) - 1) * 0.05 * Math.Pow(200, random.NextDouble()),
            };
        return (exact with { Lines = lines }, wrong);
    }

    private static double Surkus(double r, double centre) => 1 - 2 / (Math.Pow(r / centre, 3) + 1);

    private IEnumerable<Transition> Lines() =>
        from isotopologue in Enumerable.Range(0, Isotopologues.Length)
        from v in Enumerable.Range(0, HighestV + 1)
        from j in Enumerable.Range(0, HighestJ + 1)
        from lowerJ in new[] { j - 1, j + 1 }
        where lowerJ is >= 0 and <= HighestJ && (v > 0 || lowerJ < j)
        let upper = new LevelLabel(isotopologue, v, j)
        let lower = new LevelLabel(isotopologue, Math.Max(0, v - 1), lowerJ)
        select new Transition(
            0,
            isotopologue,
            LineKind.Within,
            v,
            j,
            lower.V,
            lowerJ,
            FromLimit(upper) - FromLimit(lower),
            v == 0 ? 2e-5 : 1e-3
        );
}
