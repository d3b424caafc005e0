namespace Sweep.Engine.Transitions;

/// <summary>Distinct levels, in order of isotopologue, J and v, so that those of one radial problem stand together.</summary>
internal sealed class LevelList
{
    private readonly long[] keys;

    public LevelList(IEnumerable<LevelLabel> levels)
    {
        keys = [.. new HashSet<long>(levels.Select(KeyOf))];
        Array.Sort(keys);
        Labels = Array.ConvertAll(keys, key => new LevelLabel((int)(key >> 32), (int)(key & 0xffff), (int)((key >> 16) & 0xffff)));
    }

    public LevelLabel[] Labels { get; }

    public int Count => keys.Length;

    /// <summary>-1 for none.</summary>
    public int IndexOf(LevelLabel? level) => level is { } label ? Math.Max(-1, Array.BinarySearch(keys, KeyOf(label))) : -1;

    /// <summary>The end of the run of levels that share this one's isotopologue and J.</summary>
    public int EndOfRun(int first)
    {
        int end = first + 1;
        while (end < keys.Length && keys[end] >> 16 == keys[first] >> 16)
            end++;
        return end;
    }

    private static long KeyOf(LevelLabel level) => ((long)level.Isotopologue << 32) | ((long)level.J << 16) | (uint)level.V;
}
