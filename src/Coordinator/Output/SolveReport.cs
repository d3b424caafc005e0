using Sweep.Engine.Methods;
using Sweep.Engine.Potentials;
using Sweep.Engine.Quantities;
using Sweep.Engine.States;
using Sweep.Reporting.Text;
using Sweep.Studies.Definitions;

namespace Sweep.Coordinator.Output;

/// <summary>The levels of one molecule at each J, as the solve command prints them.</summary>
/// <param name="unit">The name and the size in cm-1 of the unit for energies.</param>
/// <param name="detailed">Whether to add each level's properties and the molecule's constants.</param>
internal sealed class SolveReport(GridMolecule member, string method, Spectrum[] spectra, (string Name, double Size) unit, bool detailed)
{
    private readonly Potential curve = member.Molecule.Potential;

    private Tabulated? Table => curve as Tabulated;

    private bool DeIsKnown => Table is not { LimitIsKnown: false } && member.Grid.Fit is not { DeIsUnknown: true };

    private int? MostLevels =>
        spectra.All(spectrum => spectrum.MostLevels is not null) ? spectra.Sum(spectrum => spectrum.MostLevels) : null;

    private bool IsFromPoints => spectra[0].Uncertainties is not null;

    public void Print(string format, TextWriter output, List<string> warnings)
    {
        var levels = new List<Fields>();
        foreach (Spectrum spectrum in spectra)
        {
            IReadOnlyList<BoundState>? states = detailed ? new Auto().States(spectrum.Molecule) : null;
            foreach (Level level in spectrum.Levels)
            {
                Fields row = Row(level, spectrum.Molecule.J, states?.ElementAtOrDefault(level.V));
                levels.Add(format == "table" && level.Uncertainty is not null ? Supported(row, level, spectrum) : row);
            }
        }

        if (format == "json")
        {
            Fields summary = Summary();
            (summary["levels"], summary["warnings"]) = (levels, warnings);
            output.WriteLine(Json.Text(summary, indented: true));
            return;
        }

        if (format == "table")
            WriteHead(output, levels.Count);
        Formats.Write(levels.ToRows("v", "j", "energy"), format, output, NumberFormat);
    }

    private static string Quote(double value, double? bound, string plainFormat) =>
        bound is { } known ? Digits.WithBound(value, known) : value.ToString(plainFormat);

    /// <summary>Six decimals of a cm-1, in whatever unit.</summary>
    private string EnergyFormat => $"F{Math.Max(0, 6 + (int)Math.Round(Math.Log10(unit.Size)))}";

    private double? InUnit(double? energy) => energy / unit.Size;

    private string NumberFormat(string column) =>
        column switch
        {
            "energy" => EnergyFormat,
            "error" or "error_estimate" or "interpolation_shift" or "extrapolated_fraction" => "0.0e+0",
            _ => "G9",
        };

    /// <summary>New keys come last, so that programs which read CSV by position go on working.</summary>
    private Fields Row(Level level, int j, BoundState? state)
    {
        var row = new Fields
        {
            ["v"] = level.V,
            ["j"] = j,
            ["energy"] = InUnit(level.Energy),
        };
        row[level.Error is null ? "error_estimate" : "error"] = InUnit(level.Error ?? level.ErrorEstimate);
        if (level.ExtrapolatedFraction is not null)
            (row["interpolation_shift"], row["extrapolated_fraction"]) = (InUnit(level.InterpolationShift), level.ExtrapolatedFraction);
        if (state is not null)
            (row["binding"], row["mean_r"], row["b_v"]) = (
                DeIsKnown ? InUnit(level.Binding) : null,
                state.MeanRadius,
                InUnit(state.RotationalConstant)
            );
        if (level.Uncertainty is not null)
            row["uncertainty"] = InUnit(level.Uncertainty);
        return row;
    }

    /// <summary>A row for people: the uncertainty beside the energy, and no digit that it does not support.</summary>
    private Fields Supported(Fields row, Level level, Spectrum spectrum)
    {
        double bound = level.Uncertainty!.Value / unit.Size;
        var shown = new Fields
        {
            ["v"] = row["v"],
            ["j"] = row["j"],
            ["energy"] = Rounded.Of(InUnit(level.Energy), bound),
            ["uncertainty"] = new Rounded(Digits.Bound(bound)),
        };
        foreach (string key in ((string[])["error", "extrapolated_fraction"]).Where(row.ContainsKey))
            shown[key] = row[key];
        if (!row.ContainsKey("b_v"))
            return shown;

        // A wavefunction is about as sure as its level is within the gap to its neighbour.
        double gap = level.V > 0 ? level.Energy - spectrum.Levels[level.V - 1].Energy : level.Energy,
            share = Math.Min(1, level.Uncertainty.Value / gap);
        if (DeIsKnown)
            shown["binding"] = Rounded.Of((double?)row["binding"], bound + (InUnit(Table?.DeUncertainty) ?? 0));
        foreach (string key in (string[])["mean_r", "b_v"])
            shown[key] = Rounded.Of((double?)row[key], share * (double)row[key]!);
        return shown;
    }

    private (string Key, double? Value, double? Bound)[] Constants()
    {
        var constants = new SpectroscopicConstants(member.Molecule);
        ConstantUncertainties? bounds = member.Grid.Fit?.Own is { } own
            ? ConstantUncertainties.Against(constants, own)
            : constants.Uncertainties;
        return
        [
            ("d0", DeIsKnown ? InUnit(constants.D0) : null, InUnit(bounds?.D0 ?? Table?.DeUncertainty)),
            ("omega_e", InUnit(constants.OmegaE), InUnit(bounds?.OmegaE)),
            ("omega_e_x_e", InUnit(constants.OmegaEXe), InUnit(bounds?.OmegaEXe)),
            ("b_e", InUnit(constants.Be), InUnit(bounds?.Be)),
            ("alpha_e", InUnit(constants.AlphaE), InUnit(bounds?.AlphaE)),
        ];
    }

    /// <summary>A fitted form's De and re are as wrong as they are far from the points' own.</summary>
    private (double? De, double? Re) Bounds() =>
        member.Grid.Fit?.Own is { } own
            ? (InUnit(own.DeUncertainty + Math.Abs(own.De - curve.De)), own.ReUncertainty + Math.Abs(own.Re - curve.Re))
            : (InUnit(Table?.DeUncertainty), Table?.ReUncertainty);

    private Fields Summary()
    {
        var summary = new Fields
        {
            ["molecule"] = member.Grid.Name,
            ["variant"] = member.Variant,
            ["potential"] = member.Grid.Form.Name,
            ["method"] = method,
            ["size"] = spectra.Max(spectrum => spectrum.Size),
            ["reduced_mass"] = member.Molecule.ReducedMass,
            ["de"] = DeIsKnown ? InUnit(curve.De) : null,
            ["re"] = curve.Re,
            ["expected_count"] = spectra.Sum(spectrum => spectrum.ExpectedCount),
            ["spurious_count"] = spectra.Sum(spectrum => spectrum.SpuriousCount),
            ["unit"] = unit.Name,
        };
        if (IsFromPoints)
        {
            (summary["de_uncertainty"], summary["re_uncertainty"]) = Bounds();
            summary["count_range"] = new[] { spectra.Sum(spectrum => spectrum.FewestLevels), MostLevels };
            summary["noise"] = InUnit((Table ?? member.Grid.Fit?.Own)?.Noise);
            summary["next_points"] = spectra[0].NextPoints;
        }

        if (member.Grid.Fit is { } fit)
        {
            summary["fit"] = new Fields
            {
                ["rmsd"] = fit.Rmsd,
                ["parameters"] = fit.Parameters,
                ["uncertainties"] = fit.Uncertainties,
                ["undetermined"] = fit.Undetermined,
            };
        }

        if (detailed)
        {
            var (constants, values) = (Constants(), new Fields());
            foreach (var (key, value, _) in constants)
                values[key] = value;
            foreach (var (key, _, bound) in IsFromPoints ? constants : [])
                values[$"{key}_uncertainty"] = bound;
            summary["constants"] = values;
        }

        return summary;
    }

    private void WriteHead(TextWriter output, int count)
    {
        int fewest = spectra.Sum(spectrum => spectrum.FewestLevels);
        string doubt =
            !DeIsKnown ? " that the points determine"
            : MostLevels is not { } most ? $", of which the points determine {fewest}"
            : fewest < most ? $", where the points allow {fewest} to {most}"
            : "";
        output.WriteLine(
            $"{member.Grid.Name} {member.Variant}".TrimEnd()
                + $", {member.Grid.Form.Name} potential, by {method} at size {spectra.Max(spectrum => spectrum.Size)}: {Words.Count(count, "level")}{doubt}"
        );
        var (deBound, reBound) = Bounds();
        string depth = DeIsKnown ? $"De = {Quote(curve.De / unit.Size, deBound, EnergyFormat)} {unit.Name}" : "De is unknown";
        output.WriteLine($"{depth}, re = {Quote(curve.Re, reBound, "G8")} angstrom; energies in {unit.Name} from the minimum");
        if (member.Grid.Fit is { } fit)
            output.WriteLine($"fitted to the points with an RMSD of {Digits.Rough(fit.Rmsd / unit.Size)} {unit.Name}");
        if (detailed)
            output.WriteLine(
                string.Join(
                    ", ",
                    Constants().Where(c => c.Value is not null).Select(c => $"{c.Key} = {Quote(c.Value!.Value, c.Bound, "G9")}")
                )
            );
        if (Table is not null && spectra[0].Advice is { } advice)
            output.WriteLine(advice);
        output.WriteLine();
    }
}
