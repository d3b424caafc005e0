using Sweep.Engine.Catalogues;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Sweep.Engine.Transitions;
using Sweep.Studies.Definitions;
using Sweep.Studies.Input;
using Sweep.Studies.Transitions;

namespace Sweep.Studies.Blocks;

/// <summary>Reads a fit to measured lines: a [[fit]] block, or the options that stand for one.</summary>
internal static class FitBlock
{
    private const string Auto = "auto";
    private const int MostPredicted = 5000;

    /// <summary>The parameters of an EMO or MLR that are axes of the search.</summary>
    private static readonly string[] Axes = ["p", "q", "r_ref"];

    /// <summary>Those that are no parameter of a potential.</summary>
    public static string[] Keys { get; } =
    [
        .. "name form fix free terms suspects predict_v predict_j".Split(' '),
        .. MeasuredLines.Keys,
        .. Correction.All.Select(correction => correction.TermsKey),
        .. Correction.Powers,
    ];

    public static FitDefinition Read(Block block, ICollection<string> warnings)
    {
        PotentialForm form = FormOf(block);
        string[] own = [.. form.Parameters.Select(parameter => parameter.Table ?? parameter.Name)];
        block.RejectUnknownKeys([.. Keys, .. own], $"a fit of {form.Name} to lines");
        MeasuredLines lines = MeasuredLines.Read(block, warnings);
        Origin origin = block.ToOrigin() with { DataFile = block[MeasuredLines.Key]!.Text };
        origin = origin with { Keys = new Dictionary<string, Place>(origin.Keys) { ["file"] = block[MeasuredLines.Key]!.Place } };
        var request = new TransitionRequest(lines.Set, form, origin.PinErrors(() => Given(block, form, lines.Set, warnings)))
        {
            Fixed = Fixed(block, form),
            Free = [.. block["free"]?.Items.Select(item => item.Label().Trim().ToLowerInvariant()).Distinct() ?? []],
            KeepsSuspects = block["suspects"]?.Word("drop", "keep") == "keep",
            PredictV = block["predict_v"]?.Integers(0, Potential.MaxLevels) ?? [],
            PredictJ = block["predict_j"]?.Integers(lines.Set.Omega, Molecule.MaxJ) ?? [],
        };
        int vs = request.PredictV.Length > 0 ? request.PredictV.Length : 50;
        if ((long)vs * request.PredictJ.Length > MostPredicted)
            throw block["predict_j"]!.Place.Error(
                $"these are more than the limit of {MostPredicted:N0} levels to predict; narrow them, or {block.Spell("predict_v")}"
            );

        ModelAxes axes = AxesOf(block, request);
        string file = TextFile.PlaceOf(block[MeasuredLines.Key]!.Text).Source,
            name = (block["name"] ?? new Entry("name", Path.GetFileNameWithoutExtension(file), block.Place)).Label();
        return origin.PinErrors(() =>
        {
            var reference = new ReferenceFit(request);
            return new FitDefinition(name, lines, reference, axes.Models(reference), origin);
        });
    }

    private static PotentialForm FormOf(Block block)
    {
        if (block["form"] is not { } entry)
            return block[FormulaForm.Form.Name] is null ? ExpandedMorse.Form : FormulaKeys.Specialise(FormulaForm.Form, block);
        PotentialForm form = new Origin(entry.Place).PinErrors(() => Catalogue.Potential(entry.Text.Trim()));
        return form != Tabulated.Form
            ? FormulaKeys.Specialise(form, block)
            : throw entry.Place.Error("a table has no parameters to fit; use emo or mlr");
    }

    private static ParameterSet Given(Block block, PotentialForm form, TransitionSet lines, ICollection<string> warnings)
    {
        bool findsStart = TransitionRequest.CanFindItsStart(form) && block[FitVariable.Exponent] is null;
        Parameter[] single = Array.FindAll(form.Parameters, parameter => !findsStart || !Axes.Contains(parameter.Name));
        ParameterAxis[] axes = block.AxesOf(single);
        if (Array.Find(axes, axis => axis.Values.Length > 1) is { } several)
            throw block.EntryOf(several.Parameter)!.Place.Error($"a fit takes one value of {several.Parameter.Name}");
        ParameterSet given = ParameterAxis.Apply(ParameterSet.Empty, ParameterAxis.Combinations(axes).First());
        if (!findsStart)
        {
            // What is fixed needs no starting value besides.
            foreach (
                var (name, value) in Fixed(block, form)
                    .Entries.Where(held => single.Any(one => one.Name == held.Key && one.Shape == Shape.Number))
            )
                given = given.With(name, value);
            given = RequireStart(form, given, lines, warnings);
        }
        else if (form == MorseLongRange.Form)
        {
            if (!given.Has("cn") || !given.Has("powers"))
                throw block.Place.Error(
                    $"an MLR needs its long range: give {block.Spell("powers")} and {block.Spell("cn")}, or fit an emo"
                );
            if (block["beta_y"] is { } knots)
                throw knots.Place.Error($"a spline exponent needs starting values: give {block.Spell("beta")} too");
            given = given.Complete(LongRange.Parameters, "the mlr potential");
        }

        return Correction.Powers.Aggregate(given, (set, key) =>
            MeasuredLines.Single(block[key]) is { } power ? set.With(key, PowerOf(power)) : set
        );
    }

    private static ParameterSet RequireStart(PotentialForm form, ParameterSet given, TransitionSet lines, ICollection<string> warnings)
    {
        try
        {
            return form.Complete(given, lines.Masses[0], warnings.Add);
        }
        catch (Engine.InvalidInputException error) when (error.Key is { } key && !given.Has(key))
        {
            throw new Engine.InvalidInputException($"{error.Message}; only emo and mlr are fitted with no starting values", error.Key);
        }
    }

    private static double PowerOf(Entry power)
    {
        const double Most = 50;
        double least = power.Key == Correction.Powers[0] ? Correction.UsualPower : 1;
        return power.Number() is var value && value >= least && value <= Most
            ? value
            : throw power.Place.Error($"in a fit, {power.Key} must be from {least} to {Most}");
    }

    private static ParameterSet Fixed(Block block, PotentialForm form)
    {
        Dimension DimensionOf(string name) =>
            Array.Find(Correction.All, correction => name.StartsWith(correction.Stem, StringComparison.Ordinal))?.Dimension
            ?? Array
                .Find(form.Parameters, one => one.Name == name || (one.FittedAs ?? one.Name) == name.TrimEnd([.. "0123456789_"]))
                ?.Dimension
            ?? Dimension.None;
        return ParameterSet.Of([.. FitKeys.Held(block).Select(entry => (entry.Key, (object)entry.Number(DimensionOf(entry.Key))))]);
    }

    /// <summary>With no terms given, whatever else is not given is searched. With them, it takes the form's own default.</summary>
    private static ModelAxes AxesOf(Block block, TransitionRequest request)
    {
        Entry? terms = block["terms"];
        bool searches = request.FindsItsStart && (terms is null || IsAuto(terms)),
            choosesCorrections = searches && Array.TrueForAll(Correction.All, correction => block[correction.TermsKey] is null);
        int[]?[] corrections = Array.ConvertAll(Correction.All, correction =>
            choosesCorrections || IsAuto(block[correction.TermsKey]) ? null : OrdersOf(block[correction.TermsKey], correction, request)
        );
        if (!request.FindsItsStart)
            return terms is null
                ? new ModelAxes { Corrections = corrections }
                : throw terms.Place.Error(
                    "terms applies to an emo or mlr with no beta given; starting values set their own number of terms"
                );

        double[]? p = Numbers(block["p"], Dimension.None);
        double usualQ = request.Form == MorseLongRange.Form ? p?[0] ?? request.UsualP() : 3;
        return new ModelAxes
        {
            Terms = searches ? null : terms!.Integers(1, CurveModel.MostTerms),
            P = p,
            Q = block["q"] is null && !searches ? [usualQ] : Numbers(block["q"], Dimension.None),
            RRef = block["r_ref"] is null && !searches ? [null] : Centres(block["r_ref"]),
            Corrections = corrections,
        };
    }

    private static int[] OrdersOf(Entry? entry, Correction correction, TransitionRequest request)
    {
        int[] orders = entry?.Integers(0, CurveModel.MostCorrectionTerms) ?? [0];
        TransitionSet data = request.Data;
        if (orders.Max() == 0)
            return orders;
        if (data.IsHomonuclear && correction.Atom == 1)
            throw entry!.Place.Error("two atoms of one element share their corrections; give those of the first alone");
        bool isKnown = request.Fixed.Entries.Any(held => held.Key.StartsWith(correction.Stem, StringComparison.Ordinal));
        return !correction.IsAdiabatic || correction.Varies(data) || isKnown
            ? orders
            : throw entry!.Place.Error(
                "an adiabatic correction needs lines of two isotopes of "
                    + (correction.Atom == 0 ? data.Reference.First : data.Reference.Second).Element
            );
    }

    private static bool IsAuto(Entry? entry) =>
        entry?.Items is [{ Value: string text }] && text.Trim().Equals(Auto, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if they are left to Sweep.</summary>
    private static double[]? Numbers(Entry? entry, Dimension dimension) =>
        Axis(entry, new Parameter("", dimension))?.Cast<double>().ToArray();

    private static double?[]? Centres(Entry? entry) =>
        Axis(entry, new Parameter("", Dimension.Length) { Words = ["re"] })?.Select(value => value as double?).ToArray();

    private static object[]? Axis(Entry? entry, Parameter parameter)
    {
        if (entry is null || IsAuto(entry))
            return null;
        object[] values = Array.ConvertAll(entry.ToAxis(parameter with { Name = entry.Key }).Values, value => value.Stored);
        return Array.Exists(values, value => value is <= 0.0) ? throw entry.Place.Error($"{entry.Key} must be positive") : values;
    }
}
