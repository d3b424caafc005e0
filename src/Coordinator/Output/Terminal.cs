using System.Text;
using System.Text.RegularExpressions;

namespace Sweep.Coordinator.Output;

/// <summary>Data goes to standard output, and everything else to standard error, with passwords taken out.</summary>
internal static partial class Terminal
{
    /// <summary>A session replaces it.</summary>
    public static Func<Stream> OpenStandardOutput { get; set; } = Console.OpenStandardOutput;

    /// <summary>Buffered UTF-8 with \n line ends, whatever the system. Dispose it to flush.</summary>
    public static TextWriter OpenOutput() => Text(OpenStandardOutput());

    public static TextWriter Text(Stream stream) => new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };

    public static void Say(string message) => Console.Error.WriteLine(Printable(WithoutPasswords(message)));

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Say($"warning: {warning}");
    }

    /// <summary>Spells out whatever a terminal would obey rather than show, apart from line ends and tabs.</summary>
    public static string Printable(string text) =>
        text.Any(IsUnprintable) ? string.Concat(text.Select(c => IsUnprintable(c) ? $"\\u{(int)c:x4}" : c.ToString())) : text;

    /// <summary>No message is built from a password, but one that quotes a mistyped argument could hold one.</summary>
    public static string WithoutPasswords(string text) =>
        text.Contains('@', StringComparison.Ordinal) || text.Contains('=', StringComparison.Ordinal)
            ? Password().Replace(text, "***")
            : text;

    private static bool IsUnprintable(char c) =>
        (char.IsControl(c) && c is not ('\n' or '\t')) || c is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    [GeneratedRegex(@"(?<=://[^/:@\s]*:)(?!password@).*(?=@)|(?<=\b(?:password|pwd)\s*=\s*)(?!\.\.\.).+", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}
