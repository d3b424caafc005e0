using System.CommandLine;
using Sweep.Coordinator.Input;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Reporting;
using Sweep.Coordinator.Running;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;

namespace Sweep.Coordinator.Commands;

internal sealed class ReportCommand : DatabaseCommand
{
    public ReportCommand()
        : base(
            "report",
            "Write report.html, and each figure as SVG and CSV, from the database alone.",
            "sweep report paper",
            "sweep report scan --molecule \"shape-scan eta=0.4\" --j 0 --out one"
        )
    {
        Argument<string> name = StudyOperand();
        Option<string> folder = Text("--out", "DIR", "Where the report goes. Default: report/NAME.");
        Option<string> molecule = Text("--molecule", "NAME", "Only this molecule: its name, alone or followed by its variant.");
        Option<string> potential = Text("--potential", "NAME", "Only this potential."),
            j = Text("--j", "J", "Only this J.");
        SetAction(parsed =>
        {
            using Database database = OpenDatabase(parsed);
            int? rotation = new Block(default).WithOption("j", parsed.GetValue(j))["j"]?.Integer(0, int.MaxValue);
            Write(
                database,
                FindStudy(database, parsed.GetRequiredValue(name)),
                parsed.GetValue(folder),
                new MoleculeFilter(parsed.GetValue(molecule), parsed.GetValue(potential)?.ToLowerInvariant(), rotation)
            );
        });
    }

    /// <summary>Writes the report and prints its path, the only thing on standard output.</summary>
    public static void Write(Database database, Study study, string? folder, MoleculeFilter filter)
    {
        try
        {
            Console.WriteLine(Report.Write(database, study, filter, folder ?? Path.Combine("report", Files.SafeName(study.Name))));
        }
        catch (IOException error)
        {
            throw new IncompleteException(
                $"{error.Message}\nThe results are safe in the database; write the report elsewhere with: {Diagnosis.Command("report", study)} --out DIR"
            );
        }
    }
}
