using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;

namespace Sweep.Coordinator.Planning;

/// <summary>Estimated core-seconds, good to a factor of two or three. They size batches and never reach a result.</summary>
internal static class Cost
{
    private const double Storing = 2e-5;

    private static readonly Auto Reference = new();

    public static double OfSolve(Method method, Molecule molecule, int repeats) => Storing + repeats * method.EstimateSeconds(molecule);

    public static double OfReference(Molecule molecule) => Reference.EstimateSeconds(molecule);
}
