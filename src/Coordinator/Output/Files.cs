namespace Sweep.Coordinator.Output;

/// <summary>Writes files whole or not at all.</summary>
internal static class Files
{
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
