using Sweep.Coordinator.Input;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Molecules;

namespace Sweep.Coordinator.Studies;

/// <summary>One point of a family's axes.</summary>
/// <param name="Variant">What sets it apart from others of its name, apart from J.</param>
internal sealed record Member(Family Family, string Variant, ParameterSet Parameters, Molecule Molecule);

/// <summary>The molecules that one potential of one [[molecule]] block stands for. They are made on demand, never held.</summary>
/// <param name="Axes">The potential's own axes, then reduced_mass, then j.</param>
internal sealed record Family(string Name, PotentialForm Form, ParameterSet Defaults, Axis[] Axes, Annotation Annotation, Block Source)
{
    public IEnumerable<Member> Members =>
        Axis.Product(Axes)
            .Select(position =>
                Source.Blame(
                    () =>
                    {
                        ParameterSet parameters = Form.Complete(Axis.Apply(Defaults, Axes[..^2], position));
                        var molecule = new Molecule(
                            Form.Create(parameters),
                            (double)Axes[^2].Values[position[^2]],
                            (int)Axes[^1].Values[position[^1]]
                        );
                        return new Member(
                            this,
                            string.Join(' ', Axes.Select((axis, i) => axis.Label?.Invoke(position[i])).OfType<string>()),
                            parameters,
                            molecule
                        );
                    },
                    Source["file"]
                )
            );
}
