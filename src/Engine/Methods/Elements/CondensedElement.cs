using Sweep.Engine.Vectors;

namespace Sweep.Engine.Methods.Elements;

/// <summary>One element's matrix with its inner points eliminated (static condensation), one trial energy a lane.</summary>
internal unsafe struct CondensedElement<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The 2 × 2 matrix that is left, for psi at the entry and its rise to the exit, times half the element's width.</summary>
    public Pair<T> Entry,
        Coupling,
        Exit;

    /// <param name="rows">Those of its <see cref="ElementReduction{T}"/>.</param>
    /// <param name="depth">The ceiling less the energy, in 1/angstrom².</param>
    /// <param name="factors">Unless null, receives what the entry, the rise and the next inner unknown add to each inner one.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Condense(double* rows, int order, double half, in Pair<T> depth, Pair<T>* factors)
    {
        Pair<T> shift = depth * (half * half),
            pivot = shift,
            toEntry = default,
            toRise = default;
        Entry = shift * 2 + At(rows, ElementRow.ToEntry);
        Coupling = shift + At(rows, ElementRow.ToRise);
        Exit = shift * (2.0 / 3) + At(rows, ElementRow.Diagonal);
        for (int left = order - 1; left > 0; left--)
        {
            rows += ElementRow.Length * Pair<T>.Count;
            toEntry += At(rows, ElementRow.ToEntry);
            toEntry.Add(At(rows, ElementRow.ToEntrySlope), shift);
            toRise += At(rows, ElementRow.ToRise);
            toRise.Add(At(rows, ElementRow.ToRiseSlope), shift);
            Pair<T> inverse = Pair<T>.Broadcast(-1) / (pivot + At(rows, ElementRow.Diagonal)),
                ofEntry = toEntry * inverse,
                ofRise = toRise * inverse;
            double next = At(rows, ElementRow.Next);
            if (factors != null)
            {
                factors[0] = ofEntry;
                factors[1] = ofRise;
                factors[2] = inverse * next;
                factors += 3;
            }

            Entry = Pair<T>.MultiplyAdd(ofEntry, toEntry, Entry);
            Coupling = Pair<T>.MultiplyAdd(ofEntry, toRise, Coupling);
            Exit = Pair<T>.MultiplyAdd(ofRise, toRise, Exit);
            toEntry = ofEntry * next;
            toRise = ofRise * next;
            pivot = shift;
            pivot.Add(next * next, inverse);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static double At(double* row, int place) => row[place * Pair<T>.Count];
}
