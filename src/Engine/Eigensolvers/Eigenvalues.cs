namespace Sweep.Engine.Eigensolvers;

/// <summary>What an eigensolver found in a <see cref="Window"/>.</summary>
/// <param name="Real">Real parts, ascending.</param>
/// <param name="Imaginary">Imaginary parts; null from the symmetric solvers.</param>
/// <param name="Means">The mean of the <see cref="Observable"/> in each eigenvector, if one was given.</param>
/// <param name="BelowWindow">How many eigenvalues lie below the window.</param>
internal readonly record struct Eigenvalues(double[] Real, double[]? Imaginary, double[]? Means, int BelowWindow);
