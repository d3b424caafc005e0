using System.Diagnostics;
using Sweep.Contracts;
using Sweep.Engine;
using Sweep.Engine.Analyses;
using Sweep.Engine.Catalogues;
using Sweep.Engine.Molecules;
using Sweep.Engine.Quantities;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Work;
using Sweep.Worker.Consuming;
using Sweep.Worker.Hosting;
using Sweep.Worker.Solving;

namespace Sweep.Worker.Analysing;

/// <summary>Runs batches of analyses on one thread: here, or in a child process if one may be what killed the last worker.</summary>
internal sealed class AnalysisBatchHandler(Database database, WorkerLife life) : IBatchHandler<AnalysisBatch>
{
    private readonly CurveCache curves = new(database, life);

    public string? IdOf(AnalysisBatch batch) => batch.BatchId;

    public void Check(AnalysisBatch batch)
    {
        if (batch is not { BatchId: not null, Requests.Count: > 0 } || batch.Requests.Any(request => request?.Options is null))
            throw new UnusableBatchException("the message is not a complete batch");
        Inputs.RequireVersion(batch.NumericsVersion);
        if (batch.Requests.Any(request => request.Problem is null && KindOf(request).Scope != AnalysisScope.Options))
            throw new UnusableBatchException("the message is not a complete batch");
    }

    public long PeakBytes(AnalysisBatch batch) =>
        batch.Requests.Select(Whole).Sum(request => KindOf(request).EstimateBytes(Input(request, problem => problem.ToMolecule())));

    public BatchResults? Run(AnalysisBatch batch, bool suspect, Func<BatchResults, bool> keep, CancellationToken stopping)
    {
        var molecules = new MoleculeBuilder();
        AnalysisRequest[] requests = [.. batch.Requests.Select(Whole)];
        List<AnalysisOutcome> outcomes = [];
        foreach (
            AnalysisOutcome outcome in suspect
                ? AnalysisQuarantine.Run(requests, stopping)
                : requests.Select(request => Attempt(request, molecules, stopping))
        )
        {
            stopping.ThrowIfCancellationRequested();
            outcomes.Add(outcome);
        }

        return new AnalysisResults(outcomes, batch.Overwrite)
        {
            StudyId = batch.StudyId,
            Failed = outcomes.Count(outcome => outcome.Analysis.Failed),
        };
    }

    internal static AnalysisOutcome Failure(AnalysisRequest request, string reason) =>
        new(
            new AnalysisRow
            {
                AnalysisKey = KeyOf(KindOf(request), request),
                Failed = true,
                Message = reason,
            },
            []
        );

    internal static AnalysisOutcome Attempt(AnalysisRequest request, MoleculeBuilder molecules, CancellationToken stopping) =>
        Attempt(KindOf(request), request, molecules, stopping);

    /// <summary>A breakdown is a result, with its reason and no numbers; whatever else stops an analysis is a failure.</summary>
    internal static AnalysisOutcome Attempt(
        Analysis analysis,
        AnalysisRequest request,
        MoleculeBuilder molecules,
        CancellationToken stopping
    )
    {
        long start = Stopwatch.GetTimestamp();
        AnalysisOutcome Outcome(AnalysisResult result, bool failed) =>
            new(
                new AnalysisRow
                {
                    AnalysisKey = KeyOf(analysis, request),
                    Failed = failed,
                    Message = result.Warnings.Count > 0 ? string.Join(". ", result.Warnings) : null,
                    Potential = result.Curve?.Form,
                    Parameters = result.Curve?.Parameters.ToJson(),
                    Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds,
                },
                [.. result.Tables.Select(ToItems)]
            );
        try
        {
            return Outcome(analysis.Run(Input(request, molecules.Build), stopping), failed: false);
        }
        catch (Exception error) when (error is BreakdownException or InvalidInputException or OutOfMemoryException)
        {
            string reason = error is OutOfMemoryException ? "the worker ran out of memory" : error.Message;
            return Outcome(new AnalysisResult([], [reason]), failed: error is not BreakdownException);
        }
    }

    private static string KeyOf(Analysis analysis, AnalysisRequest request) =>
        Identity.Analysis(analysis, request.Problem is { } p ? (p.Potential, p.Parameters, p.ReducedMass, p.J) : null, request.Options);

    private static Analysis KindOf(AnalysisRequest request) =>
        Catalogue.Analyses.FirstOrDefault(analysis => analysis.Kind == request.Kind)
        ?? throw new UnusableBatchException("the batch asks for a kind of analysis that this worker does not know");

    private static AnalysisInput Input(AnalysisRequest request, Func<Problem, Molecule> build) =>
        new(request.Problem is { } problem ? () => build(problem) : null, ParameterSet.FromJson(request.Options));

    private static ItemTable ToItems(TableRows rows) =>
        new(
            rows.Table.Name,
            [
                .. rows.Table.Columns.Zip(rows.Numbers, (column, numbers) =>
                    new ItemColumn(column.Name, column.Type == ColumnType.Label, numbers)
                ),
            ]
        );

    /// <summary>With the long parameters and options that the database holds.</summary>
    private AnalysisRequest Whole(AnalysisRequest request) =>
        request with
        {
            Problem = request.Problem is { Curve: { } curve } problem ? problem with { Parameters = curves[curve] } : request.Problem,
            Options = request.OptionsKey is { } key ? Identity.WholeOptions(curves[key], request.Options) : request.Options,
        };
}
