using System.CommandLine;
using Sweep.Coordinator.Output;
using Sweep.Reporting.Text;
using Sweep.Storage.Databases;
using Sweep.Storage.Model;
using Sweep.Storage.Studies;

namespace Sweep.Coordinator.Commands;

internal sealed class CancelCommand : DatabaseCommand
{
    public CancelCommand()
        : base("cancel", "Stop a study. Its stored results stay.", "sweep cancel paper")
    {
        Argument<string> name = StudyOperand();
        SetAction(parsed =>
        {
            using Database database = OpenDatabase(parsed);
            Study study = FindStudy(database, parsed.GetRequiredValue(name));
            new StudyStore(database).Cancel(study);
            Terminal.Say($"cancelled {study.Name}; {Shell.Command("retry", study)} resumes it");
        });
    }
}
