using Sweep.Coordinator.Studies;
using Sweep.Engine.Methods;
using Sweep.Storage.Model;

namespace Sweep.Coordinator.Reporting;

/// <summary>A molecule that the report shows in full.</summary>
internal sealed class MoleculeDetail
{
    private const int MostVariantsOfAMethod = 3;

    private readonly ReportQueries queries;

    public MoleculeDetail(Report report, StudyMolecule molecule)
    {
        (queries, Molecule) = (report.Queries, molecule);
        Annotation = queries.AnnotationOf(molecule.Family);
        Reference = queries.ReferenceOf(molecule);
        ILookup<(string, string), ConvergenceRow> rows = queries.ConvergenceOf(molecule).ToLookup(row => (row.Method, row.Options));
        Convergence = new(
            report
                .Methods.Where(method => rows.Contains((method.Method, method.Options)))
                .Select(method => KeyValuePair.Create(method, rows[(method.Method, method.Options)].ToArray()))
        );
    }

    public StudyMolecule Molecule { get; }

    public Annotation Annotation { get; }

    public Reference? Reference { get; }

    /// <summary>Each level's size and time to converge, for each method that has results.</summary>
    public OrderedDictionary<MethodRow, ConvergenceRow[]> Convergence { get; }

    /// <summary>The methods that get their own panels and columns: of a swept option, only the first, middle and last value.</summary>
    public MethodRow[] Shown =>
        [.. Convergence.Keys.GroupBy(method => method.Method).SelectMany(variants => Report.Spread([.. variants], MostVariantsOfAMethod))];

    public string Name => $"{Molecule.Name} {Molecule.Variant}".TrimEnd();

    public string Label => $"{Name}, {Molecule.Potential}{(Molecule.J > 0 ? $", J = {Molecule.J}" : "")}";

    /// <summary>The start of its figures' file names.</summary>
    public string FileStem => $"{Name}-{Molecule.Potential}{(Molecule.J > 0 ? $"-j{Molecule.J}" : "")}";

    public List<SolveRow> SolvesBy(MethodRow method) => queries.SolvesOf(Molecule, method);

    /// <summary>The levels that a method converges at no size, as runs; empty if there are none.</summary>
    public string NeverConverged(MethodRow method) =>
        LevelRanges.Describe(Convergence[method].Where(row => row.Size is null).Select(row => row.V));
}
