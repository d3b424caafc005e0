using Sweep.Engine.Catalogues;
using Sweep.Engine.Potentials;
using Values = System.Collections.Generic.Dictionary<string, double>;

namespace Sweep.Engine.Fitting;

/// <summary>A form that is written as De, re and a shape: Morse, the GMP and the Expanded Morse.</summary>
/// <param name="Shape">The parameters beyond De and re.</param>
/// <param name="Starts">Values of the shape to start from, given the alpha of a similar Morse curve.</param>
/// <param name="Define">The shape as the potential's own parameters.</param>
internal sealed record WellModel(
    string Form,
    Variable[] Shape,
    Func<double, IEnumerable<double[]>> Starts,
    Func<Values, ParameterSet> Define
)
{
    /// <summary>eta = 1 and eta = 2 are both Morse, which parts the GMP's fit into three basins; each gets several starts.</summary>
    private static readonly double[] EtaStarts = [0.15, 0.35, 0.6, 0.85, 1.15, 1.5, 1.85, 2.1, 2.25, 2.4, 2.6];

    private static readonly Variable Alpha = new("alpha", Lower: 0, LengthPower: -1);

    public Variable[] Variables => [new("de", Lower: 0), new("re", Lower: 0), .. Shape];

    public static WellModel Named(string form, FitOptions options, int dataCount)
    {
        if (form == "emo")
        {
            int terms = options.Terms ?? Math.Clamp(dataCount - 4, 1, 4);
            if (terms is < 1 or > 20)
                throw new InvalidInputException(Invariant($"terms must be from 1 to 20, not {terms}"), "terms");
            Variable[] betas = [.. Enumerable.Range(0, terms).Select(i => new Variable(Invariant($"beta{i}"), LengthPower: -1))];
            return new(
                form,
                betas,
                alpha =>
                    [
                        [alpha, .. new double[terms - 1]],
                    ],
                values => ParameterSet.Of(("beta", Array.ConvertAll(betas, beta => values[beta.Name])))
            );
        }

        if (options.Terms is not null)
            throw new InvalidInputException("terms applies to etgp and emo only", "terms");

        // The GMP's curvature at re is that of a Morse curve of range parameter alpha sqrt(eta (3 - eta) / 2).
        return form == "morse"
            ? new(
                form,
                [Alpha],
                alpha =>
                    [
                        [alpha],
                    ],
                values => ParameterSet.Of(("alpha", values["alpha"]))
            )
            : new(
                form,
                [Alpha, new("eta", 0, 3)],
                alpha => EtaStarts.Select(eta => new[] { alpha / Math.Sqrt(eta * (3 - eta) / 2), eta }),
                values => ParameterSet.Of(("alpha", values["alpha"]), ("eta", values["eta"]))
            );
    }

    public Fit FitTo(CurveData data, FitOptions options)
    {
        Variable[] variables = [.. Variables, new("minimum", Scale: data.De)];
        LeastSquares.CheckNames(Form, variables, options);
        bool FromData(string name) => !options.Free.Contains(name) && (name is "re" or "minimum" || (name == "de" && data.ReachesLimit));
        Variable[] free = [.. variables.Where(variable => !options.Fixed.ContainsKey(variable.Name) && !FromData(variable.Name))];

        // Total energies dwarf the well, so the search measures from the points' own minimum.
        double[] Residuals(Values values)
        {
            Potential curve = Curve(values);
            return [.. data.R.Select((r, i) => values["minimum"] + curve.Energy(r) - (data.Energies[i] - data.Minimum))];
        }

        var problem = new LeastSquares(free, Residuals, data.Weights, data.De);
        double origin = options.Fixed.GetValueOrDefault("minimum", data.Minimum) - data.Minimum;
        Values best = problem.Minimise(
            StartingValues(data.De, data.Re, MorseAlpha(data), options).Select(start => new Values(start) { ["minimum"] = origin })
        )[0];

        double[] residuals = Residuals(best);
        Values uncertainties = problem.Uncertainties(best);
        best["minimum"] += data.Minimum;
        Fit fit = Describe(best, uncertainties, data.InGivenOrder(residuals), problem.Rmsd(residuals));
        if (!data.ReachesLimit && !options.Fixed.ContainsKey("de"))
            fit.Notes.Add(data.ShortOfLimit);
        return fit;
    }

    public Potential Curve(Values values) => Catalogue.Potential(Form).Create(Catalogue.Potential(Form).Complete(Definition(values)));

    public IEnumerable<Values> StartingValues(double de, double re, double alpha, FitOptions options) =>
        Starts(alpha)
            .Select(shape =>
                Variables
                    .Zip([de, re, .. shape])
                    .ToDictionary(pair => pair.First.Name, pair => options.Fixed.GetValueOrDefault(pair.First.Name, pair.Second))
            );

    public Fit Describe(Values values, Values uncertainties, double[] residuals, double rmsd)
    {
        Values parameters = new(values),
            reduced = Shape.ToDictionary(v => v.Name, v => values[v.Name] * Math.Pow(values["re"], -v.LengthPower));
        if (Form == "gmp")
            (parameters["gamma"], reduced["gamma"]) = (values["alpha"] * values["eta"], reduced["alpha"] * values["eta"]);
        return new Fit(Form, Definition(values))
        {
            Parameters = parameters,
            Reduced = reduced,
            Uncertainties = uncertainties,
            Residuals = residuals,
            Rmsd = rmsd,
        };
    }

    /// <summary>The median of the alphas that would put a Morse curve through each point of the well.</summary>
    private static double MorseAlpha(CurveData data)
    {
        double[] alphas =
        [
            .. data
                .R.Select(
                    (r, i) => -Math.Log(1 - Math.Sign(r - data.Re) * Math.Sqrt((data.Energies[i] - data.Minimum) / data.De)) / (r - data.Re)
                )
                .Where(alpha => double.IsFinite(alpha) && alpha > 0)
                .Order(),
        ];
        return alphas.Length > 0 ? alphas[alphas.Length / 2] : 3 / data.Re;
    }

    private ParameterSet Definition(Values values) => Define(values).With("de", values["de"]).With("re", values["re"]);
}
