using Sweep.Coordinator.Input;
using Sweep.Coordinator.Studies;
using Sweep.Engine;
using Sweep.Engine.Catalogues;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;
using Sweep.Worker.Hosting;

namespace Sweep.Coordinator.Planning;

/// <summary>
/// A study checked from end to end, and counted. Making one visits every molecule, so that all bad input surfaces
/// before anything is stored or queued; it keeps none of them.
/// </summary>
internal sealed class Plan
{
    public const int MaxMolecules = 1_000_000,
        MaxSolves = 10_000_000,
        MaxSolveSeconds = 600;

    private const int MaxNotes = 50;

    private readonly MethodChoice[][] methods;
    private readonly Dictionary<(string Molecule, string Method, string Reason), long> skipped = [];

    public Plan(StudyFile study)
    {
        Study = study;
        methods = [.. study.Methods.GroupBy(choice => (choice.Name, choice.Options)).Select(sizes => sizes.ToArray())];
        RefuseBeyondLimits();

        // Only blocks that share a name and a potential can give two molecules one label.
        HashSet<(string, string)> sharedNames =
        [
            .. study.Families.CountBy(family => (family.Name, family.Form.Name)).Where(group => group.Value > 1).Select(group => group.Key),
        ];
        var labels = new Dictionary<(string, string, string, int), Place>();
        foreach (Member member in study.Families.SelectMany(family => family.Members))
        {
            Family family = member.Family;
            var label = (family.Name, family.Form.Name, member.Variant, member.Molecule.J);
            if (sharedNames.Contains((family.Name, family.Form.Name)) && !labels.TryAdd(label, family.Source.Place))
                throw family.Source.Place.Error(
                    $"{family.Name} with potential {family.Form.Name} is already given on line {labels[label].Line}; give this one another name"
                );
            Count(member);
        }

        if (Solves == 0)
            throw study.Methods[0].Place.Error($"no method applies to any molecule: {skipped.Keys.First().Reason}");
    }

    public StudyFile Study { get; }

    public int Molecules { get; private set; }

    public long Solves { get; private set; }

    public long SkippedSolves => skipped.Values.Sum();

    public double CoreSeconds { get; private set; }

    /// <summary>Warnings about the inputs, and the pairs that do not apply.</summary>
    public IEnumerable<string> Notes =>
        Study.Warnings.Concat(
            skipped
                .GroupBy(pair => (pair.Key.Molecule, pair.Key.Reason))
                .Select(group =>
                    $"left out {Output.Words.Count(group.Sum(pair => pair.Value), "solve")} of {group.Key.Molecule} by {string.Join(", ", group.Select(pair => pair.Key.Method))}: {group.Key.Reason}"
                )
        );

    public Study Save(StudyStore store) =>
        store.Save(
            new Study
            {
                Name = Study.Name,
                Tolerance = Study.Tolerance,
                Repeats = Study.Repeats,
                FileName = Path.GetFileName(Study.File.Path),
                Source = Study.File.Text,
                Notes = string.Join('\n', Notes),
                SweepVersion = Machine.SweepVersion,
                NumericsVersion = Numerics.Version,
                Total = Solves,
            },
            Study.Families.Select(family => family.Annotation.ToJson()),
            Study
                .Families.SelectMany((family, index) => family.Members.Select(member => (member, index)))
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

    private StudyMolecule Row(Member member, int family, int ordinal)
    {
        string parameters = member.Parameters.ToJson(),
            potential = member.Family.Form.Name;
        return new StudyMolecule
        {
            Ordinal = ordinal,
            Family = family,
            Name = member.Family.Name,
            Potential = potential,
            Variant = member.Variant,
            Parameters = parameters,
            ReducedMass = member.Molecule.ReducedMass,
            J = member.Molecule.J,
            ProblemKey = Identity.Problem(potential, parameters, member.Molecule.ReducedMass, member.Molecule.J),
            Planned = methods.Where(sizes => sizes[0].Method.WhyNotApplicable(member.Molecule) is null).Sum(sizes => sizes.Length),
        };
    }

    private void RefuseBeyondLimits()
    {
        double molecules = 0;
        foreach (Family family in Study.Families)
        {
            molecules += Axis.Combinations(family.Axes);
            if (molecules > MaxMolecules)
                throw family.Source.Place.Error(
                    $"this brings the study to {molecules:N0} molecules, past the limit of {MaxMolecules:N0}; split it"
                );
            if (molecules * Study.Methods.Length > MaxSolves)
                throw family.Source.Place.Error(
                    $"this brings the study to {molecules * Study.Methods.Length:N0} solves, past the limit of {MaxSolves:N0}; split it"
                );
        }
    }

    private void Count(Member member)
    {
        Molecules++;
        long before = Solves;
        foreach (MethodChoice[] sizes in methods)
        {
            if (sizes[0].Method.WhyNotApplicable(member.Molecule) is { } reason)
            {
                var key = (Molecule: $"{member.Family.Name} ({member.Family.Form.Name})", sizes[0].Name, reason);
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
