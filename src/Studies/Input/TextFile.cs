using System.Collections.Concurrent;
using System.Text;
using System.Text.Unicode;

namespace Sweep.Studies.Input;

/// <summary>The one place where users' files are decoded.</summary>
/// <param name="Text">With \n line ends and no byte-order mark.</param>
/// <param name="AssumedCodePage">Whether some of the file was not Unicode, and so was read as Windows-1252.</param>
internal sealed record TextFile(string Path, string Text, bool AssumedCodePage)
{
    /// <summary>The path that stands for standard input, on the command line.</summary>
    public const string StandardInput = "-";

    public const int MaxBytes = 64 << 20;

    /// <summary>Far more than any table or study needs, and small enough to be refused before it is decoded.</summary>
    private const int MaxLineBytes = 2 << 20;
    private const int MaxLines = 2_000_000;

    /// <summary>Standard input can be read only once, and may be asked for again.</summary>
    private static readonly Lazy<byte[]?> Piped = new(() => ReadWithinLimit(OpenStandardInput!()));

    /// <summary>Every file that this process has read, so that no output replaces one.</summary>
    public static ConcurrentBag<string> PathsRead { get; } = [];

    /// <summary>Set by a command; other callers have no standard input.</summary>
    public static Func<Stream> OpenStandardInput { get; set; } = () => Stream.Null;

    /// <summary>Files that a caller gave as text, by their names. They hide any real ones of those names.</summary>
    public static IReadOnlyDictionary<string, string> InMemory { get; set; } = new Dictionary<string, string>();

    /// <summary>What messages call standard input.</summary>
    public static string StandardInputName { get; set; } = "standard input";

    /// <summary>False in a process that works for a visitor, who may name no file of this machine.</summary>
    public static bool MayOpenFiles { get; set; } = true;

    /// <summary>Whether this names text that is in no file.</summary>
    public static bool IsVirtual(string path) => path == StandardInput || InMemory.ContainsKey(path);

    public static Place PlaceOf(string path) => new(path == StandardInput ? StandardInputName : path);

    /// <param name="namedAt">Where the path was given, if not on the command line.</param>
    public static TextFile Read(string path, Place? namedAt = null)
    {
        InputException Unreadable(string cause) => namedAt?.Error($"{path}: {cause}") ?? new Place(path).Error(cause);
        bool piped = path == StandardInput && namedAt is null;
        string? given = InMemory.GetValueOrDefault(path);
        if (piped)
            path = StandardInputName;
        else if (!MayOpenFiles)
            throw Unreadable("no file can be read here; paste its content instead");
        else if (given is null && !File.Exists(path))
            throw Unreadable(Directory.Exists(path) ? "this is a folder, not a file" : "there is no such file; check the path");

        byte[] bytes;
        try
        {
            bytes = (
                piped ? Piped.Value : ReadWithinLimit(given is null ? File.OpenRead(path) : new MemoryStream(Encoding.UTF8.GetBytes(given)))
            ) ?? throw Unreadable($"the file is larger than the limit of {MaxBytes >> 20} MB");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable($"cannot read it: {error.Message}");
        }

        if (!piped && given is null)
            PathsRead.Add(System.IO.Path.GetFullPath(path));
        if (Workbook.IsWorkbook(bytes))
            return new TextFile(path, Workbook.ToText(bytes, Unreadable), AssumedCodePage: false);

        RequireWithinLineLimits(bytes, Unreadable);
        Encoding? encoding = DetectUnicode(bytes);
        string text = (encoding?.GetString(bytes) ?? DecodeLineByLine(bytes)).TrimEnd('\x1a', '\0');
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw Unreadable("this is not a text file; save it as plain text or CSV")
            : new TextFile(
                path,
                text.Replace("\ufeff", "").Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n'),
                encoding is null
            );
    }

    private static void RequireWithinLineLimits(byte[] bytes, Func<string, InputException> unreadable)
    {
        int lines = 0;
        foreach (Range line in ((ReadOnlySpan<byte>)bytes).SplitAny("\r\n"u8))
        {
            if (line.GetOffsetAndLength(bytes.Length).Length > MaxLineBytes)
                throw unreadable(
                    $"line {bytes.AsSpan(..line.Start).Count((byte)'\n') + 1} is longer than the limit of {MaxLineBytes >> 20} MB"
                );
            if (++lines > 2 * MaxLines)
                throw unreadable($"the file has more than the limit of {MaxLines:N0} lines");
        }
    }

    /// <summary>A pipe has no length, so it is counted as it comes. Null past the limit.</summary>
    private static byte[]? ReadWithinLimit(Stream stream)
    {
        using (stream)
        {
            if (stream.CanSeek && stream.Length > MaxBytes)
                return null;
            var pieces = new List<byte[]>();
            for (long total = 0; total <= MaxBytes; total += pieces[^1].Length)
            {
                var piece = new byte[1 << 16];
                pieces.Add(piece[..stream.ReadAtLeast(piece, piece.Length, throwOnEndOfStream: false)]);
                if (pieces[^1].Length < piece.Length && total + pieces[^1].Length <= MaxBytes)
                    return Joined(pieces);
            }

            return null;
        }
    }

    private static byte[] Joined(List<byte[]> pieces)
    {
        var whole = new byte[pieces.Sum(piece => piece.Length)];
        using var stream = new MemoryStream(whole);
        pieces.ForEach(piece => stream.Write(piece));
        return whole;
    }

    /// <summary>One stray byte, pasted into a comment say, should not garble the rest of a UTF-8 file.</summary>
    private static string DecodeLineByLine(ReadOnlySpan<byte> bytes)
    {
        var lines = new List<string>();
        foreach (Range line in bytes.Split((byte)'\n'))
            lines.Add(
                (Utf8.IsValid(bytes[line]) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes[line])
            );
        return string.Join('\n', lines);
    }

    private static Encoding? DetectUnicode(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };
}
