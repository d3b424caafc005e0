using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Values = System.Collections.Generic.Dictionary<string, double>;

namespace Sweep.Engine.Fitting;

/// <summary>A user's formula, fitted from the values that the user gave.</summary>
/// <param name="Form">From <see cref="FormulaForm.With"/>.</param>
/// <param name="Starts">Each has the formula and all its parameters. The best of the minima that they lead to is taken.</param>
internal sealed record FormulaModel(PotentialForm Form, ParameterSet[] Starts) : FitModel(Form)
{
    public const int MostStarts = 100;
    public const int MostParameters = 50;

    /// <summary>A parameter is changed by this share of its size to see whether it has any effect.</summary>
    private const double Nudge = 1e-2;

    /// <summary>It has none if that moves no residual by this share of De.</summary>
    private const double NoEffect = 1e-9;

    /// <summary>A parameter's scale is its fitted size, but at least this share of its starting size.</summary>
    private const double LeastScale = 1e-2;

    public override Variable[] Variables => [.. Own.Select(parameter => new Variable(parameter.Name, Scale: ScaleOf(parameter.Name)))];

    public override bool HasRe => false;

    public FitRecipe Recipe => new(Form, Origin, FitTo, (_, _) => this);

    private IEnumerable<Parameter> Own => Form.Parameters.Where(parameter => parameter.Table is not null);

    /// <summary>With fixed values in every start, and without the starts that then make no curve.</summary>
    /// <exception cref="InvalidInputException">None does.</exception>
    public FormulaModel Holding(FitOptions options)
    {
        List<ParameterSet> sound = [];
        InvalidInputException? first = null;
        foreach (ParameterSet given in Starts)
        {
            ParameterSet start = Own.Where(own => options.Fixed.ContainsKey(own.Name))
                .Aggregate(given, (set, own) => set.With(own.Name, options.Fixed[own.Name]));
            try
            {
                Form.Create(start);
                sound.Add(start);
            }
            catch (InvalidInputException error)
            {
                first ??= error;
            }
        }

        return sound.Count > 0
            ? this with
            {
                Starts = [.. sound],
            }
            : throw new InvalidInputException($"a fit starts from the parameters given, and with those {first!.Message}", first.Key);
    }

    public override IEnumerable<Values> StartingValues(double de, double re, double alpha, FitOptions options) => StartValues();

    /// <summary>A constant term moves no point relative to the minimum, and a shift in r moves no J = 0 level.</summary>
    public override Variable[] Effective(Variable[] free, Func<Values, double[]> residuals, ICollection<string> notes)
    {
        // At a start of zero, one parameter can hide another's effect.
        Values start = new(StartValues().First()) { [Origin] = 0 };
        foreach (Variable variable in free.Where(variable => variable.Name != Origin && start[variable.Name] == 0))
            start[variable.Name] = Nudge * variable.Scale;

        // Lazy, so that a start that fails is caught below.
        var atStart = new Lazy<(double[] Residuals, double De)>(() => (residuals(start), Curve(start).De));
        bool IsIdle(Variable variable)
        {
            try
            {
                double[] moved = residuals(new Values(start) { [variable.Name] = start[variable.Name] + Nudge * variable.Scale });
                return moved.Zip(atStart.Value.Residuals, (a, b) => Math.Abs(a - b)).Max() < NoEffect * atStart.Value.De;
            }
            catch (Exception error) when (error is InvalidInputException or BreakdownException)
            {
                return false;
            }
        }

        Variable[] idle = Array.FindAll(free, variable => variable.Name != Origin && IsIdle(variable));
        if (idle.Length > 0)
            notes.Add(
                $"the data cannot determine {string.Join(", ", idle.Select(variable => variable.Name))}, so the value given was kept"
            );
        return [.. free.Except(idle)];
    }

    public override Fit Describe(Values values, Variable[] free, Values uncertainties, double[] residuals, double rmsd)
    {
        Potential curve = Curve(values);
        Values parameters = new(values);
        if (curve.HasLimit)
            parameters.TryAdd("de", curve.De);
        parameters.TryAdd("re", curve.Re);
        return new Fit(Form, Definition(values))
        {
            Parameters = parameters,
            Reduced = new Values(),
            Uncertainties = uncertainties,
            Open = [.. free.Where(variable => Rescaled(variable, values).IsUndetermined(values, uncertainties)).Select(open => open.Name)],
            Residuals = residuals,
            Rmsd = rmsd,
        };
    }

    protected override ParameterSet Definition(Values values) =>
        Own.Aggregate(Starts[0], (set, parameter) => set.With(parameter.Name, values[parameter.Name]));

    private static Variable Rescaled(Variable variable, Values values) =>
        variable.Name == Origin
            ? variable
            : variable with
            {
                Scale = Math.Max(Math.Abs(values[variable.Name]), LeastScale * variable.Scale),
            };

    private IEnumerable<Values> StartValues() => Starts.Select(start => Own.ToDictionary(own => own.Name, own => start[own.Name]));

    private double ScaleOf(string name) => Starts.Max(start => Math.Abs(start[name])) is > 0 and var size ? size : 1;

    /// <summary>The minimum is fitted too, unless it is fixed or follows from a limit that was given.</summary>
    private Fit FitTo(CurveData data, FitOptions options)
    {
        Variable[] variables = [.. Variables, new(Origin, Scale: data.De)];
        LeastSquares.CheckNames(Form.Name, variables, options);
        bool holdsLimit = options.Limit is not null && !options.Fixed.ContainsKey(Origin);
        if (holdsLimit && !Form.Create(Starts[0]).HasLimit)
            throw new InvalidInputException("this formula has no limit, so leave limit out", "limit");

        // Total energies dwarf the well, so the search measures from the points' own minimum.
        double Bottom(Values values, Potential curve) => holdsLimit ? data.De - curve.De : values[Origin];
        double[] Residuals(Values values)
        {
            Potential curve = Curve(values);
            return [.. data.R.Select((r, i) => Bottom(values, curve) + curve.Energy(r) - (data.Energies[i] - data.Minimum))];
        }

        List<string> notes = [];
        bool IsFree(Variable variable) => !options.Fixed.ContainsKey(variable.Name) && !(holdsLimit && variable.Name == Origin);
        Variable[] free = Effective(Array.FindAll(variables, IsFree), Residuals, notes);
        double origin = options.Fixed.GetValueOrDefault(Origin, data.Minimum) - data.Minimum;
        Values rough = new LeastSquares(free, Residuals, data.Weights, data.De).Minimise(
            StartValues().Select(start => new Values(start) { [Origin] = origin })
        )[0];

        // Steps in proportion to a poor start are too coarse or too fine for the end.
        var problem = new LeastSquares(Array.ConvertAll(free, variable => Rescaled(variable, rough)), Residuals, data.Weights, data.De);
        Values best = problem.Minimise([rough])[0];
        var (residuals, errors, draws) = (Residuals(best), problem.Uncertainties(best), problem.Draws(new(best), Origin, Definition));
        best[Origin] = data.Minimum + Bottom(best, Curve(best));
        Fit fit = Describe(best, free, errors, data.InGivenOrder(residuals), problem.Rmsd(residuals));
        (fit.Draws, fit.HoldsDe) = (draws, !fit.Potential.HasLimit || !MovesDe(free, best));
        fit.Notes.AddRange(notes);
        return fit;
    }

    private bool MovesDe(Variable[] free, Values best)
    {
        double de = Curve(best).De;
        try
        {
            return free.Any(variable =>
                Math.Abs(Curve(new Values(best) { [variable.Name] = best[variable.Name] * (1 + Nudge) }).De - de) > NoEffect * de
            );
        }
        catch (InvalidInputException)
        {
            return true;
        }
    }
}
