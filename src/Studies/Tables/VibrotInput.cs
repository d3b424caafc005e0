using System.Text.RegularExpressions;
using Sweep.Engine.Quantities;
using Sweep.Studies.Input;

namespace Sweep.Studies.Tables;

/// <summary>Finds the potential in the input of OpenMolcas's VIBROT, whose default units are bohr and hartree.</summary>
internal static partial class VibrotInput
{
    /// <summary>Null if the file is no such input.</summary>
    public static (TextFile Table, Entry? Atoms)? Read(TextFile file, ICollection<string> warnings)
    {
        if (!Module().IsMatch(file.Text))
            return null;

        string[] lines = Array.ConvertAll(file.Text.Split('\n'), line => Comment().Replace(line, ""));
        Place At(int index) => new(file.Path, index + 1);
        int first = Array.FindIndex(lines, Module().IsMatch),
            last = Array.FindIndex(lines, first + 1, line => line.TrimStart() is ['&' or '>', ..]) is >= 0 and var next
                ? next
                : lines.Length;

        // Only the first four letters of a keyword count, and its values may follow on later lines.
        int Find(string keyword, int from) =>
            Array.FindIndex(lines, from, last - from, line => line.TrimStart().StartsWith(keyword, StringComparison.OrdinalIgnoreCase));
        string[] After(int line, int count) => [.. lines[line..last].SelectMany(ForeignBlock.Words).Skip(1).Take(count)];
        string Unit(string keyword, Dimension dimension, string usual) =>
            Find(keyword, first) is not (>= 0 and var line) ? usual
            : After(line, 1) is [var unit] && Units.Factor(unit, dimension) is not null ? unit
            : throw At(line).Error($"unknown unit; use {Units.Choices(dimension)}");

        int start = Find("pote", first);
        if (start < 0)
            throw At(first).Error("this VIBROT input has no Potential");
        if (
            Array.FindIndex(lines, start + 1, line => line.TrimStart().StartsWith("pote", StringComparison.OrdinalIgnoreCase))
            is >= 0
                and var second
        )
            throw At(second).Error("this is a second Potential; keep the one you mean");

        // A damaged row ends nothing: the block runs to the next keyword, which starts with a letter.
        int end = Array.FindIndex(lines, start + 1, last - start - 1, line => line.TrimStart() is [var c, ..] && char.IsLetter(c))
            is >= 0
                and var keywordLine
            ? keywordLine
            : last;
        if (ForeignBlock.Words(lines[start]).Length > 1 || lines[(start + 1)..end].All(string.IsNullOrWhiteSpace))
            throw At(start).Error("the points must follow on the next lines; if they are in a file of their own, give that file instead");
        if (
            end < last
            && lines[(end + 1)..last].FirstOrDefault(line => !string.IsNullOrWhiteSpace(line)) is { } following
            && ForeignBlock.Words(lines[end]).Length == 2
            && ForeignBlock.Words(following) is [var r, var e]
            && NumberText.IsNumber(r)
            && NumberText.IsNumber(e)
        )
            throw At(end).Error("this line interrupts the points");
        if (Find("scal", first) is >= 0 and var scaled)
            warnings.Add($"{At(scaled)}: Scale was ignored; the potential is used as it is");

        Entry? atoms = null;
        if (
            Find("atom", first) is >= 0 and var named
            && After(named, 4) is [var m, var a, var n, var b]
            && uint.TryParse(m, out _)
            && uint.TryParse(n, out _)
        )
        {
            static string Isotope(string number, string symbol) => number == "0" || symbol is "D" or "T" ? symbol : number + symbol;
            atoms = ForeignBlock.AtomsAt(At(named), Isotope(m, a), Isotope(n, b));
        }

        var block = new ForeignBlock(start, end, Unit("dist", Dimension.Length, "bohr"), Unit("ener", Dimension.Energy, "hartree"));
        return (block.AsTable(file, lines), atoms);
    }

    [GeneratedRegex(@"^[ \t]*&VIBROT\b", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Module();

    [GeneratedRegex(@"^\s*\*.*|(?://|!).*")]
    private static partial Regex Comment();
}
