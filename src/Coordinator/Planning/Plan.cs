using Sweep.Engine;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Methods;
using Sweep.Engine.Potentials;
using Sweep.Reporting.Text;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Studies.Blocks;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;
using Sweep.Worker.Hosting;

namespace Sweep.Coordinator.Planning;

/// <summary>
/// A study checked from end to end, and counted. Making one visits every molecule, so that all bad input surfaces
/// before anything is stored or queued; it keeps none of them.
/// </summary>
internal sealed class Plan
{
    public const int MaxSolveSeconds = 600;

    private const int MaxNotes = 50;

    private readonly MethodChoice[][] methods;
    private readonly Dictionary<(string Molecule, string Method, string Reason), long> skipped = [];
    private readonly List<string> aboutMolecules = [];
    private bool toleranceIsTooFine;

    public Plan(StudyDefinition study)
    {
        Study = study;
        methods = [.. study.Methods.GroupBy(choice => (choice.Name, choice.Options)).Select(sizes => sizes.ToArray())];
        RefuseBeyondLimits();

        // Only blocks that share a name and a potential can give two molecules one label.
        HashSet<(string, string)> sharedNames =
        [
            .. study.Grids.CountBy(grid => (grid.Name, grid.Form.Name)).Where(group => group.Value > 1).Select(group => group.Key),
        ];
        var labels = new Dictionary<(string, string, string, int), Place>();
        foreach (GridMolecule member in study.Grids.SelectMany(grid => grid.Molecules))
        {
            MoleculeGrid grid = member.Grid;
            var label = (grid.Name, grid.Form.Name, member.Variant, member.Molecule.J);
            if (sharedNames.Contains((grid.Name, grid.Form.Name)) && !labels.TryAdd(label, grid.Origin.Place))
                throw grid.Origin.Place.Error(
                    $"{grid.Name} with potential {grid.Form.Name} is already given on line {labels[label].Line}; give this one another name"
                );
            Count(member);
        }

        if (Solves == 0)
            throw study.Methods[0].Place.Error($"no method applies to any molecule: {skipped.Keys.First().Reason}");
    }

    public StudyDefinition Study { get; }

    public int Molecules { get; private set; }

    public long Solves { get; private set; }

    public long SkippedSolves => skipped.Values.Sum();

    public double CoreSeconds { get; private set; }

    /// <summary>Warnings about the inputs, and the pairs that do not apply.</summary>
    public IEnumerable<string> Notes =>
        Study
            .Warnings.Concat(aboutMolecules)
            .Concat(
                skipped
                    .GroupBy(pair => (pair.Key.Molecule, pair.Key.Reason))
                    .Select(group =>
                        $"left out {Words.Count(group.Sum(pair => pair.Value), "solve")} of {group.Key.Molecule} by {string.Join(", ", group.Select(pair => pair.Key.Method))}: {group.Key.Reason}"
                    )
            );

    public Study Save(StudyStore store) =>
        store.Save(
            new Study
            {
                Name = Study.Name,
                Tolerance = Study.Tolerance,
                Repeats = Study.Repeats,
                FileName = Path.GetFileName(Study.Source.Path),
                Source = Study.Source.Text,
                Notes = string.Join('\n', Notes),
                SweepVersion = Machine.SweepVersion,
                NumericsVersion = Numerics.Version,
                Total = Solves,
            },
            Study.Grids.Select(grid => grid.Annotation.ToJson()),
            Study
                .Grids.SelectMany((grid, index) => grid.Molecules.Select(member => (member, index)))
                .Select((pair, ordinal) => Row(pair.member, pair.index, ordinal)),
            [
                .. Study.Methods.Select(
                    (choice, ordinal) =>
                        new Setting
                        {
                            Ordinal = ordinal,
                            MethodKey = Identity.Method(choice.Name, choice.Options),
                            Method = choice.Name,
                            Options = choice.Options,
                            Size = choice.Size,
                        }
                ),
            ]
        );

    private StudyMolecule Row(GridMolecule member, int grid, int ordinal)
    {
        string parameters = member.Parameters.ToJson(),
            potential = member.Grid.Form.Name;
        return new StudyMolecule
        {
            Ordinal = ordinal,
            Family = grid,
            Name = member.Grid.Name,
            Potential = potential,
            Variant = member.Variant,
            Parameters = parameters,
            ReducedMass = member.Molecule.ReducedMass,
            Atoms = member.Molecule.Atoms?.ToString(),
            J = member.Molecule.J,
            ProblemKey = Identity.Problem(potential, parameters, member.Molecule.ReducedMass, member.Molecule.J),
            Planned = methods.Where(sizes => sizes[0].Method.WhyNotApplicable(member.Molecule) is null).Sum(sizes => sizes.Length),
        };
    }

    private void RefuseBeyondLimits()
    {
        double molecules = 0;
        foreach (MoleculeGrid grid in Study.Grids)
            StudyLimits.RequireMolecules(molecules += grid.Count, Study.Methods.Length, grid.Origin.Place);
    }

    private void Count(GridMolecule member)
    {
        Molecules++;
        if (!toleranceIsTooFine && (toleranceIsTooFine = Study.Tolerance < Auto.LeastError(member.Molecule.Potential)))
            aboutMolecules.Add(
                $"the tolerance of {Study.Tolerance:G3} cm-1 is finer than any reference can be: about {Auto.LeastError(member.Molecule.Potential):0e0} cm-1 for {member.Grid.Name}. Its levels will not count as converged"
            );
        if (member.Molecule.Potential is Tabulated table && aboutMolecules.Count < MaxNotes)
            aboutMolecules.AddRange([.. table.Warnings.Select(warning => $"{member.Grid.Name}: {warning}").Except(aboutMolecules)]);

        long before = Solves;
        foreach (MethodChoice[] sizes in methods)
        {
            if (sizes[0].Method.WhyNotApplicable(member.Molecule) is { } reason)
            {
                var key = (Molecule: $"{member.Grid.Name} ({member.Grid.Form.Name})", sizes[0].Name, reason);
                if (skipped.Count >= MaxNotes && !skipped.ContainsKey(key))
                    key.Molecule = "further molecules";
                skipped[key] = skipped.GetValueOrDefault(key) + sizes.Length;
                continue;
            }

            Solves += sizes.Length;
            foreach (MethodChoice choice in sizes)
            {
                double seconds = Cost.OfSolve(choice.Method, member.Molecule, Study.Repeats);
                CoreSeconds +=
                    seconds <= MaxSolveSeconds
                        ? seconds
                        : throw choice.Place.Error(
                            $"{choice.Name} at size {choice.Size} with {Study.Repeats} repeats would take about {seconds:F0} s, past the limit of {MaxSolveSeconds} s a solve"
                        );
            }
        }

        CoreSeconds += Solves > before ? Cost.OfReference(member.Molecule) : 0;
    }
}
