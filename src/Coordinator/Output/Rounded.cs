using Sweep.Engine.Quantities;

namespace Sweep.Coordinator.Output;

/// <summary>A number for a table, cut to the digits that its uncertainty supports. A column of them aligns on the point.</summary>
internal readonly record struct Rounded(string Text)
{
    public int Decimals => Text.Contains('.', StringComparison.Ordinal) ? Text.Length - Text.IndexOf('.', StringComparison.Ordinal) : 0;

    public static Rounded? Of(double? value, double bound) => value is { } number ? new(Digits.To(number, bound)) : null;

    public override string ToString() => Text;
}
