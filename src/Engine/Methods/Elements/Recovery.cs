using Sweep.Engine.Vectors;

namespace Sweep.Engine.Methods.Elements;

/// <summary>
/// The wavefunctions of known levels, one a lane. Each element is condensed to its edges, psi at the edges follows from a
/// factorisation twisted where it is largest (Parlett and Dhillon, Linear Algebra Appl. 267, 247), and the inner points from those.
/// </summary>
internal static unsafe class Recovery<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The share of the largest amplitude at which the innermost lobe, and so the sign, is clear of rounding.</summary>
    private const double FirstLobe = 1e-3;

    /// <summary>Psi below this share of its peak is set to zero, since arithmetic on what underflows is very slow.</summary>
    private const double Negligible = 1e-60;

    /// <summary>Row i of <paramref name="psi"/> gets point i + 1 of each normalised state, times the root of its weight.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Find(ElementGrid grid, ReadOnlySpan<double> decays, double* rootWeights, Matrix psi)
    {
        using var scratch = Scratch.Open();
        int order = grid.Rule.Order,
            elements = grid.ElementCount,
            inner = order - 1;
        T* Take(Scratch from, int count) => (T*)from.Take((long)count * T.Count);
        T* schur = Take(scratch, 3 * elements),
            responses = Take(scratch, 2 * inner * elements),
            work = Take(scratch, (order + 1) * (order + 1)),
            outwards = Take(scratch, elements + 1),
            inwards = Take(scratch, elements + 1),
            edges = Take(scratch, elements + 1);
        double* depths = scratch.Take(T.Count);
        for (int first = 0; first < decays.Length; first += T.Count)
        {
            for (int lane = 0; lane < T.Count; lane++)
                depths[lane] = Math.Pow(decays[Math.Min(first + lane, decays.Length - 1)], 2);
            T depth = T.Load(depths),
                tiny = T.Broadcast(1e-100);
            outwards[0] = T.Broadcast(1e100);
            for (int e = 0; e < elements; e++)
            {
                T* s = schur + 3 * e;
                Condense(grid, e, depth, work, s, responses + 2 * inner * e);
                outwards[e + 1] = s[2] - s[1] * s[1] / (s[0] + outwards[e] + tiny);
            }

            inwards[elements] = T.Sqrt(depth + T.Broadcast(Math.Max(0, grid.Heights[^1])));
            for (int e = elements - 1; e >= 0; e--)
                inwards[e] = schur[3 * e] - schur[3 * e + 1] * schur[3 * e + 1] / (schur[3 * e + 2] + inwards[e + 1] + tiny);
            for (int lane = 0; lane < T.Count; lane++)
                AtEdges(elements, (double*)schur + lane, (double*)outwards + lane, (double*)inwards + lane, (double*)edges + lane);

            T norm = default;
            for (int e = 0, row = 0; e < elements; e++)
            {
                T* response = responses + 2 * inner * e;
                for (int i = 0; i < order; i++, row++)
                {
                    T value =
                        T.Broadcast(rootWeights[row])
                        * (i == inner ? edges[e + 1] : T.MultiplyAdd(response[2 * i], edges[e], response[2 * i + 1] * edges[e + 1]));
                    norm = T.MultiplyAdd(value, value, norm);
                    T.Store(value, psi[row] + first);
                }
            }

            T scale = T.Broadcast(1) / T.Sqrt(norm);
            for (int row = 0; row < grid.PointCount; row++)
                T.Store(scale * T.Load(psi[row] + first), psi[row] + first);
        }
    }

    /// <summary>Gives the 2 × 2 matrix of the edges, and each inner point's response to either edge.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Condense(ElementGrid grid, int element, T depth, T* a, T* schur, T* responses)
    {
        int order = grid.Rule.Order,
            points = order + 1,
            inner = order - 1;
        double half = 0.5 * (grid.Edges[element + 1] - grid.Edges[element]);
        fixed (
            double* stiffness = grid.Rule.Stiffness,
                weights = grid.Rule.Weights,
                heights = &grid.Heights[element * order]
        )
        {
            // The inner points come first, then the near edge and the far one. Multipliers lie above the diagonal.
            for (int i = 0; i <= order; i++)
            {
                int node = i < inner ? i + 1
                    : i == inner ? 0
                    : order,
                    eliminated = Math.Min(i, inner);
                T* row = a + i * points;
                T diagonal = T.MultiplyAdd(
                    depth + T.Broadcast(heights[node]),
                    T.Broadcast(half * half * weights[node]),
                    T.Broadcast(stiffness[node * points + node])
                );
                for (int j = 0; j < i; j++)
                {
                    T sum = T.Broadcast(stiffness[node * points + (j < inner ? j + 1 : 0)]);
                    for (int k = 0; k < j; k++)
                        sum = T.MultiplyAdd(row[k], a[k * points + j], sum);
                    row[j] = sum;
                }

                for (int k = 0; k < eliminated; k++)
                {
                    a[k * points + i] = row[k] * a[k * points + k];
                    diagonal = T.MultiplyAdd(row[k], a[k * points + i], diagonal);
                }

                row[i] = i < inner ? T.Broadcast(-1) / diagonal : diagonal;
            }
        }

        T scale = T.Broadcast(1 / half);
        schur[0] = scale * a[inner * points + inner];
        schur[1] = scale * a[order * points + inner];
        schur[2] = scale * a[order * points + order];
        for (int k = inner - 1; k >= 0; k--)
        {
            T* multipliers = a + k * points;
            T near = multipliers[inner],
                far = multipliers[order];
            for (int i = k + 1; i < inner; i++)
            {
                near = T.MultiplyAdd(multipliers[i], responses[2 * i], near);
                far = T.MultiplyAdd(multipliers[i], responses[2 * i + 1], far);
            }

            responses[2 * k] = near;
            responses[2 * k + 1] = far;
        }
    }

    /// <summary>For one lane, whose numbers lie a vector apart.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void AtEdges(int elements, double* schur, double* outwards, double* inwards, double* psi)
    {
        int n = T.Count,
            twist = 1;
        double least = double.PositiveInfinity;
        for (int e = 1; e <= elements; e++)
        {
            double mismatch = Math.Abs(outwards[e * n] + inwards[e * n]);
            if (mismatch < least)
                (least, twist) = (mismatch, e);
        }

        psi[twist * n] = 1;
        for (int e = twist - 1; e > 0; e--)
            psi[e * n] = Kept(-schur[(3 * e + 1) * n] * psi[(e + 1) * n] / (schur[3 * e * n] + outwards[e * n] + 1e-100));
        for (int e = twist; e < elements; e++)
            psi[(e + 1) * n] = Kept(-schur[(3 * e + 1) * n] * psi[e * n] / (schur[(3 * e + 2) * n] + inwards[(e + 1) * n] + 1e-100));
        int first = 1;
        while (Math.Abs(psi[first * n]) < FirstLobe)
            first++;
        if (psi[first * n] > 0)
            return;
        for (int e = 1; e <= elements; e++)
            psi[e * n] = -psi[e * n];
    }

    [MethodImpl(AggressiveInlining)]
    private static double Kept(double value) => Math.Abs(value) < Negligible ? 0 : value;
}
