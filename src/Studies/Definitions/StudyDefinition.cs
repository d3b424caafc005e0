using Sweep.Contracts;
using Sweep.Engine.Quantities;
using Sweep.Studies.Input;

namespace Sweep.Studies.Definitions;

/// <summary>A study, with its fits done: every molecule is to be solved by every method.</summary>
/// <param name="Source">The text that a report offers for reproducing it.</param>
internal sealed record StudyDefinition(
    TextFile Source,
    string Name,
    double Tolerance,
    int Repeats,
    MoleculeGrid[] Grids,
    MethodChoice[] Methods,
    List<string> Warnings
)
{
    public LinesDefinition[] Lines { get; init; } = [];

    /// <summary>Its fits to measured lines, which are jobs of their own. A study of these may have no molecule.</summary>
    public FitDefinition[] Fits { get; init; } = [];

    /// <summary>The levels that must converge; null for all.</summary>
    public WantedLevels? Levels { get; init; }
}

/// <summary>A line list that is wanted of every molecule that has a dipole.</summary>
/// <param name="Filters">Under the keys of <see cref="Engine.Lines.LineRecipe"/>.</param>
internal sealed record LinesDefinition(string Name, ParameterSet Filters, Place Place);
