using System.Data.Common;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Running;
using Sweep.Engine;
using Sweep.Infrastructure.Brokers;
using Sweep.Storage;
using Sweep.Storage.Databases;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

/// <summary>The exit codes, and the line that goes with each kind of error.</summary>
internal static class ExitCode
{
    public const int Done = 0,
        Incomplete = 1,
        BadInput = 2;

    public const string Fault = "this is a fault in Sweep; please report it.";

    public static int Explain(Exception error)
    {
        var (code, message) = Describe(error);
        Terminal.Say($"error: {message}");
        return code;
    }

    public static (int Code, string Message) Describe(Exception error) =>
        error switch
        {
            InputException or InvalidInputException or StorageException or BrokerException { IsTransient: false } => (
                BadInput,
                error.Message
            ),
            OperationCanceledException => (Incomplete, "interrupted; what was stored is kept, and the same command carries on from there"),
            IncompleteException or BreakdownException or BrokerException or IOException or UnauthorizedAccessException => (
                Incomplete,
                error.Message
            ),
            DbException { SqlState: not null } when Database.IsTransient(error) => (
                Incomplete,
                $"the database cannot be used just now: {Database.Cause(error)}"
            ),
            _ when Database.IsTransient(error) => (
                Incomplete,
                $"cannot reach the database ({Database.Cause(error)}); check that it is running, and what --db or --cluster names"
            ),
            DbException => (Incomplete, $"the database refused: {error.Message.Split('\n')[0]}"),
            OutOfMemoryException => (Incomplete, "out of memory; use a smaller size"),
            _ => (Incomplete, $"{Fault}\n{error}"),
        };
}
