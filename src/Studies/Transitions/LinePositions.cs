using System.Text.RegularExpressions;
using Sweep.Engine.Quantities;
using Sweep.Studies.Input;
using Sweep.Studies.Tables;

namespace Sweep.Studies.Transitions;

/// <summary>Turns the cells that hold a line's position and uncertainty into cm-1, wherever their units are written.</summary>
internal sealed partial class LinePositions
{
    private const double AngstromsPerCentimetre = 1e8;

    private readonly LineListing listing;
    private readonly string unitKey;
    private readonly Unit? ofPosition,
        ofUncertainty;
    private readonly Dictionary<string, Unit?> units = [];

    /// <param name="uncertainty">Null if there is no such column.</param>
    public LinePositions(LineListing listing, Block keys, Place header, string position, string? uncertainty)
    {
        (this.listing, unitKey) = (listing, keys.Spell("energy_unit"));
        Unit? stated = InHeading(position, header),
            given = keys["energy_unit"] is { } entry ? Named(entry.Text, entry.Place) : null;
        if (stated is not null && given is not null && stated != given)
            throw keys["energy_unit"]!.Place.Error($"the column '{position}' states another unit");
        ofPosition = stated ?? given ?? (new Heading(position).Word is "frequency" or "freq" or "wavelength" ? null : new Unit(1, false));
        ofUncertainty = uncertainty is null ? null : InHeading(uncertainty, header);
    }

    public char DecimalMark { get; set; } = '.';

    /// <summary>The number in a cell such as 115271.2018(5) MHz; empty if there is none.</summary>
    public static string NumberIn(string cell) => Parts(cell).Number;

    /// <param name="unit">The row's own, or empty.</param>
    /// <returns>The uncertainty is null if the row gives none.</returns>
    public (double Wavenumber, double? Uncertainty) Read(string position, string uncertainty, string unit, int line)
    {
        var (value, own, inLastDigits) = Quantity(position, "wavenumber", line);
        Unit used = own
            ?? (unit.Length > 0 ? Named(unit, listing.At(line)) : ofPosition)
            ?? throw listing
                .At(line)
                .Error($"this line's position has no unit; write one in the header, as in 'frequency (MHz)', or give {unitKey}");
        double wavenumber = used.IsWavelength ? AngstromsPerCentimetre / (value * used.Factor) : value * used.Factor;
        if (used.IsWavelength && listing.Notes.Count == 0)
            listing.Notes.Add($"{listing.Whole}: the wavelengths were taken to be in vacuum");
        var (size, its, _) = uncertainty.Length > 0 ? Quantity(uncertainty, "uncertainty", line) : (inLastDigits ?? double.NaN, used, null);
        its ??= ofUncertainty ?? used;
        double factor = its.IsWavelength ? its.Factor * wavenumber * wavenumber / AngstromsPerCentimetre : its.Factor;
        return (wavenumber, double.IsNaN(size) ? null : size * factor);
    }

    private static (string Number, string Digits, string Unit) Parts(string cell) =>
        cell.Length > NumberText.MaxLength || (cell is [.., var last] && char.IsAsciiDigit(last) && !cell.Contains('m')) ? (cell, "", "")
        : WithUnit().Match(cell) is var match
            ? (match.Groups["number"].Value.Trim(), match.Groups["digits"].Value, match.Groups["unit"].Value)
        : default;

    private static Unit? InHeading(string text, Place header)
    {
        var heading = new Heading(text);
        return heading.Unit(Dimension.Energy) is { } energy ? new Unit(energy, false)
            : heading.Unit(Dimension.Length) is { } length ? new Unit(length, true)
            : UnknownUnit().IsMatch(text) ? throw header.Error($"cannot read the unit of '{text}'; use {Units.EnergyNames}, or nm")
            : null;
    }

    private Unit Named(string text, Place place) =>
        (
            units.GetValueOrDefault(text)
            ?? (
                units[text] =
                    Units.Factor(text, Dimension.Energy) is { } energy ? new Unit(energy, false)
                    : Units.Factor(text, Dimension.Length) is { } length ? new Unit(length, true)
                    : null
            )
        ) ?? throw place.Error($"{LineListing.Quote(text)} is no unit of a line's position; use {Units.EnergyNames}, or nm");

    /// <returns>The last is the uncertainty that digits in brackets give.</returns>
    private (double Value, Unit? Unit, double? InLastDigits) Quantity(string cell, string name, int line)
    {
        var (number, digits, unit) = Parts(cell);
        double value = NumberText.Parse(number, DecimalMark)
            ?? throw listing.At(line).Error($"the {name} {LineListing.Quote(cell)} is not a finite number");
        if (unit is [_, ..] && !unit.Any(char.IsLetter))
            throw listing.At(line).Error($"the {name} {LineListing.Quote(cell)} has a mark after it; remove that, or set used to 0");
        int decimals = number.LastIndexOf(DecimalMark) is >= 0 and var mark ? number[mark..].Count(char.IsAsciiDigit) : 0;
        return (
            value,
            unit.Length > 0 ? Named(unit, listing.At(line)) : null,
            digits.Length > 0 && !number.Any(char.IsLetter) ? double.Parse($"{digits}e-{decimals}") : null
        );
    }

    [GeneratedRegex(
        @"^(?<number>[-+\u2212\u2013]?[0-9.,][0-9.,'’ \u00a0\u202f\u2009]*(?:[eEdD][-+]?[0-9]+)?)"
            + @"\s*(?:\((?<digits>[0-9]{1,6})\))?\s*(?<unit>.*)$"
    )]
    private static partial Regex WithUnit();

    /// <summary>A bracket or a stroke with what looks like a unit or a scale, and not like a remark such as (obs) or (1 sigma).</summary>
    [GeneratedRegex(@"[(\[/](?!\s*(?:obs|exp|meas|vac|1\s*(?:sigma|σ)))|cm|hz|10", RegexOptions.IgnoreCase)]
    private static partial Regex UnknownUnit();

    /// <param name="Factor">To cm-1, or for a wavelength to angstrom.</param>
    private sealed record Unit(double Factor, bool IsWavelength);
}
