using Sweep.Coordinator.Output;
using Sweep.Worker.Solving;

namespace Sweep.Coordinator.Commands;

/// <summary>The child process of <see cref="Quarantine"/>; not for users.</summary>
internal sealed class SolveBatchCommand : CommandWithExamples
{
    public SolveBatchCommand()
        : base(Quarantine.Command, "Solve one batch from standard input.")
    {
        Hidden = true;
        SetAction(_ =>
        {
            using TextWriter output = Terminal.OpenOutput();
            Quarantine.Serve(Console.In, output);
        });
    }
}
