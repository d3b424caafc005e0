using Sweep.Contracts;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Fitting;
using Sweep.Engine.Molecules;
using Sweep.Studies.Input;

namespace Sweep.Studies.Definitions;

/// <summary>What a user asks to have solved, whether a study file, options or a program said it.</summary>
internal sealed record MoleculeDefinition(string Name, CurveDefinition[] Curves, Origin Origin)
{
    public BuiltInMolecule? BuiltIn { get; init; }

    /// <summary>Empty for a built-in's own.</summary>
    public Masses[] Masses { get; init; } = [];

    public int[] Rotations { get; init; } = [0];

    /// <summary>In order of distance.</summary>
    public CurvePoint[]? Points { get; init; }

    public QuotedLevels? Measured { get; init; }

    /// <summary>The potential that the report compares the others with.</summary>
    public PotentialForm? Baseline { get; init; }

    /// <summary>One grid for each curve, with any fits done.</summary>
    public MoleculeGrid[] ToGrids(ICollection<string> warnings)
    {
        // The paper's levels belong to its isotopes alone.
        Annotation shared = BuiltIn is not null && Masses.Length == 0 ? PaperLevels.Of(BuiltIn.Name) : new Annotation();
        shared = shared with { Measured = Measured ?? shared.Measured, Baseline = Baseline?.Name };
        return Array.ConvertAll(Curves, curve =>
            Origin.PinErrors(() =>
                curve is CurveDefinition.Fitted fitted
                    ? FittedGrid(fitted, shared, warnings)
                    : GivenGrid((CurveDefinition.Given)curve, shared, warnings)
            )
        );
    }

    private MoleculeGrid GivenGrid(CurveDefinition.Given curve, Annotation annotation, ICollection<string> warnings)
    {
        ParameterSet defaults = BuiltIn?.ParametersOf(curve.Form.Name) ?? ParameterSet.Empty;
        if (Points is not null)
            defaults = ParameterSet.Of(
                ("r", Array.ConvertAll(Points, point => point.R)),
                ("energy", Array.ConvertAll(Points, point => point.Energy))
            );
        foreach (ParameterAxis axis in curve.Parameters)
            defaults = axis.Parameter.InsteadOf is { } replaced ? defaults.Without(replaced) : defaults;
        var grid = new MoleculeGrid(this, curve.Form, defaults, curve.Parameters, annotation);
        if (BuiltIn is null && Points is null)
        {
            foreach (string doubt in Plausibility.OfFormula(grid.Molecules.First().Molecule.Potential, Masses[0]))
                warnings.Add($"{Name}: {doubt}");
        }

        return grid;
    }

    private MoleculeGrid FittedGrid(CurveDefinition.Fitted curve, Annotation annotation, ICollection<string> warnings)
    {
        Fit fit = Fit.ToPoints(curve.Form.Name, Points!, curve.Options);
        foreach (string warning in fit.Warnings.Append(FitCheck.Misfit(fit, Masses[0].Reduced)).OfType<string>())
            warnings.Add($"{Name}, {curve.Form.Name} fit: {warning}");
        annotation = annotation with
        {
            Points = new PointSeries(
                Array.ConvertAll(Points!, point => point.R),
                Array.ConvertAll(Points!, point => point.Energy - fit.Parameters[WellModel.Origin]),
                [.. fit.Residuals]
            ),
            Fit = new FitSummary(fit.Parameters, fit.Reduced, fit.Uncertainties, fit.Rmsd, [.. fit.Undetermined]),
        };
        return new MoleculeGrid(this, curve.Form, fit.Definition, [], annotation) { Fit = fit };
    }
}
