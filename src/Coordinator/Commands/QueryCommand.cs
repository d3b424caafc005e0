using System.CommandLine;
using System.Data.Common;
using Sweep.Coordinator.Output;
using Sweep.Reporting.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Reports;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class QueryCommand : DatabaseCommand
{
    /// <summary>Anywhere else this passes, as a failover does; here it is the statement's own fault.</summary>
    private const string ReadOnlyViolation = "25006";

    public QueryCommand()
        : base(
            "query",
            "Run one SQL query on the results.",
            "sweep query \"SELECT v, energy, error FROM levels WHERE molecule = 'F2' AND method = 'lpm' AND size = 47\""
        )
    {
        Argument<string> sql = Operand("SQL", $"The statement. The views are {string.Join(", ", ViewExport.Views)}.");
        Option<string> format = Format("jsonl");
        SetAction(parsed =>
        {
            using Database database = NameDatabase(parsed);
            database.PrepareToRead();
            using TextWriter output = Terminal.OpenOutput();
            try
            {
                database.Stream(parsed.GetRequiredValue(sql), [], reader =>
                    Formats.Write(Rows.Of(reader), parsed.GetRequiredValue(format), output)
                );
            }
            catch (Exception error) when (FaultOf(error) is { } fault)
            {
                throw new InputException(fault);
            }
        });
    }

    /// <summary>What was wrong with a statement; null if the error is not the statement's.</summary>
    public static string? FaultOf(Exception error) =>
        error is DbException or InvalidCastException or InvalidOperationException
        && (error is DbException { SqlState: ReadOnlyViolation } || !Database.IsTransient(error))
            ? $"the query failed: {error.Message.Split('\n')[0]}" + (error is InvalidCastException ? "; cast that column to text" : "")
            : null;
}
