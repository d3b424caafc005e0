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
    /// <summary>
    /// Each depth is the ceiling less the energy, in 1/angstrom². Both derivatives are taken towards the centre, so
    /// that their sum is zero at a level.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Shoot(ElementGrid grid, double* depths, int count, double* nodes, double* fromInside, double* fromOutside)
    {
        using var scratch = Scratch.Open();
        int points = grid.Rule.Order + 1;
        var work = (Pair<T>*)scratch.Take(2 * points * points * 2 * T.Count);
        for (int j = 0; j < count; j += 2 * T.Count)
        {
            Pair<T> depth = *(Pair<T>*)(depths + j),
                negatives = default,
                inner = new(T.Broadcast(1e150), T.Broadcast(1e150));
            for (int element = 0; element < grid.Centre; element++)
                Cross(grid, element, 1, depth, work, ref inner, ref negatives);

            T beyond = T.Broadcast(Math.Max(0, grid.Heights[^1]));
            Pair<T> outer = new(T.Sqrt(depth.A + beyond), T.Sqrt(depth.B + beyond));
            for (int element = grid.ElementCount - 1; element >= grid.Centre; element--)
                Cross(grid, element, -1, depth, work, ref outer, ref negatives);

            *(Pair<T>*)(nodes + j) = negatives;
            *(Pair<T>*)(fromInside + j) = inner;
            *(Pair<T>*)(fromOutside + j) = outer;
        }
    }

    /// <summary>
    /// The unknowns are psi at each later point less psi at the entry, and last psi at the entry itself. The kinetic
    /// energy then does not touch the last, so a very short element costs no digits.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Cross(
        ElementGrid grid,
        int element,
        int direction,
        in Pair<T> depth,
        Pair<T>* work,
        ref Pair<T> derivative,
        ref Pair<T> negatives
    )
    {
        int order = grid.Rule.Order,
            points = order + 1,
            inner = order - 1;
        double half = 0.5 * (grid.Edges[element + 1] - grid.Edges[element]);
        Pair<T>* columns = work,
            multipliers = work + points * points; // row i: Schur columns, and minus L
        Pair<T>* exitColumn = columns + inner * points,
            entryColumn = columns + order * points;
        fixed (
            double* stiffness = grid.Rule.Stiffness,
                weights = grid.Rule.Weights,
                heights = grid.Heights
        )
        {
            double* height = heights + (direction > 0 ? element : element + 1) * order;
            Pair<T> entry = Load(depth, height[0], half * half * weights[0]);
            Pair<T> exitLoad = Load(depth, height[direction * order], half * half * weights[order]);
            Pair<T> exit = exitLoad + stiffness[points * points - 1],
                coupling = exitLoad;
            entry += exitLoad;
            for (int j = 0; j < inner; j++)
            {
                Pair<T> load = Load(depth, height[direction * (j + 1)], half * half * weights[j + 1]);
                double* kinetic = stiffness + (j + 1) * points + 1;
                Pair<T>* factors = multipliers + j * points,
                    own = columns + j * points;
                Pair<T> pivot = load + kinetic[j],
                    toExit = default(Pair<T>) + kinetic[inner],
                    toEntry = load;
                for (int k = 0; k < j; k++)
                {
                    Pair<T> factor = factors[k];
                    pivot = Pair<T>.MultiplyAdd(factor, own[k], pivot);
                    toExit = Pair<T>.MultiplyAdd(factor, exitColumn[k], toExit);
                    toEntry = Pair<T>.MultiplyAdd(factor, entryColumn[k], toEntry);
                }

                Pair<T> inverse = new(T.Broadcast(-1) / pivot.A, T.Broadcast(-1) / pivot.B);
                for (int i = j + 1; i < inner; i++)
                {
                    Pair<T> sum = default(Pair<T>) + kinetic[i];
                    Pair<T>* row = columns + i * points;
                    for (int k = 0; k < j; k++)
                        sum = Pair<T>.MultiplyAdd(factors[k], row[k], sum);
                    row[j] = sum;
                    multipliers[i * points + j] = sum * inverse;
                }

                exitColumn[j] = toExit;
                entryColumn[j] = toEntry;
                Pair<T> exitFactor = toExit * inverse;
                exit = Pair<T>.MultiplyAdd(exitFactor, toExit, exit);
                coupling = Pair<T>.MultiplyAdd(exitFactor, toEntry, coupling);
                entry = Pair<T>.MultiplyAdd(toEntry * inverse, toEntry, entry + load);
            }

            derivative = new(
                Leave(half, derivative.A, entry.A, coupling.A, exit.A, ref negatives.A),
                Leave(half, derivative.B, entry.B, coupling.B, exit.B, ref negatives.B)
            );
        }
    }

    /// <summary>Eliminates the entry point, which leaves the derivative at the exit.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Leave(double half, T derivative, T entry, T coupling, T exit, ref T negatives)
    {
        entry = T.MultiplyAdd(derivative, T.Broadcast(half), entry);
        T pivot = entry - coupling - coupling + exit + T.Broadcast(1e-100); // never exactly zero
        negatives += T.OneIfNegative(pivot);
        return (entry * exit - coupling * coupling) / (pivot * T.Broadcast(half));
    }

    /// <summary>One point's weighted potential less the energy.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Load(in Pair<T> depth, double height, double weight) => (depth + height) * weight;
}
