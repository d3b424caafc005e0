using Sweep.Engine.Methods.Ranges;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Methods;

/// <summary>A kind of method as study files and messages name it.</summary>
/// <param name="Create">Makes the method from a size, null for the default, and complete options.</param>
internal sealed record MethodForm(string Name, Parameter[] Options, Func<int?, ParameterSet, Method> Create)
{
    public bool TakesSize { get; init; } = true;

    /// <summary>Whether it has the options of an <see cref="AccuracyGoal"/>.</summary>
    public bool TakesGoal => Options.Contains(AccuracyGoal.Options[0]);

    /// <summary>The option that must be "auto" for the goal to count; null if it always does.</summary>
    public string? GoalNeedsAuto { get; init; }

    public bool UsesGoal(ParameterSet options) => TakesGoal && (GoalNeedsAuto is null || options.Word(GoalNeedsAuto) == GridEnds.Automatic);

    /// <summary>The options with their defaults. A goal that changes nothing is left out, so that it changes no identity.</summary>
    /// <param name="goal">What stands for the goal's options that are not given.</param>
    public ParameterSet Complete(ParameterSet given, AccuracyGoal? goal = null)
    {
        ParameterSet options = given.Complete(Options, Name);
        foreach (Parameter option in Options.Where(option => option.Implied is { } word && word == given.Word(option.Name)))
            options = options.Without(option.Name);
        return UsesGoal(options) ? (goal ?? AccuracyGoal.Default).FillIn(options)
            : TakesGoal ? AccuracyGoal.Options.Aggregate(options, (rest, option) => rest.Without(option.Name))
            : options;
    }
}
