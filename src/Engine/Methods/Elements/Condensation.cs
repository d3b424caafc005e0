using Sweep.Engine.Vectors;

namespace Sweep.Engine.Methods.Elements;

/// <summary>
/// Carries the logarithmic derivative of psi from both ends of a grid to its centre, one trial energy a lane, by
/// eliminating each element's points in turn. Negative pivots count the nodes of psi, and so the levels below that
/// energy (Wittrick and Williams, Q. J. Mech. Appl. Math. 24, 263).
/// </summary>
internal static unsafe class Condensation<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Stands for the infinite logarithmic derivative where psi is zero. Its square is still finite.</summary>
    private const double AtWall = 1e150;

    /// <summary>Keeps a pivot from being exactly zero, and is lost in the rounding of any other.</summary>
    private const double LeastPivot = 1e-100;

    /// <summary>Where psi has fallen by e to this power, what lies further out changes nothing that a double can hold.</summary>
    private const double FullDecay = 18;

    /// <summary>
    /// Each depth is the ceiling less the energy, in 1/angstrom². Both derivatives are taken towards the centre, so
    /// that their sum is zero at a level.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Shoot(
        ElementGrid grid,
        double* reduced,
        double* depths,
        int count,
        double* nodes,
        double* fromInside,
        double* fromOutside
    )
    {
        var elements = new ElementReduction<T>(reduced, grid.Rule.Order, withBasis: false);
        for (int j = 0; j < count; j += Pair<T>.Count)
        {
            Pair<T> depth = *(Pair<T>*)(depths + j),
                negatives = default,
                inner = Pair<T>.Broadcast(AtWall);
            double least = depths[j];
            for (int i = j + 1; i < Math.Min(count, j + Pair<T>.Count); i++)
                least = Math.Min(least, depths[i]);
            var (first, end) = grid.Reach(least, FullDecay);
            for (int element = first; element < grid.Centre; element++)
                Cross(grid, element, elements.Rows(element), depth, ref inner, ref negatives);

            Pair<T> outer = Pair<T>.Sqrt(depth + Math.Max(0, grid.Heights[end * grid.Rule.Order]));
            for (int element = end - 1; element >= grid.Centre; element--)
                Cross(grid, element, elements.Rows(element), depth, ref outer, ref negatives);

            *(Pair<T>*)(nodes + j) = negatives;
            *(Pair<T>*)(fromInside + j) = inner;
            *(Pair<T>*)(fromOutside + j) = outer;
        }
    }

    /// <summary>Carries the derivative across one element, and counts any node of psi in it.</summary>
    [MethodImpl(AggressiveOptimization | AggressiveInlining)]
    private static void Cross(ElementGrid grid, int element, double* rows, in Pair<T> depth, ref Pair<T> derivative, ref Pair<T> negatives)
    {
        double half = grid.HalfWidth(element);
        Unsafe.SkipInit(out CondensedElement<T> matrix);
        matrix.Condense(rows, grid.Rule.Order, half, depth, null);
        derivative = new(
            Leave(half, derivative.A, matrix.Entry.A, matrix.Coupling.A, matrix.Exit.A, ref negatives.A),
            Leave(half, derivative.B, matrix.Entry.B, matrix.Coupling.B, matrix.Exit.B, ref negatives.B)
        );
    }

    /// <summary>Eliminates the entry point, which leaves the derivative at the exit.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Leave(double half, T derivative, T entry, T coupling, T exit, ref T negatives)
    {
        entry = T.MultiplyAdd(derivative, T.Broadcast(half), entry);
        T pivot = entry - coupling - coupling + exit + T.Broadcast(LeastPivot);
        negatives += T.OneIfNegative(pivot);
        return (entry * exit - coupling * coupling) / (pivot * T.Broadcast(half));
    }
}
