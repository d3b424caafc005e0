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

    /// <summary>The size of each thread's stack. What does not fit is allocated afresh and freed.</summary>
    private const int ResidentDoubles = 1 << 20;

    [ThreadStatic]
    private static Arena? current;

    private readonly Arena arena;
    private readonly long usedAtOpen;
    private readonly int overflowAtOpen;

    private Scratch(Arena arena) => (this.arena, usedAtOpen, overflowAtOpen) = (arena, arena.Used, arena.Overflow.Count);

    public static Scratch Open() => new(current ??= new Arena());

    public static int RoundUp(int count) => (count + Line - 1) & -Line;

    [MethodImpl(AggressiveInlining)]
    public double* Take(long count) => Take(count, zeroed: true);

    /// <summary>For a caller that writes every number before it reads it.</summary>
    [MethodImpl(AggressiveInlining)]
    public double* TakeUncleared(long count) => Take(count, zeroed: false);

    public Matrix Matrix(int size) => Matrix(size, size);

    public Matrix Matrix(int rows, int columns) => new(Take((long)RoundUp(rows) * StrideFor(columns)), rows, StrideFor(columns));

    /// <summary>A square matrix for a caller that writes every element up to the diagonal: only the padding is zeroed.</summary>
    /// <remarks>It stays beside <see cref="Matrix(int)"/> because clearing all of a small matrix adds 1 to 2% to a solve.</remarks>
    /// <param name="threads">They share the first touch of fresh memory, which the system has to clear.</param>
    [MethodImpl(AggressiveOptimization)]
    public Matrix LowerTriangle(int size, int threads = 1)
    {
        long count = (long)RoundUp(size) * StrideFor(size);
        var matrix = new Matrix(Take(count, zeroed: false), size, StrideFor(size));
        if (threads > 1 && count > 4 * ResidentDoubles)
            ZeroDiagonalLines(matrix, threads);
        else
            ZeroDiagonalLines(matrix, 0, size);
        new Span<double>(matrix[size], (RoundUp(size) - size) * matrix.Stride + Line).Clear();
        return matrix;
    }

    public void Dispose()
    {
        arena.Used = usedAtOpen;
        while (arena.Overflow.Count > overflowAtOpen)
            NativeMemory.Free((void*)arena.Overflow.Pop());
    }

    /// <summary>An odd number of cache lines a row keeps a column from crowding into a few cache sets.</summary>
    private static int StrideFor(int columns) => RoundUp(columns) | Line;

    [MethodImpl(AggressiveOptimization)]
    private double* Take(long count, bool zeroed)
    {
        long padded = (count + 2 * Line - 1) & -Line;
        if (arena.Used + padded <= ResidentDoubles)
        {
            double* block = arena.Start + arena.Used;
            arena.Used += padded;
            if (zeroed)
                NativeMemory.Clear(block, (nuint)padded * sizeof(double));
            return block;
        }

        nuint bytes = (nuint)(padded + Line) * sizeof(double);
        void* large = zeroed ? NativeMemory.AllocZeroed(bytes) : NativeMemory.Alloc(bytes);
        arena.Overflow.Push((nint)large);
        HugePages.AskFor(large, (long)bytes);
        return Align(large);
    }

    private static void ZeroDiagonalLines(Matrix matrix, int threads)
    {
        using var pool = new SpinningThreadPool(threads);
        pool.Share(threads, part => ZeroDiagonalLines(matrix, part * matrix.Rows / threads, (part + 1) * matrix.Rows / threads));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void ZeroDiagonalLines(Matrix matrix, int firstRow, int endRow)
    {
        for (int i = firstRow; i < endRow; i++)
            Unsafe.InitBlock(matrix[i] + (i & -Line), 0, Line * sizeof(double));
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
