namespace Sweep.Engine.Lines;

/// <summary>Turns the moments from the levels of one J to those of another into lines and rates of decay.</summary>
internal sealed class Branch
{
    /// <summary>16π³/(3 ε0 h), for A in 1/s from wavenumbers in cm-1 and moments in debye.</summary>
    private const double EinsteinFactor = 3.1361887e-7;

    /// <summary>Two levels are said to reach beyond a dipole's points if their overlap there may pass this.</summary>
    private const double NotableOverlap = 1e-3;

    /// <summary>Past this c₂ν/T, stimulated emission is lost in rounding.</summary>
    private const double NoStimulation = 38;

    private readonly LineList list;
    private readonly LineFilter filter;
    private readonly LevelSet from;
    private readonly LevelSet to;
    private readonly Moments moments;
    private readonly double[] below;
    private readonly short[] lowerLabels;

    /// <summary>A over ν³ M².</summary>
    private readonly double strength;

    /// <summary>c₂/T.</summary>
    private readonly double cooling;

    /// <summary>Each lower level's factor in an intensity; null if either J is unwanted.</summary>
    private readonly double[]? populations;

    [MethodImpl(AggressiveOptimization)]
    public Branch(LineList list, LineFilter filter, LevelSet from, LevelSet to, Moments moments)
    {
        (this.list, this.filter, this.from, this.to, this.moments) = (list, filter, from, to, moments);
        (below, lowerLabels) = (to.Energies, to.State.Labels(to.J));
        strength = EinsteinFactor * HonlLondon.Factor(from.J, from.State.Molecule.Omega, to.J, to.State.Molecule.Omega) / (2 * from.J + 1);
        cooling = LineList.SecondRadiation / list.Options.Temperature;
        populations = filter.HasJ(from.J) && filter.HasJ(to.J) ? new double[below.Length] : null;
        for (int w = 0; w < populations?.Length; w++)
            populations[w] = Math.Exp(-cooling * below[w]) / (8 * Math.PI * LineList.LightSpeed * list.PartitionFunction);
    }

    /// <summary>Between two states: the mean square dipole of each upper level, which bounds its decay to the continuum.</summary>
    public double[]? MeanSquares { get; init; }

    [MethodImpl(AggressiveOptimization)]
    public void AddTo(List<Line> lines, LineTally tally)
    {
        var (above, labels) = (from.Energies, from.State.Labels(from.J));
        for (int parity = 0; parity < (from.State.Molecule.Omega > 0 ? 2 : 1); parity++)
        {
            bool isF = parity == 1;
            int weight = list.Weights.Of(from.J, isF, from.State.IsUngerade);
            if (weight == 0 || (EndsInF(isF) && to.State.Molecule.Omega == 0))
                continue;
            if (!tally.Rates.TryGetValue((from.J, isF), out DecayRate[]? rates))
                tally.Rates[(from.J, isF)] = rates = new DecayRate[labels.Length];
            for (int index = 0, reached = 0; index < above.Length; index++)
            {
                while (reached < below.Length && below[reached] < above[index])
                    reached++;
                bool isListed = populations is not null && filter.HasUpperV(labels[index]);
                tally.Inverted += from.State == to.State ? 0 : below.Length - reached;
                tally.OutsideJ += populations is null ? reached : 0;
                tally.OutsideV += populations is not null && !isListed ? reached : 0;
                var level = new WeightedLevel(new(labels[index], (short)from.J, isF, from.State.IsExcited), above[index], weight);
                if (reached > 0 && filter.Emits(labels[index], from.J))
                    Emit(level, index, reached, ref rates[index], isListed ? lines : null, tally);
            }
        }
    }

    /// <summary>P and R lines keep e or f, and Q lines change it.</summary>
    private bool EndsInF(bool startsInF) => startsInF != (from.J == to.J);

    /// <summary>The lines of one level, down to so many of the lower ones.</summary>
    /// <param name="lines">Null if they count only towards its lifetime.</param>
    [MethodImpl(AggressiveOptimization)]
    private void Emit(in WeightedLevel level, int index, int reached, ref DecayRate rate, List<Line>? lines, LineTally tally)
    {
        var (endsInF, listed, outside) = (EndsInF(level.Label.IsF), 0.0, moments.UpperOutside?[index] ?? 0);
        for (int w = 0; w < reached; w++)
        {
            var (moment, error) = moments.At(index, w);
            double wavenumber = level.Energy - below[w];
            double a = strength * wavenumber * wavenumber * wavenumber * moment * moment;
            bool isNoise = Line.IsLostIn(moment, error);
            (isNoise ? ref rate.Noise : ref rate.Sound) += a;
            listed += moment * moment;
            if (lines is null || !Passes(level.Label.V, lowerLabels[w], wavenumber, tally))
                continue;
            double unstimulated = cooling * wavenumber > NoStimulation ? 1 : 1 - Math.Exp(-cooling * wavenumber);
            double intensity = level.Weight * a / (wavenumber * wavenumber) * populations![w] * unstimulated;
            if (intensity < filter.Threshold)
            {
                tally.BelowThreshold++;
                continue;
            }

            lines.Add(new Line(level.Label, new(lowerLabels[w], (short)to.J, endsInF), wavenumber, a, intensity, below[w], moment, error));
            (tally.Count, tally.Noise) = (tally.Count + 1, tally.Noise + (isNoise ? 1 : 0));
            if (outside > 0 && outside * moments.LowerOutside![w] > NotableOverlap * NotableOverlap)
                (tally.BeyondDipole, tally.FirstBeyondDipole) = (tally.BeyondDipole + 1, Math.Min(tally.FirstBeyondDipole, level.Label.V));
        }

        // What the listed levels leave of the sum rule lies above them all, and so at a lower wavenumber than this.
        double highest = level.Energy - Math.Max(below[^1], to.State.Limit + to.State.Molecule.Potential.Ceiling);
        if (MeanSquares is not null && highest > 0)
            rate.Unlisted += strength * highest * highest * highest * Math.Max(0, MeanSquares[index] - listed);
    }

    [MethodImpl(AggressiveInlining)]
    private bool Passes(int upperV, int lowerV, double wavenumber, LineTally tally)
    {
        if (!filter.HasLowerV(lowerV) || !filter.HasDeltaV(upperV - lowerV))
            tally.OutsideV++;
        else if (wavenumber < filter.MinWavenumber || wavenumber > filter.MaxWavenumber)
            tally.OutsideWavenumbers++;
        else
            return true;
        return false;
    }
}
