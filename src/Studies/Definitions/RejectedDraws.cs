namespace Sweep.Studies.Definitions;

/// <summary>Counts the draws that are no valid curve, and names the first of them.</summary>
internal sealed class RejectedDraws
{
    private const int MostNamed = 50;

    private readonly List<string> named = [];

    public int Count { get; private set; }

    public void Add(string label, string reason)
    {
        if (Count++ < MostNamed)
            named.Add(Count == 1 ? $"{label} ({reason})" : label);
    }

    public override string ToString() => string.Join(", ", named) + (Count > MostNamed ? $" and {Count - MostNamed:N0} more" : "");
}
