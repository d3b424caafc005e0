using Sweep.Studies.Input;

namespace Sweep.Studies.Tables;

/// <summary>Tells whether a file writes decimals with a point or a comma.</summary>
internal static class DecimalMark
{
    /// <param name="numbers">Cells that are numbers with one mark or the other. They must agree.</param>
    public static char Of(List<(Place Place, string Text)> numbers, char delimiter)
    {
        List<char> marks = ['.', ','];
        foreach (var (place, text) in numbers)
        {
            if (marks.RemoveAll(mark => NumberText.Parse(text, mark) is null) > 0 && marks.Count == 0)
                throw place.Error($"'{text}' does not use the same decimal mark as the numbers before it");
        }

        var (at, withComma) = numbers.Find(cell => cell.Text.Contains(',', StringComparison.Ordinal));
        if (
            marks.Count == 2
            && withComma is not null
            && (delimiter != ';' || numbers.Exists(cell => cell.Text.Contains('.', StringComparison.Ordinal)))
        )
            throw at.Error(
                $"cannot tell whether the comma in '{withComma}' marks decimals or thousands; write decimal points and no grouping"
            );
        return withComma is null ? marks[0] : marks[^1];
    }
}
