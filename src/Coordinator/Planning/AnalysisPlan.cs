using Sweep.Engine.Analyses;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Lines;
using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;
using Sweep.Storage.Model;
using Sweep.Studies.Definitions;

namespace Sweep.Coordinator.Planning;

/// <summary>The analyses that a study asks for, gathered as its molecules go by.</summary>
internal sealed class AnalysisPlan(StudyDefinition study)
{
    /// <summary>A line list is refused at once if its estimated length passes the limit by this factor.</summary>
    private const double Margin = 2;

    private const int MostNamed = 5;

    private static readonly LineAnalysis Lines = new();

    private readonly OrderedDictionary<string, string> withoutLines = [];

    /// <summary>Many molecules share one dipole, and so can share the text of their options.</summary>
    private readonly Dictionary<(string Kind, string Label), string> lastOptions = [];

    private (MoleculeGrid? Grid, string Variant) last;

    public List<StudyAnalysis> All { get; } = [];

    public IEnumerable<string> Notes =>
        withoutLines.GroupBy(
            pair => pair.Value,
            pair => pair.Key,
            (reason, names) =>
                $"no line list for {string.Join(", ", names.Take(MostNamed))}"
                + $"{(names.Count() > MostNamed ? $" and {names.Count() - MostNamed:N0} more" : "")}: {reason}"
        );

    /// <summary>Plans all that one molecule asks for at one J.</summary>
    public void Add(GridMolecule member, StudyMolecule row)
    {
        MoleculeDefinition definition = member.Grid.Definition;
        bool isFirstJ = last != (member.Grid, member.Variant);
        last = (member.Grid, member.Variant);
        foreach (Analysis analysis in definition.Analyses.Where(analysis => isFirstJ || analysis.Scope == AnalysisScope.EachJ))
            Add(analysis, "", ParameterSet.Empty, (member.Molecule, row));
        if (!isFirstJ || study.Lines.Length == 0 || !HasLines(definition, member.Molecule))
            return;
        foreach (LinesDefinition list in study.Lines)
            Add(Lines, list.Name, LineOptions(list, member), (member.Molecule, row));
    }

    /// <summary>Plans one analysis.</summary>
    /// <param name="label">What sets it apart from others of its kind.</param>
    /// <param name="subject">Null for an analysis of its options alone.</param>
    public void Add(Analysis analysis, string label, ParameterSet options, (Molecule Molecule, StudyMolecule Row)? subject)
    {
        string json = analysis.Planned(options).ToJson();
        if (lastOptions.GetValueOrDefault((analysis.Kind, label)) is { } same && same == json)
            json = same;
        lastOptions[(analysis.Kind, label)] = json;
        StudyMolecule? m = subject?.Row;
        All.Add(
            new StudyAnalysis
            {
                Ordinal = All.Count,
                Molecule = m?.Ordinal ?? StudyAnalysis.NoMolecule,
                Kind = analysis.Kind,
                Label = label,
                AnalysisKey = Identity.Analysis(analysis, m is null ? null : (m.Potential, m.Parameters, m.ReducedMass, m.J), json),
                Options = json,
                Cost = analysis.EstimateSeconds(new AnalysisInput(subject is var (molecule, _) ? () => molecule : null, options)),
            }
        );
    }

    /// <summary>Plans each model of a fit to lines. The lines are stored once for all.</summary>
    public void Add(FitDefinition fit)
    {
        Analysis analysis = Catalogue.Analyses.OfType<FitAnalysis>().Single();
        ParameterSet options = fit.Reference.Request.ToParameters();
        string shared = options.ToJson();
        foreach (string own in fit.Models.Select(model => analysis.Planned(FitAnalysis.OwnOptions(model)).ToJson()))
        {
            All.Add(
                new StudyAnalysis
                {
                    Ordinal = All.Count,
                    Molecule = StudyAnalysis.NoMolecule,
                    Kind = analysis.Kind,
                    Label = fit.Name,
                    AnalysisKey = Identity.Analysis(analysis, null, Identity.WholeOptions(shared, own)),
                    Options = own,
                    Shared = shared,
                    Cost = analysis.EstimateSeconds(new AnalysisInput(null, options)),
                }
            );
        }
    }

    /// <exception cref="Sweep.Studies.Input.InputException">Line lists are asked for, and no molecule can have one.</exception>
    public void RequireLines()
    {
        if (study.Lines is [var first, ..] && !All.Exists(analysis => analysis.Kind == LineAnalysis.Name))
            throw first.Place.Error(Notes.First());
    }

    private static ParameterSet LineOptions(LinesDefinition list, GridMolecule member)
    {
        MoleculeDefinition definition = member.Grid.Definition;
        ParameterSet options = LineRecipe.For(list.Filters, member.Molecule, definition.Dipole, member.NominalRe, definition.IsUngerade);
        double lines = LineRecipe.Estimate(options, member.Molecule).Lines;
        if (lines > Margin * LineRecipe.MostStoredLines && !options.Has("threshold") && !options.Has("wavenumber"))
            throw list.Place.Error(
                $"{definition.Name} would have some {lines:N0} lines, past the limit of {LineRecipe.MostStoredLines:N0} "
                    + "in a stored list; narrow v or j, or give a threshold"
            );
        return options;
    }

    /// <summary>Identical nuclei get a list with no lines, for its levels and partition function.</summary>
    private bool HasLines(MoleculeDefinition definition, Molecule molecule)
    {
        bool lacksDipole = definition.Dipole is null && molecule.Atoms is not { AreIdentical: true };
        string? reason = definition.WhyNoLines ?? (lacksDipole ? "give a dipole, dipole_column or dipole_file" : null);
        if (reason is not null)
            withoutLines.TryAdd(definition.Name, reason);
        return reason is null;
    }
}
