namespace Sweep.Contracts;

/// <summary>A fraction of a second of solves, with all that a worker needs to run them.</summary>
/// <param name="BatchId">The batch's row in the database, which says whether it is still wanted.</param>
/// <param name="NumericsVersion">Only a worker with the same numerics may run it.</param>
/// <param name="Repeats">How many times each solve is timed.</param>
/// <param name="Overwrite">Whether new results replace stored ones.</param>
/// <param name="FinestReference">Whether errors are measured against the best levels that the arithmetic allows.</param>
public sealed record SolveBatch(
    string BatchId,
    int NumericsVersion,
    int Repeats,
    bool Overwrite,
    IReadOnlyList<MethodSetting> Settings,
    IReadOnlyList<Problem> Problems,
    bool FinestReference = false
);
