using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Engine.Potentials;

namespace Sweep.Coordinator.Commands;

/// <summary>A short solve spends most of its time compiling. A second core compiles the engine while the first reads the input.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => new Auto().Solve(new Molecule(new Morse(1000, 1, 3), 1))) { IsBackground = true }.Start();
    }
}
