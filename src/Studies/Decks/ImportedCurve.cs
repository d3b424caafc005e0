using Sweep.Studies.Input;

namespace Sweep.Studies.Decks;

/// <summary>One curve of a deck as the keys of a [[molecule]], with what its user should know.</summary>
internal sealed class ImportedCurve(Place place, string title)
{
    private const int LineWidth = 110;

    public Place Place => place;

    public string Title => title;

    /// <summary>Each a number, text, or an array of either.</summary>
    public OrderedDictionary<string, object> Keys { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>What the deck asked for, and the block does not give.</summary>
    public List<string> LeftOut { get; } = [];

    public SortedSet<int> Rotations { get; } = [];

    public int Omega { get; set; }

    public bool Properties { get; set; }

    /// <summary>The highest v that the deck asks for.</summary>
    public int LastV { get; set; }

    /// <summary>The keys as TOML. Curves with the same text are one.</summary>
    public string Definition => string.Concat(Keys.Select(pair => Line(pair.Key, pair.Value)));

    public object this[string key]
    {
        set => Keys[key] = value;
    }

    public static string Line(string key, object value)
    {
        static string One(object item) => item is string text ? TomlFile.Quote(text) : $"{item:R}".Replace("E", "e");
        if (value is not Array list)
            return $"{key} = {One(value)}\n";
        string[] items = [.. list.Cast<object>().Select(One)];
        return items.Sum(item => item.Length + 2) + key.Length < LineWidth
            ? $"{key} = [{string.Join(", ", items)}]\n"
            : $"{key} = [\n{string.Concat(items.Chunk(LineWidth / (items.Max(item => item.Length) + 2)).Select(row => $"  {string.Join(", ", row)},\n"))}]\n";
    }
}
