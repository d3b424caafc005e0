namespace Sweep.Engine.Lines;

/// <summary>The strongest sound line in each of many bins of wavenumber, which is all of a long list that a figure can show.</summary>
internal sealed class Sticks(double from, double to, int bins = 1200)
{
    /// <summary>So many decades below the strongest line are shown.</summary>
    public const int Decades = 12;

    private readonly (double Wavenumber, double Intensity)[] strongest = new (double, double)[bins];

    public (double Wavenumber, double Intensity)[] Lines => Array.FindAll(strongest, stick => stick.Intensity > 0);

    /// <summary>The range of the lines that would show.</summary>
    /// <param name="decades">Below the strongest.</param>
    public static (double From, double To) Range(IEnumerable<Line> lines, int decades = Decades)
    {
        double least = lines.Where(line => !line.IsNoise).Select(line => line.Intensity).DefaultIfEmpty().Max() * Math.Pow(10, -decades),
            low = double.PositiveInfinity,
            high = 0;
        foreach (Line line in lines.Where(line => !line.IsNoise && line.Intensity >= least))
            (low, high) = (Math.Min(low, line.Wavenumber), Math.Max(high, line.Wavenumber));
        return (Math.Min(low, high), high);
    }

    public static (double Wavenumber, double Intensity)[] Of(IEnumerable<Line> lines, int bins = 1200)
    {
        var (low, high) = Range(lines);
        var sticks = new Sticks(low, high, bins);
        foreach (Line line in lines)
            sticks.Add(line);
        return sticks.Lines;
    }

    private void Add(in Line line)
    {
        if (line.IsNoise || line.Wavenumber < from || line.Wavenumber > to)
            return;
        ref var stick = ref strongest[to > from ? Math.Min(bins - 1, (int)((line.Wavenumber - from) / (to - from) * bins)) : 0];
        stick = line.Intensity > stick.Intensity ? (line.Wavenumber, line.Intensity) : stick;
    }
}
