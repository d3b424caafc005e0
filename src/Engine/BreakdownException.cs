namespace Sweep.Engine;

/// <summary>A numerical method overflowed or did not converge. Running it again gives the same outcome.</summary>
/// <param name="message">What broke down.</param>
public sealed class BreakdownException(string message) : ArithmeticException(message);
