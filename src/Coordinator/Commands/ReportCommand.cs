using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Storage.Databases;
using Sweep.Storage.Reports;
using Sweep.Studies.Input;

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
            ReportFolder.Write(
                database,
                FindStudy(database, parsed.GetRequiredValue(name)),
                parsed.GetValue(folder),
                new MoleculeFilter(parsed.GetValue(molecule), parsed.GetValue(potential)?.ToLowerInvariant(), rotation)
            );
        });
    }
}
