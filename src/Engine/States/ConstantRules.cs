namespace Sweep.Engine.States;

/// <summary>Each constant as weights on the lowest levels: the polynomial in v + 1/2 through them, as from a spectrum.</summary>
internal static class ConstantRules
{
    /// <summary>The most levels that any rule uses.</summary>
    public const int Levels = 4;

    public static double[]? OmegaE(int count) =>
        count >= 4 ? [-71.0 / 24, 141.0 / 24, -93.0 / 24, 23.0 / 24]
        : count == 3 ? [-2, 3, -1]
        : null;

    public static double[]? OmegaEXe(int count) =>
        count >= 4 ? [-1.25, 3.25, -2.75, 0.75]
        : count == 3 ? [-0.5, 1, -0.5]
        : null;

    /// <summary>On the levels' B_v, whose slope is minus alpha_e.</summary>
    public static double[]? AlphaE(int count) => OmegaE(count)?.Select(weight => -weight).ToArray();

    /// <summary>The weights sum to zero, so the first value is taken off all to keep their digits.</summary>
    public static double? Apply(double[]? weights, IReadOnlyList<double> values) =>
        weights?.Select((weight, v) => weight * (values[v] - values[0])).Sum();
}
