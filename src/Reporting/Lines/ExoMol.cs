using Sweep.Engine.Lines;
using Sweep.Engine.Molecules;
using Sweep.Reporting.Text;

namespace Sweep.Reporting.Lines;

/// <summary>A list in ExoMol's .states, .trans and .pf files (Tennyson et al., J. Mol. Spectrosc. 327, 73).</summary>
internal sealed class ExoMol
{
    /// <summary>The partition function is given at every kelvin up to this, or up to the list's temperature if that is higher.</summary>
    private const int Hottest = 5000,
        MostTemperatures = 50_000;

    private readonly LineList list;

    /// <summary>The number of the v = 0 level of each J, parity and state.</summary>
    private readonly int[] firstNumbers;

    public ExoMol(LineList list)
    {
        (this.list, firstNumbers) = (list, new int[4 * (Math.Max(list.Lower.LastJ, list.Upper.LastJ) + 1)]);
        for (int i = list.Levels.Count - 1; i >= 0; i--)
            firstNumbers[Place(list.Levels[i].Label)] = i + 1;
    }

    /// <summary>Such as 12C-16O__Name.</summary>
    public static string Stem(AtomPair? atoms, string name) =>
        (
            atoms is null ? "molecule"
            : atoms.AreIdentical ? $"{atoms.First}2"
            : $"{atoms.First}-{atoms.Second}"
        ) + $"__{FileNames.Safe(name)}";

    /// <summary>Number, energy, weight, J and lifetime; then parity, e or f, state, v and omega.</summary>
    public void WriteStates(Stream stream, LineSummary summary)
    {
        using var file = new FixedWidth(stream);
        for (int i = 0; i < list.Levels.Count; i++)
        {
            var (label, energy, weight) = list.Levels[i];
            file.Whole(i + 1, 12).Blank(1).Fixed(energy, 12, 6).Blank(1).Whole(weight, weight < 1e6 ? 6 : 9).Blank(1).Whole(label.J, 7);
            file.Blank(1).Scientific(summary.Lifetime(label) ?? double.NaN, 12, 4);
            file.Text(label.J % 2 == 1 != label.IsF ? " -" : " +").Text(label.IsF ? " f" : " e").Text(label.IsExcited ? " A" : " X");
            file.Whole(label.V, 5).Whole((label.IsExcited ? list.Upper : list.Lower).Molecule.Omega, 3).EndRecord();
        }
    }

    public void WriteTransitions(Stream stream, IEnumerable<Line> lines)
    {
        using var file = new FixedWidth(stream);
        foreach (Line line in lines)
        {
            file.Whole(firstNumbers[Place(line.Upper)] + line.Upper.V, 12)
                .Blank(1)
                .Whole(firstNumbers[Place(line.Lower)] + line.Lower.V, 12);
            file.Blank(1).Scientific(line.EinsteinA, 10, 4).Blank(1).Fixed(line.Wavenumber, 12, 6).EndRecord();
        }
    }

    public void WritePartitionFunction(Stream stream)
    {
        using var file = new FixedWidth(stream);
        double[] values = list.PartitionFunctions((int)Math.Clamp(Math.Ceiling(list.Options.Temperature), Hottest, MostTemperatures));
        for (int i = 0; i < values.Length && (i < list.Options.Temperature || list.IsCompleteAt(i + 1)); i++)
            file.Fixed(i + 1, 8, 1).Blank(1).Fixed(values[i], 15, 4).EndRecord();
    }

    private static int Place(LevelLabel label) => 4 * label.J + (label.IsF ? 1 : 0) + (label.IsExcited ? 2 : 0);
}
