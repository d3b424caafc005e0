using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sweep.Engine.Lines;

namespace Sweep.Coordinator.Output;

/// <summary>Any number of lines in order of wavenumber. What does not fit in memory waits in a temporary file, in sorted runs.</summary>
/// <param name="mostHeld">A line takes 64 bytes.</param>
internal sealed class SortedLines(int mostHeld = 1 << 19) : IEnumerable<Line>, IDisposable
{
    private const int ReadAhead = 1024;

    private readonly List<Line> held = [];
    private readonly List<(long Start, int Count)> runs = [];
    private FileStream? spill;
    private Task<Line[]>? sorting;

    public void Add(IReadOnlyList<Line> lines)
    {
        held.AddRange(lines);
        if (held.Count < mostHeld)
            return;
        spill ??= new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Delete,
            0,
            FileOptions.DeleteOnClose
        );
        if (runs.Count == 0 && !OperatingSystem.IsWindows())
            File.Delete(spill.Name); // so that even a kill leaves nothing behind
        runs.Add((spill.Position, held.Count));
        spill.Write(MemoryMarshal.AsBytes<Line>(LineList.Sorted(CollectionsMarshal.AsSpan(held))));
        held.Clear();
    }

    /// <summary>Starts the last sort on another thread, once every line has been added.</summary>
    public void Complete() => sorting ??= Task.Run(() => LineList.Sorted(CollectionsMarshal.AsSpan(held)));

    /// <summary>It can be gone through again, once every line has been added.</summary>
    public IEnumerator<Line> GetEnumerator()
    {
        Complete();
        Line[] last = sorting!.GetAwaiter().GetResult();
        return (runs.Count == 0 ? last : Merged([.. runs.Select(Read), last])).GetEnumerator();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Dispose() => spill?.Dispose();

    private static IEnumerable<Line> Merged(IEnumerable<Line>[] sources)
    {
        var heads = new PriorityQueue<IEnumerator<Line>, double>();
        foreach (IEnumerator<Line> source in sources.Select(source => source.GetEnumerator()).Where(source => source.MoveNext()))
            heads.Enqueue(source, source.Current.Wavenumber);
        while (heads.TryDequeue(out IEnumerator<Line>? next, out _))
        {
            yield return next.Current;
            if (next.MoveNext())
                heads.Enqueue(next, next.Current.Wavenumber);
        }
    }

    private IEnumerable<Line> Read((long Start, int Count) run)
    {
        var buffer = new Line[ReadAhead];
        for (int done = 0, count; done < run.Count; done += count)
        {
            count = Math.Min(ReadAhead, run.Count - done);
            spill!.Position = run.Start + (long)done * Unsafe.SizeOf<Line>();
            spill.ReadExactly(MemoryMarshal.AsBytes(buffer.AsSpan(0, count)));
            for (int i = 0; i < count; i++)
                yield return buffer[i];
        }
    }
}
