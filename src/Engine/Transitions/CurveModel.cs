using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>The choices that set one model of a fit apart from the others.</summary>
/// <param name="Terms">The number of beta. This, p, q and r_ref are null where the starting values settle them.</param>
/// <param name="RRef">Null also for an expansion about re.</param>
/// <param name="Corrections">The number of terms of each of <see cref="Correction.All"/>.</param>
internal sealed record CurveModel(int? Terms, double? P, double? Q, double? RRef, int[] Corrections)
{
    public const int MostTerms = 30;
    public const int MostCorrectionTerms = 12;

    /// <summary>Such as "terms=8 q=3 r_ref=2 adiabatic_1_terms=1".</summary>
    public string Label => string.Join(' ', Choices.Select(choice => Invariant($"{choice.Key}={choice.Value}")));

    /// <summary>Under the keys by which a user asks for them.</summary>
    public IEnumerable<(string Key, object Value)> Choices =>
        new (string Key, object? Value)[]
        {
            ("terms", (double?)Terms),
            ("p", P),
            ("q", Q),
            ("r_ref", Terms is null ? null : (object?)RRef ?? "re"),
        }
            .Concat(Correction.All.Zip(Corrections, (one, terms) => (one.TermsKey, (object?)(terms > 0 ? (double)terms : null))))
            .Where(choice => choice.Item2 is not null)!;

    public static CurveModel From(ParameterSet stored) =>
        new(
            (int?)stored.Find("terms"),
            stored.Find("p"),
            stored.Find("q"),
            stored.Find("r_ref"),
            Array.ConvertAll(Correction.All, one => (int)(stored.Find(one.TermsKey) ?? 0))
        );

    public ParameterSet ToParameters() => ParameterSet.Of([.. Choices]);

    /// <summary>A curve's parameters with this model's shape, and every term of its series at zero.</summary>
    public ParameterSet Shape(ParameterSet values)
    {
        (string Key, object? Value)[] own =
        [
            (FitVariable.Exponent, Terms is { } terms ? new double[terms] : null),
            ("p", P),
            ("q", Q),
            ("r_ref", RRef),
            .. Correction.All.Zip(Corrections, (one, count) => (one.Key, (object?)(count > 0 ? new double[count] : null))),
        ];
        return own.Aggregate(values, (set, one) => one.Value is null ? set : set.With(one.Key, one.Value));
    }
}
