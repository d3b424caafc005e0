using Sweep.Studies.Input;

namespace Sweep.Studies.Decks;

/// <summary>One curve of a deck as the keys of a [[molecule]], with what its user should know.</summary>
internal sealed class ImportedCurve(Place place, string title)
{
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
    public string Definition => string.Concat(Keys.Select(pair => TomlText.Line(pair.Key, pair.Value)));

    public object this[string key]
    {
        set => Keys[key] = value;
    }
}
