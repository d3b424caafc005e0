using Sweep.Engine.Catalogues;
using Sweep.Engine.Methods;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Sweep.Reporting.Text;
using Sweep.Storage.Model;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Planning;

/// <summary>One pass over every molecule of a study, which checks and counts them and keeps none.</summary>
internal sealed class StudyInventory(StudyDefinition study, Setting[] settings)
{
    public const int MaxSolveSeconds = 600;

    private const int MaxNotes = 50;

    /// <summary>Whether a method applies does not depend on its options or size.</summary>
    private readonly (string Name, Method Any, int Settings)[] methods =
    [
        .. settings.GroupBy(setting => setting.Method.Method, (name, all) => (name, all.First().Solver, all.Count())),
    ];

    private readonly Dictionary<(string Molecule, string Method, string Reason), long> skipped = [];
    private readonly Dictionary<(string Potential, int Planned, int Weight), double> costs = [];
    private readonly List<string> aboutMolecules = [];
    private (ParameterSet? Set, string Json) parameters;
    private bool toleranceIsTooFine;
    private bool limitIsAssumed;

    public int Molecules { get; private set; }

    public long Solves { get; private set; }

    public AnalysisPlan Analyses { get; } = new(study);

    public long SkippedSolves => skipped.Values.Sum();

    public double CoreSeconds { get; private set; }

    /// <summary>Warnings about the inputs, and the pairs that do not apply.</summary>
    public IEnumerable<string> Notes =>
        study
            .Warnings.Concat(aboutMolecules)
            .Concat(Analyses.Notes)
            .Concat(
                skipped
                    .GroupBy(pair => (pair.Key.Molecule, pair.Key.Reason))
                    .Select(group =>
                        $"left out {Words.Count(group.Sum(pair => pair.Value), "solve")} of {group.Key.Molecule} by "
                        + $"{string.Join(", ", group.Select(pair => pair.Key.Method))}: {group.Key.Reason}"
                    )
            );

    /// <summary>Each molecule as it is stored. The counts are whole once the last has been taken.</summary>
    /// <exception cref="InputException">A molecule is no valid one.</exception>
    public IEnumerable<StudyMolecule> Rows()
    {
        // Only blocks that share a name and a potential can give two molecules one label.
        HashSet<(string, string)> sharedNames =
        [
            .. study.Grids.CountBy(grid => (grid.Name, grid.Form.Name)).Where(group => group.Value > 1).Select(group => group.Key),
        ];
        var labels = new Dictionary<(string, string, string, int), Place>();
        foreach (var (family, grid) in study.Grids.Index())
        {
            bool sharesName = sharedNames.Contains((grid.Name, grid.Form.Name));
            foreach (GridMolecule member in grid.Visit(aboutMolecules.Add))
            {
                var label = (grid.Name, grid.Form.Name, member.Variant, member.Molecule.J);
                if (sharesName && !labels.TryAdd(label, grid.Origin.Place))
                    throw grid.Origin.Place.Error(
                        $"{grid.Name} with potential {grid.Form.Name} is already given on line "
                            + $"{labels[label].Line}; give this one another name"
                    );
                StudyMolecule row = Row(member, family);
                Analyses.Add(member, row);
                yield return row;
            }
        }

        Analyses.RequireLines();
        Array.ForEach(study.Fits, Analyses.Add);
        CoreSeconds += Analyses.All.Sum(analysis => analysis.Cost);
        if (Solves == 0 && Molecules > 0)
            throw study.Methods[0].Place.Error($"no method applies to any molecule: {skipped.Keys.First().Reason}");
    }

    private StudyMolecule Row(GridMolecule member, int family)
    {
        Remark(member);
        if (parameters.Set != member.Parameters)
            parameters = (member.Parameters, member.Parameters.ToJson());
        string potential = member.Grid.Form.Name;
        var kind = (potential, Planned: CountPlanned(member), Weight: Prices.WeightOf(member.Molecule));
        if (!costs.TryGetValue(kind, out double cost))
            costs[kind] = cost = CostOf(member);
        (Solves, CoreSeconds) = (Solves + kind.Planned, CoreSeconds + cost);
        return new StudyMolecule
        {
            Ordinal = Molecules++,
            Family = family,
            Name = member.Grid.Name,
            Potential = potential,
            Variant = member.Variant,
            Parameters = parameters.Json,
            ReducedMass = member.Molecule.ReducedMass,
            Atoms = member.Molecule.Atoms?.ToString(),
            J = member.Molecule.J,
            ProblemKey = Identity.Problem(potential, parameters.Json, member.Molecule.ReducedMass, member.Molecule.J),
            Planned = kind.Planned,
            Weight = kind.Weight,
        };
    }

    private void Remark(GridMolecule member)
    {
        Potential curve = member.Molecule.Potential;
        if (!toleranceIsTooFine && (toleranceIsTooFine = study.Tolerance < Auto.LeastError(curve)))
            aboutMolecules.Add(
                $"the tolerance of {study.Tolerance:G3} cm-1 is finer than the reference levels can be computed: "
                    + $"about {Auto.LeastError(curve):0e0} cm-1 for {member.Grid.Name}. Its levels will not count as converged"
            );
        if (!limitIsAssumed && (limitIsAssumed = !curve.HasLimit && study.Levels is { BoundBy: > 0 } or { ExceptLast: > 0 }))
            aboutMolecules.Add(
                $"the limit of {member.Grid.Name} is unknown, so bound_by and except_last count from where its curve was continued to"
            );
        if (curve.Uncertainty is not null && parameters.Set != member.Parameters && aboutMolecules.Count < MaxNotes)
            aboutMolecules.AddRange([.. curve.Warnings.Select(text => $"{member.Grid.Definition.Label}: {text}").Except(aboutMolecules)]);
    }

    private int CountPlanned(GridMolecule member)
    {
        int planned = 0;
        foreach (var (name, method, count) in methods)
        {
            if (method.WhyNotApplicable(member.Molecule) is not { } reason)
            {
                planned += count;
                continue;
            }

            var key = (Molecule: $"{member.Grid.Name} ({member.Grid.Form.Name})", name, reason);
            if (skipped.Count >= MaxNotes && !skipped.ContainsKey(key))
                key.Molecule = "further molecules";
            skipped[key] = skipped.GetValueOrDefault(key) + count;
        }

        return planned;
    }

    private double CostOf(GridMolecule member)
    {
        var prices = new Prices(member.Molecule, settings, study.Repeats);
        if (Array.FindIndex(prices.IfSolved, seconds => seconds > MaxSolveSeconds) is not (>= 0 and var i))
            return prices.Total;
        var (method, size, _) = settings[i];
        throw study
            .Methods.First(choice => (choice.Name, choice.Options, choice.Size) == (method.Method, method.Options, size))
            .Place.Error(
                $"{method.Method} at size {size} with {study.Repeats} repeats would take about "
                    + $"{prices.IfSolved[i]:F0} s, past the limit of {MaxSolveSeconds} s a solve"
            );
    }
}
