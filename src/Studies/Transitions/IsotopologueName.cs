using System.Text.RegularExpressions;
using Sweep.Engine.Molecules;
using Sweep.Studies.Input;

namespace Sweep.Studies.Transitions;

/// <summary>Reads an isotopologue as people write it: 69Ga-1H, 12C16O, ¹⁴N₂, HD or 12C-1H+.</summary>
internal static partial class IsotopologueName
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹₂⁺–−";
    private const string Plain = "01234567892+--";
    private const int Longest = 40;

    /// <returns>The charge is null if no sign is written.</returns>
    public static (AtomPair Atoms, int? Charge) Parse(string text, Place place)
    {
        string plain = string.Concat(
            text.Take(Longest).Where(c => !"()[]{}^$".Contains(c)).Select(c => Raised.IndexOf(c) is >= 0 and var i ? Plain[i] : c)
        );
        Match match = BySymbols().Match(plain) is { Success: true } exact ? exact : BySeparator().Match(plain);
        if (!match.Success)
            throw place.Error($"{LineListing.Quote(text)} is no isotopologue; write its two atoms, such as 69Ga-1H or 14N-14N");
        string first = match.Groups["first"].Value,
            second = match.Groups["second"].Success ? match.Groups["second"].Value : first;
        return (new Origin(place).PinErrors(() => new AtomPair(first, second)), match.Groups["plus"].Length is > 0 and var n ? n : null);
    }

    [GeneratedRegex(@"^(?<first>[0-9]*[A-Z][a-z]?)[-_ ,;/]*(?:(?<second>[0-9]*[A-Z][a-z]?)|2)(?<plus>\+*)$")]
    private static partial Regex BySymbols();

    [GeneratedRegex(
        @"^(?<first>[0-9]*[a-z]{1,2})(?:[-_ ,;/]+|(?=[0-9]))(?:(?<second>[0-9]*[a-z]{1,2})|2)(?<plus>\+*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BySeparator();
}
