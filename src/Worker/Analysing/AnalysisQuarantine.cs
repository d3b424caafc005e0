using System.Runtime.InteropServices;
using System.Text.Json;
using Sweep.Contracts;
using Sweep.Storage.Model;
using Sweep.Storage.Work;
using Sweep.Worker.Consuming;
using Sweep.Worker.Solving;

namespace Sweep.Worker.Analysing;

/// <summary>Runs analyses whose last worker died in a child process, so that one which kills does so there, and fails alone.</summary>
internal static class AnalysisQuarantine
{
    /// <summary>The hidden command that hosts <see cref="Serve"/>.</summary>
    public const string Command = "analyse-batch";

    /// <summary>A list of millions of lines is too long for one line of JSON, so its numbers follow in lines of base 64.</summary>
    private const int NumbersPerLine = 3072;

    /// <param name="requests">With their long parameters and options in place.</param>
    public static IEnumerable<AnalysisOutcome> Run(AnalysisRequest[] requests, CancellationToken stopping)
    {
        int next = 0,
            deaths = 0;
        while (next < requests.Length)
        {
            using var child = ChildProcess.Start(Command, requests[next..], stopping);
            for (; next < requests.Length && Receive(child) is { } outcome; (next, deaths) = (next + 1, 0))
                yield return outcome;
            if (next == requests.Length)
                yield break;

            int exitCode = child.End();
            if (++deaths < ChildProcess.DeathsAllowed)
                continue;
            yield return AnalysisBatchHandler.Failure(requests[next], ChildProcess.Killed("analysis", exitCode));
            (next, deaths) = (next + 1, 0);
        }
    }

    /// <summary>The child's side: requests on one line in, and for each a <see cref="Heading"/> and its numbers out.</summary>
    public static void Serve(TextReader input, TextWriter output)
    {
        var molecules = new MoleculeBuilder();
        foreach (AnalysisRequest request in ChildProcess.Accept<AnalysisRequest[]>(input, output))
        {
            var (analysis, tables) = AnalysisBatchHandler.Attempt(request, molecules, CancellationToken.None);
            ItemTable[] shapes =
            [
                .. tables.Select(table => table with { Columns = [.. table.Columns.Select(c => c with { Numbers = [] })] }),
            ];
            output.WriteLine(JsonSerializer.Serialize(new Heading(analysis, shapes, [.. tables.Select(table => table.Count)])));
            foreach (
                double[] numbers in tables.SelectMany(table => table.Columns).SelectMany(column => column.Numbers.Chunk(NumbersPerLine))
            )
                output.WriteLine(Convert.ToBase64String(MemoryMarshal.AsBytes(numbers.AsSpan())));
            output.Flush();
        }
    }

    /// <summary>Null if the child died before it had told all.</summary>
    private static AnalysisOutcome? Receive(ChildProcess child)
    {
        if (ChildProcess.Parse<Heading>(child.ReadLine()) is not { } heading)
            return null;
        ItemTable[] tables =
        [
            .. heading.Tables.Zip(heading.Counts, (table, count) =>
                table with
                {
                    Columns = [.. table.Columns.Select(column => column with { Numbers = new double[count] })],
                }
            ),
        ];
        return tables.SelectMany(table => table.Columns).All(column => Fill(column.Numbers, child)) ? new(heading.Analysis, tables) : null;
    }

    private static bool Fill(double[] numbers, ChildProcess child)
    {
        for (int first = 0; first < numbers.Length; first += NumbersPerLine)
        {
            Span<byte> part = MemoryMarshal.AsBytes(numbers.AsSpan(first, Math.Min(NumbersPerLine, numbers.Length - first)));
            if (child.ReadLine() is not { } line || !Convert.TryFromBase64String(line, part, out int written) || written < part.Length)
                return false;
        }

        return true;
    }

    /// <param name="Tables">Without their numbers.</param>
    /// <param name="Counts">How many rows each has.</param>
    private sealed record Heading(AnalysisRow Analysis, ItemTable[] Tables, int[] Counts);
}
