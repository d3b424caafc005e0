using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>What every model of one fit to lines has in common.</summary>
/// <param name="Given">
/// The form's parameters as the user gave them, and the powers of the corrections. An EMO or MLR with no beta needs no start.
/// </param>
internal sealed record TransitionRequest(TransitionSet Data, PotentialForm Form, ParameterSet Given)
{
    /// <summary>Values to hold, under the names of <see cref="FitVariable"/>.</summary>
    public ParameterSet Fixed { get; init; } = ParameterSet.Empty;

    /// <summary>What to fit although it would be held.</summary>
    public string[] Free { get; init; } = [];

    /// <summary>Whether lines that look misassigned are fitted all the same.</summary>
    public bool KeepsSuspects { get; init; }

    /// <summary>The levels to predict. Empty for the usual ones.</summary>
    public int[] PredictV { get; init; } = [];

    public int[] PredictJ { get; init; } = [];

    public bool FindsItsStart => CanFindItsStart(Form) && !Given.Has(FitVariable.Exponent);

    public static bool CanFindItsStart(PotentialForm form) => form == ExpandedMorse.Form || form == MorseLongRange.Form;

    /// <param name="formOf">Finds a form by its name, for these parameters.</param>
    public static TransitionRequest From(ParameterSet stored, Func<string, ParameterSet, PotentialForm> formOf)
    {
        var given = ParameterSet.FromJson(stored.Word("given")!);
        int[] Whole(string key) => Array.ConvertAll(stored.List(key), number => (int)number);
        return new(TransitionSet.From(stored), formOf(stored.Word("form")!, given), given)
        {
            Fixed = ParameterSet.FromJson(stored.Word("fixed")!),
            Free = stored.Word("free")!.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            KeepsSuspects = stored.Word("suspects") == "keep",
            PredictV = Whole("predict_v"),
            PredictJ = Whole("predict_j"),
        };
    }

    public ParameterSet ToParameters() =>
        Data.ToParameters()
            .With("form", Form.Name)
            .With("given", Given.ToJson())
            .With("fixed", Fixed.ToJson())
            .With("free", string.Join(' ', Free.Order(StringComparer.Ordinal)))
            .With("suspects", KeepsSuspects ? "keep" : "drop")
            .With("predict_v", Array.ConvertAll(PredictV, v => (double)v))
            .With("predict_j", Array.ConvertAll(PredictJ, j => (double)j));

    /// <summary>Null unless the user holds it.</summary>
    public double? FixedValue(FitVariable variable) => Fixed.Entries.FirstOrDefault(entry => variable.IsCalled(entry.Key)).Value as double?;

    public bool Frees(FitVariable variable) => Array.Exists(Free, variable.IsCalled);

    /// <summary>The same parameters, with those that the user holds at their values.</summary>
    public ParameterSet WithFixed(ParameterSet values) =>
        FitVariable.AllOf(Form, values).Aggregate(values, (set, one) => FixedValue(one) is { } value ? one.Set(set, value) : set);

    /// <summary>The value that is held or given, if there is one.</summary>
    public double? Known(Parameter parameter) =>
        Form.Name == FormulaForm.Form.Name ? null : Fixed.Find(parameter.Name) ?? Given.Find(parameter.Name);

    /// <summary>An MLR's p: as given, or the least that keeps every term of its long range.</summary>
    public double UsualP() => Given.Find("p") ?? Math.Max(3, Given.List("powers").Max() - Given.List("powers").Min() + 1);
}
