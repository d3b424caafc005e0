namespace Sweep.Engine.Fitting;

/// <summary>A computed point of a potential curve.</summary>
/// <param name="R">The distance, in angstrom.</param>
/// <param name="Energy">The energy in cm-1, from any origin that all the points share.</param>
/// <param name="Weight">The factor on this point's squared residual.</param>
public readonly record struct CurvePoint(double R, double Energy, double Weight = 1);

/// <summary>A measured J = 0 level.</summary>
/// <param name="V">The vibrational quantum number.</param>
/// <param name="Energy">The energy in cm-1: from the minimum, from v = 0 or from any other origin.</param>
/// <param name="Weight">The factor on this level's squared residual.</param>
public readonly record struct MeasuredLevel(int V, double Energy, double Weight = 1);
