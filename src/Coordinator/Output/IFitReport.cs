using Sweep.Reporting.Plotting;

namespace Sweep.Coordinator.Output;

/// <summary>What the fit command needs of a fit, whatever it was fitted to.</summary>
internal interface IFitReport
{
    IEnumerable<string> Warnings { get; }

    void Print(string format, TextWriter output);

    Figure[] Figures();

    void WriteFiles(string folder);
}
