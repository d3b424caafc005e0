namespace Sweep.Engine.Curves;

/// <summary>Finds where further points would cut an uncertainty most, one after the other.</summary>
internal sealed class NextPoints
{
    /// <summary>How the sentence that names them begins.</summary>
    public const string Advice = "to cut the uncertainty most,";

    private const int Most = 3;

    private const int Trials = 90;

    /// <summary>A point is worth computing if it takes this share off the variance that is left.</summary>
    private const double Worthwhile = 0.15;

    /// <summary>The least logarithm of the ratio of two places. Closer ones would lean on their energies' last digits.</summary>
    private const double Apart = 0.15;

    /// <summary>Places are sought from this share of the first distance.</summary>
    private const double Inwards = 0.85;

    /// <summary>They are sought out to this multiple of the last distance.</summary>
    private const double Outwards = 2.5;

    /// <summary>And at least to this multiple of re.</summary>
    private const double OutwardsOfRe = 5;

    private readonly double noise;
    private readonly double[] places;
    private readonly double[][] probes;

    /// <summary>The places inside unresolved features come first.</summary>
    private readonly int inFeatures;

    private readonly int[] required;

    /// <param name="reading">The curve.</param>
    /// <param name="features">Each gets a point, whatever it gains.</param>
    /// <param name="insideOnly">Whether the calculation is known to fail beyond the last point.</param>
    public NextPoints(Posterior reading, UnresolvedFeature[] features, bool insideOnly)
    {
        double[] r = reading.Scan.R;
        double first = Inwards * r[0];
        double re = reading.Basis.Guide.Re;
        double last = insideOnly ? r[^1] : Math.Max(Outwards * Math.Min(r[^1], 4 * OutwardsOfRe * re), OutwardsOfRe * re);
        double[] middles = [.. features.SelectMany(feature => feature.Middles).Select(middle => Between(r, middle)).Distinct()];
        IEnumerable<double> spread = Enumerable.Range(0, Trials).Select(i => Rounded(first * Math.Pow(last / first, i / (Trials - 1.0))));
        (places, inFeatures) = ([.. middles.Union(spread.Except(r.Select(Rounded)))], middles.Length);
        required = Array.ConvertAll(features, feature => Array.IndexOf(places, Between(r, feature.Worst)));
        (probes, noise) = (reading.Deviations(WeightedSums.Each(places)), reading.NoiseAt(reading.Scan.Lowest));
    }

    /// <param name="deviations">Of the quantities whose summed variance is to fall.</param>
    public double[] For(double[][] deviations)
    {
        // Gram-Schmidt on the covariances alone: what is known of each probe and target once the chosen points are.
        double[][] withTargets = Array.ConvertAll(probes, probe => Array.ConvertAll(deviations, target => RidgeQr.Dot(probe, target)));
        double[] variances = Array.ConvertAll(probes, probe => RidgeQr.Dot(probe, probe) + noise * noise);
        double[] floors = Array.ConvertAll(variances, variance => noise * noise + Suspect.LeastUnexplained * variance);
        double left = deviations.Sum(target => RidgeQr.Dot(target, target));
        double Gain(int i) => RidgeQr.Dot(withTargets[i], withTargets[i]) / variances[i];

        List<double[]> learnt = [];
        List<int> chosen = [];
        List<int> open = [.. Enumerable.Range(0, places.Length)];
        while (chosen.Count < Most && open.Count > 0)
        {
            int best = chosen.Count < required.Length ? required[chosen.Count] : open.MaxBy(Gain);
            if (chosen.Count >= required.Length && !(Gain(best) > Worthwhile * left))
                break;

            double root = Math.Sqrt(variances[best]);
            double[] known = [.. withTargets[best]];
            double[] overlaps =
            [
                .. probes.Select((probe, i) => (RidgeQr.Dot(probe, probes[best]) - learnt.Sum(old => old[i] * old[best])) / root),
            ];
            left -= Gain(best);
            for (int i = 0; i < probes.Length; i++)
            {
                RidgeQr.AddTo(withTargets[i], -overlaps[i] / root, known);
                variances[i] = Math.Max(floors[i], variances[i] - overlaps[i] * overlaps[i]);
            }

            learnt.Add(overlaps);
            chosen.Add(best);
            open.RemoveAll(i => i == best || (i >= inFeatures && Math.Abs(Math.Log(places[i] / places[best])) < Apart));
        }

        return [.. chosen.Select(i => places[i]).Distinct().Order()];
    }

    private static double Rounded(double r) =>
        Math.Round(
            r,
            r < 4 ? 2
                : r < 20 ? 1
                : 0
        );

    /// <summary>The middle of an interval, to no more digits than keep it near there.</summary>
    private static double Between(double[] r, double middle)
    {
        double half = middle - r.Last(x => x < middle);
        return Math.Round(middle, Math.Clamp((int)Math.Ceiling(-Math.Log10(half / 2)), 0, 12));
    }
}
