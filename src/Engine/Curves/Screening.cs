namespace Sweep.Engine.Curves;

/// <summary>
/// Finds bad points and jumps by what the other points predict. A repair is made only if no plausible curve passes through the
/// points as they are. Where that is in doubt they are kept, and the repaired points become another reading for the bound to cover.
/// </summary>
internal sealed class Screening
{
    private const int MostRepairs = 12;

    /// <summary>So many faults may be too many to tell from the sound points.</summary>
    private const int ManyFaults = 5;

    /// <summary>They are, if they are more than this share of the points that they span.</summary>
    private const double DenseFaults = 0.15;

    /// <summary>Above this share they are one run of bad points instead.</summary>
    private const double RunOfFaults = 0.6;

    /// <summary>A repair that falls short by less than this, in minus twice the log evidence, may have been right.</summary>
    private const double Doubtful = 12;

    /// <summary>A series is stiff, and blames points for a curve's own blemishes, so its repairs must win by this much more.</summary>
    private const double SeriesMargin = 10;

    /// <summary>A repair that wins by less than this is made, but the bound also covers the points as they were.</summary>
    private const double SureMargin = 25;

    private const int MostDoubts = 3;

    /// <summary>A jump below this share of the depth may belong to the curve itself, as a splice does.</summary>
    private const double SmallJump = 5e-3;

    private readonly Scan given;
    private readonly Tail tail;
    private readonly List<Repair> repairs = [];
    private Repair[] doubts = [];

    public Screening(Scan scan, Tail tail)
    {
        Scan rounded = StateChange.CutOff(scan, Notes);
        var first = new Lazy<FaultSearch>(() => new FaultSearch(rounded, tail));
        var unrounded = RoundedGrid.Undo(rounded, first);
        (given, this.tail) = (unrounded?.Corrected ?? rounded, tail);
        Notes.AddRange(unrounded is var (_, note) ? [note] : []);
        CutShort = given.R[^1] < scan.R[^1];
        Candidates models =
            given.Count < Candidates.FewestForSplines
                ? Candidates.Of(given, tail)
                : Search(unrounded is null ? first.Value : new FaultSearch(given, tail));
        if (Irregularity([.. repairs.Select(repair => repair.At).Order()]) is { } irregularity)
        {
            Result = new Interpretation(Candidates.Of(given, tail), [ModelWeights.Favourite(models.Ranked())], isIrregular: true);
            Notes.Add(irregularity);
            return;
        }

        Scan used = Repair.Apply(given, repairs);
        bool IsSure(Repair repair) => repair.Margin > SureMargin && !(repair.IsJump && Math.Abs(repair.Offset) < SmallJump * used.Depth);
        List<GuidedPosterior> others = [.. doubts.Select(doubt => doubt.After)];
        if (!repairs.TrueForAll(IsSure) && Repair.Apply(given, repairs.FindAll(IsSure)) is { HasWell: true } asGiven)
            others.Add(ModelWeights.Favourite(Candidates.Of(asGiven, tail).Ranked()));
        if (unrounded is not null && Repair.Apply(rounded, repairs) is { HasWell: true } asRounded)
            others.Add(ModelWeights.Favourite(Candidates.Of(asRounded, tail).Ranked()));
        Result = new Interpretation(models, [.. others]);

        string Done(Repair repair) =>
            (
                repair.IsJump
                    ? $"the points {(repair.At > used.R[used.Lowest] ? "beyond" : "before")} it were shifted to join the rest"
                    : "left out"
            ) + (IsSure(repair) ? "" : ", but the uncertainty also covers the points as given");
        Notes.AddRange(repairs.OrderBy(repair => (repair.IsJump, repair.At)).Select(repair => $"{repair.Describe(used)}; {Done(repair)}"));
        const string Kept = "or the curve bends sharply there; nothing was changed, and the uncertainty covers both";
        Doubts = [.. doubts.Select(doubt => $"{doubt.Describe(used)}, {Kept}")];
    }

    public Interpretation Result { get; }

    /// <summary>Each fault, and what was done about it.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Each point that may be a fault, and was kept.</summary>
    public string[] Doubts { get; } = [];

    /// <summary>Whether the points beyond a jump were cut off.</summary>
    public bool CutShort { get; }

    /// <summary>Makes the repairs that one spline is sure of, and then any that all the models together are.</summary>
    /// <param name="first">On the points before any repair.</param>
    private Candidates Search(FaultSearch first)
    {
        while (true)
        {
            FaultSearch search = RepairClearFaults(repairs.Count == 0 ? first : new FaultSearch(Repair.Apply(given, repairs), tail));
            Scan scan = Repair.Apply(given, repairs);
            var models = Candidates.Of(scan, tail);
            Repair[] close = [.. search.Refused.Where(repair => repair.Total < search.Deviance + Doubtful)];
            Repair? best = repairs.Count < MostRepairs ? OnSeries(scan, models, close) : null;
            if (best?.Total < models.Deviance - SeriesMargin && Adopt([best with { Margin = models.Deviance - best.Total }]))
                continue;
            doubts =
            [
                .. close
                    .Append(best)
                    .OfType<Repair>()
                    .Where(repair => repair.Total < models.Deviance + Doubtful)
                    .OrderBy(repair => repair.Total)
                    .DistinctBy(repair => repair.At)
                    .Take(MostDoubts),
            ];
            return models;
        }
    }

    private FaultSearch RepairClearFaults(FaultSearch search)
    {
        int before = repairs.Count;
        while (repairs.Count < MostRepairs && search.Find() is { Length: > 0 } found && Adopt(found))
            search = new FaultSearch(Repair.Apply(given, repairs), tail);

        // A sound point can be blamed for its neighbour, so each gets a second hearing once the rest are gone.
        foreach (Repair repair in repairs.Count > 1 ? repairs[before..] : [])
        {
            Scan restored = Repair.Apply(given, repairs.FindAll(other => other != repair));
            if (restored.HasWell && search.Read(restored).Deviance < search.Deviance + repair.Cost)
            {
                repairs.Remove(repair);
                search = new FaultSearch(restored, tail);
            }
        }

        return search;
    }

    private bool Adopt(Repair[] found)
    {
        bool leavesWell = Repair.Apply(given, [.. repairs, .. found]) is { HasWell: true, Count: >= Candidates.FewestForSplines - 1 };
        if (leavesWell)
            repairs.AddRange(found);
        return leavesWell;
    }

    /// <summary>On a curve that is smooth but for one fault, a series of polynomials sees smaller faults than a spline does.</summary>
    private Repair? OnSeries(Scan scan, Candidates models, Repair[] close)
    {
        if (scan.Count < Candidates.FewestForSplines || models.Series.Length == 0)
            return null;

        // Among n sound points the worst is about this many standard deviations out.
        double expected = Math.Sqrt(2 * Math.Log(scan.Count)) + (scan.Count < 40 ? -0.5 : 0.5);
        ChebyshevPosterior series = models.Series[0];
        IEnumerable<Suspect> own =
            series.Deviance > models.Deviance + Repair.Rarity
                ? []
                : series
                    .Suspects()
                    .Where(suspect => suspect.Score > expected && Math.Abs(suspect.Offset) > Repair.LeastFault(scan))
                    .OrderByDescending(suspect => suspect.Score)
                    .Take(2);
        Suspect Of(Repair repair) => new(repair.IsJump, Array.FindIndex(scan.R, r => r >= repair.At), repair.Offset, 0);
        return close
            .Take(2)
            .Select(Of)
            .Concat(own)
            .DistinctBy(suspect => (suspect.IsJump, suspect.Point))
            .Select(suspect => Repair.Try(scan, suspect, points => series.Redrawn(points, tail)))
            .OfType<Repair>()
            .MinBy(repair => repair.Total);
    }

    /// <summary>Where faults are many and scattered among the points, those left would be no better than those taken.</summary>
    private string? Irregularity(double[] faults) =>
        faults.Length >= ManyFaults
        && (double)faults.Length / given.R.Count(r => r >= faults[0] && r <= faults[^1]) is > DenseFaults and < RunOfFaults
            ? $"the points are too irregular to tell the wrong ones from the rest, most of all near {Distances.Describe(faults)}; "
                + "all were used, which widens the uncertainty"
            : null;
}
