using System.Globalization;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Quantities;
using Sweep.Studies.Definitions;

namespace Sweep.Studies.Input;

/// <summary>Reads an entry as a number, or as the values of an axis: a number, a list, a range or a list of those.</summary>
internal static class Values
{
    public const int MaxAxisLength = 1_000_000;

    /// <summary>The share of a step by which rounding may leave the last value of a range beyond its end.</summary>
    private const double EndSlack = 1e-9;

    /// <summary>A value this small beside the start of its range is a zero that rounding has missed.</summary>
    private const double MissedZero = 1e-14;

    public static double Number(this Entry entry, Dimension dimension = default)
    {
        var (value, factor) = entry.Quantity(dimension);
        return value * (factor ?? 1);
    }

    public static (double Value, double? Factor) Quantity(this Entry entry, Dimension dimension) =>
        entry.Value switch
        {
            double number => (number, null),
            string text => NumberText.ParseQuantity(text, dimension, entry.Key, entry.Place),
            _ => throw entry.Place.Error($"{entry.Key} must be a single number"),
        };

    public static int Integer(this Entry entry, int least, int most) => Whole(entry, entry.Number(), least, most);

    public static int[] Integers(this Entry entry, int least, int most) =>
        [
            .. entry
                .Items.SelectMany(
                    item =>
                        (item.Value as Block ?? Span(item)) is { } range
                            ? Range(entry.Key, range, Dimension.None, whole: true)
                            : [item.Number()],
                    (item, value) => Whole(item, value, least, most)
                )
                .Distinct(),
        ];

    /// <summary>The axes of those parameters that a block gives.</summary>
    public static ParameterAxis[] AxesOf(this Block block, Parameter[] parameters) =>
        [.. parameters.Where(parameter => block[parameter.Name] is not null).Select(parameter => block[parameter.Name]!.ToAxis(parameter))];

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
                : [.. entry.Items.SelectMany(item => Scalars(item, parameter)).Distinct()]
        );

    public static string Word(this Entry entry, params string[] words) =>
        Array.Find(words, word => word.Equals(entry.Text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw entry.Place.Error($"{entry.Key} must be one of {string.Join(", ", words)}");

    /// <summary>A name that the user gives to something.</summary>
    public static string Label(this Entry entry) =>
        entry.Text.Trim().Length is > 0 and <= 200 && !entry.Text.Any(c => char.IsControl(c) || c >= '\ufffe')
            ? entry.Text
            : throw entry.Place.Error($"{entry.Key} must be 1 to 200 characters on one line");

    private static IEnumerable<ParameterValue> Scalars(Entry item, Parameter parameter) =>
        item.Value switch
        {
            string text
                when parameter.Words.FirstOrDefault(word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is { } word =>
            [
                new ParameterValue.Word(word),
            ],
            _ when parameter.Shape == Shape.Word => throw item.Place.Error(
                $"{item.Key} must be one of {string.Join(", ", parameter.Words)}"
            ),
            Block range => Range(item.Key, range, parameter.Dimension, whole: false).Select(value => new ParameterValue.Number(value)),
            _ => [new ParameterValue.Number(item.Number(parameter.Dimension))],
        };

    /// <summary>Text such as 0-30 or 0..30, as the range that it stands for.</summary>
    private static Block? Span(Entry item)
    {
        if (
            item.Value is not string text
            || text.Split(["..", "-", "\u2013"], 2, StringSplitOptions.TrimEntries) is not [[_, ..] from, var to]
            || !from.All(char.IsAsciiDigit)
        )
            return null;

        var range = new Block(item.Place);
        range.Set(new Entry("from", from, item.Place));
        range.Set(new Entry("to", to, item.Place));
        return range;
    }

    private static int Whole(Entry entry, double value, int least, int most) =>
        double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw entry.Place.Error(
                $"{entry.Key} must be a whole number {(most == int.MaxValue ? $"of {least} or more" : $"from {least} to {most}")}, not {value}"
            );

    private static IEnumerable<double> Range(string key, Block range, Dimension dimension, bool whole)
    {
        range.RejectUnknownKeys(["from", "to", "step", "count", "spacing"], $"the range of {key}");
        if (
            range["from"] is not { } start
            || range["to"] is not { } end
            || (range["step"] is null ? range["count"] is null && !whole : range["count"] is not null)
        )
            throw range.Place.Error($"the range of {key} needs from, to, and either step or count");

        Entry[] bounds = [.. new[] { start, end, range["step"] }.OfType<Entry>().Select(bound => bound with { Key = key })];
        if (bounds.Select(bound => bound.Quantity(dimension).Factor is null).Distinct().Count() > 1)
            throw range.Place.Error($"in the range of {key}, give a unit on all of from, to and step, or on none");

        // Stepping in the unit as written, and rounding, makes 0.2 + 2 × 0.2 the same solve as 0.6.
        double unit = bounds[0].Quantity(dimension).Factor ?? 1;
        double[] given = Array.ConvertAll(bounds, bound => bound.Number(dimension) / unit);
        double from = given[0],
            to = given[1],
            step = given.Length > 2 ? given[2] : 1;
        if (to < from || step <= 0)
            throw range.Place.Error(
                $"the range of {key} is empty: {(step <= 0 ? "step must be positive" : $"from = {from} is above to = {to}")}"
            );

        double count = range["count"]?.Number() ?? Math.Floor((to - from) / step + EndSlack) + 1;
        if (count < 1 || count > MaxAxisLength || !double.IsInteger(count) || (count == 1 && range["count"] is not null && to != from))
        {
            throw range.Place.Error(
                count > MaxAxisLength ? $"the range of {key} has {count:N0} values, past the limit of {MaxAxisLength:N0}"
                : count < 1 ? $"the range of {key} is empty: count is {count}"
                : $"the range of {key} needs a whole count of 2 or more"
            );
        }

        bool logarithmic = range["spacing"]?.Text.ToLowerInvariant() switch
        {
            null or "linear" => false,
            "log" when range["count"] is not null && from > 0 => true,
            _ => throw range["spacing"]!.Place.Error("spacing must be \"linear\", or \"log\" with a count and a positive from"),
        };
        return Enumerable
            .Range(0, (int)count)
            .Select(i =>
            {
                double fraction = i / Math.Max(1, count - 1);
                double value =
                    logarithmic ? from * Math.Pow(to / from, fraction)
                    : range["count"] is null ? from + i * step
                    : from + fraction * (to - from);
                value =
                    Math.Abs(value) < MissedZero * -from
                        ? 0
                        : double.Parse(value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
                return whole && range["count"] is not null ? Math.Round(value) : value * unit;
            });
    }
}
