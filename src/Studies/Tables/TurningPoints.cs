using System.Text.RegularExpressions;
using Sweep.Studies.Input;

namespace Sweep.Studies.Tables;

/// <summary>Recognises an RKR table: on each row an energy, and the inner and outer distances at which the curve has it.</summary>
internal static partial class TurningPoints
{
    /// <summary>The columns of the energy and of both distances; null if the table is not of this kind.</summary>
    public static (int Energy, int Inner, int Outer)? Columns(DataTable table, Block options, ColumnRole energy)
    {
        int[] columns = table.NumericColumns;
        if (options["r_column"] is not null || columns.Length < 3)
            return null;

        int[] Headed(Regex name) => Array.FindAll(columns, column => name.IsMatch(table.Headings[column].Text));
        if (Headed(Inner()) is [int inner] && Headed(Outer()) is [int outer] && AreBranches(table, inner, outer))
        {
            int[] rest = Array.FindAll(columns, column =>
                column != inner && column != outer && table.Headings[column].Word is not ("v" or "ν" or "b" or "bv" or "j")
            );
            int? chosen = energy.Chosen(table, options) ?? (rest is [int only] ? only : energy.Recognise(table, rest));
            return (chosen ?? throw energy.CannotTell(table, options), inner, outer);
        }

        // Without headings, the usual order is v, G, r_min, r_max.
        return
            columns.Length == 4
            && options["energy_column"] is null
            && table.Headings.All(heading => heading.Text.Length == 0)
            && AreBranches(table, columns[2], columns[3])
            ? (columns[1], columns[2], columns[3])
            : null;
    }

    /// <summary>Whether every inner distance is positive and lies within every outer one.</summary>
    private static bool AreBranches(DataTable table, int inner, int outer) =>
        table.Numbers(inner, outer) is [var first, var second] && first.Min() > 0 && first.Max() <= second.Min();

    [GeneratedRegex(@"^(?:r[_ (]?(?:min|in|inner|left|l|1|[-\u2212])|inner)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Inner();

    [GeneratedRegex(@"^(?:r[_ (]?(?:max|out|outer|right|r|2|\+)|outer)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Outer();
}
