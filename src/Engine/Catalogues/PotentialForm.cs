using Sweep.Engine.Potentials;

namespace Sweep.Engine.Catalogues;

/// <summary>A kind of potential as study files and messages name it.</summary>
internal sealed record PotentialForm(string Name, Parameter[] Parameters, Func<ParameterSet, Potential> Create)
{
    public string[] Aliases { get; init; } = [];

    /// <summary>Rewrites other ways of giving the same curve, so that they share one identity.</summary>
    public Func<ParameterSet, ParameterSet> Canonicalise { get; init; } = given => given;

    public ParameterSet Complete(ParameterSet given) => Canonicalise(given).Complete(Parameters, $"the {Name} potential");
}
