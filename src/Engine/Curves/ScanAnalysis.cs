using Sweep.Engine.Quantities;

namespace Sweep.Engine.Curves;

/// <summary>All that a set of points shows: which are sound, the curve through those, and how far out it is known.</summary>
internal sealed class ScanAnalysis
{
    /// <summary>Beyond the last point, a curve counts as known while its height is bounded to this share.</summary>
    private const double KnownShare = 5e-3;

    /// <summary>That holds only near the minimum, below this share of De.</summary>
    private const double NearMinimum = 0.1;

    /// <summary>Noise is worth telling of from this multiple of the rounding.</summary>
    private const double NotableFactor = 5;

    /// <summary>It must also be this share of the depth.</summary>
    private const double NotableShare = 1e-6;

    /// <param name="r">Ascending.</param>
    /// <param name="energies">From any origin.</param>
    /// <param name="tail">What the user gave.</param>
    /// <param name="keepSuspects">Whether to use every point as it is.</param>
    /// <exception cref="InvalidInputException">The points show no well.</exception>
    public ScanAnalysis(double[] r, double[] energies, Tail tail, bool keepSuspects)
    {
        var faults = new PlainFaults(r, energies);
        Scan scan = keepSuspects ? new Scan(r, energies) : faults.Sift(tail.Limit);
        if (!scan.HasWell)
            throw new InvalidInputException("the curve has no well: its lowest point is at one end", "file");
        if (tail.Limit <= scan.Origin)
            throw new InvalidInputException("the curve has no well: it has no minimum below its limit", "limit");

        var powerOnly = new Tail(null, tail.N, null);
        Screening? screening = keepSuspects ? null : new Screening(scan, powerOnly);
        Faults = [.. faults.Notes, .. screening?.Notes ?? []];
        Interpretation free = screening?.Result ?? new Interpretation(Candidates.Of(scan, powerOnly), [], keepSuspects);
        Doubts = screening?.Doubts ?? [];
        CutShort = faults.CutShort || screening is { CutShort: true };
        bool reachesLimit = !faults.CutShort && free.ShowsLimit();
        Reading = TailCheck.Apply(free, tail, reachesLimit, Contradictions);
        LimitIsKnown = reachesLimit || Reading.Tail.Limit is not null || (Reading != free && Reading.ShowsLimit());
        Curve = new SmoothCurve(Reading.Best, LimitIsKnown);
        Features = UnresolvedFeature.In(Reading);
        KnownHeight = LimitIsKnown ? null : HeightKnown();
    }

    public Interpretation Reading { get; }

    /// <summary>The points that were used.</summary>
    public Scan Scan => Reading.Best.Scan;

    public SmoothCurve Curve { get; }

    /// <summary>Each suspect point, jump or dive, and what was done about it.</summary>
    public string[] Faults { get; }

    /// <summary>Each point that may be a fault, and was kept.</summary>
    public string[] Doubts { get; }

    public UnresolvedFeature[] Features { get; }

    /// <summary>The same for every mass and J.</summary>
    public NextPoints NextPoints => LazyInitializer.EnsureInitialized(ref field, () => new NextPoints(Reading.Best, Features, CutShort));

    public List<string> Contradictions { get; } = [];

    /// <summary>Whether outer points were cut off, after a dive or a jump.</summary>
    public bool CutShort { get; }

    public bool LimitIsKnown { get; }

    /// <summary>Where the limit is unknown: up to what height above the minimum the points determine the curve.</summary>
    public double? KnownHeight { get; }

    /// <summary>From the origin of the given energies.</summary>
    public double Limit => Scan.Origin + Reading.Best.Limit + Reading.Best.FromLimit(Curve.Re) + Curve.De;

    public double DeBound => Reading.BoundOnRise(Curve.Re, double.PositiveInfinity);

    /// <summary>A tilt of the curve moves its minimum by the slope over the curvature.</summary>
    public double ReBound
    {
        get
        {
            const double Nudge = 1e-3;
            const double Searched = 1e-9;
            double tilt = Reading.BoundOnRise((1 - Nudge) * Curve.Re, (1 + Nudge) * Curve.Re) / (2 * Nudge * Curve.Re);
            return tilt / Curve.Curvature + Searched * Curve.Re;
        }
    }

    /// <summary>The standard deviation of a typical point from the curve, rounding included.</summary>
    public double Noise => Enumerable.Range(0, Scan.Count).Select(Reading.Best.NoiseAt).Order().ElementAt(Scan.Count / 2);

    public bool IsNoisy =>
        Noise > Regression.UsualNoise * Curve.De && Noise > NotableFactor * Scan.Rounding && Noise > NotableShare * Scan.Depth;

    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (string note in Faults.Concat(Contradictions))
                yield return note;
            if (Faults.Length > 1)
                yield return "if those points are right, set suspects to keep";
            foreach (string doubt in Doubts.Concat(Features.Select(feature => feature.Warning)))
                yield return doubt;
            if (LocalScatter() is { } scatter)
                yield return scatter;
            if (IsNoisy)
                yield return Invariant(
                    $"the points scatter by about {Digits.To(Noise, Noise)} cm-1, which was smoothed rather than followed"
                );
            if (KnownHeight is { } height)
                yield return Invariant($"the limit is unknown: the points stop {Ending}, at r = {Scan.R[^1]:G4} angstrom. ")
                    + $"There is no De, and only levels up to {Digits.To(height, 2 * KnownShare * height)} cm-1 are listed; "
                    + "add points further out, or give limit";
        }
    }

    /// <summary>Whether the last point lies clearly below an earlier one outside the minimum.</summary>
    private bool IsPastPeak => Scan.E[^1] < (1 - KnownShare) * Scan.Depth;

    private string Ending => IsPastPeak ? "beyond a barrier, before they level off" : "inside the well";

    /// <summary>The bound on the curve's height above its minimum.</summary>
    public double BoundAt(double r) => Reading.BoundOnRise(Curve.Re, Math.Max(r, Reading.Best.Basis.Innermost));

    /// <summary>Names any points that the curve misses by far more than the noise of the rest.</summary>
    private string? LocalScatter()
    {
        if (!Reading.Leader.Smooths || (IsNoisy && Reading.Leader is not SplinePosterior { Fit.HasLocalNoise: true }))
            return null;
        double notable = Math.Max(NotableFactor * Noise, NotableShare * Scan.Depth);
        (double R, double Miss)[] missed =
        [
            .. Scan
                .R.Select((r, i) => (R: r, Miss: Math.Abs(Reading.Best.Limit + Reading.Best.FromLimit(r) - Scan.E[i])))
                .Where(point => point.Miss > notable),
        ];
        if (missed.Length == 0)
            return null;
        double most = missed.Max(point => point.Miss);
        return $"the points scatter more than elsewhere at {Distances.Describe([.. missed.Select(point => point.R)])}; "
            + $"the curve passes up to {Digits.To(most, most)} cm-1 from them";
    }

    private double HeightKnown()
    {
        const double Stride = 1.002;
        double r = Scan.R[^1],
            reached = Curve.Energy(r);

        // Past a barrier and still falling, the limit lies somewhere below.
        if (Curve.Energy(r * Stride) < reached && IsPastPeak)
            return Math.Clamp(Curve.De - DeBound, reached / 2, reached);

        while (
            !CutShort && Curve.Energy(r * Stride) < NearMinimum * Curve.De && BoundAt(r * Stride) < KnownShare * Curve.Energy(r * Stride)
        )
            r *= Stride;
        return Math.Min(Curve.Energy(r), (1 - KnownShare) * Curve.De);
    }
}
