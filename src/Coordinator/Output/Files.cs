using System.Security.Cryptography;
using System.Text;

namespace Sweep.Coordinator.Output;

/// <summary>Makes file names from users' text, and writes files whole or not at all.</summary>
internal static class Files
{
    private const int MaxLength = 60;

    /// <summary>Letters, digits and hyphens only. Text that had to change gains a hash, so that two names never meet.</summary>
    public static string SafeName(string text)
    {
        string plain = string.Join(
            '-',
            string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) || c == '_' ? c : ' '))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        bool reserved = plain.ToUpperInvariant().TrimEnd("123456789".ToCharArray()) is "CON" or "PRN" or "AUX" or "NUL" or "COM" or "LPT";
        return plain == text && plain.Length is > 0 and <= MaxLength && !reserved
            ? plain
            : $"{plain[..Math.Min(plain.Length, MaxLength)]}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 3)}".TrimStart(
                '-'
            );
    }

    /// <summary>Writes beside the file and then renames, so that a failure leaves any earlier file as it was.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        // A link, a pipe or a device must be written through, not replaced.
        var target = new FileInfo(path);
        bool inPlace = target.LinkTarget is not null || target is { Exists: true, Length: 0 };
        string draft = inPlace ? path : $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            target.Directory!.Create();
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
                write(stream);
            if (!inPlace)
                File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"cannot write {path}: {(error is UnauthorizedAccessException ? "permission denied" : error.Message.Split(" : ")[0])}",
                error
            );
        }
        finally
        {
            if (!inPlace && File.Exists(draft))
                File.Delete(draft);
        }
    }

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
        {
            using TextWriter text = Terminal.Text(stream);
            write(text);
        });
}
