using Sweep.Storage.Model;

namespace Sweep.Reporting.Text;

/// <summary>Lines that a user can paste into a shell, whatever the names in them.</summary>
internal static class Shell
{
    public static string Command(string verb, Study study) => $"sweep {verb} {Word(study.Name)}";

    public static string Word(string text) =>
        text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.' or '/' or '=' or ':' or ',')
            ? text
            : $"'{text.Replace("'", "'\\''")}'";
}
