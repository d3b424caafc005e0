using MathNet.Numerics.Interpolation;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Potentials;

/// <summary>
/// A cubic spline through points, continued by a repulsive wall inside the first and by an approach to the limit
/// outside the last. The slope is continuous at both joins.
/// </summary>
public sealed class Tabulated : Potential
{
    internal const int MinPoints = 5,
        MaxPoints = 10_000;

    private readonly double[] r,
        energies;
    private readonly Continuation wall,
        tail;
    private readonly Func<double, double> interpolate;
    private readonly bool limitInferred;

    /// <summary>Makes the curve.</summary>
    /// <param name="r">Distances in angstrom, in any order.</param>
    /// <param name="energies">Energies in cm-1, from any origin.</param>
    /// <param name="limit">The dissociation limit, from the same origin. By default the last points give it.</param>
    /// <param name="n">The power of a tail -C_n / r^n. By default the tail is exponential.</param>
    /// <param name="cn">C_n, in cm-1 angstrom^n. By default the last points give it.</param>
    /// <exception cref="InvalidInputException">The points are too few or repeated, or show no well or no limit.</exception>
    public Tabulated(IEnumerable<double> r, IEnumerable<double> energies, double? limit = null, double? n = null, double? cn = null)
    {
        (this.r, this.energies) = Sorted(r, energies);
        wall = Continuation.Wall(this.r, this.energies);
        tail = Continuation.Tail(this.r, this.energies, limit, n, cn);
        limitInferred = limit is null && cn is null;

        double[] fromLimit = [.. this.energies.Select(e => e - tail.Limit)];
        interpolate = CubicSpline
            .InterpolateBoundariesSorted(
                this.r,
                fromLimit,
                SplineBoundaryCondition.FirstDerivative,
                wall.Slope,
                SplineBoundaryCondition.FirstDerivative,
                tail.Slope
            )
            .Interpolate;
        (Re, De) = FindMinimum();
    }

    private Tabulated(Tabulated table, Func<double, double> interpolate)
    {
        (r, energies, wall, tail, this.interpolate) = (table.r, table.energies, table.wall, table.tail, interpolate);
        (Re, De) = FindMinimum();
    }

    /// <inheritdoc/>
    public override double De { get; }

    /// <inheritdoc/>
    public override double Re { get; }

    /// <summary>The dissociation limit, from the origin of the given energies.</summary>
    public double Limit => tail.Limit;

    /// <inheritdoc/>
    public override IReadOnlyList<double> Kinks => r;

    internal static PotentialForm Form { get; } =
        new(
            "table",
            [
                new("r", Dimension.Length, Shape.List),
                new("energy", Dimension.Energy, Shape.List),
                new("limit", Dimension.Energy) { Optional = true },
                new("n") { Optional = true },
                new("cn") { Optional = true },
            ],
            p => new Tabulated(p.List("r"), p.List("energy"), p.Find("limit"), p.Find("n"), p.Find("cn"))
        )
        {
            Aliases = ["spline"],
        };

    /// <summary>Whether the last point is within 1% of De of the limit.</summary>
    internal bool ReachesLimit => Math.Abs(Limit - energies[^1]) <= 0.01 * De;

    internal override IEnumerable<string> Warnings =>
        limitInferred && !ReachesLimit
            ?
            [
                Invariant(
                    $"the points stop {Math.Abs(Limit - energies[^1]):F1} cm-1 short of the limit that they suggest, so De and the number of levels are rough; give limit if you know it"
                ),
            ]
            : [];

    /// <inheritdoc/>
    public override double FromLimit(double r) =>
        r < this.r[0] ? wall.Value(r) - tail.Limit
        : r > this.r[^1] ? tail.Value(r)
        : interpolate(r);

    /// <summary>Checks points and puts them in order of distance.</summary>
    internal static (double[] R, double[] Energies) Sorted(IEnumerable<double> distances, IEnumerable<double> values)
    {
        double[] r = InvalidInputException.RequireFinite(distances, "r"),
            energies = InvalidInputException.RequireFinite(values, "energy");
        if (r.Length != energies.Length)
            throw new InvalidInputException("there must be one energy for each distance", "energy");
        if (r.Length is < MinPoints or > MaxPoints)
            throw new InvalidInputException(Invariant($"a curve needs from {MinPoints} to {MaxPoints} points, not {r.Length}"), "file");

        Array.Sort(r, energies);
        InvalidInputException.RequirePositive(r[0], "r");
        for (int i = 1; i < r.Length; i++)
        {
            if (r[i] - r[i - 1] < 1e-9 * r[i])
                throw new InvalidInputException(Invariant($"two energies are given at r = {r[i]} angstrom"), "r");
        }

        double lowest = energies.Min();
        return energies[0] > lowest && energies[^1] > lowest
            ? (r, energies)
            : throw new InvalidInputException("the curve has no well: its lowest point is at one end", "file");
    }

    /// <summary>
    /// A second opinion on the spline: local polynomials through six points of r⁴ (V - limit), which evens out the
    /// wall and the tail.
    /// </summary>
    internal Tabulated WithLocalPolynomials()
    {
        int span = Math.Min(6, r.Length);
        double[] evened = [.. r.Zip(energies, (x, e) => Math.Pow(x, 4) * (e - Limit))];
        IInterpolation[] pieces =
        [
            .. Enumerable
                .Range(0, r.Length - span + 1)
                .Select(first => NevillePolynomialInterpolation.InterpolateSorted(r[first..(first + span)], evened[first..(first + span)])),
        ];
        return new Tabulated(this, x =>
        {
            int found = Array.BinarySearch(r, x),
                next = found < 0 ? ~found : found;
            return pieces[Math.Clamp(next - span / 2, 0, pieces.Length - 1)].Interpolate(x) / Math.Pow(x, 4);
        });
    }

    private (double Re, double De) FindMinimum()
    {
        // The spline's lowest point need not be beside the lowest of the data.
        double[] samples =
        [
            .. r.Zip(r.Skip(1)).SelectMany(pair => Enumerable.Range(0, 8).Select(i => double.Lerp(pair.First, pair.Second, i / 8.0))),
            r[^1],
        ];
        int lowest = Enumerable.Range(1, samples.Length - 2).MinBy(i => interpolate(samples[i]));
        double re = Extremum.Minimum(interpolate, samples[lowest - 1], samples[lowest + 1]),
            de = -interpolate(re);
        return de > 0 ? (re, de) : throw new InvalidInputException("the curve has no well: it has no minimum below its limit", "limit");
    }
}
