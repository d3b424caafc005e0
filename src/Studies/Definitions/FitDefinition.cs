using Sweep.Engine.Transitions;
using Sweep.Studies.Input;
using Sweep.Studies.Transitions;

namespace Sweep.Studies.Definitions;

/// <summary>Measured lines, screened already, and every model that is to be fitted to them.</summary>
internal sealed record FitDefinition(string Name, MeasuredLines Lines, ReferenceFit Reference, CurveModel[] Models, Origin Origin);
