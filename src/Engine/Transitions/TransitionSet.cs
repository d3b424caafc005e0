using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>The measured lines of one singlet state.</summary>
/// <param name="Isotopologues">The first is the reference, for which the curve itself holds. All have their elements in one order.</param>
internal sealed record TransitionSet(AtomPair[] Isotopologues, Transition[] Lines, int Charge, int Omega)
{
    public const int MostLines = 100_000;
    public const int MostLevels = 20_000;
    public const int MostIsotopologues = 50;

    /// <summary>The numbers of a line, in the order in which they are stored.</summary>
    private const int Stored = 10;

    public double[] Masses { get; } = Array.ConvertAll(Isotopologues, atoms => atoms.ReducedMassOfIon(Charge));

    /// <summary>M_ref/M of each isotopologue's two atoms.</summary>
    public double[][] MassRatios { get; } =
        Array.ConvertAll(Isotopologues, atoms => BornOppenheimerBreakdown.MassRatios(Isotopologues[0], atoms));

    public AtomPair Reference => Isotopologues[0];

    public bool IsHomonuclear => Reference.First.Element == Reference.Second.Element;

    public static TransitionSet From(ParameterSet stored) =>
        new(
            Array.ConvertAll(stored.Word("isotopologues")!.Split(' '), AtomPair.FromText),
            [.. stored.List("lines").Chunk(Stored).Select(LineFrom)],
            (int)stored["charge"],
            (int)stored["omega"]
        );

    public static int CountIn(ParameterSet stored) => stored.List("lines").Length / Stored;

    /// <summary>What multiplies the centrifugal term.</summary>
    public double Strength(int j) => j * (j + 1.0) - Omega * Omega;

    public ParameterSet ToParameters() =>
        ParameterSet.Of(
            ("isotopologues", string.Join(' ', Isotopologues.AsEnumerable())),
            ("lines", Lines.SelectMany(NumbersOf).ToArray()),
            ("charge", (double)Charge),
            ("omega", (double)Omega)
        );

    private static double[] NumbersOf(Transition t) =>
        [t.Line, t.Isotopologue, (int)t.Kind, t.VUpper, t.JUpper, t.VLower, t.JLower, t.Wavenumber, t.Uncertainty, t.FreeLevel];

    private static Transition LineFrom(double[] n) =>
        new((int)n[0], (int)n[1], (LineKind)(int)n[2], (int)n[3], (int)n[4], (int)n[5], (int)n[6], n[7], n[8]) { FreeLevel = (int)n[9] };
}
