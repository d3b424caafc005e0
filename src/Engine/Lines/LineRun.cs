using Sweep.Engine.Vectors;

namespace Sweep.Engine.Lines;

/// <summary>The lines whose lesser J lies in one range. Runs share nothing, so any number of threads gives the same lines.</summary>
internal sealed class LineRun(LineList list, LineFilter filter, int firstJ, int lastJ)
{
    /// <summary>When two meshes are joined, an edge that lies within this share of its elements' width of another is dropped.</summary>
    private const double Crowded = 0.2;

    private readonly RovibrationalLevels upper = list.Upper;
    private readonly RovibrationalLevels lower = list.Lower;
    private MomentSource? source;
    private int upperCount;
    private int lowerCount;

    public List<Line> Lines { get; } = [];

    public LineTally Tally { get; } = new();

    public LineRun Compute()
    {
        using var scratch = Scratch.Open();
        CountLevels();

        // A list that grows by doubling costs more than the lines themselves.
        int uppers = Math.Min(upperCount, filter.LastUpperV + 1),
            lowers = upper == lower ? Math.Min(lowerCount, uppers + 1) : lowerCount;
        if (filter.IsByLevelAlone)
            Lines.Capacity = Enumerable
                .Range(firstJ, lastJ - firstJ + 1)
                .Where(filter.HasJ)
                .Sum(j => Math.Min(uppers, upper.Count(j)) * Math.Min(lowers, lower.Count(j)));
        for (int j = firstJ; j <= lastJ; j++)
        {
            Couple(scratch, j + 1, j);
            if (upper != lower)
                Couple(scratch, j, j + 1);
            Couple(scratch, j, j);
        }

        Tally.EnergyError = source?.EnergyError ?? 0;
        return this;
    }

    private static double[] Joined(double[] first, double[] second, HashSet<double> kinks)
    {
        double[] all = [.. first.Union(second).Order()];
        List<double> kept = [all[0]];
        for (int i = 1; i < all.Length; i++)
        {
            if (i == all.Length - 1 || kinks.Contains(all[i]) || all[i] - kept[^1] > Crowded * (all[i + 1] - all[i]))
                kept.Add(all[i]);
        }

        return [.. kept];
    }

    /// <summary>The upper levels that are wanted, and all that lie below them, since those count towards their lifetimes.</summary>
    private void CountLevels()
    {
        for (int j = firstJ; j <= lastJ + 1; j++)
        {
            int wanted = filter.EmitsAt(j) ? Math.Min(upper.Count(j), filter.LastEmittingV + 1) : 0;
            if (wanted == 0)
                continue;
            upperCount = Math.Max(upperCount, wanted);
            double highest = upper.Lowest(j, wanted)[wanted - 1];
            for (int other = j - 1; other <= j + 1; other++)
                lowerCount = Math.Max(lowerCount, Array.FindLastIndex(lower.Below(other, highest), energy => energy < highest) + 1);
        }

        if (upper == lower)
            upperCount = lowerCount = Math.Max(upperCount, lowerCount);
    }

    private GridLayout Layout()
    {
        HashSet<double> kinks = [.. lower.Molecule.Potential.Kinks, .. upper.Molecule.Potential.Kinks];
        int last = filter.EmitsAt(lastJ) || filter.EmitsAt(lastJ + 1) ? lastJ + 1 : lastJ;
        double[] edges = list
            .States.SelectMany(state => state.EdgesFor(firstJ, last, state == lower ? lowerCount : upperCount))
            .Aggregate((first, second) => Joined(first, second, kinks));
        return new GridLayout(list.States, firstJ, edges, Math.Max(upperCount, lowerCount));
    }

    /// <summary>The lines between two J. Within one state either J may hold the upper level.</summary>
    private void Couple(Scratch scratch, int upperJ, int lowerJ)
    {
        var (upperLevels, lowerLevels) = (upper.Count(upperJ), lower.Count(lowerJ));
        if (upperLevels == 0 || lowerLevels == 0 || HonlLondon.Factor(upperJ, upper.Molecule.Omega, lowerJ, lower.Molecule.Omega) == 0)
            return;
        bool bothWays = upper == lower && upperJ != lowerJ;
        bool isWanted = upperCount > 0 && lowerCount > 0 && (filter.EmitsAt(upperJ) || (bothWays && filter.EmitsAt(lowerJ)));
        var a = new LevelSet(upper, upperJ, isWanted ? Math.Min(upperCount, upperLevels) : 0);
        var b = new LevelSet(lower, lowerJ, isWanted ? Math.Min(lowerCount, lowerLevels) : 0);
        if (isWanted)
            source ??= new MomentSource(scratch, list, Layout());
        using var inner = Scratch.Open();
        Moments moments = isWanted ? source!.Between(inner, a, b) : default;
        new Branch(list, filter, a, b, moments) { MeanSquares = isWanted && upper != lower ? source!.MeanSquares(a) : null }.AddTo(
            Lines,
            Tally
        );
        if (bothWays)
            new Branch(list, filter, b, a, moments.Transposed).AddTo(Lines, Tally);
        if (upper == lower)
            CountUnsought(a, b);
    }

    /// <summary>The lines of levels that were only counted. Within one state each pair has a line, whichever lies the higher.</summary>
    private void CountUnsought(LevelSet a, LevelSet b)
    {
        long Pairs(long ofA, long ofB) => (a.J == b.J ? ofA * (ofA - 1) / 2 : ofA * ofB) * (list.HasDoublets ? 2 : 1);
        long lines = Pairs(upper.Count(a.J), lower.Count(b.J)) - Pairs(a.Energies.Length, b.Energies.Length);
        if (filter.HasJ(a.J) && filter.HasJ(b.J))
            Tally.OutsideV += lines;
        else
            Tally.OutsideJ += lines;
    }
}
