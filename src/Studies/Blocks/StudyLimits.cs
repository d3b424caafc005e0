using Sweep.Engine.Methods;
using Sweep.Engine.Quantities;
using Sweep.Studies.Input;

namespace Sweep.Studies.Blocks;

/// <summary>How large a study may be. A few lines can ask for billions of values, so they are counted before they are made.</summary>
internal static class StudyLimits
{
    public const int MaxMolecules = 1_000_000;
    public const int MaxSolves = 100_000_000;

    /// <summary>The most combinations of size and options for one method.</summary>
    public const int MaxChoices = 100_000;

    /// <summary>The most combinations of method, size and options in a study.</summary>
    public const int MaxChoicesInAll = 10_000_000;

    /// <summary>The most values of J and v that a study's line lists name.</summary>
    public const int MaxLineFilters = 3_000_000;

    public static void RequireMolecules(double molecules, double choices, Place place)
    {
        if (molecules > 1e15)
            throw place.Error($"this brings the study far past the limit of {MaxMolecules:N0} molecules; split it");
        if (molecules > MaxMolecules)
            throw place.Error($"this brings the study to {molecules:N0} molecules, past the limit of {MaxMolecules:N0}; split it");
        if (molecules * choices > MaxSolves)
            throw place.Error($"this brings the study to {molecules * choices:N0} solves, past the limit of {MaxSolves:N0}; split it");
    }

    public static void RequireChoices(double choices, Place place)
    {
        if (choices > MaxChoices)
            throw place.Error($"this method has more than the limit of {MaxChoices:N0} combinations of size and options");
    }

    /// <summary>From the lengths of the lists and ranges alone. Repeated values count each time.</summary>
    public static void RefuseTooLarge(Block[] molecules, Block[] methods)
    {
        double choices = 0,
            total = 0;
        foreach (Block block in methods)
        {
            foreach (MethodForm form in MethodBlock.FormsOf(block))
            {
                double own =
                    Combinations(block, form.Options) * (form.TakesSize ? Length(block["size"], new Parameter("size"), whole: true) : 1);
                RequireChoices(own, block.Place);
                if ((choices += own) > MaxChoicesInAll)
                    throw block.Place.Error(
                        $"this brings the study to {choices:N0} combinations of method, size and options, "
                            + $"past the limit of {MaxChoicesInAll:N0}"
                    );
            }
        }

        foreach (var (block, sampling) in molecules.Select(RandomKeys.Split))
        {
            double variants =
                (sampling?.Samples ?? 1)
                * (MoleculeBlock.AsksForAll(block["j"]) ? 1 : Length(block["j"], new Parameter("j"), whole: true))
                * Length(block["reduced_mass"], new Parameter("reduced_mass", Engine.Quantities.Dimension.Mass));
            total += variants * MoleculeBlock.ListedForms(block).Sum(form => Combinations(block, form.Parameters));
            RequireMolecules(total, choices, block.Place);
        }
    }

    public static double Combinations(Block block, Parameter[] parameters) =>
        parameters.Aggregate(1.0, (product, parameter) => product * Length(block.EntryOf(parameter), parameter));

    private static double Length(Entry? entry, Parameter parameter, bool whole = false) =>
        entry is null ? 1
        : parameter.Shape == Shape.List ? entry.Lists.Count
        : entry.Items.Sum(item =>
            (item.Value as Block ?? (whole ? ValueRange.Span(item) : null)) is { } range && parameter.Shape == Shape.Number
                ? new ValueRange(entry.Key, range, parameter.Dimension, whole).DistinctCount
                : 1
        );
}
