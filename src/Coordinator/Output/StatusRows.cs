using Sweep.Coordinator.Running;
using Sweep.Reporting.Text;

namespace Sweep.Coordinator.Output;

/// <summary>A study's status under the keys that the command and the web server give it.</summary>
internal static class StatusRows
{
    public static Fields Of(StudyStatus status) =>
        new()
        {
            ["study"] = status.Progress.Study.Name,
            ["state"] = status.State,
            ["total"] = status.Progress.Study.Total,
            ["done"] = status.Progress.Done,
            ["failed"] = status.Progress.Failed,
            ["remaining"] = status.Progress.Remaining,
            ["rate"] = status.Progress.Rate,
            ["seconds_left"] = status.Progress.SecondsLeft,
            ["spared"] = status.Progress.Spared,
        };

    public static List<Fields> Workers(StudyStatus status, bool withSilence = false)
    {
        double total = status.Workers.Sum(share => share.Solves);
        return status.Workers.ConvertAll(share =>
        {
            var row = new Fields
            {
                ["study"] = status.Progress.Study.Name,
                ["host"] = share.Host,
                ["process"] = share.ProcessId,
                ["alive"] = share.Alive,
                ["solves"] = share.Solves,
                ["share"] = share.Solves / Math.Max(1, total),
            };
            if (withSilence)
                row["seconds_silent"] = share.SecondsSilent;
            return row;
        });
    }

    public static List<Fields> Analyses(StudyStatus status) =>
        status.Analyses.ConvertAll(count => new Fields
        {
            ["study"] = status.Progress.Study.Name,
            ["analysis"] = count.Kind,
            ["total"] = count.Total,
            ["done"] = count.Done,
            ["failed"] = count.Failed,
        });
}
