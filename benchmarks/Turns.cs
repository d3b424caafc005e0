using System.Diagnostics;

namespace Sweep.Benchmarks;

internal static class Turns
{
    /// <summary>The least seconds of each piece of work, when they take turns for so long, and at least once.</summary>
    public static double[] Least(double seconds, params Action[] works)
    {
        double[] least = Array.ConvertAll(works, _ => double.PositiveInfinity);
        long first = Stopwatch.GetTimestamp();
        do
        {
            for (int i = 0; i < works.Length; i++)
            {
                long start = Stopwatch.GetTimestamp();
                works[i]();
                least[i] = Math.Min(least[i], Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        } while (Stopwatch.GetElapsedTime(first).TotalSeconds < seconds);
        return least;
    }
}
