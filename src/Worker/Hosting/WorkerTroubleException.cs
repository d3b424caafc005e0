namespace Sweep.Worker.Hosting;

/// <summary>Something is wrong with this worker rather than with its batch, which another could do.</summary>
internal sealed class WorkerTroubleException(string message) : Exception(message);
