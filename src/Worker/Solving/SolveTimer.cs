using System.Diagnostics;
using System.Runtime;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;

namespace Sweep.Worker.Solving;

/// <summary>Times a solve on warm code.</summary>
internal static class SolveTimer
{
    /// <summary>Beyond this many seconds a cold start is lost in the solve itself.</summary>
    private const double TooLongToMatter = 0.5;

    [ThreadStatic]
    private static long mostBytesTouched;

    /// <summary>
    /// The least time of the repeats. A run that compiled code, met a garbage collection or touched fresh memory is
    /// run again, up to twice, and does not count as a repeat.
    /// </summary>
    public static (Spectrum Spectrum, double Seconds) Run(Method method, Molecule molecule, int repeats)
    {
        bool freshMemory = method.EstimateBytes(molecule) > mostBytesTouched;
        mostBytesTouched = Math.Max(mostBytesTouched, method.EstimateBytes(molecule));
        double least = double.PositiveInfinity;
        for (int spare = 2; ; freshMemory = false)
        {
            long disturbances = Disturbances(), start = Stopwatch.GetTimestamp();
            Spectrum spectrum = method.ComputeOrExplain(molecule);
            double seconds = (Stopwatch.GetTimestamp() - start) / (double)Stopwatch.Frequency;
            least = Math.Min(least, seconds);
            bool cold = (freshMemory || Disturbances() != disturbances) && seconds < TooLongToMatter && spare-- > 0;
            if (!cold && --repeats <= 0)
                return (spectrum, least);
        }
    }

    private static long Disturbances() => JitInfo.GetCompiledMethodCount(currentThread: true) + GC.CollectionCount(0);
}
