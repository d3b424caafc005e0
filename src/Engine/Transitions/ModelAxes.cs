using Sweep.Engine.Potentials;

namespace Sweep.Engine.Transitions;

/// <summary>The models that a user asks for. An axis that is null is left to Sweep.</summary>
internal sealed record ModelAxes
{
    public const int MostModels = 2000;

    /// <summary>The orders searched, about the number of terms that the lines determine.</summary>
    private const int TermsBelow = 4;

    private const int TermsAbove = 2;

    private static readonly double[] UsualQ = [2, 3, 4, 5];

    /// <summary>In units of re.</summary>
    private static readonly double[] UsualRRef = [1.1, 1.3, 1.5, 1.75];

    public int[]? Terms { get; init; }

    public double[]? P { get; init; }

    public double[]? Q { get; init; }

    /// <summary>A null among them is re itself.</summary>
    public double?[]? RRef { get; init; }

    /// <summary>The numbers of terms of each of <see cref="Correction.All"/>.</summary>
    public int[]?[] Corrections { get; init; } = new int[]?[Correction.All.Length];

    /// <summary>Every combination, the simplest first.</summary>
    /// <exception cref="InvalidInputException">They are too many, or lack a parameter that the user fixes or frees.</exception>
    public CurveModel[] Models(ReferenceFit reference)
    {
        TransitionRequest request = reference.Request;
        bool finds = request.FindsItsStart;
        double re = reference.Levels.Curve.Potential.Re;
        int?[] terms = !finds ? [null] : [.. (Terms ?? UsualTerms(reference.Orders.Exponent)).Order().Cast<int?>()];
        double?[] p = finds && request.Form == MorseLongRange.Form ? [.. (P ?? [request.UsualP()]).Cast<double?>()] : [null],
            q = !finds ? [null] : [.. (Q ?? UsualQ).Cast<double?>()],
            rRef = !finds ? [null] : RRef ?? [.. UsualRRef.Select(share => (double?)Math.Round(share * re, 2))];
        int[][] orders = [.. Corrections.Select((given, k) => given ?? [reference.Orders.Corrections[k]])];
        double count = orders.Aggregate((double)terms.Length * p.Length * q.Length * rRef.Length, (product, axis) => product * axis.Length);
        if (count > MostModels)
            throw new InvalidInputException(Invariant($"these are {count:N0} models, past the limit of {MostModels:N0}"), "terms");

        CurveModel[] models =
        [
            .. from n in terms
            from first in orders[0]
            from second in orders[1]
            from third in orders[2]
            from fourth in orders[3]
            from switching in p
            from power in q
            from centre in rRef
            select new CurveModel(n, switching, power, centre, [first, second, third, fourth]),
        ];
        RequireKnownNames(request, [.. models.SelectMany(model => NamesOf(request, model)).Distinct()]);
        return models;
    }

    private static IEnumerable<int> UsualTerms(int supported) =>
        Enumerable.Range(supported - TermsBelow, TermsBelow + TermsAbove + 1).Where(terms => terms is >= 1 and <= CurveModel.MostTerms);

    private static FitVariable[] NamesOf(TransitionRequest request, CurveModel model) =>
        FitVariable.AllOf(request.Form, model.Shape(request.FindsItsStart ? request.Given.With("de", 0.0).With("re", 0.0) : request.Given));

    private static void RequireKnownNames(TransitionRequest request, FitVariable[] known)
    {
        foreach (var (key, names) in new[] { ("fix", request.Fixed.Entries.Select(entry => entry.Key)), ("free", request.Free) })
        {
            if (names.FirstOrDefault(name => !Array.Exists(known, variable => variable.IsCalled(name))) is { } unknown)
                throw new InvalidInputException(
                    $"this model has no parameter {unknown}; it has {string.Join(", ", known.Select(variable => variable.Name))}",
                    key
                );
        }

        if (Array.Find(known, variable => request.Frees(variable) && request.FixedValue(variable) is not null) is { } both)
            throw new InvalidInputException($"{both.Name} is both fixed and free", "free");
    }
}
