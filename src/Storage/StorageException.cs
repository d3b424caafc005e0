namespace Sweep.Storage;

/// <summary>The database as named cannot be used, for a reason that the user must mend.</summary>
public sealed class StorageException(string message) : Exception(message);
