using Sweep.Reporting.Text;
using Sweep.Storage.Model;
using Sweep.Storage.Reports;

namespace Sweep.Reporting;

/// <summary>The cheapest way to converge one molecule on one processor.</summary>
/// <param name="Best">Null, like <paramref name="Method"/>, if nothing converges every selected level.</param>
internal sealed record Answer(StudyMolecule Molecule, int? Levels, string? Method, VerdictRow? Best, int SolvesMissing)
{
    /// <summary>The file that a report's links expect the answers in.</summary>
    public const string FileName = "answers.csv";

    /// <summary>Why no method converges it, in words; empty if one does.</summary>
    public string WhyNone { get; init; } = "";

    /// <summary>How many of its levels the study selects.</summary>
    public int Wanted { get; init; }

    /// <summary>Where no method converges them all: the cheapest of those that converge the most.</summary>
    public VerdictRow? Closest { get; init; }

    public string? ClosestMethod { get; init; }

    /// <summary>The verdict whose size and time stand for the molecule.</summary>
    public VerdictRow? Shown => Best ?? Closest;

    public string Sentence =>
        SentenceOf(Levels, Wanted, Shown?.Converged ?? 0, Method ?? ClosestMethod, WhyNone, Shown?.Size, Shown?.Seconds, Shown?.Solver);

    /// <summary>The columns of the first release, which keep their places.</summary>
    public static string[] FirstColumns =>
        ["molecule", "variant", "potential", "j", "levels", "method", "size", "seconds", "cpu", "solves_missing"];

    public static string[] FurtherColumns =>
        ["levels_selected", "levels_converged", "closest_method", "closest_size", "closest_seconds", "solver"];

    public static string[] Columns => [.. FirstColumns, .. FurtherColumns];

    /// <param name="method">The cheapest, or else the closest.</param>
    /// <param name="whyNone">Empty if the method converges all.</param>
    public static string SentenceOf(
        int? levels,
        int wanted,
        int converged,
        string? method,
        string whyNone,
        int? size,
        double? seconds,
        string? solver
    )
    {
        string cost =
                $"{(size > 0 ? $" at size {size:N0}" : "")}, in {Words.Duration(seconds ?? 0)}"
                + (solver == Solvers.MatrixFree ? $" ({solver})" : ""),
            all = wanted < levels ? $"the {(wanted == 1 ? "selected level" : $"{wanted:N0} selected levels")}"
            : wanted == 1 ? "its one level"
            : $"all {wanted:N0} levels";
        return method is null ? $"Cheapest method: {whyNone}."
            : whyNone.Length == 0 ? $"The cheapest way to converge {all} is {method}{cost}."
            : $"No method converges {all} at once. The closest is {method}, which converges {converged:N0} of them{cost}.";
    }

    public object?[] ToRow() =>
        [
            Molecule.Name,
            Molecule.Variant,
            Molecule.Potential,
            Molecule.J,
            Levels,
            Method,
            Best?.Size,
            Best?.Seconds,
            Shown?.Cpu,
            SolvesMissing,
            Levels is null ? null : Wanted,
            Levels is null ? null : Shown?.Converged ?? 0,
            ClosestMethod,
            Closest?.Size,
            Closest?.Seconds,
            Shown?.Solver,
        ];
}
