using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>One number among a curve's parameters.</summary>
/// <param name="Name">As the user fixes or frees it.</param>
/// <param name="Term">Its place in a list; -1 for a parameter that is one number.</param>
internal sealed record FitVariable(string Name, string Key, int Term, Dimension Dimension)
{
    public const string Exponent = "beta";

    /// <summary>Every number among these parameters: the form's own, and then the corrections'.</summary>
    public static FitVariable[] AllOf(PotentialForm form, ParameterSet values) =>
        [
            .. form.Parameters.SelectMany(parameter =>
                values.Value(parameter.Name) switch
                {
                    double => [new FitVariable(parameter.Name, parameter.Name, -1, parameter.Dimension)],
                    double[] list => Terms(parameter.FittedAs ?? parameter.Name, parameter.Name, list.Length, parameter.Dimension),
                    _ => [],
                }
            ),
            .. Correction.All.SelectMany(one => Terms(one.Stem, one.Key, (values.Value(one.Key) as double[])?.Length ?? 0, one.Dimension)),
        ];

    public static ParameterSet Set(ParameterSet values, FitVariable[] variables, double[] numbers)
    {
        for (int i = 0; i < variables.Length; i++)
            values = variables[i].Set(values, numbers[i]);
        return values;
    }

    /// <summary>beta_3 is beta3 too, as papers and dPotFit write it.</summary>
    public bool IsCalled(string name) =>
        name.Equals(Name, StringComparison.OrdinalIgnoreCase)
        || (Term >= 0 && name.Equals(Name.Insert(Name.Length - Invariant($"{Term}").Length, "_"), StringComparison.OrdinalIgnoreCase));

    /// <summary>A term past the end of its series is zero.</summary>
    public double In(ParameterSet values) => Term < 0 ? values[Key] : values.List(Key).ElementAtOrDefault(Term);

    public ParameterSet Set(ParameterSet values, double number)
    {
        if (Term < 0)
            return values.With(Key, number);
        double[] list = [.. values.List(Key)];
        list[Term] = number;
        return values.With(Key, list);
    }

    private static IEnumerable<FitVariable> Terms(string stem, string key, int count, Dimension dimension) =>
        Enumerable.Range(0, count).Select(term => new FitVariable(Invariant($"{stem}{term}"), key, term, dimension));
}
