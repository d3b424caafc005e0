using Sweep.Engine.Methods;
using Sweep.Engine.Methods.Ranges;
using Sweep.Engine.Quantities;
using Sweep.Studies.Input;

namespace Sweep.Studies.Definitions;

/// <summary>A method with its options, at one size.</summary>
/// <param name="Json">Made when it is first needed, since loading the JSON library takes a tenth of a short solve.</param>
/// <param name="Size">Zero for the method's own choice.</param>
internal sealed record MethodChoice(string Name, Lazy<string> Json, int Size, Method Method, Place Place, bool UntilConverged)
{
    /// <summary>Canonical JSON.</summary>
    public string Options => Json.Value;
}

/// <summary>A method, and the options and sizes to try it at.</summary>
/// <param name="Sizes">Zero for the method's own choice.</param>
internal sealed record MethodDefinition(MethodForm Form, ParameterAxis[] Options, int[] Sizes, Origin Origin)
{
    /// <summary>Whether each molecule goes up the sizes only as far as is of use.</summary>
    public bool UntilConverged { get; init; }

    /// <param name="goal">The study's tolerance and levels, for a method that chooses its range and is not given its own.</param>
    public List<MethodChoice> ToChoices(AccuracyGoal? goal = null)
    {
        var choices = new List<MethodChoice>();
        foreach (AxisValue[] chosen in ParameterAxis.Combinations(Options))
        {
            ParameterSet options = Form.Complete(ParameterAxis.Apply(ParameterSet.Empty, chosen), goal);
            var json = new Lazy<string>(options.ToJson);
            foreach (int size in Sizes)
            {
                Method method = Origin.PinErrors(() => Form.Create(size == 0 ? null : size, options));
                choices.Add(new MethodChoice(Form.Name, json, size, method, Origin.Of("size"), UntilConverged));
            }
        }

        return choices;
    }
}
