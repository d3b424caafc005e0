using Sweep.Reporting;
using Sweep.Reporting.Text;

namespace Sweep.Coordinator.Web;

/// <summary>One molecule's answer, small enough that a million can be searched and sorted in memory.</summary>
/// <param name="Method">Null if none converges every selected level.</param>
/// <param name="Size">Like the time, that of the cheapest method or else of the closest.</param>
internal sealed record AnswerRow(
    int Ordinal,
    string Name,
    string Variant,
    string Potential,
    int J,
    int? Levels,
    string? Method,
    string WhyNone,
    int? Size,
    double? Seconds,
    string? Cpu,
    int Missing
)
{
    public static string[] Columns => [.. Answer.FirstColumns, "n", .. Answer.FurtherColumns];

    public int Wanted { get; init; }

    public int Converged { get; init; }

    public string? ClosestMethod { get; init; }

    public string? Solver { get; init; }

    public string Label => $"{Name} {Variant}".TrimEnd();

    public string Sentence => Answer.SentenceOf(Levels, Wanted, Converged, Method ?? ClosestMethod, WhyNone, Size, Seconds, Solver);

    /// <param name="shared">The texts that other rows already hold.</param>
    public static AnswerRow Of(Answer answer, Dictionary<string, string> shared)
    {
        string Shared(string text) => shared.TryAdd(text, text) ? text : shared[text];
        var m = answer.Molecule;
        return new(
            m.Ordinal,
            Shared(m.Name),
            m.Variant,
            Shared(m.Potential),
            m.J,
            answer.Levels,
            answer.Method,
            Shared(answer.WhyNone),
            answer.Shown?.Size,
            answer.Shown?.Seconds,
            answer.Shown?.Cpu,
            answer.SolvesMissing
        )
        {
            Wanted = answer.Wanted,
            Converged = answer.Shown?.Converged ?? 0,
            ClosestMethod = answer.ClosestMethod,
            Solver = answer.Shown?.Solver,
        };
    }

    public object?[] ToRow()
    {
        object?[] cost = [Size, Seconds],
            none = [null, null],
            counts = Levels is null ? none : [Wanted, Converged];
        var (best, closest) = Method is null ? (none, cost) : (cost, none);
        return [Name, Variant, Potential, J, Levels, Method, .. best, Cpu, Missing, Ordinal, .. counts, ClosestMethod, .. closest, Solver];
    }

    public Fields ToFields()
    {
        var fields = new Fields();
        foreach (var (key, value) in Columns.Zip(ToRow()))
            fields[key] = value;
        return fields;
    }
}
