using Sweep.Contracts;
using Sweep.Engine;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Storage.Model;
using Sweep.Storage.Work;
using Sweep.Worker.Consuming;

namespace Sweep.Worker.Solving;

/// <summary>Runs batches of solves: here, or in a child process if one may be what killed the last worker.</summary>
internal sealed class SolveBatchHandler : IBatchHandler<SolveBatch>
{
    private readonly BatchSolver solver = new();

    public string? IdOf(SolveBatch batch) => batch.BatchId;

    public void Check(SolveBatch batch)
    {
        if (batch is not { BatchId: not null, Settings.Count: > 0, Problems.Count: > 0 })
            throw new UnusableBatchException("the message is not a complete batch");
        if (batch.NumericsVersion is not (Numerics.Version or Numerics.TableVersion))
            throw new UnusableBatchException(
                $"the batch needs numerics version {batch.NumericsVersion}, and this worker has {Numerics.Version}"
            );
    }

    /// <summary>The most working memory that any solve of the batch needs.</summary>
    public long PeakBytes(SolveBatch batch)
    {
        Method[] methods = [.. batch.Settings.Select(setting => setting.ToMethod())];
        return batch.Problems.Max(problem =>
        {
            Molecule molecule = problem.ToMolecule();
            return problem.Settings.Max(index => methods[index].EstimateBytes(molecule));
        });
    }

    public BatchResults Run(SolveBatch batch, bool suspect, CancellationToken stopping)
    {
        var outcomes = new List<Outcome>();
        foreach (Outcome outcome in suspect ? Quarantine.Run(batch, stopping) : solver.Solve(batch))
        {
            stopping.ThrowIfCancellationRequested();
            outcomes.Add(outcome);
        }

        return new SolveResults(
            outcomes.ConvertAll(outcome => outcome.Result),
            [.. outcomes.Select(outcome => outcome.Reference).OfType<Reference>()],
            batch.Overwrite
        );
    }
}
