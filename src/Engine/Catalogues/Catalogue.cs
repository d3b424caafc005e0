using Sweep.Engine.Analyses;
using Sweep.Engine.Methods;
using Sweep.Engine.Methods.Ranges;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;

namespace Sweep.Engine.Catalogues;

/// <summary>Every potential, method and analysis by name. A new one needs its own file and one line here.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<PotentialForm> Potentials { get; } =
    [
        Morse.Form,
        GeneralizedMorse.Form,
        EvenTemperedGaussian.Form,
        Tabulated.Form,
        LennardJones.Form,
        ExpandedMorse.Form,
        MorseLongRange.Form,
        DoubleExponentialLongRange.Form,
        Tiemann.Form,
        HartreeFockDispersion.Form,
        TangToennies.Form,
        HulburtHirschfelder.Form,
        RydbergKleinRees.Form,
        PowerSeriesWell.Dunham,
        PowerSeriesWell.SimonsParrFinlan,
        PowerSeriesWell.OgilvieTipping,
        PowerSeriesWell.General,
        WeiHua.Form,
        FormulaForm.Form,
    ];

    /// <summary>The order fixes each method's colour in reports, so add at the end.</summary>
    public static IReadOnlyList<MethodForm> Methods { get; } =
    [Lpm.Form, Slpm.Form, Pem.Form, Dvr.Form, Auto.Form, Analytic.Form, NumerovCooley.Form, MappedDvr.Form];

    public static IReadOnlyList<Analysis> Analyses { get; } =
    [new QuasiboundAnalysis(), new PropertyAnalysis(), new ConstantAnalysis(), new LineAnalysis(), new FitAnalysis(Potential)];

    /// <summary>The keys of a molecule that ask for analyses.</summary>
    public static string[] AnalysisKeys { get; } = [.. Analyses.Select(analysis => analysis.Key).OfType<string>().Distinct()];

    public static PotentialForm Potential(string name) =>
        Potentials.FirstOrDefault(form => form.IsCalled(name))
        ?? throw new InvalidInputException(
            $"unknown potential '{name}'; use one of {string.Join(", ", Potentials.Select(form => form.Name))}",
            "potential"
        );

    public static MethodForm Method(string name) =>
        Methods.FirstOrDefault(form => form.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException(
            $"unknown method '{name}'; use one of {string.Join(", ", Methods.Select(form => form.Name))}",
            "name"
        );

    /// <summary>From the text of a stored plan or a message, where size zero is the method's own choice.</summary>
    public static Method StoredMethod(string method, string options, int size) => StoredMethod(method, options)(size);

    /// <summary>The same, for many sizes.</summary>
    public static Func<int, Method> StoredMethod(string method, string options)
    {
        var (form, parsed) = (Method(method), ParameterSet.FromJson(options));
        return size => form.Create(size == 0 ? null : size, parsed);
    }

    /// <summary>A stored method's name and whichever options are not its defaults.</summary>
    /// <param name="variants">
    /// The options of this method throughout the study. Those of a goal are mostly the study's own, and are shown only if they differ.
    /// </param>
    public static string MethodLabel(string method, string options, IEnumerable<string>? variants = null)
    {
        MethodForm? form = Methods.FirstOrDefault(form => form.Name == method);
        IEnumerable<ParameterSet> withGoals = (variants ?? []).Select(ParameterSet.FromJson).Where(other => form!.UsesGoal(other));
        bool IsShown(string name, object value) =>
            form is { TakesGoal: true } && AccuracyGoal.IsOption(name)
                ? withGoals.Any(other => !value.Equals(other.Value(name)))
                : form?.Options.FirstOrDefault(option => option.Name == name)?.Default is not { } usual
                    || ParameterSet.Describe(usual) != ParameterSet.Describe(value);
        return string.Join(
            ' ',
            ParameterSet
                .FromJson(options)
                .Entries.Where(entry => IsShown(entry.Key, entry.Value))
                .Select(entry =>
                    $"{entry.Key}={(entry.Value is double number ? Invariant($"{number:R}") : ParameterSet.Describe(entry.Value))}"
                )
                .Prepend(method)
        );
    }
}
