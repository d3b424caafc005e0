using System.Runtime.InteropServices;

namespace Sweep.Engine.Vectors;

/// <summary>
/// Zeroed working memory, aligned to cache lines, that costs the garbage collector nothing. Each thread has one
/// stack of it: what is taken after <see cref="Open"/> is given back when that scope is disposed.
/// </summary>
internal readonly unsafe ref struct Scratch
{
    /// <summary>Doubles in a cache line and in the widest vector. Every block is padded by at least this many.</summary>
    public const int Line = 8;

    private const int ResidentDoubles = 1 << 20;

    [ThreadStatic]
    private static Arena? current;

    private readonly Arena arena;
    private readonly long usedAtOpen;
    private readonly int overflowAtOpen;

    private Scratch(Arena arena) => (this.arena, usedAtOpen, overflowAtOpen) = (arena, arena.Used, arena.Overflow.Count);

    public static Scratch Open() => new(current ??= new Arena());

    public static int RoundUp(int count) => (count + Line - 1) & -Line;

    [MethodImpl(AggressiveOptimization)]
    public double* Take(long count)
    {
        long padded = (count + 2 * Line - 1) & -Line;
        if (arena.Used + padded <= ResidentDoubles)
        {
            double* block = arena.Start + arena.Used;
            arena.Used += padded;
            NativeMemory.Clear(block, (nuint)padded * sizeof(double));
            return block;
        }

        void* large = NativeMemory.AllocZeroed((nuint)(padded + Line), sizeof(double));
        arena.Overflow.Push((nint)large);
        return Align(large);
    }

    public Matrix Matrix(int size) => Matrix(size, size);

    public Matrix Matrix(int rows, int columns)
    {
        // An odd number of cache lines a row keeps a column from crowding into a few cache sets.
        int stride = RoundUp(columns) | Line;
        return new Matrix(Take((long)RoundUp(rows) * stride), rows, stride);
    }

    public void Dispose()
    {
        arena.Used = usedAtOpen;
        while (arena.Overflow.Count > overflowAtOpen)
            NativeMemory.Free((void*)arena.Overflow.Pop());
    }

    private static double* Align(void* address) => (double*)(((nuint)address + 63) & ~(nuint)63);

    private sealed class Arena
    {
        private readonly double[] memory = GC.AllocateUninitializedArray<double>(ResidentDoubles + Line, pinned: true);

        public Stack<nint> Overflow { get; } = new();

        public long Used { get; set; }

        public double* Start => Align(Unsafe.AsPointer(ref memory[0]));
    }
}
