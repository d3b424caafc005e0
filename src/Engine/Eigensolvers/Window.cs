namespace Sweep.Engine.Eigensolvers;

/// <summary>Which eigenvalues are wanted: the lowest <paramref name="MaxCount"/> between two bounds.</summary>
internal readonly record struct Window(double Lower, double Upper, int MaxCount = int.MaxValue)
{
    public static Window Lowest(int count) => new(double.NegativeInfinity, double.PositiveInfinity, count);
}
