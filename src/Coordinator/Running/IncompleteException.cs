namespace Sweep.Coordinator.Running;

/// <summary>The study cannot be brought to an end. What is stored stays.</summary>
internal sealed class IncompleteException(string message) : Exception(message);
