using System.CommandLine;
using System.Data.Common;
using Sweep.Coordinator.Output;
using Sweep.Reporting.Text;
using Sweep.Storage.Databases;
using Sweep.Studies.Input;

namespace Sweep.Coordinator.Commands;

internal sealed class QueryCommand : DatabaseCommand
{
    public QueryCommand()
        : base(
            "query",
            "Run one read-only SQL statement. The views are solves, levels, convergence, reference_levels and molecule_parameters.",
            "sweep query \"SELECT v, energy, error FROM levels WHERE molecule = 'F2' AND method = 'lpm' AND size = 47\""
        )
    {
        Argument<string> sql = Operand("SQL", "The statement.");
        Option<string> format = Format("jsonl");
        SetAction(parsed =>
        {
            using Database database = OpenDatabase(parsed);
            using TextWriter output = Terminal.OpenOutput();
            try
            {
                database.Stream(parsed.GetRequiredValue(sql), [], reader =>
                    Formats.Write(Rows.Of(reader), parsed.GetRequiredValue(format), output)
                );
            }
            catch (Exception error)
                when (error is DbException or InvalidCastException or InvalidOperationException && !Database.IsTransient(error))
            {
                throw new InputException(
                    $"the query failed: {error.Message.Split('\n')[0]}"
                        + (error is InvalidCastException ? "; cast that column to text" : "")
                );
            }
        });
    }
}
