using Sweep.Engine.Catalogues;

namespace Sweep.Coordinator.Studies;

/// <summary>One key and the values that it takes.</summary>
/// <param name="Label">How a value reads in a molecule's variant; null keeps the key out of it.</param>
internal sealed record Axis(string Name, object[] Values, Func<int, string>? Label = null, string Unit = "")
{
    /// <summary>The number of combinations, as a double because it can be absurd.</summary>
    public static double Combinations(IEnumerable<Axis> axes) => axes.Aggregate(1.0, (product, axis) => product * axis.Values.Length);

    /// <summary>Every combination as positions along the axes, the last varying fastest.</summary>
    public static IEnumerable<int[]> Product(IReadOnlyList<Axis> axes)
    {
        int[] lengths = [.. axes.Select(axis => axis.Values.Length)];
        return Enumerable.Range(0, (int)Combinations(axes)).Select(index => Position(index, lengths));
    }

    public static int[] Position(int index, int[] lengths)
    {
        var position = new int[lengths.Length];
        for (int i = lengths.Length - 1; i >= 0; i--)
            (index, position[i]) = Math.DivRem(index, lengths[i]);
        return position;
    }

    public static ParameterSet Apply(ParameterSet start, IReadOnlyList<Axis> axes, int[] position) =>
        axes.Select((axis, i) => (axis.Name, Value: axis.Values[position[i]]))
            .Aggregate(start, (set, pair) => set.With(pair.Name, pair.Value));

    public static string Describe(object value) => value is double[] list ? $"[{string.Join(", ", list)}]" : $"{value:G14}";
}
