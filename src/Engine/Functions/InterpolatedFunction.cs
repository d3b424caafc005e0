using Sweep.Engine.Curves;

namespace Sweep.Engine.Functions;

/// <summary>
/// A spline in ln r through points, of the degree that best predicts those left out. The next best degree is its rival,
/// and the errors of those predictions measure the scatter. Beyond the points it levels off.
/// </summary>
internal sealed class InterpolatedFunction : RadialFunction
{
    public const int MinPoints = 5;

    /// <summary>Every so many points are left out together.</summary>
    private const int Folds = 4;

    /// <summary>A degree whose worst prediction is this many times another's is ringing, however good its typical one.</summary>
    private const double Ringing = 10;

    /// <summary>A prediction misses by at least this many times the scatter of the points.</summary>
    private const double MissPerScatter = 1.2;

    /// <summary>The scatter at a point is the median over so many neighbours on each side.</summary>
    private const int Neighbours = 4;

    /// <summary>A miss may be a fault if it is this many times those further along.</summary>
    private const double Outlying = 100;

    /// <summary>It must also be this share of the largest value.</summary>
    private const double Noticeable = 1e-4;

    /// <summary>In ln r: how far the slope at an end lasts.</summary>
    private const double Relaxation = 0.15;

    /// <summary>The rival keeps it longer.</summary>
    private const double RivalRelaxation = 0.5;

    /// <summary>In ln r, for the derivatives at the ends: rounding and truncation are then both far below what matters.</summary>
    private const double SlopeStep = 1e-5;

    private readonly double[] x;
    private readonly Spline spline;
    private readonly Extrapolation inner;
    private readonly Extrapolation outer;
    private double[] noise = [];
    private RadialFunction? rival;
    private string[] warnings = [];

    private InterpolatedFunction(double[] x, double[] y, int degree, double relaxation)
    {
        (this.x, spline) = (x, new Spline(x, y, degree));
        Extrapolation Beyond(Index end, int direction)
        {
            var (before, at, after) = (spline.At(x[end] - SlopeStep), spline.At(x[end]), spline.At(x[end] + SlopeStep));
            var (slope, curvature) = ((after - before) / (2 * SlopeStep), (after - 2 * at + before) / (SlopeStep * SlopeStep));
            return new Extrapolation(Math.Exp(x[end]), direction, (y[end], slope, curvature), relaxation);
        }

        (inner, outer) = (Beyond(0, -1), Beyond(^1, 1));
    }

    internal override double Limit => outer.Limit;

    internal override (Extrapolation Inner, Extrapolation Outer)? Ends => (inner, outer);

    internal override RadialFunction? Rival => rival;

    internal override IReadOnlyList<string> Warnings => warnings;

    public static InterpolatedFunction Of(double[] r, double[] y)
    {
        if (r.Length != y.Length || r.Length < MinPoints)
            throw new InvalidInputException(Invariant($"a function needs a value at each of {MinPoints} or more distances"));
        Array.Sort(r, y);
        var x = new double[r.Length];
        for (int i = 0; i < r.Length; i++)
        {
            x[i] = Math.Log(r[i]);
            if (!double.IsFinite(x[i] + y[i]) || (i > 0 && x[i] <= x[i - 1]))
                throw new InvalidInputException("a function's distances must be positive and distinct, and its values finite");
        }

        int kept = x.Length - (x.Length - 2 + Folds - 1) / Folds;
        List<Trial> trials = [];
        for (int degree = 3; degree <= 7 && degree < kept; degree += 2)
            trials.Add(new Trial(x, y, degree));
        if (trials.Count == 1)
            trials.Add(new Trial(x, y, 1));
        double tamest = trials.Min(trial => trial.Worst);
        double Score(Trial trial) => trial.Worst > Ringing * tamest ? 1e3 + trial.Degree : trial.Typical;
        trials.Sort((a, b) => Score(a).CompareTo(Score(b)));

        double[] misses = trials[0].Misses,
            noise = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            int before = Math.Max(0, i - 1),
                after = Math.Min(x.Length - 1, i + 1);
            noise[i] = Math.Pow(MedianNear(misses, i, Neighbours) / MissPerScatter, 2) * (r[after] - r[before]) / (after - before);
        }

        string[] faults = Faults(r, y, trials.Find(trial => trial.Degree == 3)!.Misses, noise);
        return new InterpolatedFunction(x, y, trials[0].Degree, Relaxation)
        {
            rival = new InterpolatedFunction(x, y, trials[1].Degree, RivalRelaxation),
            noise = noise,
            warnings = faults,
        };
    }

    public override double At(double r)
    {
        double at = Math.Log(r);
        return at < x[0] ? inner.At(x[0] - at)
            : at > x[^1] ? outer.At(at - x[^1])
            : spline.At(at);
    }

    internal override double NoiseDensity(double r)
    {
        int found = Array.BinarySearch(x, Math.Log(r));
        return noise.Length == 0 ? 0 : noise[Math.Min(x.Length - 1, found < 0 ? ~found : found)];
    }

    private static double MedianNear(double[] values, int i, int reach)
    {
        double[] near = values[Math.Max(1, i - reach)..Math.Min(values.Length - 1, i + reach + 1)];
        Array.Sort(near);
        return near[near.Length / 2];
    }

    /// <summary>Names the points that break the run of their neighbours, and counts each break as scatter there.</summary>
    private static string[] Faults(double[] r, double[] y, double[] misses, double[] noise)
    {
        // A fault spoils the predictions for several points on each side, so the usual miss is taken further along.
        const int Reach = 6 * Neighbours;
        double largest = Math.Max(y.Max(), -y.Min());
        List<double> places = [];
        for (int i = 2; i < r.Length - 2; i++)
        {
            if (
                misses[i] > Noticeable * largest
                && misses[i] == misses[Math.Max(0, i - Neighbours)..Math.Min(r.Length, i + Neighbours + 1)].Max()
                && Math.Max(misses[i - 2], misses[i + 2]) < 0.5 * misses[i]
                && misses[i] > Outlying * MedianNear(misses, i, Reach)
            )
            {
                places.Add(r[i]);
                noise[i] = noise[i + 1] = misses[i] * misses[i] * (r[i + 1] - r[i - 1]);
            }
        }

        return places.Count == 0
            ? []
            : [$"its points depart from their trend near {Distances.Describe([.. places])}; look for a wrong value or a change of sign"];
    }

    /// <summary>How far each inner point is from a spline that was not given it.</summary>
    private sealed class Trial
    {
        public Trial(double[] x, double[] y, int degree)
        {
            (Degree, Misses) = (degree, new double[x.Length]);
            for (int fold = 0; fold < Folds; fold++)
            {
                List<double> keptX = [],
                    keptY = [];
                for (int i = 0; i < x.Length; i++)
                {
                    if (i > 0 && i < x.Length - 1 && i % Folds == fold)
                        continue;
                    keptX.Add(x[i]);
                    keptY.Add(y[i]);
                }

                var rest = new Spline([.. keptX], [.. keptY], degree);
                for (int i = fold == 0 ? Folds : fold; i < x.Length - 1; i += Folds)
                {
                    Misses[i] = Math.Abs(rest.At(x[i]) - y[i]);
                    Typical += Math.Log(Misses[i] + Numerics.Epsilon * Math.Abs(y[i]) + double.Epsilon) / x.Length;
                    Worst = Math.Max(Worst, Misses[i]);
                }
            }
        }

        public int Degree { get; }

        public double[] Misses { get; }

        /// <summary>The mean logarithm of the misses.</summary>
        public double Typical { get; }

        public double Worst { get; }
    }
}
