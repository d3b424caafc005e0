namespace Sweep.Contracts;

/// <summary>A method at one size.</summary>
/// <param name="Options">Canonical JSON.</param>
/// <param name="Size">Zero for the method's own choice.</param>
public sealed record MethodSetting(string Method, string Options, int Size);
