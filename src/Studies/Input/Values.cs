using Sweep.Engine.Quantities;
using Sweep.Studies.Definitions;

namespace Sweep.Studies.Input;

/// <summary>Reads an entry as a number, or as the values of an axis: a number, a list, a range or a list of those.</summary>
internal static class Values
{
    /// <param name="plainFactor">The factor for a number that is written with no unit.</param>
    public static double Number(this Entry entry, Dimension dimension = default, double plainFactor = 1)
    {
        var (value, factor) = entry.Quantity(dimension);
        return double.IsFinite(value *= factor ?? plainFactor) ? value : throw entry.Place.Error($"{entry.Key} is too large");
    }

    public static (double Value, double? Factor) Quantity(this Entry entry, Dimension dimension) =>
        entry.Value switch
        {
            double number => (number, null),
            string text => NumberText.ParseQuantity(text, dimension, entry.Key, entry.Place),
            _ => throw entry.Place.Error($"{entry.Key} must be a single number"),
        };

    public static int Integer(this Entry entry, int least, int most) => Whole(entry, entry.Number(), least, most);

    public static int[] Integers(this Entry entry, int least, int most)
    {
        var (values, seen, listed) = (new List<int>(), new HashSet<int>(), 0.0);
        foreach (Entry item in entry.Items)
        {
            ValueRange? range = (item.Value as Block ?? ValueRange.Span(item)) is { } ends
                ? new ValueRange(entry.Key, ends, Dimension.None, whole: true)
                : null;
            if ((listed += range?.DistinctCount ?? 1) > ValueRange.MaxAxisLength)
                throw item.Place.Error($"{entry.Key} lists more than the limit of {ValueRange.MaxAxisLength:N0} values");
            foreach (double value in range?.Values() ?? [item.Number()])
            {
                if (seen.Add(Whole(item, value, least, most)))
                    values.Add((int)value);
            }
        }

        return [.. values];
    }

    /// <summary>Null if the block does not give it.</summary>
    public static Entry? EntryOf(this Block block, Parameter parameter) =>
        (parameter.Table is null ? block : block[parameter.Table]?.Value as Block)?[parameter.Name];

    /// <summary>The axes of those parameters that a block gives.</summary>
    public static ParameterAxis[] AxesOf(this Block block, Parameter[] parameters) =>
        [.. parameters.Select(parameter => block.EntryOf(parameter)?.ToAxis(parameter)).OfType<ParameterAxis>()];

    /// <summary>Each value that a parameter takes.</summary>
    public static ParameterAxis ToAxis(this Entry entry, Parameter parameter) =>
        new(
            parameter,
            parameter.Shape == Shape.List
                ?
                [
                    .. entry
                        .Lists.Select(list => new ParameterValue.List([.. list.Items.Select(item => item.Number(parameter.Dimension))]))
                        .DistinctBy(list => list.Text),
                ]
                : ParameterValue.WithDistinctLabels([.. entry.Items.SelectMany(item => Scalars(item, parameter)).Distinct()])
        );

    public static string Word(this Entry entry, params string[] words) =>
        Array.Find(words, word => word.Equals(entry.Text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw entry.Place.Error($"{entry.Key} must be one of {string.Join(", ", words)}");

    public static bool Flag(this Entry entry) =>
        entry.Value as bool?
        ?? (
            entry.Value is string text && bool.TryParse(text, out bool flag)
                ? flag
                : throw entry.Place.Error($"{entry.Key} must be true or false")
        );

    /// <summary>A name that the user gives to something.</summary>
    public static string Label(this Entry entry) =>
        entry.Text.Trim().Length is > 0 and <= 200 && !entry.Text.Any(c => char.IsControl(c) || c >= '\ufffe')
            ? entry.Text
            : throw entry.Place.Error($"{entry.Key} must be 1 to 200 characters on one line");

    private static IEnumerable<ParameterValue> Scalars(Entry item, Parameter parameter) =>
        (item.Value is bool flag && parameter.Shape == Shape.Word ? $"{flag}" : item.Value) switch
        {
            _ when parameter.Shape == Shape.Text => [new ParameterValue.Word(item.Text.Trim())],
            string text
                when parameter.Words.FirstOrDefault(word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is { } word =>
            [
                new ParameterValue.Word(word),
            ],
            _ when parameter.Shape == Shape.Word => throw item.Place.Error(
                $"{item.Key} must be one of {string.Join(", ", parameter.Words)}"
            ),
            Block range => new ValueRange(item.Key, range, parameter.Dimension, whole: false)
                .Values()
                .Select(value => new ParameterValue.Number(value)),
            _ => [new ParameterValue.Number(item.Number(parameter.Dimension))],
        };

    private static int Whole(Entry entry, double value, int least, int most)
    {
        if (double.IsInteger(value) && value >= least && value <= most)
            return (int)value;
        string range = most == int.MaxValue ? $"of {least} or more" : $"from {least} to {most}";
        throw entry.Place.Error($"{entry.Key} must be a whole number {range}, not {value}");
    }
}
