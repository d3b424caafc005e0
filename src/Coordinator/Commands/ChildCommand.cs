using Sweep.Coordinator.Output;

namespace Sweep.Coordinator.Commands;

/// <summary>What a worker's child process runs; not for users.</summary>
internal sealed class ChildCommand : CommandWithExamples
{
    public ChildCommand(string name, Action<TextReader, TextWriter> serve)
        : base(name, "Work on one batch from standard input.")
    {
        Hidden = true;
        SetAction(_ =>
        {
            using TextWriter output = Terminal.OpenOutput();
            serve(Console.In, output);
        });
    }
}
