using System.Globalization;
using Sweep.Engine.Quantities;

namespace Sweep.Studies.Input;

/// <summary>A range of values, checked and counted before any of them is made.</summary>
internal sealed class ValueRange
{
    public const int MaxAxisLength = 1_000_000;

    /// <summary>The share of a step by which rounding may leave the last value of a range beyond its end.</summary>
    private const double EndSlack = 1e-9;

    /// <summary>A value this small beside the start of its range is a zero that rounding has missed.</summary>
    private const double MissedZero = 1e-14;

    private readonly string key;
    private readonly Block range;
    private readonly bool whole,
        isCounted,
        logarithmic;
    private readonly double from,
        to,
        step,
        count,
        unit;

    /// <param name="whole">Whether its values are whole numbers, as sizes are.</param>
    public ValueRange(string key, Block range, Dimension dimension, bool whole)
    {
        (this.key, this.range, this.whole) = (key, range, whole);
        if (IsRandom(range))
            throw range.Place.Error(
                $"{key} cannot be random here: only a potential's parameters and reduced_mass can, "
                    + "in a study, and not within a list of values to sweep"
            );
        range.RejectUnknownKeys(
            ["from", "to", "step", "count", "spacing", .. key == "size" ? ["until"] : Array.Empty<string>()],
            $"the range of {key}"
        );
        bool saysHowMany = range["step"] is null ? range["count"] is not null || whole : range["count"] is null;
        if (range["from"] is not { } start || range["to"] is not { } end || !saysHowMany)
            throw range.Place.Error($"the range of {key} needs from, to, and either step or count");

        Entry[] bounds = [.. new[] { start, end, range["step"] }.OfType<Entry>().Select(bound => bound with { Key = key })];
        if (bounds.Select(bound => bound.Quantity(dimension).Factor is null).Distinct().Count() > 1)
            throw range.Place.Error($"in the range of {key}, give a unit on all of from, to and step, or on none");

        unit = bounds[0].Quantity(dimension).Factor ?? 1;
        double[] given = Array.ConvertAll(bounds, bound => bound.Number(dimension) / unit);
        (from, to, step) = (given[0], given[1], given.Length > 2 ? given[2] : 1);
        if (to < from || step <= 0)
            throw range.Place.Error(
                $"the range of {key} is empty: {(step <= 0 ? "step must be positive" : $"from = {from} is above to = {to}")}"
            );

        (count, isCounted) = (ReadCount(), range["count"] is not null);

        logarithmic = range["spacing"]?.Text.ToLowerInvariant() switch
        {
            null or "linear" => false,
            "log" when range["count"] is not null && from > 0 => true,
            _ => throw range["spacing"]!.Place.Error("spacing must be \"linear\", \"random\", or \"log\" with a count and a positive from"),
        };
    }

    /// <summary>The number of values, before any that round to the same whole number are merged.</summary>
    public double Count => count;

    /// <summary>The most values that can be left once those are merged.</summary>
    public double DistinctCount => whole ? Math.Min(count, Math.Round(to) - Math.Round(from) + 1) : count;

    /// <summary>Whether a table stands for a number to draw, and not for a range.</summary>
    public static bool IsRandom(Block table) =>
        (table["mean"] ?? table["sd"]) is not null
        || (table["spacing"]?.Value as string)?.Trim().Equals("random", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>Text such as 0-30 or 0..30, as the range that it stands for.</summary>
    public static Block? Span(Entry item)
    {
        string[]? ends = (item.Value as string)?.Split(["..", "-", "\u2013"], 2, StringSplitOptions.TrimEntries);
        if (ends is not [[_, ..] from, var to] || !from.All(char.IsAsciiDigit))
            return null;

        var range = new Block(item.Place);
        range.Set(new Entry("from", from, item.Place));
        range.Set(new Entry("to", to, item.Place));
        return range;
    }

    /// <summary>Stepping in the unit as written, and rounding, makes 0.2 + 2 × 0.2 the same solve as 0.6.</summary>
    public IEnumerable<double> Values() => whole && isCounted ? WholeValues() : EachValue();

    private IEnumerable<double> EachValue()
    {
        double last = double.NaN;
        for (int i = 0; i < count; i++)
        {
            double value = Rounded(At(i));
            yield return value != last
                ? (last = value) * unit
                : throw range.Place.Error($"the range of {key} is too fine: some of its {count:N0} values are the same to 14 digits");
        }
    }

    /// <summary>The values only rise, so a stretch whose ends round alike is passed over.</summary>
    private List<double> WholeValues()
    {
        const double NearHalf = 1e-12; // of the value: only there can rounding to 14 digits change the whole number
        double Whole(int i) =>
            At(i) is var value && Math.Abs(value - Math.Floor(value) - 0.5) > NearHalf * Math.Abs(value)
                ? Math.Round(value)
                : Math.Round(Rounded(At(i)));

        List<double> values = [Whole(0)];
        void AddUpTo(int first, int last, double atLast)
        {
            if (atLast == values[^1])
                return;
            int middle = (first + last) / 2;
            if (middle == first)
            {
                values.Add(atLast);
                return;
            }

            AddUpTo(first, middle, Whole(middle));
            AddUpTo(middle, last, atLast);
        }

        AddUpTo(0, (int)count - 1, Whole((int)count - 1));
        return values;
    }

    private double ReadCount()
    {
        double values = range["count"]?.Number() ?? Math.Floor((to - from) / step + EndSlack) + 1;
        if (values > MaxAxisLength)
            throw range.Place.Error($"the range of {key} has {values:N0} values, past the limit of {MaxAxisLength:N0}");
        if (values < 1)
            throw range.Place.Error($"the range of {key} is empty: count is {values}");
        bool missesAnEnd = values == 1 && range["count"] is not null && to != from;
        if (missesAnEnd || !double.IsInteger(values))
            throw range.Place.Error($"the range of {key} needs a whole count of 2 or more");
        return values;
    }

    private double At(int i)
    {
        double fraction = i / Math.Max(1, count - 1);
        return logarithmic ? from * Math.Pow(to / from, fraction)
            : isCounted ? from + fraction * (to - from)
            : from + i * step;
    }

    private double Rounded(double value) =>
        Math.Abs(value) < MissedZero * -from ? 0
        : double.IsInteger(value) && Math.Abs(value) < 1e14 ? value
        : double.Parse(value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
