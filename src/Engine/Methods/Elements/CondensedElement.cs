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
            inverse = default,
            ofEntry = default,
            ofRise = default;
        double next = 0;
        Entry = shift * 2 + At(rows, ElementRow.ToEntry);
        Coupling = shift + At(rows, ElementRow.ToRise);
        Exit = shift * (2.0 / 3) + At(rows, ElementRow.Diagonal);
        for (int left = order - 1; left > 0; left--)
        {
            rows += ElementRow.Length * Pair<T>.Count;

            // What the last row gives comes last in each sum, since it waits on a division.
            Pair<T> pivot = shift + At(rows, ElementRow.Diagonal),
                toEntry = Pair<T>.Broadcast(At(rows, ElementRow.ToEntry)),
                toRise = Pair<T>.Broadcast(At(rows, ElementRow.ToRise));
            pivot.Add(next * next, inverse);
            inverse = Pair<T>.Broadcast(-1) / pivot;
            toEntry.Add(At(rows, ElementRow.ToEntrySlope), shift);
            toEntry.Add(next, ofEntry);
            toRise.Add(At(rows, ElementRow.ToRiseSlope), shift);
            toRise.Add(next, ofRise);
            ofEntry = toEntry * inverse;
            ofRise = toRise * inverse;
            next = At(rows, ElementRow.Next);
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
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static double At(double* row, int place) => row[place * Pair<T>.Count];
}
