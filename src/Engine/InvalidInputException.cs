namespace Sweep.Engine;

/// <summary>An input that describes no physical problem, or lies past a stated limit.</summary>
/// <param name="message">The cause, in words for the user.</param>
/// <param name="key">The parameter at fault, as a study file spells it.</param>
public sealed class InvalidInputException(string message, string? key = null) : ArgumentException(message)
{
    /// <summary>The parameter at fault, as a study file spells it, if there is just one.</summary>
    public string? Key { get; } = key;

    internal static double RequirePositive(double value, string key) =>
        double.IsFinite(value) && value > 0
            ? value
            : throw new InvalidInputException(Invariant($"{key} must be a positive number, not {value}"), key);

    internal static double[] RequireFinite(IEnumerable<double> values, string key)
    {
        double[] copy = [.. values];
        return copy.Length > 0 && copy.All(double.IsFinite)
            ? copy
            : throw new InvalidInputException($"{key} must be a list of one or more finite numbers", key);
    }
}
