using Sweep.Studies.Input;

namespace Sweep.Studies.Tables;

/// <summary>A curve found within another program's input.</summary>
/// <param name="Start">The index of the line that opens its points.</param>
/// <param name="End">The index of the first line after them.</param>
internal sealed record ForeignBlock(int Start, int End, string LengthUnit, string EnergyUnit)
{
    /// <summary>Its points alone, under a header, and each on its own line still, so that errors name the right one.</summary>
    public TextFile AsTable(TextFile file, string[] lines) =>
        file with
        {
            Text = new string('\n', Start) + $"r({LengthUnit}) E({EnergyUnit})\n" + string.Join('\n', lines[(Start + 1)..End]),
        };

    public static string[] Words(string line) => line.Split([' ', '\t', ',', '=', ';'], StringSplitOptions.RemoveEmptyEntries);

    public static Entry AtomsAt(Place place, string first, string second) =>
        new("atoms", new List<Entry> { new("atoms", first, place), new("atoms", second, place) }, place);
}
