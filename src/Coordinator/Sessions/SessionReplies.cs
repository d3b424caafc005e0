using System.Text;
using Sweep.Reporting.Text;

namespace Sweep.Coordinator.Sessions;

/// <summary>Stands for standard error in a session, and sends each message as a line of JSON.</summary>
internal sealed class SessionReplies(Stream pipe) : TextWriter
{
    private readonly StringBuilder pending = new();
    private readonly Lock sending = new();

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        if (value == '\n')
            WriteLine("");
        else
            pending.Append(value);
    }

    public override void WriteLine(string? value)
    {
        Send(new Fields { ["message"] = pending.Append(value).ToString() }, []);
        pending.Clear();
    }

    /// <summary>Ends a command. Its output follows the line, as so many bytes.</summary>
    public void Finish(int exitCode, IEnumerable<string> filesRead, ReadOnlySpan<byte> output) =>
        Send(
            new Fields
            {
                ["exit_code"] = exitCode,
                ["files_read"] = filesRead.ToArray(),
                ["length"] = output.Length,
            },
            output
        );

    private void Send(Fields reply, ReadOnlySpan<byte> output)
    {
        lock (sending)
        {
            pipe.Write(Encoding.UTF8.GetBytes(Json.Text(reply) + "\n"));
            pipe.Write(output);
        }
    }
}
