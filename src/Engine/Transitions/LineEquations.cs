namespace Sweep.Engine.Transitions;

/// <summary>
/// Turns numbers that belong to levels into numbers that belong to lines. A free level never becomes a variable: it drops out
/// when the weighted mean of its lines is taken from each. A weight is one over an uncertainty, and zero leaves a line out.
/// </summary>
internal sealed class LineEquations
{
    /// <summary>The ratio of a normal distribution's standard deviation to its median absolute value.</summary>
    private const double MedianToDeviation = 1.4826;

    private readonly int[] upper,
        lower;

    public LineEquations(TransitionSet data)
    {
        Data = data;
        List<LevelLabel> levels = [];
        var groups = new OrderedDictionary<int, List<int>>();
        for (int i = 0; i < Count; i++)
        {
            Transition line = data.Lines[i];
            levels.Add((line.Upper ?? line.Lower)!.Value);
            levels.Add((line.Lower ?? line.Upper)!.Value);
            if (line.FreeLevel >= 0)
                (groups.GetValueOrDefault(line.FreeLevel) ?? (groups[line.FreeLevel] = [])).Add(i);
        }

        Levels = new LevelList(levels);
        upper = Array.ConvertAll(data.Lines, line => Levels.IndexOf(line.Upper));
        lower = Array.ConvertAll(data.Lines, line => Levels.IndexOf(line.Lower));
        Groups = [.. groups.Values.Select(group => group.ToArray())];
        ByHighestV = Enumerable.Range(0, Count).ToLookup(i => data.Lines[i].HighestV);
    }

    public TransitionSet Data { get; }

    public LevelList Levels { get; }

    /// <summary>The lines of each free level.</summary>
    public int[][] Groups { get; }

    public ILookup<int, int> ByHighestV { get; }

    public int Count => Data.Lines.Length;

    /// <summary>Of those that are numbers; zero if none is.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite)];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : 0.5 * (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]);
    }

    /// <summary>A standard deviation that a minority of wild values does not move.</summary>
    public static double RobustDeviation(IEnumerable<double> values) => MedianToDeviation * Median(values.Select(Math.Abs));

    /// <summary>The upper level's number less the lower's. The limit, and a free level, count as zero.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double[] Differences(double[] ofLevels)
    {
        var differences = new double[upper.Length];
        for (int i = 0; i < differences.Length; i++)
            differences[i] = (upper[i] < 0 ? 0 : ofLevels[upper[i]]) - (lower[i] < 0 ? 0 : ofLevels[lower[i]]);
        return differences;
    }

    /// <summary>Calculated less observed, with every free level at the limit. NaN where a level is missing.</summary>
    public double[] Offsets(double[] energies)
    {
        double[] offsets = Differences(energies);
        for (int i = 0; i < offsets.Length; i++)
            offsets[i] -= Data.Lines[i].Wavenumber;
        return offsets;
    }

    /// <summary>Takes each free level's weighted mean from its lines, in place. If none has weight, they become NaN.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double[] Centre(double[] values, double[] weights)
    {
        foreach (int[] group in Groups)
        {
            double sum = 0,
                total = 0;
            foreach (int i in group)
            {
                if (weights[i] > 0)
                    (sum, total) = (sum + weights[i] * weights[i] * values[i], total + weights[i] * weights[i]);
            }

            foreach (int i in group)
                values[i] -= sum / total;
        }

        return values;
    }

    /// <summary>Centred and times their weights, with room after them for further equations.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double[] Weighted(double[] values, double[] weights, int room = 0)
    {
        Centre(values, weights);
        var weighted = new double[values.Length + room];
        for (int i = 0; i < values.Length; i++)
            weighted[i] = weights[i] > 0 ? weights[i] * values[i] : 0;
        return weighted;
    }

    /// <summary>Each line's own weight, if it is kept and has its levels.</summary>
    public double[] PlainWeights(double[] offsets, bool[] kept)
    {
        var weights = new double[Count];
        for (int i = 0; i < weights.Length; i++)
            weights[i] = kept[i] && double.IsFinite(offsets[i]) ? 1 / Data.Lines[i].Uncertainty : 0;
        return weights;
    }

    /// <summary>The residuals with each free level at the median of its lines, where no wild one can pull it.</summary>
    public double[] FromMedians(double[] offsets)
    {
        double[] residuals = [.. offsets];
        foreach (int[] group in Groups)
        {
            double median = Median(Array.ConvertAll(group, i => offsets[i]));
            foreach (int i in group)
                residuals[i] -= median;
        }

        return residuals;
    }

    /// <summary>Watson's weights, 1/√(u² + d²/3) (J. Mol. Spectrosc. 219, 326), with a floor under each uncertainty.</summary>
    public (double[] Weights, double[] Residuals) RobustWeights(double[] offsets, Func<Transition, double> floor)
    {
        const int Passes = 3;
        double[] residuals = FromMedians(offsets),
            weights = new double[Count],
            variances = Array.ConvertAll(Data.Lines, line => line.Uncertainty * line.Uncertainty + floor(line) * floor(line));
        for (int pass = 0; pass < (Groups.Length > 0 ? Passes : 1); pass++)
        {
            for (int i = 0; i < weights.Length; i++)
                weights[i] = double.IsFinite(residuals[i]) ? 1 / Math.Sqrt(variances[i] + residuals[i] * residuals[i] / 3) : 0;
            Centre(residuals, weights);
        }

        return (weights, residuals);
    }

    /// <summary>How many lines have weight, less one for each free level among them.</summary>
    public int Independent(double[] weights) =>
        weights.Count(weight => weight > 0) - Groups.Count(group => Array.Exists(group, i => weights[i] > 0));

    /// <summary>The lines that are the only one with weight of their free level.</summary>
    public IEnumerable<int> Alone(double[] weights) =>
        Groups.Select(group => Array.FindAll(group, i => weights[i] > 0)).Where(kept => kept.Length == 1).Select(kept => kept[0]);
}
