using System.Runtime.Intrinsics.X86;
using static Sweep.Engine.Vectors.Tile;

namespace Sweep.Engine.Vectors;

/// <summary>Products of <see cref="Tile"/>s.</summary>
internal static unsafe class TileProducts<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>c += a b.</summary>
    /// <param name="ahead">A tile to fetch meanwhile, or null.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Add(double* a, double* b, double* c, double* ahead = null) => Add(a, Side, 1, b, Side, c, ahead is null ? b : ahead);

    /// <summary>c += aᵀ b, where a and b may each be several tiles, one below the other.</summary>
    /// <param name="ahead">As many tiles to fetch meanwhile, or null.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void AddTransposed(double* a, double* b, double* c, int tiles = 1, double* ahead = null) =>
        Add(a, 1, Side, b, tiles * Side, c, ahead is null ? b : ahead);

    [MethodImpl(AggressiveInlining)]
    private static void Add(double* a, nint nextRow, nint nextTerm, double* b, int terms, double* c, double* ahead)
    {
        for (nint i = 0; i < Side; i += Rows<T>.HasManyRegisters ? 8 : 4)
        {
            for (nint j = 0; j < Side; j += Pair<T>.Count)
            {
                double* left = a + i * nextRow,
                    right = b + j,
                    end = right + terms * Side,
                    sums = c + i * Side + j;
                nint fetched = (nint)(ahead + i) - (nint)right;
                Pair<T> s0 = Pair<T>.Load(sums),
                    s1 = Pair<T>.Load(sums + Side),
                    s2 = Pair<T>.Load(sums + 2 * Side),
                    s3 = Pair<T>.Load(sums + 3 * Side),
                    s4 = Rows<T>.HasManyRegisters ? Pair<T>.Load(sums + 4 * Side) : default,
                    s5 = Rows<T>.HasManyRegisters ? Pair<T>.Load(sums + 5 * Side) : default,
                    s6 = Rows<T>.HasManyRegisters ? Pair<T>.Load(sums + 6 * Side) : default,
                    s7 = Rows<T>.HasManyRegisters ? Pair<T>.Load(sums + 7 * Side) : default;

                // With the test at the bottom, the JIT would keep two copies of each sum.
                while (right < end)
                {
                    if (Sse.IsSupported)
                        Sse.Prefetch0((byte*)right + fetched);
                    Pair<T> row = Pair<T>.Load(right);
                    s0.Add(left[0], row);
                    s1.Add(left[nextRow], row);
                    s2.Add(left[2 * nextRow], row);
                    s3.Add(left[3 * nextRow], row);
                    if (Rows<T>.HasManyRegisters)
                    {
                        s4.Add(left[4 * nextRow], row);
                        s5.Add(left[5 * nextRow], row);
                        s6.Add(left[6 * nextRow], row);
                        s7.Add(left[7 * nextRow], row);
                    }

                    left += nextTerm;
                    right += Side;
                }

                s0.Store(sums);
                s1.Store(sums + Side);
                s2.Store(sums + 2 * Side);
                s3.Store(sums + 3 * Side);
                if (Rows<T>.HasManyRegisters)
                {
                    s4.Store(sums + 4 * Side);
                    s5.Store(sums + 5 * Side);
                    s6.Store(sums + 6 * Side);
                    s7.Store(sums + 7 * Side);
                }
            }
        }
    }
}
