using Sweep.Engine.Curves;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>A Morse curve to start from, by a robust fit of Dunham's series to the lines among the lowest levels.</summary>
/// <param name="Curvature">At the minimum, in cm-1 per angstrom².</param>
/// <param name="HighestV">That of the lines that it was fitted to.</param>
internal sealed record DunhamStart(double De, double Re, double Curvature, int HighestV)
{
    /// <summary>The fewest v that are taken, if the lines have so many.</summary>
    private const int FewestV = 4;

    /// <summary>In cm-1, and as a share of a pure rotational line: about how well so short a series can fit.</summary>
    private const double Floor = 0.02;

    private const double RotationalFloor = 1e-5;

    /// <summary>A constant counts as determined if its standard deviation is less than this share of it.</summary>
    private const double Determined = 0.2;

    /// <summary>De over ωe, for lines that show no anharmonicity.</summary>
    private const double UsualDepth = 25;

    private const int Passes = 16;

    /// <summary>The powers of v + ½ and of J (J + 1) in each term, and a size in cm-1 that it hardly exceeds.</summary>
    private static readonly (int V, int J, double Size)[] Terms =
    [
        (1, 0, 1e4),
        (2, 0, 30),
        (3, 0, 0.1),
        (0, 1, 1e2),
        (1, 1, 1),
        (2, 1, 1e-3),
        (0, 2, 1e-1),
        (1, 2, 1e-5),
        (0, 3, 1e-6),
    ];

    /// <summary>Morse's exponent, in 1/angstrom.</summary>
    public double Exponent => Math.Sqrt(Curvature / (2 * De));

    /// <param name="de">Null unless the user gives it; likewise re.</param>
    /// <exception cref="InvalidInputException">The lines are too few to show the bottom of the well.</exception>
    public static DunhamStart Of(LineEquations equations, double? de, double? re)
    {
        int[] steps = [.. equations.Levels.Labels.Select(level => level.V).Distinct().Order()];
        double scale = Units.HalfHbarSquared / equations.Data.Masses[0];
        for (int taken = Math.Min(FewestV, steps.Length); ; taken = Math.Min(2 * taken, steps.Length))
        {
            double?[] y = Fit(equations, steps[taken - 1]);
            double? b = y[3] > 0 ? y[3] : scale / (re * re),
                omega = y[0] > 0 ? y[0] : null;
            if (taken < steps.Length && (omega is null || y[3] is null))
                continue;

            // Kratzer's relation gives ωe from rotational lines alone, and Pekeris's gives ωexe from a single band.
            omega ??= b is { } rotation && y[6] < 0 ? Math.Sqrt(-4 * Math.Pow(rotation, 3) / y[6]!.Value) : null;
            if (b is not { } be)
                throw new InvalidInputException("the lines show no rotation, so they do not give the bond length; fix re", "re");
            if (omega is not { } we)
                throw new InvalidInputException(
                    "the lines do not show the vibrational frequency; add lines among low v, or give de, re and beta to start from"
                );
            double anharmonicity =
                y[1] < 0 ? -y[1]!.Value
                : y[4] < 0 ? Math.Pow(be * be - y[4]!.Value * we / 6, 2) / Math.Pow(be, 3)
                : we / (4 * UsualDepth);
            double top = steps[taken - 1] + 0.5;
            if (de < we * top - anharmonicity * top * top)
                throw new InvalidInputException(
                    Invariant($"de is {de:G6} cm-1, which is below the levels of the lines; check its value and its unit"),
                    "de"
                );
            return new(de ?? we * we / (4 * anharmonicity), re ?? Math.Sqrt(scale / be), we * we / (2 * scale), steps[taken - 1]);
        }
    }

    /// <summary>The reference isotopologue's constants, with null for each that the lines do not determine.</summary>
    private static double?[] Fit(LineEquations equations, int mostV)
    {
        TransitionSet data = equations.Data;
        double[][] design = Array.ConvertAll(Terms, term => equations.Differences(Array.ConvertAll(equations.Levels.Labels, level =>
                {
                    double ratio = data.Masses[0] / data.Masses[level.Isotopologue];
                    return double.Pow(Math.Sqrt(ratio) * (level.V + 0.5), term.V) * double.Pow(ratio * data.Strength(level.J), term.J);
                })));
        double[] observed = Array.ConvertAll(data.Lines, line =>
                line.HighestV <= mostV && line.Kind != LineKind.Binding ? -line.Wavenumber : double.NaN
            ),
            floors = Array.ConvertAll(data.Lines, line => double.Hypot(line.Uncertainty, FloorOf(line))),
            weights = [.. floors.Select((floor, i) => double.IsFinite(observed[i]) ? 1 / floor : 0)];
        for (int pass = 0; ; pass++)
        {
            double[][] columns = Array.ConvertAll(design, column => equations.Weighted([.. column], weights, Terms.Length));
            for (int k = 0; k < Terms.Length; k++)
                columns[k][equations.Count + k] = 1 / Terms[k].Size;
            var problem = new LinearProblem(columns, equations.Weighted([.. observed], weights, Terms.Length));
            double[] constants = problem.Step(),
                offsets = [.. observed];
            if (pass == Passes)
                return [.. constants.Select((value, k) => problem.Deviation(k) < Determined * Math.Abs(value) ? value : (double?)null)];

            // Least absolute residuals first, which have one minimum, and then Watson's weights, which forget wild lines.
            for (int k = 0; k < Terms.Length; k++)
                RidgeQr.AddTo(offsets, constants[k], design[k]);
            double[] residuals = equations.Centre(offsets, weights);
            for (int i = 0; i < weights.Length; i++)
            {
                double excess = pass < Passes / 2 ? floors[i] * Math.Abs(residuals[i]) : residuals[i] * residuals[i] / 3;
                weights[i] = weights[i] > 0 ? 1 / Math.Sqrt(floors[i] * floors[i] + excess) : 0;
            }
        }
    }

    private static double FloorOf(Transition line) =>
        line.Kind == LineKind.Within && line.VUpper == line.VLower ? RotationalFloor * Math.Abs(line.Wavenumber) : Floor;
}
